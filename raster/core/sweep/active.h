/* The active edge table: the chains that meet the sweep line, in x order.
 *
 * It is a linked list, so neighbours, swaps and removals cost O(1). To find a place quickly it has
 * express lanes, as a skip list does, but the searches build them: one that walks past several
 * entries of a level lifts the last into the level above. A small table never gets a lane, and a
 * large one costs O(log n) a search, amortised, without random numbers. */
#ifndef WF_ACTIVE_H
#define WF_ACTIVE_H

#include "core/sweep/edge_table.h"

/* Chains this close, in fixed units, count as being in either order. It exceeds the rounding error
 * of interpolating two edges, so a pair judged out of order really is. */
#define ORDER_EPSILON 4.0

enum { MOST_LANES = 16, NOT_QUEUED = -1 };

typedef struct live {
    struct live *left, *right; /* `left` is NULL while it is not in the table */
    const vertex *edge;        /* the top of an edge at or above the sweep line */
    ptrdiff_t step;
    fixed bottom, min_x, max_x;
    int32_t direction;
    int32_t winding; /* of the span on its left */
    int32_t role;    /* inside(winding + direction) - inside(winding) */
    int32_t slot;    /* in the crossing queue, for the pair with its right neighbour */
    bool stale;      /* its winding may disagree with its left neighbour's */
    struct lane *lane;
    vertex pen; /* where the present run starts */
    const vertex *pen_edge;
} live;

typedef struct lane {
    struct lane *left, *right, *up, *down;
    live *chain;
} lane;

typedef struct active_table {
    live head, tail; /* sentinels, far to the left and right */
    lane lane_heads[MOST_LANES];
    int32_t levels;
    /* Once there are lanes: for each stretch of x, the entry last found there, by its place in the
     * pool. */
    ARRAY(uint32_t) hints;
    int32_t hint_shift;
    /* Pools of fixed size, since entries point at each other. `count` is the part ever used. */
    ARRAY(live) chains;
    ARRAY(lane) lanes;
    live *free_chains;
    lane *free_lanes;
} active_table;

/* Moves to the edge that leaves the line y downwards. The chain must reach below y. */
ALWAYS_INLINE const vertex *edge_below(live *chain, fixed y) {
    const vertex *edge = chain->edge;
    while (edge[chain->step].y <= y) edge += chain->step;
    return chain->edge = edge;
}

/* Where a chain leaves the sweep line. */
typedef struct place {
    fixed x, y;
    const vertex *top, *bottom;
} place;

ALWAYS_INLINE place place_of(live *chain, fixed y) {
    const vertex *top = edge_below(chain, y), *bottom = top + chain->step;
    return (place){top->y == y ? top->x : x_at(top, bottom, y), y, top, bottom};
}

/* Below 0 if the chain lies left of the place, above 0 if right. A tie goes by slope. */
ALWAYS_INLINE double compare_to_place(live *chain, const place *place) {
    const fixed margin = (fixed)ORDER_EPSILON;
    if (chain->max_x < place->x - margin) return -1;
    if (chain->min_x > place->x + margin) return 1;
    const vertex *top = edge_below(chain, place->y), *bottom = top + chain->step;
    const double dx = (double)(bottom->x - top->x), dy = (double)(bottom->y - top->y);
    const double offset = (double)(top->x - place->x) * dy + dx * (double)(place->y - top->y);
    if (fabs(offset) > ORDER_EPSILON / 2 * dy) return offset;
    return dx * (double)(place->bottom->y - place->top->y) -
           dy * (double)(place->bottom->x - place->top->x);
}

static inline void link_pair(live *left, live *right) {
    left->right = right;
    right->left = left;
}

/* Gives the chain the lanes that stood on another, which it has replaced in the order. */
static inline void take_lanes(live *chain, lane *lanes) {
    for (chain->lane = lanes; lanes; lanes = lanes->up) lanes->chain = chain;
}

/* An entry that is not yet linked, and has no role. */
ALWAYS_INLINE live *active_new(active_table *active, const edge_table *table, uint32_t index) {
    live *entry = active->free_chains;
    if (entry)
        active->free_chains = entry->right;
    else
        entry = &active->chains.items[active->chains.count++];
    const chain *chain = &table->chains.items[index];
    entry->edge = table->vertices.items + chain->top;
    entry->step = chain->step;
    entry->bottom = chain->bottom;
    entry->min_x = chain->min_x;
    entry->max_x = chain->max_x;
    entry->direction = chain->direction;
    entry->role = 0;
    entry->slot = NOT_QUEUED;
    entry->stale = false;
    entry->lane = NULL;
    entry->left = NULL;
    return entry;
}

ALWAYS_INLINE void active_remove(active_table *active, live *chain) {
    for (lane *lane = chain->lane; lane; lane = lane->up) {
        lane->left->right = lane->right;
        if (lane->right) lane->right->left = lane->left;
        lane->right = active->free_lanes;
        active->free_lanes = lane;
    }
    link_pair(chain->left, chain->right);
    chain->stale = false;
    chain->left = NULL;
    chain->right = active->free_chains;
    active->free_chains = chain;
}

/* Empties the table and makes room for `most` chains at a time. False without memory. */
bool wfi_active_reset(active_table *active, size_t most, fixed width);
/* The last entry, perhaps the head, that does not lie right of the place. */
live *wfi_active_find(active_table *active, const place *place);

#endif
