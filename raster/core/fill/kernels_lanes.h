/* All that is written over the lane operations, which must have been included. */
#include "core/coverage/batch_lanes.h"
#include "core/walk/search_lanes.h"

#define KERNELS                                                                                    \
    { search_polygon, drain_batch }
