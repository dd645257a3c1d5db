/* The names of files, and opening them for output. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "arguments.h"

/* Where a name's extension starts, or its end. */
const char *extension_of(const char *name);
extern const char *const container_extensions[4];
/* False if the name's extension is none of those. */
bool container_of(const char *name, wf_container *container);
/* By --format, or by OUT's extension. */
ExitStatus choose_container(const Arguments *arguments, wf_container *container);

/* By --dtype, and uint8 without it. */
static inline wf_sample asked_sample(const Arguments *arguments) {
    static const wf_sample samples[] = {WF_SAMPLE_UINT8, WF_SAMPLE_FLOAT32, WF_SAMPLE_UINT16,
                                        WF_SAMPLE_INT32, WF_SAMPLE_FLOAT64};
    return samples[arguments->flags[FLAG_DTYPE].choice];
}

static inline bool holds_sample(wf_container container, wf_sample sample) {
    return sample < WF_SAMPLE_INT32 || container >= WF_CONTAINER_NPY;
}

/* `input` may be NULL or "-". */
bool is_same_file(const char *input, const char *output);
/* EXIT_FAILED, with a message, if writing there would replace a file that the command reads. */
ExitStatus spare_inputs(const Arguments *arguments, const char *name);
ExitStatus open_output(const char *name, wf_container container, wf_sample sample, int32_t width,
                       int32_t height, wf_writer **writer);
ExitStatus add_output_rows(const char *name, wf_writer *writer, const void *rows, int32_t count);
ExitStatus finish_output(const char *name, wf_writer *writer);
bool is_folder(const char *name);
/* Makes the folders that lead to a file. Past its first `trusted` bytes none may be a link. */
ExitStatus make_folders_of(const char *file, size_t trusted);

/* A string that the caller frees, or NULL without memory. */
__attribute__((format(printf, 1, 2))) char *formatted(const char *format, ...);

#endif
