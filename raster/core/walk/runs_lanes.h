/* The search in a large polygon: for runs whose boxes meet, and then for the edges in them. Edges
 * within RUN_EDGES steps of each other are compared directly.
 *
 * Boxes are taken RUN_EDGES at a time whatever LANES is, so that the pairs come in the same order
 * and the walk gives up at the same point on every CPU. */

/* Rough nanoseconds of a sweep, which is what the search may spend before it gives up. */
enum {
    SWEEP_COST = 4000,
    SWEEP_COST_OF_VERTEX = 5,
    SWEEP_COST_OF_TURNS = 350,
    SWEEP_COST_OF_CONTOUR = 200,
    COST_OF_TRY = 3 /* of an edge against a run */
};

LANE_INLINE int64_t sweep_cost(const WalkedPolygon *polygon, const Boxes *boxes) {
    return (int64_t)(SWEEP_COST + SWEEP_COST_OF_VERTEX * polygon->vertices.count +
                     SWEEP_COST_OF_TURNS * boxes->turns +
                     SWEEP_COST_OF_CONTOUR * polygon->contours.count);
}

/* With so much of a stage done, it may have spent its share of the sweep's cost and a quarter more,
 * so a hopeless search ends early. */
LANE_INLINE bool is_in_time(const Crossings *crossings, int64_t cost, size_t done, size_t all) {
    return (crossings->debt - SWEEP_COST) * (int64_t)all <= cost * (int64_t)(done + all / 4);
}

LANE_INLINE bool meet_if_ample(const WalkedPolygon *polygon, Crossings *crossings, Pairs *pairs) {
    const Pairs waiting = *pairs;
    if (waiting.count < AMPLE_PAIRS) return true;
    pairs->count = 0;
    return wfi_meet_edges(polygon, waiting, crossings);
}

LANE_INLINE void keep_pairs(Pairs *pairs, int32_t first, Ints seconds, Kept kept) {
    store_lanes(pairs->firsts + pairs->count, repeated_int(first));
    store_kept(pairs->seconds + pairs->count, seconds, kept);
    pairs->count += count_of(kept);
}

/* Zero in the lanes whose box meets the one at that place in the list. */
LANE_INLINE Ints gaps_to(Ints from_near, Ints from_far, const BoxList *list, size_t i) {
    return (Ints)((((Unsigneds)from_near + (Unsigneds)load_lanes(list->from_far + i)) |
                   ((Unsigneds)from_far + (Unsigneds)load_lanes(list->from_near + i))) &
                  OVERFLOWS);
}

/* Which boxes of a list are to be tried: up to RUN_EDGES from one on, all but one. */
typedef struct Candidates {
    int32_t from, end, but;
} Candidates;

/* Pairs `number` with each candidate that meets the box. */
LANE_INLINE void pair_with(Pairs *pairs, int32_t number, PackedBox box, const BoxList *list,
                           Candidates among) {
#pragma GCC unroll 4
    for (int32_t i = 0; i < RUN_EDGES; i += LANES) {
        const Ints places = counting_from(among.from + i),
                   gaps = gaps_to(repeated_int(box.from_near), repeated_int(box.from_far), list,
                                  (size_t)among.from + (size_t)i);
        keep_pairs(
            pairs, number, places,
            kept_of_zeros(gaps | where_negative(among.end - 1 - places) | (places == among.but)));
    }
}

LANE_INLINE Run run_at(const Boxes *boxes, int32_t place) {
    return boxes->run_edges.items[boxes->runs.numbers[place]];
}

/* Pairs each run with the later runs that it meets, or with the starts whose rays may meet it. A
 * contour that ends left of a start cannot wind around it, so its runs are passed over. */
LANE_INLINE bool pair_runs(const WalkedPolygon *polygon, Boxes *boxes, bool with_starts) {
    const BoxList runs = boxes->runs, others = with_starts ? boxes->starts : runs;
    const bool are_sorted = boxes->are_sorted;
    const size_t most_found = boxes->most_found;
    Pairs found = {boxes->found.firsts, boxes->found.seconds, 0};
    int64_t tries_left = sweep_cost(polygon, boxes) / 2;
    for (size_t run = 0, first = 0; run < runs.count; run++) {
        PackedBox box = box_in(&runs, run);
        const int32_t top = box.from_near & Y_HALF,
                      bottom = are_sorted ? (NOWHERE - box.from_far) & Y_HALF : Y_HALF;
        if (with_starts) {
            box.from_far = run_at(boxes, (int32_t)run).reach | (box.from_far & Y_HALF);
            while (are_sorted && first < others.count && (others.from_near[first] & Y_HALF) < top)
                first++;
        }
        for (size_t i = with_starts ? first : run + 1;
             i < others.count && (others.from_near[i] & Y_HALF) <= bottom; i += RUN_EDGES) {
            pair_with(&found, (int32_t)run, box, &others,
                      (Candidates){(int32_t)i, (int32_t)others.count, -1});
            if (found.count > most_found || !tries_left--) return false;
        }
    }
    boxes->found = found;
    return true;
}

LANE_INLINE bool cast_rays(WalkedPolygon *polygon, const Boxes *boxes) {
    const BoxList edges = boxes->edges;
    PairRoom room;
    for (size_t i = 0; i < boxes->found.count;) {
        Pairs pairs = pairs_in(&room);
        for (; i < boxes->found.count && pairs.count < AMPLE_PAIRS; i++) {
            const Run run = run_at(boxes, boxes->found.firsts[i]);
            const size_t start = (size_t)boxes->found.seconds[i];
            const PackedBox ray = ray_from(box_in(&boxes->starts, start));
            pair_with(&pairs, boxes->starts.numbers[start], ray, &edges,
                      (Candidates){run.first, run.end, -1});
        }
        if (!wfi_meet_rays(polygon, pairs)) return false;
    }
    return true;
}

