/* The lane operations in plain C, for any CPU. */
#include "core/base/lanes.h"

#define LANE_TARGET
#define LANE_INLINE ALWAYS_INLINE

enum { LANES = 4 };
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
    /* The product gathers one bit of each byte in its top byte. */
    const uint64_t tops = 0x8080808080808080, gather = 0x0002040810204081;
    return (halves[0] & tops) * gather >> 56 | (halves[1] & tops) * gather >> 56 << 8;
}

LANE_INLINE Ints transposed_bytes(Ints lanes) {
    Bytes planes;
#pragma GCC unroll 16
    for (size_t i = 0; i < sizeof planes; i++)
        planes[i] = ((Bytes)lanes)[i % LANES * sizeof(int32_t) + i / LANES];
    return (Ints)planes;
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

LANE_INLINE void load_words(const void *points, Ints words[4]) {
    for (size_t i = 0; i < LANES; i++) {
        Vertex bits;
        memcpy(&bits, (const char *)points + i * sizeof bits, sizeof bits);
        words[0][i] = (int32_t)bits.x;
        words[1][i] = (int32_t)(bits.x >> 32);
        words[2][i] = (int32_t)bits.y;
        words[3][i] = (int32_t)(bits.y >> 32);
    }
}

#include "core/base/lanes_common.h"
