/* The INPUT and OUT of a command. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "placement.h"

const char *input_name(const Arguments *arguments);
/* Reads INPUT or -d. The caller frees *drawing, which may be NULL. */
ExitStatus read_input(const Arguments *arguments, wf_drawing **drawing);

/* Where a name's extension starts, or its end. */
const char *extension_of(const char *name);
extern const char *const container_extensions[3];
/* False if the name's extension is none of those. */
bool container_of(const char *name, wf_container *container);
/* By --format, or by OUT's extension. */
ExitStatus choose_container(const Arguments *arguments, wf_container *container);

/* `input` may be NULL or "-". */
bool is_same_file(const char *input, const char *output);
/* EXIT_FAILED, with a message, if writing there would replace a file that the command reads. */
ExitStatus spare_inputs(const Arguments *arguments, const char *name);
ExitStatus open_output(const char *name, wf_container container, wf_sample sample, int32_t width,
                       int32_t height, wf_writer **writer);
ExitStatus add_output_rows(const char *name, wf_writer *writer, const void *rows, int32_t count);
ExitStatus finish_output(const char *name, wf_writer *writer);
/* Writes the world file that belongs beside the picture `name`, if the flag asks for it. */
ExitStatus write_world_file(const Arguments *arguments, const char *name, wf_container container,
                            const Placement *placement);

/* A string that the caller frees, or NULL without memory. */
__attribute__((format(printf, 1, 2))) char *formatted(const char *format, ...);

/* A large picture is made and written one strip of rows at a time. */
typedef struct Strips {
    const char *input, *output; /* for messages */
    wf_container container;
    wf_sample sample;
    const Placement *placement;
    /* Makes `rows` packed rows, for the window that the options give. */
    wf_status (*make)(void *user, wf_filler *filler, const wf_fill_options *options, void *pixels,
                      int32_t rows);
    void *user;
    wf_filler *filler; /* NULL for a new one; with one given, no progress is shown */
} Strips;

size_t sample_bytes(wf_sample sample);
ExitStatus write_strips(const Strips *strips);

#endif
