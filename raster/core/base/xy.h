/* A point's x and y in the two lanes of one vector register, which every 64-bit CPU has. Each lane
 * rounds exactly as plain code does. The hot loops use these, as compilers do not find them alone.
 */
#ifndef WF_XY_H
#define WF_XY_H

#include <string.h>

#include "core/base/geometry.h"

typedef double XY __attribute__((vector_size(16)));
typedef uint64_t XYBits __attribute__((vector_size(16)));

ALWAYS_INLINE XY load_xy(const wf_point *point) {
    XY lanes;
    memcpy(&lanes, point, sizeof lanes);
    return lanes;
}

ALWAYS_INLINE void store_xy(wf_point *point, XY lanes) {
    memcpy(point, &lanes, sizeof lanes);
}

ALWAYS_INLINE wf_point point_of(XY lanes) {
    return (wf_point){lanes[0], lanes[1]};
}

ALWAYS_INLINE double squared_length(XY vector) {
    vector *= vector;
    return vector[0] + vector[1];
}

typedef struct XYTransform {
    XY by_own, by_other, shift; /* what multiplies a lane's own coordinate, and the other one */
} XYTransform;

ALWAYS_INLINE XYTransform xy_transform_of(const wf_transform *t) {
    return (XYTransform){{t->a, t->d}, {t->c, t->b}, {t->e, t->f}};
}

ALWAYS_INLINE XY apply_xy(const XYTransform *t, wf_point p) {
    const XY own = load_xy(&p), other = {own[1], own[0]};
    return t->by_own * own + t->by_other * other + t->shift;
}

/* A lane's top bit is set if it is NaN, or past WF_MAX_COORDINATE in size. The bits of a double's
 * size are in the same order as the sizes, with NaN last. */
ALWAYS_INLINE XYBits past_limit(XY point) {
    return (XYBits)(XY){WF_MAX_COORDINATE, WF_MAX_COORDINATE} - ((XYBits)point & INT64_MAX);
}

ALWAYS_INLINE bool any_top_bit(XYBits bits) {
    return (bits[0] | bits[1]) >> 63;
}

#endif
