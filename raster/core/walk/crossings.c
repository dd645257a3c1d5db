#include "core/walk/crossings.h"

#include "core/walk/side.h"

/* Rough nanoseconds, from profiles of maps and tangles. */
enum { COST_OF_PAIR = 4, COST_OF_CROSSING = 45, COST_OF_SWEPT_CROSSING = 75 };

/* Below 0 if the ends of one edge lie on either side of the other, and 0 if that is in doubt. */
ALWAYS_INLINE double straddling(const wf_point *edge, const wf_point *other) {
    return side_of(other, edge).measure * side_of(other, edge + 1).measure;
}

/* Keeps the pairs that cross, without a branch, which could not be predicted. */
static bool keep_crossing(const wf_point *shaken, Pairs *pairs) {
    bool is_sure = true;
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        const int32_t a = pairs->firsts[i], b = pairs->seconds[i];
        const double worse =
            max_real(straddling(shaken + a, shaken + b), straddling(shaken + b, shaken + a));
        pairs->firsts[kept] = a;
        pairs->seconds[kept] = b;
        kept += worse < 0;
        is_sure &= fabs(worse) > 0;
    }
    pairs->count = kept;
    return is_sure;
}

/* Writes the junction on `edge`, and returns the share of it that lies before. */
ALWAYS_INLINE double find_junction(const wf_point *shaken, int32_t edge, int32_t other,
                                   size_t crossing, Junction *junction) {
    const double most = (double)((INT64_C(1) << ALONG_BITS) - 1);
    const Side from = side_of(shaken + other, shaken + edge),
               to = side_of(shaken + other, shaken + edge + 1);
    const double inverse = 1 / (from.measure - to.measure), share = from.measure * inverse,
                 error = (fabs(from.term) + fabs(to.term)) * fabs(inverse) * 0x1p-51;
    *junction =
        (Junction){(int64_t)edge << ALONG_BITS | (int64_t)(share * most), (float)(error * most + 1),
                   (uint32_t)(2 * crossing) | (from.measure > 0)};
    return share;
}

/* Finds the point of edge a at which the true edges cross. Nearly parallel ones may do so far from
 * where the shaken ones do, or nowhere, and then that place is as good. Returns whether the sweep
 * would have met a crossing too. */
ALWAYS_INLINE bool find_point(const Vertex *a, const Vertex *b, double shaken_share,
                              Vertex *point) {
    const wf_point along = {(double)(a[1].x - a->x), (double)(a[1].y - a->y)},
                   other = {(double)(b[1].x - b->x), (double)(b[1].y - b->y)},
                   offset = {(double)(b->x - a->x), (double)(b->y - a->y)};
    const double true_share = cross(offset, other) / cross(along, other);
    const bool agree = fabs(true_share - shaken_share) < 0x1p-14;
    const double share = clamp_real(agree ? true_share : shaken_share, 0, 1);
    *point = (Vertex){a->x + (Fixed)(share * along.x), a->y + (Fixed)(share * along.y)};
    return agree & (fabs(share - 0.5) < 0.5);
}

bool wfi_meet_edges(const WalkedPolygon *polygon, Pairs pairs, Crossings *crossings) {
    const wf_point *shaken = polygon->shaken.items;
    crossings->debt += COST_OF_PAIR * (int64_t)pairs.count;
    if (!keep_crossing(shaken, &pairs)) return false;
    const size_t first = crossings->points.count, end = first + pairs.count;
    if (end > crossings->most || !RESERVE(crossings->points, end) ||
        !RESERVE(crossings->junctions, 2 * end))
        return false;
    Vertex *points = crossings->points.items, previous = {0, 0};
    Junction *junctions = crossings->junctions.items;
    int64_t swept = 0;
    for (size_t i = first; i < end; i++) {
        const int32_t a = pairs.firsts[i - first], b = pairs.seconds[i - first];
        const double share = find_junction(shaken, a, b, i, &junctions[2 * i]);
        find_junction(shaken, b, a, i, &junctions[2 * i + 1]);
        const bool is_true =
            find_point(polygon->vertices.items + a, polygon->vertices.items + b, share, points + i);
        /* The sweep takes all the crossings in one place at once. */
        swept += is_true & (llabs(points[i].y - previous.y) >> SHAKE_BITS != 0);
        previous = points[i];
    }
    crossings->points.count = end;
    crossings->debt += COST_OF_CROSSING * (int64_t)pairs.count - COST_OF_SWEPT_CROSSING * swept;
    return true;
}

bool wfi_meet_rays(WalkedPolygon *polygon, Pairs pairs) {
    bool is_doubtful = false;
    for (size_t i = 0; i < pairs.count; i++) {
        Contour *contour = &polygon->contours.items[pairs.firsts[i]];
        contour->winding += polygon->down_direction *
                            descent_across(ray_of(polygon, contour),
                                           polygon->shaken.items + pairs.seconds[i], &is_doubtful);
    }
    return !is_doubtful;
}

bool wfi_order_junctions(Crossings *crossings, SortSpare *spare) {
    const size_t count = 2 * crossings->points.count;
    if (!RESERVE(crossings->junctions, count + 1)) return false;
    Junction *junctions = crossings->junctions.items;
    junctions[count].key = INT64_MAX;
    if (count && !wfi_sort(junctions, count, spare)) return false;
    bool is_sure = true;
    for (const Junction *next = junctions + 1; next < junctions + count; next++)
        is_sure &= (edge_of(next) != edge_of(next - 1)) |
                   ((float)(next->key - next[-1].key) > next->slack + next[-1].slack);
    return is_sure;
}
