/* The lane operations of NEON. */
#include "core/base/lanes.h"

#include <arm_neon.h>

#define LANE_TARGET
#define LANE_INLINE ALWAYS_INLINE

enum { LANES = 4 };
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef uint8_t Bytes __attribute__((vector_size(sizeof(Ints))));
typedef double Doubles __attribute__((vector_size(sizeof(Ints))));
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef uint32_t Kept; /* a bit for each lane */

LANE_INLINE Ints least(Ints a, Ints b) {
    return (Ints)vminq_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_INLINE Ints greatest(Ints a, Ints b) {
    return (Ints)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}

LANE_INLINE Ints nearest_ints(Floats lanes) {
    return (Ints)vcvtnq_s32_f32((float32x4_t)lanes);
}

LANE_INLINE Ints least_halves(Ints a, Ints b) {
    return (Ints)vminq_s16((int16x8_t)a, (int16x8_t)b);
}

LANE_INLINE int32_t least_halves_across(Ints lanes) {
    lanes = least_halves(lanes, (Ints){lanes[2], lanes[3], lanes[0], lanes[1]});
    return least_halves(lanes, (Ints){lanes[1], lanes[0], lanes[3], lanes[2]})[0];
}

LANE_INLINE Kept kept_of_zeros(Ints lanes) {
    return vaddvq_u32((uint32x4_t)((lanes == 0) & (Ints){1, 2, 4, 8}));
}

LANE_INLINE Kept kept_of(Ints lanes) {
    return vaddvq_u32((uint32x4_t)((lanes > 0) & (Ints){1, 2, 4, 8}));
}

LANE_INLINE size_t count_of(Kept kept) {
    return (size_t)__builtin_popcount(kept);
}

LANE_INLINE void store_kept(int32_t *out, Ints lanes, Kept kept) {
    /* For each set of lanes, the numbers of the kept ones, four bits each. */
    static const int32_t orders[16] = {0,   0,    0x1,  0x10,  0x2,  0x20,  0x21,  0x210,
                                       0x3, 0x30, 0x31, 0x310, 0x32, 0x320, 0x321, 0x3210};
    const Ints sources = (orders[kept] >> (Ints){0, 4, 8, 12}) & 3;
    vst1q_s32(out, (int32x4_t)vqtbl1q_u8((uint8x16_t)lanes,
                                         (uint8x16_t)(sources * 0x04040404 + 0x03020100)));
}

LANE_INLINE uint64_t top_bits(Bytes bytes) {
    const Bytes bits = (Bytes)vcltzq_s8((int8x16_t)bytes) &
                       (Bytes){1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    return vaddv_u8(vget_low_u8((uint8x16_t)bits)) |
           (uint64_t)vaddv_u8(vget_high_u8((uint8x16_t)bits)) << 8;
}

LANE_INLINE Ints transposed_bytes(Ints lanes) {
    return (Ints)vqtbl1q_u8((uint8x16_t)lanes,
                            (uint8x16_t)(Ints){0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703});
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
    const float32x4_t first = vcvt_high_f32_f64(vcvt_f32_f64((float64x2_t)points[0]),
                                                (float64x2_t)points[1]),
                      last = vcvt_high_f32_f64(vcvt_f32_f64((float64x2_t)points[2]),
                                               (float64x2_t)points[3]);
    axes[0] = (Floats)vuzp1q_f32(first, last);
    axes[1] = (Floats)vuzp2q_f32(first, last);
}

LANE_INLINE void load_words(const void *points, Ints words[4]) {
    const int32x4x4_t loaded = vld4q_s32(points);
    memcpy(words, loaded.val, sizeof loaded.val);
}

#include "core/base/lanes_common.h"
