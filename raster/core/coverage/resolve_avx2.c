#include "core/coverage/resolve.h"

#ifdef HAS_WIDE_VECTORS
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define VECTOR_INLINE AVX2 ALWAYS_INLINE
typedef __m256i RunningSum;

VECTOR_INLINE RunningSum running_of(int32_t sum) {
    return _mm256_set1_epi32(sum);
}

VECTOR_INLINE int32_t sum_of(RunningSum sum) {
    return _mm256_cvtsi256_si32(sum);
}

VECTOR_INLINE uint64_t read_marks(const uint8_t *marks) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < MARK_GROUP; i += 32)
        bits |= (uint64_t)(uint32_t)_mm256_movemask_epi8(
                    _mm256_slli_epi16(_mm256_loadu_si256((const void *)(marks + i)), 7))
                << i;
    return bits;
}

/* Levels that saturate to the right byte when packed. */
VECTOR_INLINE __m256i levels_of(__m256i sums, Quantizer quantizer) {
    if (quantizer.by_area)
        return _mm256_srai_epi32(_mm256_sub_epi32(sums, _mm256_srai_epi32(sums, 8)), LEVEL_SHIFT);
    const __m256i kept = _mm256_and_si256(sums, _mm256_set1_epi32((int32_t)quantizer.test.bits));
    const __m256i offset = _mm256_sub_epi32(kept, _mm256_set1_epi32((int32_t)quantizer.test.low));
    const __m256i capped =
        _mm256_min_epu32(offset, _mm256_set1_epi32((int32_t)quantizer.test.span));
    return _mm256_srli_epi32(_mm256_cmpeq_epi32(capped, offset), 24);
}

VECTOR_INLINE __m256i sum_eight(__m256i *cells, RunningSum *sum) {
    __m256i sums = *cells;
    *cells = _mm256_setzero_si256();
    sums = _mm256_add_epi32(sums, _mm256_slli_si256(sums, 4));
    sums = _mm256_add_epi32(sums, _mm256_slli_si256(sums, 8));
    const __m256i half_totals = _mm256_shuffle_epi32(sums, 0xff);
    const __m256i swapped = _mm256_permute2x128_si256(half_totals, half_totals, 1);
    sums = _mm256_add_epi32(sums, _mm256_blend_epi32(_mm256_setzero_si256(), swapped, 0xf0));
    sums = _mm256_add_epi32(sums, *sum);
    *sum = _mm256_add_epi32(*sum, _mm256_add_epi32(half_totals, swapped));
    return sums;
}

VECTOR_INLINE void sum_block(uint32_t *cells, RunningSum *sum, Quantizer quantizer, uint8_t *out) {
    __m256i *halves = (void *)cells;
    const __m256i low = levels_of(sum_eight(halves, sum), quantizer);
    const __m256i high = levels_of(sum_eight(halves + 1, sum), quantizer);
    const __m256i words = _mm256_packs_epi32(low, high);
    /* Packing works within halves, so the groups of four levels come out as 0 2 0 2 1 3 1 3. */
    const __m256i bytes = _mm256_permutevar8x32_epi32(_mm256_packus_epi16(words, words),
                                                      _mm256_setr_epi32(0, 4, 1, 5, 0, 4, 1, 5));
    const __m256i last = _mm256_shuffle_epi8(bytes, _mm256_set1_epi8(BLOCK - 1));
    _mm256_storeu_si256((void *)out, _mm256_blend_epi32(bytes, last, 0xf0));
    _mm256_storeu_si256((void *)(out + 32), last);
}

VECTOR_INLINE void repeat_level(uint8_t *out, uint8_t level) {
    for (int32_t i = 0; i < STRETCH; i += 32)
        _mm256_storeu_si256((void *)(out + i), _mm256_set1_epi8((char)level));
}

#include "core/coverage/resolve_rows.h"

AVX2 void wfi_resolve_avx2(const Band *band, Quantizer quantizer, uint8_t *pixels,
                           ptrdiff_t stride) {
    resolve_rows(band, quantizer, pixels, stride);
}
#endif
