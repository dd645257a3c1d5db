/* Each active chain knows the winding number on its left, and from it its role:
 *
 *     winding   0   |   1   |   2   |   1   |   0        non-zero rule
 *     direction    +1      +1      -1      -1
 *     role         +1       0       0      -1
 *
 * Roles change only where chains open, close or cross, and each change puts out a finished
 * boundary. The roles along a line add up to 0 or 1 whatever the order of the table, so a rounding
 * error in the order costs a sliver of area and never a streak.
 *
 * The invariant: unless a chain is stale, its winding is its left neighbour's winding plus that
 * neighbour's direction. Most turns keep it by themselves. The rest leave stale chains, which are
 * mended once all the turns of that y are done. */
#include "core/sweep/sweep.h"

/* So many swaps within so little height mean that many chains cross at one place. */
enum { CROWDED_SWAPS = 16, CROWDED_HEIGHT = 256 };

void wfi_sweep_release(SweepMemory *memory) {
    free(memory->active.chains.items);
    free(memory->active.skips.items);
    free(memory->active.hints.items);
    free(memory->queue.items);
    free(memory->order.items);
    free(memory->spare.items);
    free(memory->stale.items);
}

ALWAYS_INLINE void emit_boundary(Sweep *sweep, ActiveChain *chain, Fixed y) {
    if (!chain->role || chain->boundary.at.y == y) return;
    if (!sweep->take(sweep->user, &chain->boundary, chain->step, y, chain->role))
        sweep->status = WF_ERROR_MEMORY;
}

static int32_t kept_winding(const Sweep *sweep, int32_t winding) {
    return (int32_t)min_int(max_int(winding, sweep->lowest), sweep->highest);
}

/* The one place that knows the rule. */
ALWAYS_INLINE void set_winding(Sweep *sweep, ActiveChain *chain, int32_t winding, Fixed y) {
    const int32_t right = winding + chain->direction;
    const int32_t role = sweep->lowest == sweep->highest
                             ? passes(sweep->rule, right) - passes(sweep->rule, winding)
                             : kept_winding(sweep, right) - kept_winding(sweep, winding);
    chain->winding = winding;
    if (role == chain->role) return;
    if (chain->role) {
        emit_boundary(sweep, chain, y);
    } else {
        const Place place = place_of(chain, y);
        chain->boundary = (Trace){{place.x, y}, place.top};
    }
    chain->role = role;
}

static int32_t winding_right_of(const ActiveChain *chain) {
    return chain->winding + chain->direction;
}

static void count_crossings(Sweep *sweep, size_t count) {
    sweep->crossings += count;
    if (sweep->crossings > sweep->max_crossings) sweep->status = WF_ERROR_CROSSINGS;
}

static uint32_t pool_index(const Sweep *sweep, const ActiveChain *chain) {
    return (uint32_t)(chain - sweep->memory->active.chains.items);
}

static ActiveChain *pool_entry(const Sweep *sweep, uint32_t index) {
    return &sweep->memory->active.chains.items[index];
}

static void mark_stale(Sweep *sweep, ActiveChain *chain) {
    if (chain->stale || chain == &sweep->memory->active.tail) return;
    chain->stale = true;
    if (!PUSH(sweep->memory->stale, pool_index(sweep, chain))) sweep->status = WF_ERROR_MEMORY;
}

/* ---- Turns ---- */

ALWAYS_INLINE ActiveChain *enter(Sweep *sweep, uint32_t index) {
    ActiveChain *chain = active_new(&sweep->memory->active, sweep->table, index);
    if (chain->bottom <= sweep->bottom) sweep->entries[index] = chain;
    return chain;
}

/* Links the chain in after `before`, and takes its winding from there. */
ALWAYS_INLINE void insert(Sweep *sweep, ActiveChain *before, ActiveChain *chain, Fixed y) {
    link_pair(chain, before->right);
    link_pair(before, chain);
    set_winding(sweep, chain, winding_right_of(before), y);
    watch_pair(&sweep->memory->queue, before, y);
}

static void open_alone(Sweep *sweep, ActiveChain *chain, Fixed y) {
    const Place place = place_of(chain, y);
    insert(sweep, wfi_active_find(&sweep->memory->active, &place), chain, y);
    watch_pair(&sweep->memory->queue, chain, y);
    mark_stale(sweep, chain);
    mark_stale(sweep, chain->right);
}