/* Bit n of a lane says that its edge meets the n-th after it. */
LANE_INLINE Ints near_meetings(const BoxList *edges, size_t i) {
    const Ints from_near = load_lanes(edges->from_near + i),
               from_far = load_lanes(edges->from_far + i);
    Ints meetings = {0};
#pragma GCC unroll 16
    for (size_t n = 2; n < RUN_EDGES; n++)
        meetings |= (gaps_to(from_near, from_far, edges, i + n) == 0) & repeated_int(1 << n);
    return meetings;
}

/* Each round takes the nearest partner that each edge has left. */
LANE_INLINE void pair_near_edges(const BoxList *edges, size_t first, Pairs *pairs) {
    enum { VECTORS = RUN_EDGES / LANES };
    Ints meetings[VECTORS], left;
#pragma GCC unroll 4
    for (size_t v = 0; v < VECTORS; v++) meetings[v] = near_meetings(edges, first + v * LANES);
    do {
        left = (Ints){0};
#pragma GCC unroll 4
        for (size_t v = 0; v < VECTORS; v++) {
            const size_t i = first + v * LANES;
            const Ints own = counting_from((int32_t)i), bit = meetings[v] & -meetings[v],
                       other = own + logarithm_of(bit);
            const Kept kept = kept_of(bit & (other != load_lanes(edges->numbers + i)));
            store_kept(pairs->firsts + pairs->count, own, kept);
            store_kept(pairs->seconds + pairs->count, other, kept);
            pairs->count += count_of(kept);
            left |= meetings[v] -= bit;
        }
    } while (count_of(kept_of(left)));
}

/* Pairs the later of two runs with those edges of the earlier one that meet its box. */
LANE_INLINE void pair_edges_with_run(const Boxes *boxes, size_t found, Pairs *pairs) {
    const int32_t a = boxes->found.firsts[found], b = boxes->found.seconds[found];
    const int32_t swap = (a ^ b) & -(boxes->runs.numbers[a] > boxes->runs.numbers[b]);
    const Run earlier = run_at(boxes, a ^ swap), later = run_at(boxes, b ^ swap);
    if (later.end <= boxes->monotone_ends[earlier.first / RUN_EDGES]) return;
    pair_with(
        pairs, boxes->runs.numbers[b ^ swap], box_in(&boxes->runs, (size_t)(b ^ swap)),
        &boxes->edges,
        (Candidates){earlier.first, (int32_t)min_int(earlier.end, later.end - RUN_EDGES), -1});
}

LANE_INLINE bool cross_far_edges(const WalkedPolygon *polygon, const Boxes *boxes,
                                 Crossings *crossings, Pairs *pairs) {
    const BoxList edges = boxes->edges;
    const size_t run_pairs = boxes->found.count;
    PairRoom room;
    for (size_t next = 0; next < run_pairs;) {
        Pairs with_runs = pairs_in(&room);
        for (; next < run_pairs && with_runs.count < AMPLE_PAIRS; next++)
            pair_edges_with_run(boxes, next, &with_runs);
        for (size_t i = 0; i < with_runs.count; i++) {
            const Run run = boxes->run_edges.items[with_runs.firsts[i]];
            const int32_t edge = with_runs.seconds[i];
            pair_with(pairs, edge, box_in(&edges, (size_t)edge), &edges,
                      (Candidates){(int32_t)max_int(run.first, edge + RUN_EDGES), run.end,
                                   edges.numbers[edge]});
            if (!meet_if_ample(polygon, crossings, pairs)) return false;
        }
        crossings->debt += COST_OF_TRY * (int64_t)with_runs.count;
        if (!is_in_time(crossings, sweep_cost(polygon, boxes), next, run_pairs)) return false;
    }
    return true;
}

LANE_INLINE bool find_crossings(const WalkedPolygon *polygon, const Boxes *boxes,
                                Crossings *crossings) {
    const BoxList edges = boxes->edges;
    const int64_t cost = sweep_cost(polygon, boxes);
    PairRoom room;
    Pairs pairs = pairs_in(&room);
    if (!cross_far_edges(polygon, boxes, crossings, &pairs)) return false;
    crossings->debt = 0;
    for (size_t first = 0; first + 1 < edges.count; first += RUN_EDGES) {
        if ((size_t)boxes->monotone_ends[first / RUN_EDGES] > first + RUN_EDGES) continue;
        pair_near_edges(&edges, first, &pairs);
        if (!meet_if_ample(polygon, crossings, &pairs) ||
            !is_in_time(crossings, cost, first, edges.count))
            return false;
    }
    return !pairs.count || wfi_meet_edges(polygon, pairs, crossings);
}

LANE_TARGET static __attribute__((noinline)) bool search_runs(WalkedPolygon *polygon, Boxes *boxes,
                                                              Crossings *crossings) {
    if (!wfi_boxes_prepare(boxes, polygon)) return false;
    box_edges(polygon, boxes);
    find_monotone_stretches(polygon, boxes);
    box_runs(polygon, boxes);
    return wfi_boxes_sort(boxes) && pair_runs(polygon, boxes, true) && cast_rays(polygon, boxes) &&
           pair_runs(polygon, boxes, false) && find_crossings(polygon, boxes, crossings);
}
