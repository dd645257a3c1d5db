/* The alpha of a scene that has translucent parts. */
#ifndef WF_FILL_COMPOSITE_H
#define WF_FILL_COMPOSITE_H

#include "core/fill/job.h"

wf_status wfi_fill_composite(Job *job);

#endif