static void open_pair(Sweep *sweep, ActiveChain *first, ActiveChain *second, Fixed y) {
    const Place first_place = place_of(first, y), second_place = place_of(second, y);
    const bool in_order = compare_to_place(first, &second_place) <= 0;
    ActiveChain *left = in_order ? first : second, *right = in_order ? second : first;
    ActiveChain *before =
        wfi_active_find(&sweep->memory->active, in_order ? &first_place : &second_place);
    if (compare_to_place(before->right, in_order ? &second_place : &first_place) < 0) {
        /* The turn is a horizontal edge that passes other chains. */
        open_alone(sweep, left, y);
        open_alone(sweep, right, y);
        return;
    }
    insert(sweep, before, left, y);
    insert(sweep, left, right, y);
    watch_pair(&sweep->memory->queue, right, y);
}

ALWAYS_INLINE void leave(Sweep *sweep, ActiveChain *chain, Fixed y) {
    emit_boundary(sweep, chain, y);
    forget_pair(&sweep->memory->queue, chain);
    active_remove(&sweep->memory->active, chain);
}

static void close_alone(Sweep *sweep, ActiveChain *chain, Fixed y) {
    ActiveChain *before = chain->left;
    leave(sweep, chain, y);
    mark_stale(sweep, before->right);
    watch_pair(&sweep->memory->queue, before, y);
}

static void close_pair(Sweep *sweep, ActiveChain *first, ActiveChain *second, Fixed y) {
    ActiveChain *left = first->right == second ? first : second,
                *right = left == first ? second : first;
    if (left->right != right || left->stale || right->stale) {
        close_alone(sweep, left, y);
        close_alone(sweep, right, y);
        return;
    }
    ActiveChain *before = left->left;
    leave(sweep, left, y);
    leave(sweep, right, y);
    watch_pair(&sweep->memory->queue, before, y);
}

static bool sort_order(Sweep *sweep, size_t from, size_t count) {
    SweepMemory *memory = sweep->memory;
    if (count > 1 && !wfi_sort(memory->order.items + from, count, &memory->spare))
        sweep->status = WF_ERROR_MEMORY;
    return !sweep->status;
}

static void add_to_order(Sweep *sweep, ActiveChain *chain, Fixed x) {
    if (!PUSH(sweep->memory->order, (RankedChain){x, pool_index(sweep, chain), 0}))
        sweep->status = WF_ERROR_MEMORY;
}

/* Any order would give the right windings; left to right visits each chain about once. A chain
 * that changes without being stale was crossed by a horizontal edge. */
static void mend_windings(Sweep *sweep, Fixed y) {
    SweepMemory *memory = sweep->memory;
    memory->order.count = 0;
    for (size_t i = 0; i < memory->stale.count; i++) {
        ActiveChain *chain = pool_entry(sweep, memory->stale.items[i]);
        if (chain->stale) add_to_order(sweep, chain, place_of(chain, y).x);
    }
    memory->stale.count = 0;
    if (!sort_order(sweep, 0, memory->order.count)) return;
    for (size_t i = 0; i < memory->order.count && !sweep->status; i++) {
        ActiveChain *chain = pool_entry(sweep, memory->order.items[i].entry);
        if (!chain->stale) continue;
        while (chain->left->stale) chain = chain->left;
        size_t crossed = 0;
        for (; chain != &memory->active.tail; chain = chain->right) {
            const int32_t winding = winding_right_of(chain->left);
            if (!chain->stale && chain->winding == winding) break;
            crossed += !chain->stale;
            chain->stale = false;
            set_winding(sweep, chain, winding, y);
        }
        /* What lies above the window is pressed onto its top, where it only seems to cross. */
        if (y > 0) count_crossings(sweep, crossed);
    }
}

/* ---- Crossings ---- */

/* Orders by slope each group of chains that tie in x. */
static void break_ties(Sweep *sweep, Fixed y) {
    RankedChain *order = sweep->memory->order.items;
    const size_t count = sweep->memory->order.count;
    for (size_t start = 0, end = 0; start < count; start = end) {
        const Fixed limit = order[start].key + (Fixed)ORDER_EPSILON / 2;
        if (start + 1 == count || order[start + 1].key > limit) {
            end++;
            continue;
        }
        for (; end < count && order[end].key <= limit; end++) {
            const Place place = place_of(pool_entry(sweep, order[end].entry), y);
            const double slope = slope_of(place.top, place.bottom);
            order[end].key = (int64_t)(slope / (1 + fabs(slope)) * 0x1p60);
        }
        if (!sort_order(sweep, start, end - start)) return;
    }
}

