/* The search in a small polygon, such as a glyph, which tries every pair of edges. Seven bits for
 * each side of a box are enough here, so each edge takes a byte of a vector, not a lane. */
#include "core/walk/side.h"

enum {
    MOST_SMALL = 255, /* vertices, so that a byte holds the number of one */
    AT_ONCE = sizeof(Ints),
    LEAD = MOST_LANES * sizeof(int32_t), /* room before the first edge */
    SIDE_ROOM = LEAD + MOST_SMALL + 1 + LEAD,
    STEPS_AT_ONCE = 4,
    MOST_STEPS = 64,
    OVERFLOW_BIT = 0x80
};

/* Each is the distance from the window's side of the same name, so two boxes are apart if opposite
 * sides add up to OVERFLOW_BIT. A left side of that much makes a box that meets none. */
enum { BOTTOM, TOP, RIGHT, LEFT, SIDES };

typedef struct ByteBoxes {
    uint8_t sides[SIDES][SIDE_ROOM];
    uint8_t closing[SIDE_ROOM]; /* for a contour's first edge its last, else 0 */
} ByteBoxes;

LANE_INLINE void box_edges_coarsely(const WalkedPolygon *polygon, ByteBoxes *boxes) {
    enum { LEADING_BYTES = 0x7f007f00 };
    const wf_point *shaken = polygon->shaken.items;
    const size_t count = polygon->vertices.count;
    for (size_t i = 0; i < count; i += LANES) {
        const Ints from = packed_points(shaken + i), to = packed_points(shaken + i + 1),
                   near = least_halves(from, to), far = least_halves(NOWHERE - from, NOWHERE - to),
                   planes = transposed_bytes((near & LEADING_BYTES) | (far & LEADING_BYTES) >> 8);
#pragma GCC unroll 4
        for (size_t side = 0; side < SIDES; side++)
            memcpy(boxes->sides[side] + LEAD + i, (const uint8_t *)&planes + side * LANES, LANES);
        memset(boxes->closing + i, 0, LANES);
    }
#pragma GCC unroll 4
    for (size_t side = 0; side < SIDES; side++) {
        const int none = side == LEFT ? OVERFLOW_BIT : 0;
        memset(boxes->sides[side] + LEAD - STEPS_AT_ONCE, none, STEPS_AT_ONCE);
        memset(boxes->sides[side] + LEAD + count, none, AT_ONCE);
    }
    for (size_t c = 0; c < polygon->contours.count; c++) {
        const Contour contour = polygon->contours.items[c];
        boxes->sides[LEFT][LEAD + contour.last] = OVERFLOW_BIT;
        boxes->closing[contour.first] = (uint8_t)(contour.last - 1);
    }
}

typedef struct BoxLanes {
    Bytes top, bottom, left, right;
} BoxLanes;

LANE_INLINE BoxLanes boxes_from(const ByteBoxes *boxes, ptrdiff_t first) {
    return (BoxLanes){load_bytes(boxes->sides[TOP] + LEAD + first),
                      load_bytes(boxes->sides[BOTTOM] + LEAD + first),
                      load_bytes(boxes->sides[LEFT] + LEAD + first),
                      load_bytes(boxes->sides[RIGHT] + LEAD + first)};
}

#define ALL_APART (UINT64_MAX >> (64 - AT_ONCE))

/* A bit for each byte in which the two boxes do not meet. */
LANE_INLINE uint64_t apart_bits(BoxLanes a, BoxLanes b) {
    return top_bits((a.left + b.right) | (a.right + b.left) | (a.top + b.bottom) |
                    (a.bottom + b.top));
}

LANE_INLINE bool cast_rays_at_every_edge(WalkedPolygon *polygon, const ByteBoxes *boxes) {
    bool is_doubtful = false;
    for (size_t c = 0; c < polygon->contours.count; c++) {
        Contour *contour = &polygon->contours.items[c];
        const PackedBox start = box_of_start(polygon, c);
        const BoxLanes box = {.top = repeated_byte((uint8_t)(start.from_near >> 8)),
                              .bottom = repeated_byte((uint8_t)(start.from_far >> 8)),
                              .right = repeated_byte((uint8_t)(start.from_far >> 24))};
        const StartRay ray = ray_of(polygon, contour);
        int32_t descents = 0;
        for (size_t i = 0; i + 1 < polygon->vertices.count; i += AT_ONCE)
            for (uint64_t bits = ALL_APART ^ apart_bits(box, boxes_from(boxes, (ptrdiff_t)i)); bits;
                 bits &= bits - 1)
                descents += descent_across(ray, polygon->shaken.items + i + __builtin_ctzll(bits),
                                           &is_doubtful);
        contour->winding = descents * polygon->down_direction;
    }
    return !is_doubtful;
}

/* Pairs the edges in one vector with those up to MOST_STEPS on from `other`. One load of those
 * serves STEPS_AT_ONCE distances, since the own vector is held at as many offsets. False if the
 * pairs would not fit. */
LANE_INLINE bool pair_with_later(const ByteBoxes *boxes, int32_t first, int32_t other, int32_t end,
                                 Pairs *pairs) {
    BoxLanes own[STEPS_AT_ONCE];
#pragma GCC unroll 4
    for (int32_t back = 0; back < STEPS_AT_ONCE; back++)
        own[back] = boxes_from(boxes, first - back);
    uint64_t apart[MOST_STEPS], with_any = 0;
    for (ptrdiff_t step =
             (ptrdiff_t)min_int(MOST_STEPS, (end - other + STEPS_AT_ONCE - 1) & -STEPS_AT_ONCE);
         step;) {
        const BoxLanes others = boxes_from(boxes, other + step - STEPS_AT_ONCE);
#pragma GCC unroll 4
        for (int32_t back = STEPS_AT_ONCE - 1; back >= 0; back--) {
            const uint64_t bits = apart_bits(own[back], others);
            apart[--step] = bits;
            with_any = 2 * with_any + (bits < ALL_APART);
        }
    }
    for (; with_any; with_any &= with_any - 1) {
        if (pairs->count > PAIR_ROOM - AT_ONCE) return false;
        const int32_t step = __builtin_ctzll(with_any);
        uint64_t bits = ALL_APART ^ apart[step];
        do {
            const int32_t place = __builtin_ctzll(bits), a = first - step % STEPS_AT_ONCE + place,
                          b = other + (step & -STEPS_AT_ONCE) + place;
            pairs->firsts[pairs->count] = a;
            pairs->seconds[pairs->count] = b;
            pairs->count += boxes->closing[a] != b;
        } while (bits &= bits - 1);
    }
    return true;
}

/* Sets *is_crowded, and changes nothing else, if the pairs are too many for this search. */
LANE_INLINE bool search_small(WalkedPolygon *polygon, Crossings *crossings, bool *is_crowded) {
    _Alignas(Ints) ByteBoxes boxes;
    box_edges_coarsely(polygon, &boxes);
    const int32_t edges = (int32_t)polygon->vertices.count - 1;
    PairRoom room;
    Pairs pairs = pairs_in(&room);
    bool fits = true;
    for (int32_t first = 0; first + 2 < edges; first += AT_ONCE)
        for (int32_t other = first + 2; other < edges && fits; other += MOST_STEPS)
            fits = pair_with_later(&boxes, first, other, edges, &pairs);
    /* The widest vectors stop first, and all CPUs must agree. */
    *is_crowded = pairs.count > PAIR_ROOM - MOST_LANES * sizeof(int32_t);
    return !*is_crowded && cast_rays_at_every_edge(polygon, &boxes) &&
           (!pairs.count || wfi_meet_edges(polygon, pairs, crossings));
}
