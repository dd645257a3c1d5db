/* Choosing the method for a job's mode. */
#ifndef WF_FILL_MODES_H
#define WF_FILL_MODES_H

#include "core/fill/job.h"

/* The job has been checked. */
wf_status wfi_run_job(Job *job);

#endif
