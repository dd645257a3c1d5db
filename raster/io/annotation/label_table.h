/* A label table as text. */
#ifndef WF_ANNOTATION_LABEL_TABLE_H
#define WF_ANNOTATION_LABEL_TABLE_H

#include "io/text/text.h"

/* `images` may be NULL. False without memory. */
bool wfio_append_label_table(CharArray *text, const wf_label *labels, const char *const *images,
                             size_t count);

#endif
