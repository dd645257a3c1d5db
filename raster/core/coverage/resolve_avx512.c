#include "core/coverage/resolve.h"

#ifdef HAS_WIDE_VECTORS
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f,avx512bw,avx512vbmi,bmi")))
#define VECTOR_INLINE AVX512 ALWAYS_INLINE
typedef __m512i RunningSum;

VECTOR_INLINE RunningSum running_of(int32_t sum) {
    return _mm512_set1_epi32(sum);
}

VECTOR_INLINE int32_t sum_of(RunningSum sum) {
    return _mm_cvtsi128_si32(_mm512_castsi512_si128(sum));
}

VECTOR_INLINE uint64_t read_marks(const uint8_t *marks) {
    const __m512i bytes = _mm512_loadu_si512(marks);
    return _mm512_test_epi8_mask(bytes, bytes);
}

/* Each lane's lowest byte is its level. */
VECTOR_INLINE __m512i levels_of(__m512i sums, Quantizer quantizer) {
    const __m512i full = _mm512_set1_epi32(255);
    if (quantizer.by_area) {
        const __m512i levels =
            _mm512_srai_epi32(_mm512_sub_epi32(sums, _mm512_srai_epi32(sums, 8)), LEVEL_SHIFT);
        return _mm512_min_epi32(_mm512_max_epi32(levels, _mm512_setzero_si512()), full);
    }
    const __m512i kept = _mm512_and_si512(sums, _mm512_set1_epi32((int32_t)quantizer.test.bits));
    const __m512i offset = _mm512_sub_epi32(kept, _mm512_set1_epi32((int32_t)quantizer.test.low));
    return _mm512_maskz_mov_epi32(
        _mm512_cmple_epu32_mask(offset, _mm512_set1_epi32((int32_t)quantizer.test.span)), full);
}

VECTOR_INLINE void sum_block(uint32_t *cells, RunningSum *sum, Quantizer quantizer, uint8_t *out) {
    /* Byte i of the output comes from lane i, and all the later ones from the last lane. */
    const long long last = 0x3c3c3c3c3c3c3c3c;
    const __m512i picks = _mm512_set_epi64(last, last, last, last, last, last, 0x3c3834302c282420,
                                           0x1c1814100c080400);
    const __m512i zero = _mm512_setzero_si512();
    __m512i sums = _mm512_load_si512(cells);
    _mm512_store_si512(cells, zero);
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 15));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 14));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 12));
    sums = _mm512_add_epi32(sums, _mm512_alignr_epi32(sums, zero, 8));
    _mm512_storeu_si512(
        out, _mm512_permutexvar_epi8(picks, levels_of(_mm512_add_epi32(sums, *sum), quantizer)));
    *sum = _mm512_add_epi32(*sum, _mm512_permutexvar_epi32(_mm512_set1_epi32(BLOCK - 1), sums));
}

VECTOR_INLINE void repeat_level(uint8_t *out, uint8_t level) {
    _mm512_storeu_si512(out, _mm512_set1_epi8((char)level));
}

#include "core/coverage/resolve_rows.h"

AVX512 void wfi_resolve_avx512(const Band *band, Quantizer quantizer, uint8_t *pixels,
                               ptrdiff_t stride) {
    resolve_rows(band, quantizer, pixels, stride);
}
#endif
