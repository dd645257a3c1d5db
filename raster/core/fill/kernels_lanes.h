/* All that is written over the lane operations, which must have been included. */
#include "core/coverage/batch_lanes.h"
#include "core/path/flatten_lanes.h"
#include "core/walk/contours_lanes.h"
#include "core/walk/search_lanes.h"

ALWAYS_INLINE Kernels compiled_kernels(void) {
    return (Kernels){add_balanced_groups, take_contours, search_polygon, drain_batch};
}
