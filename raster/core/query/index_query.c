/* Point in polygon, through the prepared index. */
#include "core/base/sort_by.h"
#include "core/query/index.h"
#include "core/query/query.h"

#define POINTS_AHEAD ((size_t)4)

static wf_answer query_shape(const wf_index *index, const Part *part, wf_point p) {
    wf_answer answer = part->bins ? wfi_bins_query(part->bins, p) : (wf_answer){0};
    for (uint32_t i = 1; i < part->count; i++) {
        const wf_point a = index->points.items[part->first + i - 1],
                       b = index->points.items[part->first + i];
        if (p.y >= min_real(a.y, b.y) && p.y <= max_real(a.y, b.y)) count_edge(a, b, p, &answer);
    }
    if (part->mirrored) answer.winding = -answer.winding;
    return answer;
}

static void add_numbers(wf_answer *sum, wf_answer answer) {
    sum->winding += answer.winding;
    sum->crossings += answer.crossings;
    sum->on_outline |= answer.on_outline;
}

static wf_answer query_part(const wf_index *index, uint32_t at, wf_point p) {
    const Part *parts = index->parts, *part = &parts[at];
    wf_answer answer = {0};
    if (part->is_shape) {
        answer = query_shape(index, part, p);
        for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
            answer.inside[rule] =
                passes(part->has_rule ? part->test : test_of((wf_rule)rule), answer.winding);
        return answer;
    }
    int32_t holders[WF_RULE_COUNT] = {0};
    FOR_EACH_MEMBER (member, parts, at) {
        const wf_answer inner = query_part(index, member, p);
        for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
            holders[rule] += inner.inside[rule] * parts[member].weight;
        if (!parts[member].clips) add_numbers(&answer, inner);
    }
    for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
        answer.inside[rule] = passes(part->test, holders[rule]);
    return answer;
}

typedef struct PieceSearch {
    const wf_index *index;
    wf_point point;
    wf_answer answer;
    int64_t topmost;
    ARRAY(int64_t) holders;
} PieceSearch;

/* With `along_ray` it also visits the pieces right of the point, which add to its crossing number.
 */
static bool search_pieces(PieceSearch *search, wf_point p, bool along_ray,
                          bool (*take)(void *, uint32_t)) {
    p.y *= search->index->y_sign;
    search->point = p;
    return wfi_box_tree_search(
        search->index->pieces,
        &(BoxSearch){{p.x, p.y, along_ray ? HUGE_VAL : p.x, p.y}, NULL, take, search});
}

static bool add_piece_answer(void *user, uint32_t piece) {
    PieceSearch *search = user;
    const wf_answer answer = query_part(search->index, piece, search->point);
    add_numbers(&search->answer, answer);
    for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
        search->answer.inside[rule] |= answer.inside[rule] && search->index->parts[piece].weight;
    return true;
}

static wf_answer query_scene(const wf_index *index, wf_point p, bool with_crossings) {
    PieceSearch search = {.index = index};
    search_pieces(&search, p, with_crossings, add_piece_answer);
    return search.answer;
}

wf_status wf_index_query(const wf_index *index, const wf_point *points, size_t count,
                         wf_answer *answers) {
    if (!index || (count && (!points || !answers))) return WF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return WF_ERROR_COORDINATE;
        answers[i] = index->pieces ? query_scene(index, points[i], true)
                                   : wfi_bins_query(index->parts->bins, points[i]);
        if (!index->pieces) give_verdicts(&answers[i]);
    }
    return WF_OK;
}

static int32_t winding_at(const wf_index *index, wf_point p) {
    if (index->pieces) return query_scene(index, p, false).winding;
    if (!box_holds(index->parts->bins->bounds, p)) return 0;
    return index->monotone.ring ? wfi_monotone_winding(&index->monotone, p)
                                : wfi_bins_query(index->parts->bins, p).winding;
}

wf_status wf_index_windings(const wf_index *index, const wf_point *points, size_t count,
                            int32_t *windings) {
    if (!index || (count && (!points || !windings))) return WF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return WF_ERROR_COORDINATE;
        windings[i] = winding_at(index, points[i]);
    }
    return WF_OK;
}

