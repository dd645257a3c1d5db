/* Anti-aliased fills: the last sweep, whose boundaries become pixels. */
#ifndef WF_FILL_FILL_AREA_H
#define WF_FILL_FILL_AREA_H

#include "core/fill/reduce.h"

wf_status wfi_fill_area_path(const Job *job);
/* The node's own opacity plays no part. */
wf_status wfi_fill_area_node(const Job *job, uint32_t index, Region region);

#endif
