/* The contours of one path as the members of a union. */
#ifndef WF_FILL_CONTOURS_H
#define WF_FILL_CONTOURS_H

#include "core/fill/reduce.h"

/* Each adds edges that wind as the flattener's path does, as far as any rule but even-odd can tell.
 * The flattener is a new one, and is left with the count of segments. */
wf_status wfi_unite_stroke(const Reducer *reducer, Flattener *flat, EdgeTable *out);
/* Sets *united to false, and adds nothing, if too many contours wind against the others. */
wf_status wfi_unite_contours(const Reducer *reducer, Flattener *flat, EdgeTable *out, bool *united);

#endif
