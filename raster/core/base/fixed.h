/* The number format of the sweep and of coverage. */
#ifndef WF_FIXED_H
#define WF_FIXED_H

#include "core/base/array.h"
#include "core/base/geometry.h"

/* A length in 2^-28 pixels, from the window's corner. Coordinates are rounded to it once, so the
 * heights accumulated along a row cancel exactly. Areas have the same scale: ONE is a whole pixel.
 */
typedef int64_t Fixed;
enum { FRACTION_BITS = 28, ONE = 1 << FRACTION_BITS };

_Static_assert((int64_t)WF_MAX_SIDE << FRACTION_BITS <= INT64_C(1) << 52,
               "a fixed coordinate is exact as a double");

typedef struct Vertex {
    Fixed x, y;
} Vertex;
typedef ARRAY(Vertex) VertexArray;

/* A point that moves down a chain of edges. */
typedef struct Trace {
    Vertex at;
    const Vertex *edge; /* the top of the edge on which it lies */
} Trace;

/* Adding WF_MAX_SIDE leaves the rounded value in a double's mantissa. Anything outside
 * [0, WF_MAX_SIDE] comes out of that range too. */
static inline Fixed to_fixed(double pixels) {
    const double offset = WF_MAX_SIDE, sum = pixels + offset;
    uint64_t bits, offset_bits;
    memcpy(&bits, &sum, sizeof bits);
    memcpy(&offset_bits, &offset, sizeof offset_bits);
    return (Fixed)(bits - offset_bits);
}

static inline Fixed fixed_of_pixels(int64_t pixels) {
    return pixels * ONE;
}

/* dx/dy of an edge that is not horizontal. */
static inline double slope_of(const Vertex *top, const Vertex *bottom) {
    return (double)(bottom->x - top->x) / (double)(bottom->y - top->y);
}

/* Rounds towards the top end, so the result never leaves the edge's range while y is above its
 * bottom. */
static inline Fixed x_at(const Vertex *top, const Vertex *bottom, Fixed y) {
    return top->x + (Fixed)((double)(y - top->y) / (double)(bottom->y - top->y) *
                            (double)(bottom->x - top->x));
}

/* Moves a trace to the end of its edge, or to y if that comes first. Returns where it was. */
static inline Vertex advance_trace(Trace *trace, ptrdiff_t step, Fixed y) {
    const Vertex from = trace->at, *end = trace->edge + step;
    trace->at = end->y > y ? (Vertex){x_at(trace->edge, end, y), y} : *end;
    if (end->y <= y) trace->edge = end;
    return from;
}

#endif
