/* Making the shaken copy of a polygon. */
#include "core/walk/boxes.h"

enum { MANTISSA_BITS = 52, WORD_LANES = LANES / 2 };

#define GOLDEN UINT64_C(0x9e3779b97f4a7c15)

/* By how many bits a fixed coordinate goes up. It leaves the window a few units of a box short of
 * the far corner. */
LANE_INLINE int32_t scale_for(Vertex corner) {
    const Fixed side = max_int(corner.x, corner.y);
    return MANTISSA_BITS - bit_length((uint64_t)(side + (side >> (BOX_BITS - 2))));
}

/* The n-th coordinate moves by the leading bits of n squared times the golden ratio, so no two
 * stretches of vertices move alike. */
LANE_INLINE void shake_polygon(WalkedPolygon *polygon) {
    static const uint64_t multiples[] = {0,          GOLDEN,     2 * GOLDEN, 3 * GOLDEN,
                                         4 * GOLDEN, 5 * GOLDEN, 6 * GOLDEN, 7 * GOLDEN},
                          squares[] = {0,           GOLDEN,      4 * GOLDEN,  9 * GOLDEN,
                                       16 * GOLDEN, 25 * GOLDEN, 36 * GOLDEN, 49 * GOLDEN};
    const uint64_t growth = GOLDEN * WORD_LANES * WORD_LANES;
    /* Under this exponent an integer's bits are a double, which is 2^52 more. */
    const uint64_t exponent = (uint64_t)(1023 + MANTISSA_BITS) << MANTISSA_BITS;
    const int32_t scale = scale_for(polygon->corner);
    const Vertex *vertices = polygon->vertices.items;
    wf_point *shaken = polygon->shaken.items;
    Longs square = load_longs(squares), step = load_longs(multiples) * LANES + growth;
    for (size_t i = 0, count = polygon->vertices.count; i < count; i += POINT_LANES) {
        const Longs moved =
            ((load_longs(vertices + i) << scale) + (square >> (64 - SHAKE_BITS - scale))) |
            exponent;
        memcpy(shaken + i, &moved, sizeof moved);
        square += step;
        step += 2 * growth;
    }
    for (size_t c = 0; c < polygon->contours.count; c++)
        shaken[polygon->contours.items[c].last] = shaken[polygon->contours.items[c].first];
}
