/* The lane operations of AVX2. */
#include "core/base/lanes.h"

#include <immintrin.h>

#define LANE_TARGET __attribute__((target("avx2,popcnt")))
#define LANE_INLINE LANE_TARGET ALWAYS_INLINE

enum { LANES = 8 };
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef uint8_t Bytes __attribute__((vector_size(sizeof(Ints))));
typedef double Doubles __attribute__((vector_size(sizeof(Ints))));
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef uint32_t Kept; /* a bit for each lane */

LANE_INLINE Ints least(Ints a, Ints b) {
    return (Ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

LANE_INLINE Ints greatest(Ints a, Ints b) {
    return (Ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

LANE_INLINE Ints nearest_ints(Floats lanes) {
    return (Ints)_mm256_cvtps_epi32((__m256)lanes);
}

LANE_INLINE Ints least_halves(Ints a, Ints b) {
    return (Ints)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

LANE_INLINE int32_t least_halves_across(Ints lanes) {
    __m128i four = _mm_min_epi16(_mm256_castsi256_si128((__m256i)lanes),
                                 _mm256_extracti128_si256((__m256i)lanes, 1));
    four = _mm_min_epi16(four, _mm_shuffle_epi32(four, 0x4e));
    return _mm_cvtsi128_si32(_mm_min_epi16(four, _mm_shuffle_epi32(four, 0xb1)));
}

LANE_INLINE Kept kept_of_zeros(Ints lanes) {
    return (Kept)_mm256_movemask_ps((__m256)(lanes == 0));
}

LANE_INLINE Kept kept_of(Ints lanes) {
    return (Kept)_mm256_movemask_ps((__m256)(lanes > 0));
}

LANE_INLINE size_t count_of(Kept kept) {
    return (size_t)__builtin_popcount(kept);
}

/* For each set of lanes, the numbers of the kept ones, four bits each. A set's lowest lane comes
 * first, so each macro puts its lane before those above it. */
#define ORDERS_0(above) (above), (above) << 4
#define ORDERS_1(above) ORDERS_0(above), ORDERS_0((above) << 4 | 1)
#define ORDERS_2(above) ORDERS_1(above), ORDERS_1((above) << 4 | 2)
#define ORDERS_3(above) ORDERS_2(above), ORDERS_2((above) << 4 | 3)
#define ORDERS_4(above) ORDERS_3(above), ORDERS_3((above) << 4 | 4)
#define ORDERS_5(above) ORDERS_4(above), ORDERS_4((above) << 4 | 5)
#define ORDERS_6(above) ORDERS_5(above), ORDERS_5((above) << 4 | 6)

LANE_INLINE void store_kept(int32_t *out, Ints lanes, Kept kept) {
    static const uint32_t orders[1 << LANES] = {ORDERS_6(0U), ORDERS_6(7U)};
    const __m256i sources = _mm256_srlv_epi32(_mm256_set1_epi32((int32_t)orders[kept]),
                                              _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
    _mm256_storeu_si256((void *)out, _mm256_permutevar8x32_epi32((__m256i)lanes, sources));
}

LANE_INLINE uint64_t top_bits(Bytes bytes) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)bytes);
}

LANE_INLINE Ints transposed_bytes(Ints lanes) {
    const __m256i by_fours =
        _mm256_shuffle_epi8((__m256i)lanes, _mm256_broadcastsi128_si256(_mm_setr_epi32(
                                                0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703)));
    return (Ints)_mm256_permutevar8x32_epi32(by_fours, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

LANE_INLINE Doubles repeated_xy(XY point) {
    return (Doubles)_mm256_set_m128d((__m128d)point, (__m128d)point);
}

LANE_INLINE Doubles repeated_point(const wf_point *point) {
    return (Doubles)_mm256_broadcast_pd((const void *)point);
}

LANE_INLINE Doubles swapped_axes(Doubles points) {
    return (Doubles)_mm256_permute_pd((__m256d)points, 5);
}

LANE_INLINE void narrow_points(const Doubles points[4], Floats axes[2]) {
    __m256 halves[2];
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++)
        halves[i] = _mm256_set_m128(_mm256_cvtpd_ps((__m256d)points[i + 2]),
                                    _mm256_cvtpd_ps((__m256d)points[i]));
    axes[0] = (Floats)_mm256_shuffle_ps(halves[0], halves[1], 0x88);
    axes[1] = (Floats)_mm256_shuffle_ps(halves[0], halves[1], 0xdd);
}

LANE_INLINE void load_words(const void *points, Ints words[4]) {
    const Vertex *vertices = points;
    __m256i pairs[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        pairs[i] =
            _mm256_loadu2_m128i((const void *)(vertices + 4 + i), (const void *)(vertices + i));
    const __m256i first_xs = _mm256_unpacklo_epi32(pairs[0], pairs[1]),
                  last_xs = _mm256_unpacklo_epi32(pairs[2], pairs[3]),
                  first_ys = _mm256_unpackhi_epi32(pairs[0], pairs[1]),
                  last_ys = _mm256_unpackhi_epi32(pairs[2], pairs[3]);
    words[0] = (Ints)_mm256_unpacklo_epi64(first_xs, last_xs);
    words[1] = (Ints)_mm256_unpackhi_epi64(first_xs, last_xs);
    words[2] = (Ints)_mm256_unpacklo_epi64(first_ys, last_ys);
    words[3] = (Ints)_mm256_unpackhi_epi64(first_ys, last_ys);
}

#include "core/base/lanes_common.h"
