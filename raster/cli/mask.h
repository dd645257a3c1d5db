/* Writing a drawing's mask, for `fill` and `text`. */
#ifndef CLI_MASK_H
#define CLI_MASK_H

#include "files.h"

typedef struct MaskFormat {
    wf_container container;
    wf_sample sample;
} MaskFormat;

/* Checks the flags about the output, before any work is done. */
ExitStatus choose_mask_format(const Arguments *arguments, MaskFormat *format);
ExitStatus write_mask(const Arguments *arguments, MaskFormat format, const Subject *subject,
                      const Placement *placement);

#endif
