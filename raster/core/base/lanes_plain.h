/* The lane operations in plain C, for any CPU. */
#include "core/base/lanes.h"

#define LANE_TARGET
#define LANE_INLINE ALWAYS_INLINE

enum { LANES = 4, IS_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef uint8_t Bytes __attribute__((vector_size(sizeof(Ints))));
typedef double Doubles __attribute__((vector_size(sizeof(Ints))));
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef Ints Kept;

LANE_INLINE Ints least(Ints a, Ints b) {
    return b ^ ((a ^ b) & (a < b));
}

LANE_INLINE Ints greatest(Ints a, Ints b) {
    return a ^ ((a ^ b) & (a < b));
}

LANE_INLINE Ints nearest_ints(Floats lanes) {
    /* From 2^23 on a float has no fraction, so adding that rounds a smaller one. */
    const Ints whole = (Ints)(Floats){0x1p23F, 0x1p23F, 0x1p23F, 0x1p23F},
               size = (Ints)lanes & INT32_MAX;
    const Floats shift = (Floats)((whole & (size < whole)) | ((Ints)lanes ^ size));
    return __builtin_convertvector((lanes + shift) - shift, Ints);
}

LANE_INLINE Ints least_halves(Ints a, Ints b) {
    typedef int16_t Halves __attribute__((vector_size(sizeof(Ints))));
    return b ^ ((a ^ b) & (Ints)((Halves)a < (Halves)b));
}

LANE_INLINE int32_t least_halves_across(Ints lanes) {
    lanes = least_halves(lanes, (Ints){lanes[2], lanes[3], lanes[0], lanes[1]});
    return least_halves(lanes, (Ints){lanes[1], lanes[0], lanes[3], lanes[2]})[0];
}

LANE_INLINE Kept kept_of_zeros(Ints lanes) {
    return -(lanes == 0);
}

LANE_INLINE Kept kept_of(Ints lanes) {
    return -(lanes > 0);
}

LANE_INLINE size_t count_of(Kept kept) {
    return (uint32_t)(kept[0] + kept[1] + kept[2] + kept[3]);
}

LANE_INLINE void store_kept(int32_t *out, Ints lanes, Kept kept) {
    out[0] = lanes[0];
    out[kept[0]] = lanes[1];
    out[kept[0] + kept[1]] = lanes[2];
    out[kept[0] + kept[1] + kept[2]] = lanes[3];
}

LANE_INLINE uint64_t top_bits(Bytes bytes) {
    uint64_t halves[2];
    memcpy(halves, &bytes, sizeof halves);
    if (IS_BIG_ENDIAN)
        for (size_t i = 0; i < 2; i++) halves[i] = __builtin_bswap64(halves[i]);
    /* The product gathers one bit of each byte in its top byte. */
    const uint64_t tops = 0x8080808080808080, gather = 0x0002040810204081;
    return (halves[0] & tops) * gather >> 56 | (halves[1] & tops) * gather >> 56 << 8;
}

/* A lane that `is_upper` keeps its upper fields of so many bits, and takes its partner's below
 * them. The other one keeps its lower fields. */
LANE_INLINE Ints exchanged(Ints lanes, Ints partners, Ints is_upper, uint32_t lower, int32_t bits) {
    typedef uint32_t Fields __attribute__((vector_size(sizeof(Ints))));
    const Fields kept = (Fields)is_upper ^ lower,
                 taken = ((Fields)partners >> bits & (Fields)is_upper) |
                         ((Fields)partners << bits & ~(Fields)is_upper);
    return (Ints)(((Fields)lanes & kept) | (taken & ~kept));
}

LANE_INLINE Ints transposed_bytes(Ints lanes) {
    if (IS_BIG_ENDIAN) lanes = (Ints){lanes[3], lanes[2], lanes[1], lanes[0]};
    lanes = exchanged(lanes, (Ints){lanes[1], lanes[0], lanes[3], lanes[2]}, (Ints){0, -1, 0, -1},
                      0x00ff00ff, 8);
    return exchanged(lanes, (Ints){lanes[2], lanes[3], lanes[0], lanes[1]}, (Ints){0, 0, -1, -1},
                     0x0000ffff, 16);
}

LANE_INLINE Doubles repeated_xy(XY point) {
    return point;
}

LANE_INLINE Doubles repeated_point(const wf_point *point) {
    return load_xy(point);
}

LANE_INLINE Doubles swapped_axes(Doubles points) {
    return (Doubles){points[1], points[0]};
}

LANE_INLINE void narrow_points(const Doubles points[4], Floats axes[2]) {
#pragma GCC unroll 2
    for (size_t axis = 0; axis < 2; axis++)
        axes[axis] = (Floats){(float)points[0][axis], (float)points[1][axis],
                              (float)points[2][axis], (float)points[3][axis]};
}

LANE_INLINE Ints zip_first(Ints a, Ints b) {
    return (Ints){a[0], b[0], a[1], b[1]};
}

LANE_INLINE Ints zip_last(Ints a, Ints b) {
    return (Ints){a[2], b[2], a[3], b[3]};
}

LANE_INLINE void load_words(const void *points, Ints words[4]) {
    Ints rows[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) memcpy(&rows[i], (const Vertex *)points + i, sizeof *rows);
    const Ints even_xs = zip_first(rows[0], rows[2]), odd_xs = zip_first(rows[1], rows[3]),
               even_ys = zip_last(rows[0], rows[2]), odd_ys = zip_last(rows[1], rows[3]);
    words[IS_BIG_ENDIAN] = zip_first(even_xs, odd_xs);
    words[1 - IS_BIG_ENDIAN] = zip_last(even_xs, odd_xs);
    words[2 + IS_BIG_ENDIAN] = zip_first(even_ys, odd_ys);
    words[3 - IS_BIG_ENDIAN] = zip_last(even_ys, odd_ys);
}

#include "core/base/lanes_common.h"
