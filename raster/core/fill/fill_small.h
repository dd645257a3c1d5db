/* Anti-aliased bytes of one small shape, such as a glyph or an icon, by a walk along its contours.
 */
#ifndef WF_FILL_SMALL_H
#define WF_FILL_SMALL_H

#include "core/fill/job.h"

/* False, with nothing put out, if the job is one for the sweep. */
bool wfi_fill_small(const Job *job, wf_status *status);

#endif
