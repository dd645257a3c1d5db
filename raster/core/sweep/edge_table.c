#include "core/sweep/edge_table.h"

#include "core/sweep/clip.h"

/* Keeps every index within 32 bits. */
#define MOST_VERTICES ((size_t)1 << 30)

void wfi_table_release(EdgeTable *table) {
    free(table->vertices.items);
    free(table->chains.items);
    free(table->turns.items);
    free(table->spare.items);
    free(table->sides[0].items);
    free(table->sides[1].items);
}

/* Follows the contour from `at` while y does not turn back. A sentinel stops it at the end. */
ALWAYS_INLINE const Vertex *follow(const Vertex *at, bool downwards, Chain *chain) {
    Fixed min_x = at->x, max_x = at->x;
    while (downwards ? at[1].y >= at->y : at[1].y <= at->y) {
        at++;
        min_x = min_int(min_x, at->x);
        max_x = max_int(max_x, at->x);
    }
    chain->min_x = min_x;
    chain->max_x = max_x;
    return at;
}

/* Cuts the closed contour that fills the vertices from `first` on. It is rotated to start at an
 * opening turn, by repeating what comes before that turn, so chains alternate down and up. */
static bool cut_contour(EdgeTable *table, size_t first, int32_t down_direction) {
    const size_t count = table->vertices.count - first;
    if (count < 4) return true;
    const Vertex *v = table->vertices.items + first;
    size_t start = 0;
    if (v[count - 2].y <= v[0].y)
        while (start + 1 < count && v[start + 1].y >= v[start].y) start++;
    if (start + 1 == count) return true; /* all horizontal */
    while (start + 1 < count && v[start + 1].y <= v[start].y) start++;

    if (first + count + start > MOST_VERTICES ||
        !RESERVE(table->vertices, first + count + start + 1))
        return false;
    Vertex *const base = table->vertices.items, *const last = base + first + count - 1 + start;
    memcpy(base + first + count, base + first + 1, start * sizeof *base);
    last[1] = (Vertex){0, INT64_MAX};
    table->vertices.count += start;

    const uint32_t first_chain = (uint32_t)table->chains.count;
    for (const Vertex *top = base + first + start; top != last;) {
        const uint32_t index = (uint32_t)table->chains.count;
        if (!RESERVE(table->chains, index + 2) || !RESERVE(table->turns, table->turns.count + 2))
            return false;
        Chain *down = &table->chains.items[index], *up = down + 1;
        const Vertex *bottom = follow(top, true, down);
        down->top = (uint32_t)(top - base);
        top = follow(bottom, false, up);
        up->top = (uint32_t)(top - base);
        down->bottom = up->bottom = bottom->y;
        down->step = 1;
        up->step = -1;
        down->direction = down_direction > 0 ? 1 : -1;
        up->direction = down_direction > 0 ? -1 : 1;
        table->turns.items[table->turns.count++] =
            (Turn){turn_key(bottom->y, false), index, index + 1};
        table->turns.items[table->turns.count++] =
            (Turn){turn_key(top->y, true), index + 1, top == last ? first_chain : index + 2};
        table->chains.count = index + 2;
    }
    return true;
}

static bool is_on_side(const EdgeTable *table, Fixed x0, Fixed x1) {
    return x0 == x1 && (x0 == 0 || x0 == table->width);
}

/* `direction` holds if `to` is the lower end. */
static bool add_to_side(EdgeTable *table, Fixed x, Fixed from, Fixed to, int32_t direction) {
    return PUSH(table->sides[x != 0], (SideStep){from, direction}) &&
           PUSH(table->sides[x != 0], (SideStep){to, -direction});
}

static Chain chain_through(const Vertex *vertices, size_t first, size_t last, bool downwards,
                           int32_t direction) {
    Chain chain = {(uint32_t)(downwards ? first : last), downwards ? 1 : -1, 0,
                   vertices[downwards ? last : first].y, INT64_MAX,          INT64_MIN};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored                                                                     \
    "-Wconversion" /* A direction counts edges, which are far fewer than 2^29. */
    chain.direction = direction;
#pragma GCC diagnostic pop
    for (size_t i = first; i <= last; i++) {
        chain.min_x = min_int(chain.min_x, vertices[i].x);
        chain.max_x = max_int(chain.max_x, vertices[i].x);
    }
    return chain;
}

/* Cuts the open polyline from vertex `first` to `last`. Its two ends are lone turns. */
static bool cut_polyline(EdgeTable *table, size_t first, size_t last, int32_t down_direction) {
    const Vertex *v = table->vertices.items;
    while (first < last && v[first + 1].y == v[first].y) first++;
    if (first == last) return true;
    bool downwards = v[first + 1].y > v[first].y;
    uint32_t before = (uint32_t)table->chains.count;
    for (size_t end = first; first < last; first = end, downwards = !downwards) {
        while (end < last && (downwards ? v[end + 1].y >= v[end].y : v[end + 1].y <= v[end].y))
            end++;
        const uint32_t index = (uint32_t)table->chains.count;
        if (!PUSH(table->chains, chain_through(v, first, end, downwards,
                                               downwards ? down_direction : -down_direction)) ||
            !PUSH(table->turns, (Turn){turn_key(v[first].y, downwards), before, index}))
            return false;
        before = index;
    }
    return PUSH(table->turns, (Turn){turn_key(v[last].y, downwards), before, before});
}

