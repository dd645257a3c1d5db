/* Making the boxes of a shaken polygon's edges, runs and starts. */
#include "core/walk/shake_lanes.h"

/* The leading bits of each mantissa. */
LANE_INLINE Ints packed_points(const wf_point *shaken) {
    enum { SHIFT = MANTISSA_BITS - 32 - BOX_BITS, BITS = NOWHERE & Y_HALF };
    Ints words[4];
    load_words(shaken, words);
    return (words[1] >> SHIFT & BITS) << HALF_BITS | (words[3] >> SHIFT & BITS);
}

LANE_INLINE void box_edges(const WalkedPolygon *polygon, Boxes *boxes) {
    const BoxList edges = boxes->edges;
    const wf_point *shaken = polygon->shaken.items;
    const size_t count = polygon->vertices.count;
    for (size_t i = 0; i < count; i += LANES) {
        const Ints from = packed_points(shaken + i), to = packed_points(shaken + i + 1);
        store_lanes(edges.from_near + i, least_halves(from, to));
        store_lanes(edges.from_far + i, least_halves(NOWHERE - from, NOWHERE - to));
        store_lanes(edges.numbers + i, (Ints){0});
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < 2 * (size_t)RUN_EDGES; i += LANES) {
        store_lanes(edges.from_near + count + i, repeated_int(NOWHERE));
        store_lanes(edges.from_far + count + i, repeated_int(NOWHERE));
    }
    /* The step from one contour to the next is no edge. */
    for (size_t c = 0; c < polygon->contours.count; c++) {
        const Contour contour = polygon->contours.items[c];
        edges.from_near[contour.last] = edges.from_far[contour.last] = NOWHERE;
        edges.numbers[contour.first] = (int32_t)contour.last - 1;
    }
    boxes->edges.count = count;
}

#define SIGNS_OF_X UINT64_C(0x00ff00ff00ff00ff) /* among those of signs_of */

LANE_INLINE void find_monotone_stretches(const WalkedPolygon *polygon, Boxes *boxes) {
    const wf_point *shaken = polygon->shaken.items;
    const int32_t whole = (int32_t)(polygon->vertices.count - 1) & -RUN_EDGES;
    /* The next stretch with an edge that goes each way. The last, partial one counts for all. */
    int32_t left = whole, right = whole, up = whole, down = whole;
    size_t turns = 0;
    boxes->monotone_ends[whole / RUN_EDGES] = whole;
    for (int32_t first = whole - RUN_EDGES; first >= 0; first -= RUN_EDGES) {
        Longs any = {0}, all = ~any;
#pragma GCC unroll 16
        for (int32_t i = first; i < first + RUN_EDGES; i += POINT_LANES) {
            const Longs step = load_longs(shaken + i + 1) - load_longs(shaken + i);
            any |= step;
            all &= step;
        }
        const uint64_t backwards = signs_of(any), forwards = signs_of(~all);
        left = backwards & SIGNS_OF_X ? first : left;
        right = forwards & SIGNS_OF_X ? first : right;
        up = backwards & ~SIGNS_OF_X ? first : up;
        down = forwards & ~SIGNS_OF_X ? first : down;
        const int64_t end = max_int(max_int(left, right), max_int(up, down));
        boxes->monotone_ends[first / RUN_EDGES] = (int32_t)end;
        turns += up == down;
    }
    boxes->turns = turns;
}

LANE_INLINE int32_t least_of_run(const int32_t *words, Run run) {
    Ints least_yet = repeated_int(NOWHERE);
#pragma GCC unroll 4
    for (int32_t i = 0; i < RUN_EDGES; i += LANES) {
        const Ints belongs = counting_from(i) < run.end - run.first;
        least_yet = least_halves(
            least_yet, choose(belongs, load_lanes(words + run.first + i), repeated_int(NOWHERE)));
    }
    return least_halves_across(least_yet);
}

LANE_INLINE PackedBox box_of_start(const WalkedPolygon *polygon, size_t contour) {
    const wf_point *start = polygon->shaken.items + polygon->contours.items[contour].first;
    const XYBits leading =
        (XYBits)load_xy(start) >> (MANTISSA_BITS - BOX_BITS) & (NOWHERE & Y_HALF);
    const int32_t point = (int32_t)(leading[0] << HALF_BITS | leading[1]);
    return (PackedBox){point, NOWHERE - point};
}

LANE_INLINE void box_runs(const WalkedPolygon *polygon, Boxes *boxes) {
    const BoxList edges = boxes->edges;
    BoxList runs = boxes->runs;
    Run *const run_edges = boxes->run_edges.items;
    for (size_t c = 0; c < polygon->contours.count; c++) {
        const Contour contour = polygon->contours.items[c];
        const size_t first_run = runs.count;
        int32_t reach = NOWHERE;
        for (uint32_t first = contour.first; first < contour.last; first += RUN_EDGES) {
            const Run run = {(int32_t)first, (int32_t)min_int(first + RUN_EDGES, contour.last), 0};
            const PackedBox box = {least_of_run(edges.from_near, run),
                                   least_of_run(edges.from_far, run)};
            reach = (int32_t)min_int(reach, box.from_far);
            run_edges[runs.count] = run;
            append_box(&runs, box);
        }
        for (size_t i = first_run; i < runs.count; i++) run_edges[i].reach = reach & ~Y_HALF;
        append_box(&boxes->starts, box_of_start(polygon, c));
    }
    boxes->runs = runs;
}
