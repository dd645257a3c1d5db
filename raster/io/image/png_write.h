/* Writing and reading PNG. */
#ifndef WF_PNG_FILE_H
#define WF_PNG_FILE_H

#include "io/image/output_file.h"

/* `pixels` are packed rows; 16-bit samples are big-endian. */
bool wfio_png_write(OutputFile *file, const uint8_t *pixels, wf_sample sample, int32_t width,
                    int32_t height, wf_problem *problem);
/* On success the caller frees the pixels. WF_ERROR_INPUT if it is no PNG, or is too large. */
wf_status wfio_png_read_grey(const uint8_t *bytes, size_t size, wf_mask *picture);

#endif