static bool part_holds(const wf_index *index, uint32_t at, wf_point p) {
    const Part *parts = index->parts, *part = &parts[at];
    if (!part->weight) return false;
    if (part->is_shape)
        return (!part->bins || box_holds(part->bins->bounds, p)) &&
               passes(part->test, query_shape(index, part, p).winding);
    int32_t holders = 0;
    FOR_EACH_MEMBER (member, parts, at)
        holders += part_holds(index, member, p) * parts[member].weight;
    return passes(part->test, holders);
}

static bool keep_topmost(void *user, uint32_t piece) {
    PieceSearch *search = user;
    const int64_t object = search->index->parts[piece].object;
    if (object > search->topmost && part_holds(search->index, piece, search->point))
        search->topmost = object;
    return true;
}

static int64_t topmost_at(const wf_index *index, wf_point given) {
    const BoxGrid *grid = &index->grid;
    const wf_point p = {given.x, given.y * index->y_sign};
    if (!box_holds(grid->bounds, p)) return WF_NO_OBJECT;
    const uint32_t *start = &grid->starts[grid_cell(grid, p)];
    if (start[1] - start[0] > MOST_IN_A_CELL) {
        PieceSearch search = {.index = index, .topmost = WF_NO_OBJECT};
        search_pieces(&search, given, false, keep_topmost);
        return search.topmost;
    }
    for (const GridEntry *entry = grid->entries + start[0]; entry < grid->entries + start[1];
         entry++)
        if (entry_holds(entry, p) && part_holds(index, entry->id, p))
            return index->parts[entry->id].object;
    return WF_NO_OBJECT;
}

/* A large grid outgrows the cache, so what later points need is fetched in two steps. */
ALWAYS_INLINE void fetch_ahead(const wf_index *index, const wf_point *points) {
    const BoxGrid *grid = &index->grid;
    const wf_point far = {points[2 * POINTS_AHEAD].x, points[2 * POINTS_AHEAD].y * index->y_sign},
                   near = {points[POINTS_AHEAD].x, points[POINTS_AHEAD].y * index->y_sign};
    if (box_holds(grid->bounds, far)) __builtin_prefetch(&grid->starts[grid_cell(grid, far)]);
    if (box_holds(grid->bounds, near))
        __builtin_prefetch(&grid->entries[grid->starts[grid_cell(grid, near)]]);
}

wf_status wf_index_locate(const wf_index *index, const wf_point *points, size_t count,
                          int64_t *objects) {
    if (!index || !index->pieces || (count && (!points || !objects))) return WF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return WF_ERROR_COORDINATE;
        if (count - i > 2 * POINTS_AHEAD) fetch_ahead(index, points + i);
        objects[i] = topmost_at(index, points[i]);
    }
    return WF_OK;
}

static bool keep_holder(void *user, uint32_t piece) {
    PieceSearch *search = user;
    return !part_holds(search->index, piece, search->point) ||
           PUSH(search->holders, search->index->parts[piece].object);
}

static int by_object(const void *first, const void *second) {
    const int64_t a = *(const int64_t *)first, b = *(const int64_t *)second;
    return (a > b) - (a < b);
}

wf_status wf_index_locate_all(const wf_index *index, wf_point point, int64_t *objects,
                              size_t capacity, size_t *count) {
    if (!index || !index->pieces || !count || (capacity && !objects)) return WF_ERROR_ARGUMENT;
    if (!is_finite_point(point)) return WF_ERROR_COORDINATE;
    PieceSearch search = {.index = index};
    const bool whole = search_pieces(&search, point, false, keep_holder);
    const int64_t *holders = search.holders.items;
    if (search.holders.count > 1) SORT_BY(search.holders.items, search.holders.count, by_object);
    *count = 0;
    for (size_t i = 0; i < search.holders.count; i++) {
        if (i && holders[i] == holders[i - 1]) continue;
        if (*count < capacity) objects[*count] = holders[i];
        ++*count;
    }
    free(search.holders.items);
    return whole ? WF_OK : WF_ERROR_MEMORY;
}
