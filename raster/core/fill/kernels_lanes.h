/* All that is written over the lane operations, which must have been included. */
#include "core/coverage/batch_lanes.h"

#define KERNELS                                                                                    \
    { drain_batch }
