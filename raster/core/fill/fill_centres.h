/* Winding numbers or verdicts at pixel centres, of the job's path or node. */
#ifndef WF_FILL_FILL_CENTRES_H
#define WF_FILL_FILL_CENTRES_H

#include "core/fill/job.h"

wf_status wfi_fill_centres(Job *job);

#endif
