/* Filling one shape to bytes by the walk, which is faster than the sweep wherever it serves. */
#ifndef WF_FILL_FILL_WALKED_H
#define WF_FILL_FILL_WALKED_H

#include "core/fill/job.h"

/* False, with nothing put out, if the job is left to the sweep. Otherwise it sets the status. */
bool wfi_fill_walked(const Job *job, wf_status *status);

#endif
