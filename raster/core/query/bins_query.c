#include "core/query/bins.h"
#include "core/query/query.h"

static void count_piece(const Bins *bins, const Piece *piece, wf_point p, wf_answer *answer) {
    const wf_point *at = bins->points.items + piece->first;
    size_t edges = (size_t)abs(piece->signed_edges);
    const wf_point *last = at + edges;
    if (p.y < at->y || p.y > last->y) return;
    for (; edges > 1; edges -= edges / 2) at += at[edges / 2].y < p.y ? edges / 2 : 0;
    /* More than one edge meets the line only where a vertex lies on it. */
    for (const bool forwards = piece->signed_edges > 0; at != last && at->y <= p.y; at++)
        count_edge(at[!forwards], at[forwards], p, answer);
}

wf_answer wfi_bins_query(const Bins *bins, wf_point p) {
    wf_answer answer = {0};
    const wf_box box = bins->bounds;
    /* Left of the box the edges still cross the ray, and so add to the crossing number. */
    if (!(p.y >= box.y0 && p.y <= box.y1 && p.x <= box.x1)) return answer;
    const size_t bin = bin_of(bins, p.y);
    const size_t start = bins->starts[bin], end = bins->starts[bin + 1] - 1;
    size_t beyond = start;
    for (size_t span = end - start + 1; span > 1; span -= span / 2)
        beyond += (double)bins->lefts[beyond + span / 2 - 1] <= p.x ? span / 2 : 0;

    const Piece *pieces = bins->pieces;
    answer.winding = pieces[beyond].winding;
    answer.crossings = pieces[beyond].crossings;
    for (size_t i = pieces[beyond].first_tip; i < pieces[end].first_tip; i++) {
        const Tip tip = bins->tips.items[i];
        const int32_t passed = tip.y <= p.y;
        answer.winding += passed * tip.winding;
        answer.crossings += (uint32_t)(passed * tip.crossings);
    }
    for (size_t i = beyond; i > start && (double)pieces[i - 1].reach >= p.x; i--)
        count_piece(bins, &pieces[i - 1], p, &answer);
    return answer;
}