/* Cuts a closed contour that clipping has changed. */
static bool cut_clipped_contour(EdgeTable *table, size_t first, int32_t down_direction) {
    const Vertex *v = table->vertices.items;
    size_t start = first;
    for (size_t i = first; i + 1 < table->vertices.count; i++) {
        if (!is_on_side(table, v[i].x, v[i + 1].x)) continue;
        if (!cut_polyline(table, start, i, down_direction) ||
            !add_to_side(table, v[i].x, v[i].y, v[i + 1].y, down_direction))
            return false;
        start = i + 1;
    }
    if (start == first) return cut_contour(table, first, down_direction);
    return table->vertices.count <= MOST_VERTICES &&
           cut_polyline(table, start, table->vertices.count - 1, down_direction);
}

wf_status wfi_table_add_path(EdgeTable *table, Flattener *flat, wf_box window) {
    const int32_t down_direction = down_direction_of(flat);
    while (wfi_flatten_contour(flat)) {
        const size_t first = table->vertices.count;
        bool clipped;
        if (!wfi_clip_contour(flat->points->items, flat->points->count, window, &table->vertices,
                              &clipped) ||
            !(clipped ? cut_clipped_contour(table, first, down_direction)
                      : cut_contour(table, first, down_direction)))
            return WF_ERROR_MEMORY;
        table->contours += table->vertices.count > first;
    }
    return flat->status;
}

#define APPEND(array, other)                                                                       \
    (!(other).count || (RESERVE(array, (array).count + (other).count) &&                           \
                        (memcpy((array).items + (array).count, (other).items,                      \
                                (other).count * sizeof *(other).items),                            \
                         (array).count += (other).count, true)))

bool wfi_table_add_table(EdgeTable *table, const EdgeTable *other) {
    const size_t vertices = table->vertices.count, chains = table->chains.count,
                 turns = table->turns.count;
    if (vertices + other->vertices.count > MOST_VERTICES ||
        !APPEND(table->vertices, other->vertices) || !APPEND(table->chains, other->chains) ||
        !APPEND(table->turns, other->turns) || !APPEND(table->sides[0], other->sides[0]) ||
        !APPEND(table->sides[1], other->sides[1]))
        return false;
    for (size_t i = chains; i < table->chains.count; i++)
        table->chains.items[i].top += (uint32_t)vertices;
    for (size_t i = turns; i < table->turns.count; i++) {
        table->turns.items[i].first += (uint32_t)chains;
        table->turns.items[i].second += (uint32_t)chains;
    }
    return true;
}

/* Makes a chain of the vertices from `first` on, which run downwards. */
static bool add_lone_chain(EdgeTable *table, size_t first, int32_t direction) {
    const Chain chain =
        chain_through(table->vertices.items, first, table->vertices.count - 1, true, direction);
    const uint32_t index = (uint32_t)table->chains.count;
    return PUSH(table->chains, chain) &&
           PUSH(table->turns,
                (Turn){turn_key(table->vertices.items[first].y, true), index, index}) &&
           PUSH(table->turns, (Turn){turn_key(chain.bottom, false), index, index});
}

bool wfi_table_add_boundary(EdgeTable *table, Trace *trace, ptrdiff_t step, Fixed y,
                            int32_t direction) {
    const Vertex *last_edge = trace->edge;
    while (last_edge[step].y < y) last_edge += step;
    const Vertex *below = last_edge + step;
    const Vertex start = trace->at, end = {below->y == y ? below->x : x_at(last_edge, below, y), y};
    const size_t inner = (size_t)((last_edge - trace->edge) * step), first = table->vertices.count;
    if (first + inner > MOST_VERTICES || !RESERVE(table->vertices, first + inner + 2)) return false;
    Vertex *out = table->vertices.items + first;
    out[0] = start;
    for (size_t i = 1; i <= inner; i++) out[i] = trace->edge[(ptrdiff_t)i * step];
    out[inner + 1] = end;
    *trace = (Trace){end, last_edge};
    size_t upright = 1;
    while (upright < inner + 2 && is_on_side(table, start.x, out[upright].x)) upright++;
    if (upright == inner + 2) return add_to_side(table, start.x, start.y, y, direction);
    table->vertices.count += inner + 2;
    return add_lone_chain(table, first, direction);
}

/* One chain for each stretch of a side along which the sum stays the same. */
static bool add_side_chains(EdgeTable *table, size_t side) {
    const SideStep *steps = table->sides[side].items;
    const size_t count = table->sides[side].count;
    if (!wfi_sort(table->sides[side].items, count, &table->spare)) return false;
    const Fixed x = side ? table->width : 0;
    Fixed top = 0;
    int64_t sum = 0, drawn = 0;
    for (size_t i = 0; i < count; i++) {
        sum += steps[i].change;
        if (sum == drawn || (i + 1 < count && steps[i + 1].key == steps[i].key)) continue;
        if (drawn && !(PUSH(table->vertices, (Vertex){x, top}) &&
                       PUSH(table->vertices, (Vertex){x, steps[i].key}) &&
                       add_lone_chain(table, table->vertices.count - 2, (int32_t)drawn)))
            return false;
        top = steps[i].key;
        drawn = sum;
    }
    table->sides[side].count = 0;
    return true;
}

bool wfi_table_sort(EdgeTable *table) {
    for (size_t side = 0; side < LENGTH(table->sides); side++)
        if (table->sides[side].count && !add_side_chains(table, side)) return false;
    return wfi_sort(table->turns.items, table->turns.count, &table->spare);
}
