#include "core/sweep/edge_table.h"

#include "core/base/exact.h"
#include "core/sweep/clip.h"

/* Keeps every index within 32 bits. */
#define MOST_VERTICES ((size_t)1 << 30)

void wfi_table_release(EdgeTable *table) {
    free(table->vertices.items);
    free(table->chains.items);
    free(table->turns.items);
    free(table->spare.items);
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
static bool cut_contour(EdgeTable *table, size_t first, int16_t down_direction) {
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
        if (!RESERVE(table->chains, index + 2) || !RESERVE(table->turns, index + 2)) return false;
        Chain *down = &table->chains.items[index], *up = down + 1;
        const Vertex *bottom = follow(top, true, down);
        down->top = (uint32_t)(top - base);
        top = follow(bottom, false, up);
        up->top = (uint32_t)(top - base);
        down->bottom = up->bottom = bottom->y;
        down->step = 1;
        up->step = -1;
        down->direction = down_direction;
        up->direction = (int16_t)-down_direction;
        table->turns.items[index] = (Turn){turn_key(bottom->y, false), index, index + 1};
        table->turns.items[index + 1] =
            (Turn){turn_key(top->y, true), index + 1, top == last ? first_chain : index + 2};
        table->chains.count = table->turns.count = index + 2;
    }
    return true;
}

wf_status wfi_table_add_path(EdgeTable *table, Flattener *flat) {
    /* A downward edge counts +1 for the points on its left, so passing it takes 1 away. */
    const int16_t down_direction = is_mirror(&flat->transform) ? 1 : -1;
    while (wfi_flatten_contour(flat)) {
        const size_t first = table->vertices.count;
        if (!wfi_clip_contour(flat->points->items, flat->points->count, flat->view,
                              &table->vertices) ||
            !cut_contour(table, first, down_direction))
            return WF_ERROR_MEMORY;
    }
    return flat->status;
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
    table->vertices.count += inner + 2;
    *trace = (Trace){end, last_edge};

    Chain lone = {(uint32_t)first, 1, (int16_t)direction, y, INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < inner + 2; i++) {
        lone.min_x = min_int(lone.min_x, out[i].x);
        lone.max_x = max_int(lone.max_x, out[i].x);
    }
    const uint32_t index = (uint32_t)table->chains.count;
    return PUSH(table->chains, lone) &&
           PUSH(table->turns, (Turn){turn_key(start.y, true), index, index}) &&
           PUSH(table->turns, (Turn){turn_key(y, false), index, index});
}

bool wfi_table_sort(EdgeTable *table) {
    return wfi_sort(table->turns.items, table->turns.count, &table->spare);
}
