/* The boxes by which the walk finds the few edges that can cross, or meet a ray.
 *
 * A box is two words of two halves, x above y: its distances from the window's near corner and from
 * the far one. Two boxes are apart if adding one's near word to the other's far word overflows into
 * the top bit of a half, so one lane tests a pair with two additions. */
#ifndef WF_WALK_BOXES_H
#define WF_WALK_BOXES_H

#include "core/base/lanes.h"
#include "core/walk/crossings.h"

enum {
    RUN_EDGES = MOST_LANES,
    BOX_BITS = 15,
    HALF_BITS = 16,
    Y_HALF = (1 << HALF_BITS) - 1,
    NOWHERE = 0x7fff7fff /* the far corner; as both words, a box that meets none */
};
#define OVERFLOWS 0x80008000U

typedef struct PackedBox {
    int32_t from_near, from_far;
} PackedBox;

/* Each column has room for RUN_EDGES more. */
typedef struct BoxList {
    int32_t *from_near, *from_far;
    int32_t *numbers; /* of a run or a contour; for a contour's first edge its last, else 0 */
    size_t count;
} BoxList;

/* Up to RUN_EDGES consecutive edges of one contour. */
typedef struct Run {
    int32_t first, end; /* edges */
    int32_t reach;      /* the x half of its whole contour's far word */
} Run;

/* Stays with a filler from fill to fill. */
typedef struct Boxes {
    BoxList edges, runs;
    BoxList starts;  /* of the contours, from which the rays set out */
    bool are_sorted; /* the runs and the starts, by their tops */
    Pairs found;     /* places in those two lists */
    size_t most_found;
    /* For each stretch of RUN_EDGES edges, an edge up to which all go one way in x, or one way in
     * y. Those cannot cross each other. */
    int32_t *monotone_ends;
    size_t turns;           /* the stretches that go both up and down */
    ARRAY(int32_t) columns; /* holds all of these */
    ARRAY(Run) run_edges;
    SortSpare records, spare;
} Boxes;

static inline PackedBox box_in(const BoxList *list, size_t i) {
    return (PackedBox){list->from_near[i], list->from_far[i]};
}

static inline PackedBox ray_from(PackedBox start) {
    return (PackedBox){start.from_near & Y_HALF, start.from_far};
}

static inline void append_box(BoxList *list, PackedBox box) {
    list->from_near[list->count] = box.from_near;
    list->from_far[list->count] = box.from_far;
    list->numbers[list->count] = (int32_t)list->count;
    list->count++;
}

/* Makes room, and empties the lists. False without memory. */
bool wfi_boxes_prepare(Boxes *boxes, const WalkedPolygon *polygon);
/* Sorts the runs and the starts, if they are many. False without memory. */
bool wfi_boxes_sort(Boxes *boxes);
void wfi_boxes_release(Boxes *boxes);

/* Shakes the contours, and finds their crossings and winding numbers. False to give up. */
typedef bool Searcher(WalkedPolygon *polygon, Boxes *boxes, Crossings *crossings);

#endif