/* Sorts the whole stretch around a pair in which chains tie or are out of order. Swapping would
 * take quadratic time where many edges, or bundles of copies, pass through one point. */
static void sort_crowded_chains(Sweep *sweep, ActiveChain *pair, Fixed y) {
    SweepMemory *memory = sweep->memory;
    ActiveChain *before = pair, *after = pair->right;
    Fixed low = INT64_MAX / 2, high = INT64_MIN / 2;
    memory->order.count = 0;
    for (size_t taken = 0; !sweep->status; taken++) {
        ActiveChain *chain = NULL;
        if (before != &memory->active.head &&
            (taken == 0 || place_of(before, y).x >= low - (Fixed)ORDER_EPSILON)) {
            chain = before;
            before = before->left;
        } else if (after != &memory->active.tail &&
                   (taken == 1 || place_of(after, y).x <= high + (Fixed)ORDER_EPSILON)) {
            chain = after;
            after = after->right;
        } else {
            break;
        }
        const Fixed x = place_of(chain, y).x;
        low = min_int(low, x);
        high = max_int(high, x);
        add_to_order(sweep, chain, x);
    }
    const size_t count = memory->order.count;
    if (sort_order(sweep, 0, count)) break_ties(sweep, y);
    count_crossings(sweep, count);
    if (sweep->status) return;

    /* Skips stay where they are in the order, and get new chains. */
    RankedChain *order = memory->order.items;
    const ActiveChain *old = before->right;
    for (size_t i = 0; i < count; i++, old = old->right)
        order[i].skip = old->skip ? (uint32_t)(old->skip - memory->active.skips.items) + 1 : 0;
    ActiveChain *last = before;
    for (size_t i = 0; i < count; i++) {
        ActiveChain *chain = pool_entry(sweep, order[i].entry);
        link_pair(last, chain);
        take_skips(chain, order[i].skip ? &memory->active.skips.items[order[i].skip - 1] : NULL);
        set_winding(sweep, chain, winding_right_of(last), y);
        last = chain;
    }
    link_pair(last, after);
    for (ActiveChain *chain = before; chain != after; chain = chain->right)
        watch_pair(&memory->queue, chain, y);
}

static bool is_crowded_crossing(Sweep *sweep, Fixed y) {
    if (y - sweep->burst_y > CROWDED_HEIGHT) {
        sweep->burst_y = y;
        sweep->burst = 0;
    }
    sweep->burst++;
    return sweep->burst % CROWDED_SWAPS == 0;
}

static void swap_pair(Sweep *sweep, ActiveChain *left, Fixed y) {
    ActiveChain *right = left->right, *before = left->left;
    link_pair(left, right->right);
    link_pair(before, right);
    link_pair(right, left);
    if (left->skip || right->skip) {
        SkipNode *skips = left->skip;
        take_skips(left, right->skip);
        take_skips(right, skips);
    }
    set_winding(sweep, right, left->winding, y);
    set_winding(sweep, left, winding_right_of(right), y);
    EventQueue *queue = &sweep->memory->queue;
    watch_pair(queue, left, y);
    watch_pair(queue, right, y);
    watch_pair(queue, before, y);
    count_crossings(sweep, 1);
}

/* Takes the events above y. One at y itself waits until that y's turns are done, so that every
 * chain that takes part reaches below it. */
ALWAYS_INLINE void take_events(Sweep *sweep, Fixed y) {
    EventQueue *queue = &sweep->memory->queue;
    while (queue->count && event_y(queue->items[0]) < y && !sweep->status) {
        const Event event = queue->items[0];
        if (!event_swaps(event))
            watch_pair(queue, event.left, event_y(event));
        else if (is_crowded_crossing(sweep, event_y(event)))
            sort_crowded_chains(sweep, event.left, event_y(event));
        else
            swap_pair(sweep, event.left, event_y(event));
    }
}

/* ---- The sweep ---- */

