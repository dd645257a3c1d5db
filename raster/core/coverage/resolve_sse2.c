#include "core/coverage/resolve.h"

#ifdef __x86_64__
#include <emmintrin.h>

#define VECTOR_INLINE ALWAYS_INLINE
typedef __m128i RunningSum;

VECTOR_INLINE RunningSum running_of(int32_t sum) {
    return _mm_set1_epi32(sum);
}

VECTOR_INLINE int32_t sum_of(RunningSum sum) {
    return _mm_cvtsi128_si32(sum);
}

VECTOR_INLINE uint64_t read_marks(const uint8_t *marks) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < MARK_GROUP; i += 16)
        bits |= (uint64_t)_mm_movemask_epi8(
                    _mm_slli_epi16(_mm_loadu_si128((const void *)(marks + i)), 7))
                << i;
    return bits;
}

/* Levels that saturate to the right byte when packed. */
VECTOR_INLINE __m128i levels_of(__m128i sums, Quantizer quantizer) {
    if (quantizer.by_area)
        return _mm_srai_epi32(_mm_sub_epi32(sums, _mm_srai_epi32(sums, 8)), LEVEL_SHIFT);
    /* Flipping the top bit of both sides turns the signed comparison into an unsigned one. */
    const RuleTest test = quantizer.test;
    const __m128i kept = _mm_and_si128(sums, _mm_set1_epi32((int32_t)test.bits));
    const __m128i offset = _mm_sub_epi32(kept, _mm_set1_epi32((int32_t)test.low ^ INT32_MIN));
    const __m128i outside = _mm_cmpgt_epi32(offset, _mm_set1_epi32((int32_t)test.span ^ INT32_MIN));
    return _mm_andnot_si128(outside, _mm_set1_epi32(255));
}

VECTOR_INLINE __m128i sum_four(__m128i *cells, RunningSum *sum, Quantizer quantizer) {
    __m128i sums = *cells;
    *cells = _mm_setzero_si128();
    sums = _mm_add_epi32(sums, _mm_slli_si128(sums, 4));
    sums = _mm_add_epi32(sums, _mm_slli_si128(sums, 8));
    sums = _mm_add_epi32(sums, *sum);
    *sum = _mm_shuffle_epi32(sums, 0xff);
    return levels_of(sums, quantizer);
}

VECTOR_INLINE void sum_block(uint32_t *cells, RunningSum *sum, Quantizer quantizer, uint8_t *out) {
    __m128i *quarters = (void *)cells, levels[4];
    for (int32_t i = 0; i < 4; i++) levels[i] = sum_four(quarters + i, sum, quantizer);
    const __m128i low = _mm_packs_epi32(levels[0], levels[1]),
                  high = _mm_packs_epi32(levels[2], levels[3]);
    const __m128i last = _mm_shuffle_epi32(_mm_shufflehi_epi16(high, 0xff), 0xff);
    _mm_storeu_si128((void *)out, _mm_packus_epi16(low, high));
    for (int32_t i = BLOCK; i < STRETCH; i += BLOCK)
        _mm_storeu_si128((void *)(out + i), _mm_packus_epi16(last, last));
}

VECTOR_INLINE void repeat_level(uint8_t *out, uint8_t level) {
    memset(out, level, STRETCH);
}

#include "core/coverage/resolve_rows.h"

void wfi_resolve_sse2(const Band *band, Quantizer quantizer, uint8_t *pixels, ptrdiff_t stride) {
    resolve_rows(band, quantizer, pixels, stride);
}
#endif
