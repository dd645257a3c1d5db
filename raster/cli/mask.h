/* Writing a drawing's mask, for `fill` and `text`. */
#ifndef CLI_MASK_H
#define CLI_MASK_H

#include "files.h"

typedef struct mask_format {
    wf_container container;
    wf_sample sample;
} mask_format;

/* Checks the flags about the output, before any work is done. */
exit_status choose_mask_format(const arguments *arguments, mask_format *format);
exit_status write_mask(const arguments *arguments, mask_format format, const subject *subject,
                       const placement *placement);

#endif
