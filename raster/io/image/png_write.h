/* Writing PNG. */
#ifndef WF_IMAGE_PNG_WRITE_H
#define WF_IMAGE_PNG_WRITE_H

#include "io/image/output_file.h"

/* `software` may be empty. `pixels` are packed rows; 16-bit samples are big-endian. */
bool wfio_png_write(OutputFile *file, const char *software, const uint8_t *pixels, wf_sample sample,
                    int32_t width, int32_t height, wf_problem *problem);
#endif
