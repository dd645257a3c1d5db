#include "active.h"

enum { LIFT_EVERY = 4 };

static void make_sentinel(live *sentinel, fixed x) {
    *sentinel = (live){.min_x = x, .max_x = x, .bottom = INT64_MAX, .slot = NOT_QUEUED};
}

bool wfi_active_reset(active_table *active, size_t most) {
    make_sentinel(&active->head, INT64_MIN / 2);
    make_sentinel(&active->tail, INT64_MAX / 2);
    link_pair(&active->head, &active->tail);
    active->levels = 0;
    active->chains.count = active->lanes.count = 0;
    active->free_chains = NULL;
    active->free_lanes = NULL;
    return RESERVE(active->chains, most) && RESERVE(active->lanes, most / 2);
}

/* Stands a lane entry of `level` on `chain` and `below`, after the entry `after`, or NULL above the
 * top level. Returns the entry to go on from. Lanes only save time, so it may decline. */
static lane *lift(active_table *active, int32_t level, lane *after, live *chain, lane *below) {
    if (level == MOST_LANES ||
        (!active->free_lanes && active->lanes.count == active->lanes.capacity))
        return after;
    if (!after) {
        after = &active->lane_heads[active->levels++];
        *after = (lane){.down = level ? after - 1 : NULL, .chain = &active->head};
    }
    lane *entry = active->free_lanes;
    if (entry)
        active->free_lanes = entry->right;
    else
        entry = &active->lanes.items[active->lanes.count++];
    *entry = (lane){.left = after, .right = after->right, .down = below, .chain = chain};
    if (after->right) after->right->left = entry;
    after->right = entry;
    *(below ? &below->up : &chain->lane) = entry;
    return entry;
}

live *wfi_active_find(active_table *active, const place *place) {
    lane *above = NULL, *at = active->levels ? &active->lane_heads[active->levels - 1] : NULL;
    for (int32_t level = active->levels; level > 0; level--, above = at, at = at->down)
        for (uint32_t walked = 1; at->right && compare_to_place(at->right->chain, place) <= 0;
             walked++) {
            at = at->right;
            if (walked % LIFT_EVERY == 0 && !at->up)
                above = lift(active, level, above, at->chain, at);
        }
    live *chain = above ? above->chain : &active->head;
    for (uint32_t walked = 1; compare_to_place(chain->right, place) <= 0; walked++) {
        chain = chain->right;
        if (walked % LIFT_EVERY == 0 && !chain->lane) above = lift(active, 0, above, chain, NULL);
    }
    return chain;
}
