#include "core/sweep/walk.h"

#include "core/base/xy.h"
#include "core/sweep/clip.h"

enum { SHAKE = 511, EDGE_BITS = 9, PLACE_BITS = 40 };

static bool take_contours(Walk *walk, Flattener *flat, wf_box window) {
    VertexArray *vertices = &walk->vertices;
    vertices->count = walk->contour_count = 0;
    while (wfi_flatten_contour(flat)) {
        const size_t first = vertices->count;
        bool clipped;
        if (first + flat->points->count > MOST_BOXES ||
            !wfi_clip_contour(flat->points->items, flat->points->count, window, vertices,
                              &clipped) ||
            vertices->count > MOST_BOXES)
            return false;
        /* A contour that was closed by hand has its first vertex three times. */
        const Vertex *v = vertices->items;
        size_t end = vertices->count;
        end -= end - first > 4 && v[end - 2].x == v[first].x && v[end - 2].y == v[first].y;
        vertices->count = end - first < 4 ? first : end;
        if (vertices->count > first)
            walk->contours[walk->contour_count++] =
                (WalkedContour){(uint32_t)first, (uint32_t)end - 1, 0};
    }
    return !flat->status;
}

/* By how many bits a shaken coordinate is too large for a box's side. */
static int32_t excess_bits(double pixels) {
    const uint64_t most = (uint64_t)fixed_of_pixels((int64_t)pixels) + SHAKE;
    return 64 - __builtin_clzll(most) - 8;
}

static void span_neighbours(const uint8_t *restrict values, size_t count, uint8_t *restrict lows,
                            uint8_t *restrict highs) {
    enum { AT_ONCE = 16 };
    for (size_t start = 0; start < count; start += AT_ONCE)
        for (size_t i = 0; i < AT_ONCE; i++) {
            const uint8_t a = values[start + i], b = values[start + i + 1];
            lows[start + i] = a < b ? a : b;
            highs[start + i] = a < b ? b : a;
        }
}

static void shake_and_box(Walk *walk, wf_box window) {
    const int32_t x_bits = excess_bits(window.x1 - window.x0),
                  y_bits = excess_bits(window.y1 - window.y0);
    const Vertex *v = walk->vertices.items;
    uint8_t xs[BOX_ROOM], ys[BOX_ROOM];
    /* Odd multiples of the triangular numbers, so no two vertices get the same offset in x or y. */
    XYBits shake = {0, 0}, step = {0, 0};
    /* Under this exponent an integer's bits are a double, which is 2^52 more. Only differences
     * count. */
    const XYBits exponent = (XYBits)(XY){0x1p52, 0x1p52};
    for (size_t c = 0; c < walk->contour_count; c++) {
        const size_t first = walk->contours[c].first, last = walk->contours[c].last;
        for (size_t i = first; i < last; i++) {
            XYBits point;
            memcpy(&point, &v[i], sizeof point);
            step += (XYBits){213, 115};
            shake += step;
            point += shake & SHAKE;
            store_xy(&walk->shaken[i], (XY)(point | exponent));
            xs[i] = (uint8_t)(point[0] >> x_bits);
            ys[i] = (uint8_t)(point[1] >> y_bits);
            walk->contour_of[i] = (uint8_t)c;
        }
        walk->shaken[last] = walk->shaken[first];
        xs[last] = xs[first];
        ys[last] = ys[first];
        walk->contour_of[last] = (uint8_t)c;
    }
    ByteBoxes *boxes = &walk->boxes;
    boxes->count = walk->vertices.count;
    memset(xs + boxes->count, 0, 16);
    memset(ys + boxes->count, 0, 16);
    span_neighbours(xs, boxes->count, boxes->x0, boxes->x1);
    span_neighbours(ys, boxes->count, boxes->y0, boxes->y1);
    for (size_t c = 0; c < walk->contour_count; c++) {
        const size_t ray = walk->contours[c].last;
        boxes->x0[ray] = 0;
        boxes->x1[ray] = xs[ray];
        boxes->y0[ray] = boxes->y1[ray] = ys[ray];
    }
}

