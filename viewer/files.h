/* Opening and saving. A failure leaves a message, and the shape as it was. */
#ifndef VIEWER_FILES_H
#define VIEWER_FILES_H

#include <string.h>

#include "state.h"

/* What to open, as the command line gives it. */
typedef struct Opening {
    const char *file, *data; /* the data replaces the file */
    const char *id;
    const char *const *where;
    size_t where_count;
    bool y_up;
} Opening;

bool open_document(State *state, const Opening *opening, wf_problem *problem);
/* A font or a drawing. */
void open_dropped(State *state, const char *file);
void step_image(State *state, int32_t step);

/* `name` is a file, a family, or NULL. `text` is NULL to keep what is typed. */
bool open_font(State *state, const char *name, const char *text, wf_problem *problem);
bool set_axis(State *state, const char *tag, double value, wf_problem *problem);
/* Adds to the text, or with NULL takes its last character away. */
void type_text(State *state, const char *more);

/* Each takes the first free name in the working directory. */
bool save_outline(State *state);
void save_picture(State *state, const wf_picture *picture);
/* The selected outline in its own coordinates, as path data, which the caller frees. */
char *outline_as_text(const State *state);

/* Gathers a reader's warnings. */
typedef struct Warnings {
    size_t count;
    wf_problem first;
} Warnings;

wf_read_options options_with(Warnings *warnings);
/* Says the problem, if it is set, or else the first warning. */
void say_outcome(State *state, const char *name, const wf_problem *problem,
                 const Warnings *warnings);

static inline const char *base_name(const char *file) {
    return strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
}

#endif
