/* The prepared form of one outline: horizontal bins, each with the pieces of chains that meet it.
 *
 *       |  \    /\        /   |    A bin's pieces are ordered by their left ends. All those that
 *   bin |   \  /  \  P   /    |    start right of P count, unless they miss P's y, so running
 *       |    \/    \    /     |    totals and a few turns answer for them.
 *
 * Only the pieces whose x range holds P need a binary search for an edge, and the exact test. The
 * number of bins is chosen so that the pieces stay in proportion to the vertices. */
#ifndef WF_BINS_H
#define WF_BINS_H

#include "core/path/flatten.h"

typedef struct Piece {
    float reach;          /* the furthest right that it, or an earlier piece of the bin, gets */
    uint32_t first;       /* of its points, which are in order of y */
    int32_t signed_edges; /* how many edges it has; negative where the contour runs against y */
    int32_t winding;      /* totals over it and the later pieces, at the bin's top */
    uint32_t crossings;
    uint32_t first_tip;
} Piece;

/* From this y on, the totals of the pieces up to the one that owns the tip change. */
typedef struct Tip {
    double y;
    int32_t winding, crossings;
} Tip;

typedef struct Bins {
    wf_box bounds;
    double scale; /* bins to a unit of y */
    size_t count;
    PointArray points;
    uint32_t *starts; /* of each bin's pieces; its last piece is an empty one, far right */
    float *lefts;     /* by piece */
    Piece *pieces;
    ARRAY(Tip) tips;
    size_t piece_count;
} Bins;

/* Builds from what the flattener yields. Release the result even after a failure. */
wf_status wfi_bins_build(Bins *bins, Flattener *flat);
void wfi_bins_release(Bins *bins);
size_t wfi_bins_bytes(const Bins *bins);
/* The numbers and `on_outline`, without verdicts. */
wf_answer wfi_bins_query(const Bins *bins, wf_point p);

/* It never falls as y grows, which is all that exactness needs of it. */
static inline size_t bin_of(const Bins *bins, double y) {
    return (size_t)(int64_t)min_real((y - bins->bounds.y0) * bins->scale,
                                     (double)(bins->count - 1));
}

#endif
