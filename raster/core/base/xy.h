/* A point's x and y in the two lanes of one vector register, which every 64-bit CPU has. Each lane
 * rounds exactly as plain code does. The hot loops use these, as compilers do not find them alone.
 */
#ifndef WF_XY_H
#define WF_XY_H

#include <string.h>

#include "core/base/geometry.h"

typedef double xy __attribute__((vector_size(16)));
typedef uint64_t xy_bits __attribute__((vector_size(16)));

ALWAYS_INLINE xy load_xy(const wf_point *point) {
    xy lanes;
    memcpy(&lanes, point, sizeof lanes);
    return lanes;
}

ALWAYS_INLINE void store_xy(wf_point *point, xy lanes) {
    memcpy(point, &lanes, sizeof lanes);
}

ALWAYS_INLINE wf_point point_of(xy lanes) {
    return (wf_point){lanes[0], lanes[1]};
}

ALWAYS_INLINE double squared_length(xy vector) {
    vector *= vector;
    return vector[0] + vector[1];
}

typedef struct xy_transform {
    xy by_x, by_y, shift;
} xy_transform;

ALWAYS_INLINE xy_transform xy_transform_of(const wf_transform *t) {
    return (xy_transform){{t->a, t->b}, {t->c, t->d}, {t->e, t->f}};
}

ALWAYS_INLINE xy apply_xy(const xy_transform *t, wf_point p) {
    return t->by_x * p.x + t->by_y * p.y + t->shift;
}

/* A lane's top bit is set if it is NaN, or past WF_MAX_COORDINATE in size. The bits of a double's
 * size are in the same order as the sizes, with NaN last. */
ALWAYS_INLINE xy_bits past_limit(xy point) {
    return (xy_bits)(xy){WF_MAX_COORDINATE, WF_MAX_COORDINATE} - ((xy_bits)point & INT64_MAX);
}

ALWAYS_INLINE bool any_top_bit(xy_bits bits) {
    return (bits[0] | bits[1]) >> 63;
}

#endif