typedef struct Side {
    double measure;   /* above 0 to port */
    bool is_doubtful; /* it is not good to 22 bits */
} Side;

ALWAYS_INLINE Side side_of(const wf_point *edge, const wf_point *point) {
    const XY from = load_xy(edge), along = load_xy(edge + 1) - from, offset = load_xy(point) - from;
    const XY terms = along * (XY){offset[1], offset[0]};
    const double measure = terms[0] - terms[1];
    return (Side){measure, fabs(measure) <= fabs(terms[0]) * 0x1p-29};
}

/* The ray runs left from a point just after the contour's start, on its first edge. */
ALWAYS_INLINE void meet_ray(Walk *walk, WalkedContour *contour, size_t edge) {
    const wf_point *start = walk->shaken + contour->first, *ends = walk->shaken + edge;
    const double lowest_above = start->y - (start[1].y < start->y);
    const int32_t descent = (ends[1].y > lowest_above) - (ends[0].y > lowest_above);
    const Side side = side_of(ends, start + (edge + 1 == contour->last));
    walk->gave_up |= side.is_doubtful & descent & (edge != contour->first);
    contour->winding += (side.measure * descent < 0) * descent * walk->down_direction;
}

static Junction junction_at(size_t edge, double place, size_t other, size_t crossing,
                            int32_t change) {
    const int64_t along = (int64_t)(place * (double)((INT64_C(1) << PLACE_BITS) - 1));
    return (Junction){((int64_t)edge << PLACE_BITS | along) << EDGE_BITS | (int64_t)other,
                      (uint32_t)crossing, change};
}

static size_t edge_of(const Junction *junction) {
    return (size_t)(junction->key >> (PLACE_BITS + EDGE_BITS));
}

/* The point of edge a at which the true edges cross. Nearly parallel ones may do so far from where
 * the shaken ones do, or nowhere, and then that place is as good. */
static Vertex crossing_near(const Vertex *a, const Vertex *b, double shaken_place) {
    const wf_point along = {(double)(a[1].x - a->x), (double)(a[1].y - a->y)},
                   other = {(double)(b[1].x - b->x), (double)(b[1].y - b->y)},
                   offset = {(double)(b->x - a->x), (double)(b->y - a->y)};
    const double true_place = cross(offset, other) / cross(along, other);
    const double place =
        fabs(true_place - shaken_place) < 0x1p-14 ? clamp_real(true_place, 0, 1) : shaken_place;
    return (Vertex){a->x + (Fixed)(place * along.x), a->y + (Fixed)(place * along.y)};
}

static void meet_edges(Walk *walk, size_t a, size_t b) {
    const wf_point *p = walk->shaken;
    const Side sides[] = {side_of(p + b, p + a), side_of(p + b, p + a + 1), side_of(p + a, p + b),
                          side_of(p + a, p + b + 1)};
    const double a_from = sides[0].measure, a_to = sides[1].measure, b_from = sides[2].measure,
                 b_to = sides[3].measure;
    walk->gave_up |=
        sides[0].is_doubtful | sides[1].is_doubtful | sides[2].is_doubtful | sides[3].is_doubtful;
    if (max_real(a_from * a_to, b_from * b_to) >= 0) return;
    walk->gave_up |= walk->crossing_count == MOST_WALKED_CROSSINGS;
    if (walk->gave_up) return;
    const size_t crossing = walk->crossing_count++;
    const double along_a = a_from / (a_from - a_to);
    walk->crossings[crossing] =
        crossing_near(walk->vertices.items + a, walk->vertices.items + b, along_a);
    const int32_t change = a_from > 0 ? walk->down_direction : -walk->down_direction;
    walk->junctions[2 * crossing] = junction_at(a, along_a, b, crossing, change);
    walk->junctions[2 * crossing + 1] =
        junction_at(b, b_from / (b_from - b_to), a, crossing, -change);
}

