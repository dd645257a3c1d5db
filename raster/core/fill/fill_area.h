/* Anti-aliased fills, by the sweep. */
#ifndef WF_FILL_FILL_AREA_H
#define WF_FILL_FILL_AREA_H

#include "core/fill/job.h"

wf_status wfi_fill_area_path(Job *job);
/* With `solid_part`, a union's translucent members are left out; otherwise they count as solid. */
wf_status wfi_fill_area_node(Job *job, uint32_t index, bool solid_part);

#endif
