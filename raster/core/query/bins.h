/* The prepared form of one outline: level stripes, each with the pieces of chains that meet it.
 *
 *            |  \    /\        /   |           A stripe's pieces are ordered by their left ends.
 * All stripe |   \  /  \  P   /    |           those that start right of P count, unless they miss
 * P's |    \/    \    /     |           y, so running totals and a few turns answer for them.
 *
 * Only the pieces whose x range holds P need a binary search for an edge, and the exact test. The
 * number of stripes is chosen so that the pieces stay in proportion to the vertices. */
#ifndef WF_STRIPES_H
#define WF_STRIPES_H

#include "core/path/flatten.h"

typedef struct piece {
    float reach;          /* the furthest right that it, or an earlier piece of the stripe, gets */
    uint32_t first;       /* of its points, which are in order of y */
    int32_t signed_edges; /* how many edges it has; negative where the contour runs against y */
    int32_t winding;      /* totals over it and the later pieces, at the stripe's top */
    uint32_t crossings;
    uint32_t first_tip;
} piece;

/* From this y on, the totals of the pieces up to the one that owns the tip change. */
typedef struct tip {
    double y;
    int32_t winding, crossings;
} tip;

typedef struct stripes {
    wf_box bounds;
    double scale; /* stripes to a unit of y */
    size_t count;
    point_array points;
    uint32_t *starts; /* of each stripe's pieces; its last piece is an empty one, far right */
    float *lefts;     /* by piece */
    piece *pieces;
    ARRAY(tip) tips;
    size_t piece_count;
} stripes;

/* Builds from what the flattener yields. Release the result even after a failure. */
wf_status wfi_stripes_build(stripes *stripes, flattener *flat);
void wfi_stripes_release(stripes *stripes);
size_t wfi_stripes_bytes(const stripes *stripes);
/* The numbers and `on_outline`, without verdicts. */
wf_answer wfi_stripes_query(const stripes *stripes, wf_point p);

/* It never falls as y grows, which is all that exactness needs of it. */
static inline size_t stripe_of(const stripes *stripes, double y) {
    return (size_t)(int64_t)min_real((y - stripes->bounds.y0) * stripes->scale,
                                     (double)(stripes->count - 1));
}

#endif