/* The pairs are sorted by kind first, which costs less than a branch that cannot be predicted. */
static void meet_pairs(Walk *walk, BoxPair *pairs, size_t count) {
    BoxPair rays[MOST_PAIRS + 2 * MOST_WALKED_CONTOURS]; /* a contour, and an edge */
    size_t ray_count = 0, edge_count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint16_t a = pairs[i].first, b = pairs[i].second;
        const uint16_t of_a = walk->contour_of[a], of_b = walk->contour_of[b];
        const WalkedContour *contour = &walk->contours[of_a];
        const bool a_is_ray = a == contour->last, b_is_ray = b == walk->contours[of_b].last;
        const bool are_neighbours = (a == contour->first) & (b + 1U == contour->last);
        const BoxPair either[] = {{of_b, a}, {of_a, b}};
        rays[ray_count] = either[a_is_ray];
        ray_count += a_is_ray != b_is_ray;
        pairs[edge_count] = pairs[i];
        edge_count += !(a_is_ray | b_is_ray | are_neighbours);
    }
    /* A ray's neighbours in the list are not among the pairs. */
    for (size_t c = 0; c < walk->contour_count; c++) {
        rays[ray_count++] = (BoxPair){(uint16_t)c, (uint16_t)(walk->contours[c].last - 1)};
        rays[ray_count] = (BoxPair){(uint16_t)c, (uint16_t)(walk->contours[c].last + 1)};
        ray_count += c + 1 < walk->contour_count;
    }
    for (size_t i = 0; i < ray_count; i++)
        meet_ray(walk, &walk->contours[rays[i].first], rays[i].second);
    for (size_t i = 0; i < edge_count; i++) meet_edges(walk, pairs[i].first, pairs[i].second);
}

bool wfi_walk_prepare(Walk *walk, Flattener *flat, wf_box window, PairFinder *find_pairs) {
    if (!take_contours(walk, flat, window)) return false;
    walk->down_direction = down_direction_of(flat);
    walk->crossing_count = 0;
    walk->gave_up = false;
    shake_and_box(walk, window);
    BoxPair pairs[MOST_PAIRS];
    const size_t count = find_pairs(&walk->boxes, pairs);
    if (count > MOST_PAIRS) return false;
    meet_pairs(walk, pairs, count);
    for (size_t c = 0; c < walk->contour_count; c++) {
        WalkedContour *contour = &walk->contours[c];
        const wf_point *start = walk->shaken + contour->first;
        walk->gave_up |= start[1].y == start->y;
        contour->winding -= start[1].y < start->y ? walk->down_direction : 0;
    }
    const size_t junctions = 2 * walk->crossing_count;
    walk->junctions[junctions].key = INT64_MAX;
    return !walk->gave_up && (!junctions || wfi_sort(walk->junctions, junctions, &walk->spare));
}

size_t wfi_walk_boundaries(const Walk *walk, RuleTest rule, Vertex *restrict vertices,
                           int32_t *restrict roles) {
    const Junction *junction = walk->junctions;
    const Vertex *own = walk->vertices.items;
    size_t count = 0;
    for (const WalkedContour *contour = walk->contours;
         contour < walk->contours + walk->contour_count; contour++) {
        int32_t winding = contour->winding;
        for (size_t next = contour->first;; junction++) {
            const int32_t role =
                passes(rule, winding + walk->down_direction) - passes(rule, winding);
            const size_t end = (size_t)min_int((int64_t)edge_of(junction), contour->last) + 1;
            if (next != contour->first) roles[count - 1] = role;
            for (; next < end; next++) {
                vertices[count] = own[next];
                roles[count++] = role;
            }
            if (end > contour->last) break;
            vertices[count++] = walk->crossings[junction->crossing];
            winding += junction->change;
        }
        roles[count - 1] = 0;
    }
    return count;
}