static const Turn *first_turn_from(const EdgeTable *table, int64_t key) {
    const Turn *turns = table->turns.items;
    size_t low = 0, high = table->turns.count;
    if (!high || turns[0].key >= key) return turns;
    if (turns[high - 1].key < key) return turns + high;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (turns[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return turns + low;
}

/* Enters the chains that come down into the slab, all at once. */
static void enter_tall_chains(Sweep *sweep, const uint32_t *tall, size_t count) {
    SweepMemory *memory = sweep->memory;
    const Fixed y = sweep->top;
    memory->order.count = 0;
    for (size_t i = 0; i < count; i++) {
        const Chain *chain = &sweep->table->chains.items[tall[i]];
        if (sweep->table->vertices.items[chain->top].y >= y || chain->bottom <= y) continue;
        ActiveChain *entry = enter(sweep, tall[i]);
        add_to_order(sweep, entry, place_of(entry, y).x);
    }
    if (sort_order(sweep, 0, memory->order.count)) break_ties(sweep, y);
    for (size_t i = 0; i < memory->order.count && !sweep->status; i++)
        insert(sweep, memory->active.tail.left, pool_entry(sweep, memory->order.items[i].entry), y);
}

void wfi_sweep_start(Sweep *sweep, Fixed top, Fixed bottom, const uint32_t *tall,
                     size_t tall_count) {
    const EdgeTable *table = sweep->table;
    SweepMemory *memory = sweep->memory;
    sweep->turn = first_turn_from(table, turn_key(top, true));
    sweep->last_turn = first_turn_from(table, turn_key(bottom, true));
    sweep->top = top;
    sweep->bottom = bottom;
    sweep->burst_y = top;
    sweep->burst = 0;
    memory->queue.count = memory->stale.count = 0;
    const size_t most = table->chains.count;
    if (!wfi_active_reset(&memory->active, most, table->width) || !RESERVE(memory->queue, most)) {
        sweep->status = WF_ERROR_MEMORY;
        return;
    }
    if (tall_count) enter_tall_chains(sweep, tall, tall_count);
}

ALWAYS_INLINE void fetch_entry(const ActiveChain *entry) {
    __builtin_prefetch(entry);
    __builtin_prefetch(&entry->boundary.edge);
}

/* Turns come in order of y, and so from all over the table. What each will need is fetched in three
 * steps, as each step's address comes out of the one before. */
ALWAYS_INLINE void fetch_ahead(const Sweep *sweep, const Turn *turn) {
    const ptrdiff_t ahead = 4;
    if (sweep->last_turn - turn <= 3 * ahead) return;
    const Chain *chains = sweep->table->chains.items;
    const ActiveTable *active = &sweep->memory->active;
    const Turn far = turn[3 * ahead], nearer = turn[2 * ahead], near = turn[ahead];
    __builtin_prefetch(&chains[far.first]);
    __builtin_prefetch(&chains[far.second]);
    __builtin_prefetch(&sweep->entries[far.first]);

    const Vertex *top = sweep->table->vertices.items + chains[nearer.first].top;
    __builtin_prefetch(top);
    __builtin_prefetch(sweep->table->vertices.items + chains[nearer.second].top);
    __builtin_prefetch(&active->hints.items[chains[nearer.first].max_x >> active->hint_shift]);
    if (!turn_opens(nearer) && sweep->entries[nearer.first] && sweep->entries[nearer.second]) {
        fetch_entry(sweep->entries[nearer.first]);
        fetch_entry(sweep->entries[nearer.second]);
    }

    if (turn_opens(near) && active->levels) {
        const uint32_t hint = active->hints.items[chains[near.first].max_x >> active->hint_shift];
        if (hint < active->chains.count) fetch_entry(&active->chains.items[hint]);
    }
}

void wfi_sweep_to(Sweep *sweep, Fixed end) {
    if (sweep->status) return;
    SweepMemory *memory = sweep->memory;
    const Turn *turn = sweep->turn;
    while (turn != sweep->last_turn && turn_y(*turn) < end) {
        const Fixed y = turn_y(*turn);
        if (sweep->table->chains.count > CACHED_CHAINS) fetch_ahead(sweep, turn);
        take_events(sweep, y);
        if (sweep->status) return;
        for (; turn != sweep->last_turn && turn->key == turn_key(y, false); turn++) {
            if (turn->first == turn->second)
                close_alone(sweep, sweep->entries[turn->first], y);
            else
                close_pair(sweep, sweep->entries[turn->first], sweep->entries[turn->second], y);
        }
        for (; turn != sweep->last_turn && turn->key == turn_key(y, true); turn++) {
            ActiveChain *first = enter(sweep, turn->first);
            if (turn->first == turn->second)
                open_alone(sweep, first, y);
            else
                open_pair(sweep, first, enter(sweep, turn->second), y);
        }
        if (memory->stale.count) mend_windings(sweep, y);
    }
    sweep->turn = turn;
    take_events(sweep, end);
    if (sweep->status) return;
    for (ActiveChain *chain = memory->active.head.right; chain != &memory->active.tail;
         chain = chain->right)
        emit_boundary(sweep, chain, end);
}
