#include "core/walk/boxes.h"

enum {
    MOST_UNSORTED = 160,
    FREE_PAIRS = 8192 /* of runs; and one more for each vertex */
};

static BoxList take_columns(int32_t **next, size_t room) {
    int32_t *const first = *next;
    *next += 3 * room;
    return (BoxList){first, first + room, first + 2 * room, 0};
}

bool wfi_boxes_prepare(Boxes *boxes, const WalkedPolygon *polygon) {
    /* Whole vectors, so that the columns of the edges can be aligned. */
    const size_t edges = (polygon->vertices.count + VERTEX_SLACK) / MOST_LANES * MOST_LANES,
                 starts = polygon->contours.count + RUN_EDGES, runs = starts + edges / RUN_EDGES,
                 pairs = edges + FREE_PAIRS;
    if (!RESERVE(boxes->columns, MOST_LANES + 3 * (edges + starts) + 4 * runs + 2 * pairs) ||
        !RESERVE(boxes->run_edges, runs))
        return false;
    int32_t *next =
        boxes->columns.items + -(uintptr_t)boxes->columns.items / sizeof *next % MOST_LANES;
    boxes->edges = take_columns(&next, edges);
    boxes->runs = take_columns(&next, runs);
    boxes->starts = take_columns(&next, starts);
    boxes->found = (Pairs){next, next + pairs, 0};
    boxes->monotone_ends = next + 2 * pairs;
    boxes->most_found = pairs - RUN_EDGES;
    return true;
}

static bool sort_by_tops(Boxes *boxes, BoxList *list) {
    if (!RESERVE(boxes->records, list->count)) return false;
    SortRecord *records = boxes->records.items;
    for (size_t i = 0; i < list->count; i++)
        records[i] =
            (SortRecord){(int64_t)(list->from_near[i] & Y_HALF) << VERTEX_BITS | (int64_t)i,
                         {(uint32_t)list->from_near[i], (uint32_t)list->from_far[i]}};
    if (!wfi_sort(records, list->count, &boxes->spare)) return false;
    for (size_t i = 0; i < list->count; i++) {
        list->from_near[i] = (int32_t)records[i].payload[0];
        list->from_far[i] = (int32_t)records[i].payload[1];
        list->numbers[i] = (int32_t)(records[i].key & (MOST_WALKED_VERTICES - 1));
    }
    return true;
}

bool wfi_boxes_sort(Boxes *boxes) {
    boxes->are_sorted = boxes->runs.count > MOST_UNSORTED;
    return !boxes->are_sorted ||
           (sort_by_tops(boxes, &boxes->runs) && sort_by_tops(boxes, &boxes->starts));
}

void wfi_boxes_release(Boxes *boxes) {
    free(boxes->columns.items);
    free(boxes->run_edges.items);
    free(boxes->records.items);
    free(boxes->spare.items);
}
