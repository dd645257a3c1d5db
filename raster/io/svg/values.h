/* The small languages of SVG's attribute values. Each parser returns false for invalid text. */
#ifndef WF_SVG_VALUES_H
#define WF_SVG_VALUES_H

#include "io/text/text.h"

typedef enum Axis { AXIS_X, AXIS_Y, AXIS_DIAGONAL } Axis;

/* What relative lengths are relative to. */
typedef struct Measures {
    wf_point viewport, root_viewport;
    double font_size, root_font_size;
} Measures;

static inline void skip_list_separator(const char **at) {
    *at = skip_spaces(*at);
    if (**at == ',') *at = skip_spaces(*at + 1);
}

/* The word's place in the list, which ends with NULL, or -1. */
static inline int32_t choice_of(const char *text, const char *const *words) {
    for (int32_t i = 0; words[i]; i++)
        if (is_word(text, words[i])) return i;
    return -1;
}
#define CHOICE(text, ...) choice_of(text, (const char *const[]){__VA_ARGS__, NULL})

/* In user units. */
bool wfio_take_length(const char **at, const Measures *measures, Axis axis, double *length);
bool wfio_parse_length(const char *text, const Measures *measures, Axis axis, double *length);
/* A number or a percentage, clamped to [0, 1]. */
bool wfio_take_opacity(const char **at, double *opacity);
/* In degrees. */
bool wfio_take_angle(const char **at, double *angle);
bool wfio_parse_transform(const char *text, wf_transform *transform);
bool wfio_parse_view_box(const char *text, wf_box *box);
/* Maps a view box onto a viewport of this size, as preserveAspectRatio says. `text` may be NULL. */
bool wfio_fit_view_box(const char *text, wf_box box, wf_point size, wf_transform *transform);
/* url(...): sets *target to what is inside. */
bool wfio_take_url(const char **at, const char **target, size_t *length);

#define CURRENT_COLOR (-1.0) /* as an alpha */

typedef struct Color {
    double alpha;
    float rgb[3];     /* sRGB, from 0 to 1 */
    bool is_estimate; /* it is from another space, and stands here as a grey */
} Color;

bool wfio_take_color(const char **at, Color *color);
/* From 0 to 1, by the weights that SVG gives. */
double wfio_luminance(Color color, bool in_linear_light);

#endif
