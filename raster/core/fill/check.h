/* Checking a fill's arguments, and remembering for wf_filler_message how it ended. */
#ifndef WF_FILL_CHECK_H
#define WF_FILL_CHECK_H

#include "core/fill/job.h"

/* The job has a filler. */
wf_status wfi_check_job(const Job *job);

/* `misuse` is NULL, or a static sentence that says more than the status does. */
static inline wf_status end_fill(wf_filler *filler, wf_status status, const char *misuse) {
    filler->misuse = misuse;
    return filler->status = status;
}

#endif
