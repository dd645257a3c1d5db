/* Writing the fields of CSV. */
#ifndef WF_TEXT_CSV_FIELD_H
#define WF_TEXT_CSV_FIELD_H

#include "io/text/text.h"

/* A spreadsheet would run such a name as a formula, so it is written with a ' in front. A name that
 * already looks guarded gets one too, which makes the guard safe to take off again. */
bool wfio_needs_guard(const char *name);
/* A number needs no guard. False without memory. */
bool wfio_append_field(CharArray *text, const char *name, bool is_number);

#endif
