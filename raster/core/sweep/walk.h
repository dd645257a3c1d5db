/* The boundaries of a small outline, without a sweep. All its crossings are found at once, and a
 * ray gives the winding number beside the start of each contour. Along a contour that number
 * changes only at crossings, so a walk along it gives each piece its role.
 *
 *          .---------.
 *        0 |    1    |             The walk meets the other contour twice. Between the two
 *     <----o    .----x----.        crossings it has 1 and 2 on its sides, and so no role
 *          |    | 2  |    |        under the non-zero rule.
 *          '----x----'    |
 *               '---------'
 *
 * Edges that touch or coincide would make these decisions ambiguous. So they are made on a copy
 * whose vertices are shaken by 2^-19 of a pixel, and the walk gives up wherever a sign is still in
 * doubt. The error that remains is far below a grey level, but could show in floats. */
#ifndef WF_SWEEP_WALK_H
#define WF_SWEEP_WALK_H

#include "core/base/box_pairs.h"
#include "core/base/fixed.h"
#include "core/base/rule.h"
#include "core/base/sort.h"
#include "core/path/flatten.h"

enum {
    MOST_WALKED_SIDE = 1024, /* pixels, which bounds the error in a crossing's place */
    MOST_WALKED_CROSSINGS = 320,
    MOST_WALKED_CONTOURS = MOST_BOXES / 4,
    MOST_WALKED_VERTICES = MOST_BOXES + 2 * MOST_WALKED_CROSSINGS
};

/* Where an edge meets another. */
typedef struct Junction {
    int64_t key; /* the edge, the place along it, and the other edge */
    uint32_t crossing;
    int32_t change; /* of the winding numbers beside the edge */
} Junction;
ASSERT_SORTABLE(Junction);

typedef struct WalkedContour {
    uint32_t first, last; /* its vertices; the last repeats the first */
    int32_t winding;      /* on the port side of its start: the left of an edge that runs down */
} WalkedContour;

/* Stays with a worker from fill to fill. */
typedef struct Walk {
    VertexArray vertices;
    WalkedContour contours[MOST_WALKED_CONTOURS];
    size_t contour_count;
    int32_t down_direction;
    wf_point shaken[MOST_BOXES + 1];
    uint8_t contour_of[BOX_ROOM]; /* by vertex */
    ByteBoxes boxes; /* of the edge from each vertex; for a contour's last vertex, of its ray */
    Vertex crossings[MOST_WALKED_CROSSINGS];
    Junction junctions[2 * MOST_WALKED_CROSSINGS + 1];
    size_t crossing_count;
    bool gave_up;
    SortSpare spare;
} Walk;

/* Takes what the flattener yields within the window, and finds its crossings. False if the outline
 * is too large, is in doubt or fails; it is then left to the sweep. */
bool wfi_walk_prepare(Walk *walk, Flattener *flat, wf_box window, PairFinder *find_pairs);
/* Writes up to MOST_WALKED_VERTICES vertices, and returns their number. Each gets the role that the
 * edge to the next one has if it runs down. */
size_t wfi_walk_boundaries(const Walk *walk, RuleTest rule, Vertex *vertices, int32_t *roles);

#endif
