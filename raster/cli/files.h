/* The INPUT and OUT of a command. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "placement.h"

const char *input_name(const arguments *arguments);
/* Reads INPUT or -d. The caller frees *drawing, which may be NULL. */
exit_status read_input(const arguments *arguments, wf_drawing **drawing);

/* Where a name's extension starts, or its end. */
const char *extension_of(const char *name);
extern const char *const container_extensions[3];
/* False if the name's extension is none of those. */
bool container_of(const char *name, wf_container *container);
/* By --format, or by OUT's extension. */
exit_status choose_container(const arguments *arguments, wf_container *container);

/* `input` may be NULL or "-". */
bool is_same_file(const char *input, const char *output);
/* EXIT_FAILED, with a message, if writing there would replace a file that the command reads. */
exit_status spare_inputs(const arguments *arguments, const char *name);
exit_status open_output(const char *name, wf_container container, wf_sample sample, int32_t width,
                        int32_t height, wf_writer **writer);
exit_status add_output_rows(const char *name, wf_writer *writer, const void *rows, int32_t count);
exit_status finish_output(const char *name, wf_writer *writer);
/* Writes the world file that belongs beside the picture `name`, if the flag asks for it. */
exit_status write_world_file(const arguments *arguments, const char *name, wf_container container,
                             const placement *placement);

/* A string that the caller frees, or NULL without memory. */
__attribute__((format(printf, 1, 2))) char *formatted(const char *format, ...);

/* A large picture is made and written one strip of rows at a time. */
typedef struct strips {
    const char *input, *output; /* for messages */
    wf_container container;
    wf_sample sample;
    const placement *placement;
    /* Makes `rows` packed rows, for the window that the options give. */
    wf_status (*make)(void *user, wf_filler *filler, const wf_fill_options *options, void *pixels,
                      int32_t rows);
    void *user;
    wf_filler *filler; /* NULL for a new one; with one given, no progress is shown */
} strips;

size_t sample_bytes(wf_sample sample);
exit_status write_strips(const strips *strips);

#endif
