/* The active edge table: the chains that meet the scanline, in x order.
 *
 * It is a linked list, so neighbours, swaps and removals cost O(1). To find a place quickly it has
 * express levels, as a skip list does, but the searches build them: one that walks past several
 * entries of a level lifts the last into the level above. A small table never gets a skip node, and
 * a large one costs O(log n) a search, amortised, without random numbers. */
#ifndef WF_ACTIVE_H
#define WF_ACTIVE_H

#include "core/sweep/edge_table.h"

/* Chains this close, in fixed units, count as being in either order. It exceeds the rounding error
 * of interpolating two edges, so a pair judged out of order really is. */
#define ORDER_EPSILON 4.0

enum { MOST_SKIP_LEVELS = 16, NOT_QUEUED = -1 };

typedef struct ActiveChain {
    struct ActiveChain *left, *right; /* `left` is NULL while it is not in the table */
    const Vertex *edge;               /* the top of an edge at or above the scanline */
    ptrdiff_t step;
    Fixed bottom, min_x, max_x;
    int32_t direction;
    int32_t winding; /* of the span on its left */
    int32_t role;    /* inside(winding + direction) - inside(winding) */
    int32_t slot;    /* in the crossing queue, for the pair with its right neighbour */
    bool stale;      /* its winding may disagree with its left neighbour's */
    struct SkipNode *skip;
    Trace boundary; /* how far its present boundary has been emitted */
} ActiveChain;

typedef struct SkipNode {
    struct SkipNode *left, *right, *up, *down;
    ActiveChain *chain;
} SkipNode;

typedef struct ActiveTable {
    ActiveChain head, tail; /* sentinels, far to the left and right */
    SkipNode skip_heads[MOST_SKIP_LEVELS];
    int32_t levels;
    /* Once there are skips: for each stretch of x, the entry last found there, by its place in the
     * pool. */
    ARRAY(uint32_t) hints;
    int32_t hint_shift;
    /* Pools of fixed size, since entries point at each other. `count` is the part ever used. */
    ARRAY(ActiveChain) chains;
    ARRAY(SkipNode) skips;
    ActiveChain *free_chains;
    SkipNode *free_skips;
} ActiveTable;

/* Moves to the edge that leaves the line y downwards. The chain must reach below y. */
ALWAYS_INLINE const Vertex *edge_below(ActiveChain *chain, Fixed y) {
    const Vertex *edge = chain->edge;
    while (edge[chain->step].y <= y) edge += chain->step;
    chain->edge = edge;
    return edge;
}

/* Where a chain leaves the scanline. */
typedef struct Place {
    Fixed x, y;
    const Vertex *top, *bottom;
} Place;

ALWAYS_INLINE Place place_of(ActiveChain *chain, Fixed y) {
    const Vertex *top = edge_below(chain, y), *bottom = top + chain->step;
    return (Place){top->y == y ? top->x : x_at(top, bottom, y), y, top, bottom};
}

/* Below 0 if the chain lies left of the place, above 0 if right. A tie goes by slope. */
ALWAYS_INLINE double compare_to_place(ActiveChain *chain, const Place *place) {
    const Fixed margin = (Fixed)ORDER_EPSILON;
    if (chain->max_x < place->x - margin) return -1;
    if (chain->min_x > place->x + margin) return 1;
    const Vertex *top = edge_below(chain, place->y), *bottom = top + chain->step;
    const double dx = (double)(bottom->x - top->x), dy = (double)(bottom->y - top->y);
    const double offset = (double)(top->x - place->x) * dy + dx * (double)(place->y - top->y);
    if (fabs(offset) > ORDER_EPSILON / 2 * dy) return offset;
    return dx * (double)(place->bottom->y - place->top->y) -
           dy * (double)(place->bottom->x - place->top->x);
}

static inline void link_pair(ActiveChain *left, ActiveChain *right) {
    left->right = right;
    right->left = left;
}

/* Gives the chain the skips that stood on another, which it has replaced in the order. */
static inline void take_skips(ActiveChain *chain, SkipNode *skips) {
    for (chain->skip = skips; skips; skips = skips->up) skips->chain = chain;
}

/* An entry that is not yet linked, and has no role. */
ALWAYS_INLINE ActiveChain *active_new(ActiveTable *active, const EdgeTable *table, uint32_t index) {
    ActiveChain *entry = active->free_chains;
    if (entry)
        active->free_chains = entry->right;
    else
        entry = &active->chains.items[active->chains.count++];
    const Chain *chain = &table->chains.items[index];
    entry->edge = table->vertices.items + chain->top;
    entry->step = chain->step;
    entry->bottom = chain->bottom;
    entry->min_x = chain->min_x;
    entry->max_x = chain->max_x;
    entry->direction = chain->direction;
    entry->role = 0;
    entry->slot = NOT_QUEUED;
    entry->stale = false;
    entry->skip = NULL;
    entry->left = NULL;
    return entry;
}

ALWAYS_INLINE void active_remove(ActiveTable *active, ActiveChain *chain) {
    for (SkipNode *skip = chain->skip; skip; skip = skip->up) {
        skip->left->right = skip->right;
        if (skip->right) skip->right->left = skip->left;
        skip->right = active->free_skips;
        active->free_skips = skip;
    }
    link_pair(chain->left, chain->right);
    chain->stale = false;
    chain->left = NULL;
    chain->right = active->free_chains;
    active->free_chains = chain;
}

/* Empties the table and makes room for `most` chains at a time. False without memory. */
bool wfi_active_reset(ActiveTable *active, size_t most, Fixed width);
/* The last entry, perhaps the head, that does not lie right of the place. */
ActiveChain *wfi_active_find(ActiveTable *active, const Place *place);

#endif
