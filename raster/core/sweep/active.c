#include "core/sweep/active.h"

enum { LIFT_EVERY = 4, LEAST_HINTS = 256, CHAINS_TO_A_HINT = 4 };

/* Its other fields stay zero. */
static void make_sentinel(ActiveChain *sentinel, Fixed x) {
    sentinel->min_x = sentinel->max_x = x;
    sentinel->slot = NOT_QUEUED;
}

bool wfi_active_reset(ActiveTable *active, size_t most, Fixed width) {
    const size_t hints = LEAST_HINTS + most / CHAINS_TO_A_HINT;
    active->hint_shift = __builtin_clzll(hints) + 1 - __builtin_clzll((uint64_t)width);
    if (active->hint_shift < 0) active->hint_shift = 0;
    active->hints.count = (size_t)(width >> active->hint_shift) + 1;
    make_sentinel(&active->head, INT64_MIN / 2);
    make_sentinel(&active->tail, INT64_MAX / 2);
    link_pair(&active->head, &active->tail);
    active->levels = 0;
    active->chains.count = active->skips.count = 0;
    active->free_chains = NULL;
    active->free_skips = NULL;
    return RESERVE(active->chains, most) && RESERVE(active->skips, most / 2) &&
           RESERVE(active->hints, active->hints.count);
}

/* Stands a skip entry of `level` on `chain` and `below`, after the entry `after`, or NULL above the
 * top level. Returns the entry to go on from. Skips only save time, so it may decline. */
static SkipNode *lift(ActiveTable *active, int32_t level, SkipNode *after, ActiveChain *chain,
                      SkipNode *below) {
    if (level == MOST_SKIP_LEVELS ||
        (!active->free_skips && active->skips.count == active->skips.capacity))
        return after;
    if (!after) {
        if (!level)
            memset(active->hints.items, 0xff, active->hints.count * sizeof *active->hints.items);
        after = &active->skip_heads[active->levels++];
        *after = (SkipNode){.down = level ? after - 1 : NULL, .chain = &active->head};
    }
    SkipNode *entry = active->free_skips;
    if (entry)
        active->free_skips = entry->right;
    else
        entry = &active->skips.items[active->skips.count++];
    *entry = (SkipNode){.left = after, .right = after->right, .down = below, .chain = chain};
    if (after->right) after->right->left = entry;
    after->right = entry;
    *(below ? &below->up : &chain->skip) = entry;
    return entry;
}

static ActiveChain *search(ActiveTable *active, const Place *place) {
    SkipNode *above = NULL, *at = active->levels ? &active->skip_heads[active->levels - 1] : NULL;
    for (int32_t level = active->levels; level > 0; level--, above = at, at = at->down)
        for (uint32_t walked = 1; at->right && compare_to_place(at->right->chain, place) <= 0;
             walked++) {
            at = at->right;
            if (walked % LIFT_EVERY == 0 && !at->up)
                above = lift(active, level, above, at->chain, at);
        }
    ActiveChain *chain = above ? above->chain : &active->head;
    for (uint32_t walked = 1; compare_to_place(chain->right, place) <= 0; walked++) {
        chain = chain->right;
        if (walked % LIFT_EVERY == 0 && !chain->skip) above = lift(active, 0, above, chain, NULL);
    }
    return chain;
}

/* Any entry that is still in the table will do as a place to start from. NULL if it is too far off.
 */
static ActiveChain *walk_from(ActiveChain *chain, const Place *place) {
    enum { MOST_STEPS = 6 };
    if (compare_to_place(chain, place) > 0) {
        for (int32_t steps = 0; steps < MOST_STEPS; steps++) {
            chain = chain->left;
            if (compare_to_place(chain, place) <= 0) return chain;
        }
        return NULL;
    }
    for (int32_t steps = 0; steps < MOST_STEPS; steps++, chain = chain->right)
        if (compare_to_place(chain->right, place) > 0) return chain;
    return NULL;
}

ActiveChain *wfi_active_find(ActiveTable *active, const Place *place) {
    if (!active->levels) return search(active, place);
    uint32_t *hint = &active->hints.items[place->x >> active->hint_shift];
    ActiveChain *start = *hint < active->chains.count ? &active->chains.items[*hint] : NULL;
    ActiveChain *found = start && start->left ? walk_from(start, place) : NULL;
    if (!found) found = search(active, place);
    if (found != &active->head) *hint = (uint32_t)(found - active->chains.items);
    return found;
}
