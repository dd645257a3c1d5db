/* The lane operations of AVX-512. */
#include "core/base/lanes.h"

#include <immintrin.h>

#define LANE_TARGET __attribute__((target("avx512bw,avx512dq,popcnt")))
#define LANE_INLINE LANE_TARGET ALWAYS_INLINE

enum { LANES = 16 };
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef uint8_t Bytes __attribute__((vector_size(sizeof(Ints))));
typedef double Doubles __attribute__((vector_size(sizeof(Ints))));
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef __mmask16 Kept;

LANE_INLINE Ints least(Ints a, Ints b) {
    return (Ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

LANE_INLINE Ints greatest(Ints a, Ints b) {
    return (Ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

LANE_INLINE Ints nearest_ints(Floats lanes) {
    return (Ints)_mm512_cvtps_epi32((__m512)lanes);
}

LANE_INLINE Ints least_halves(Ints a, Ints b) {
    return (Ints)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

LANE_INLINE int32_t least_halves_across(Ints lanes) {
    const __m256i eight = _mm256_min_epi16(_mm512_castsi512_si256((__m512i)lanes),
                                           _mm512_extracti64x4_epi64((__m512i)lanes, 1));
    __m128i four = _mm_min_epi16(_mm256_castsi256_si128(eight), _mm256_extracti128_si256(eight, 1));
    four = _mm_min_epi16(four, _mm_shuffle_epi32(four, 0x4e));
    return _mm_cvtsi128_si32(_mm_min_epi16(four, _mm_shuffle_epi32(four, 0xb1)));
}

LANE_INLINE Kept kept_of_zeros(Ints lanes) {
    return _mm512_testn_epi32_mask((__m512i)lanes, (__m512i)lanes);
}

LANE_INLINE Kept kept_of(Ints lanes) {
    return _mm512_cmpgt_epi32_mask((__m512i)lanes, _mm512_setzero_si512());
}

LANE_INLINE size_t count_of(Kept kept) {
    return (size_t)__builtin_popcount(kept);
}

LANE_INLINE void store_kept(int32_t *out, Ints lanes, Kept kept) {
    _mm512_storeu_si512(out, _mm512_mask_compress_epi32((__m512i)lanes, kept, (__m512i)lanes));
}

LANE_INLINE uint64_t top_bits(Bytes bytes) {
    return _mm512_movepi8_mask((__m512i)bytes);
}

LANE_INLINE Ints transposed_bytes(Ints lanes) {
    const __m512i by_fours = _mm512_shuffle_epi8(
        (__m512i)lanes, _mm512_set4_epi32(0x0f0b0703, 0x0e0a0602, 0x0d090501, 0x0c080400));
    return (Ints)_mm512_permutexvar_epi32(
        _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15), by_fours);
}

LANE_INLINE Doubles repeated_xy(XY point) {
    return (Doubles)_mm512_broadcast_f64x2((__m128d)point);
}

LANE_INLINE Doubles repeated_point(const wf_point *point) {
    return repeated_xy(load_xy(point));
}

LANE_INLINE Doubles swapped_axes(Doubles points) {
    return (Doubles)_mm512_permute_pd((__m512d)points, 0x55);
}

LANE_INLINE void narrow_points(const Doubles points[4], Floats axes[2]) {
    const __m512i of_x =
        _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    __m512 halves[2];
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++)
        halves[i] =
            _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps((__m512d)points[2 * i])),
                               _mm512_cvtpd_ps((__m512d)points[2 * i + 1]), 1);
    axes[0] = (Floats)_mm512_permutex2var_ps(halves[0], of_x, halves[1]);
    axes[1] = (Floats)_mm512_permutex2var_ps(halves[0], (__m512i)((Ints)of_x + 1), halves[1]);
}

LANE_INLINE void load_words(const void *points, Ints words[4]) {
    const Vertex *vertices = points;
    const __m512i of_x =
        _mm512_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28, 1, 5, 9, 13, 17, 21, 25, 29);
#pragma GCC unroll 2
    for (int32_t axis = 0; axis < 2; axis++) {
        const __m512i picks = _mm512_add_epi32(of_x, _mm512_set1_epi32(2 * axis));
        const __m512i first = _mm512_permutex2var_epi32(_mm512_loadu_si512(vertices), picks,
                                                        _mm512_loadu_si512(vertices + 4)),
                      last = _mm512_permutex2var_epi32(_mm512_loadu_si512(vertices + 8), picks,
                                                       _mm512_loadu_si512(vertices + 12));
        *words++ = (Ints)_mm512_shuffle_i32x4(first, last, 0x44);
        *words++ = (Ints)_mm512_shuffle_i32x4(first, last, 0xee);
    }
}

#include "core/base/lanes_common.h"
