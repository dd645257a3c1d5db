/* Checking a job, and choosing the method for its mode. */
#ifndef WF_FILL_MODES_H
#define WF_FILL_MODES_H

#include "core/fill/job.h"

wf_status wfi_check_fill(const wf_fill_options *options, const Output *out);
/* The job has been checked. */
wf_status wfi_run_job(Job *job);

#endif
