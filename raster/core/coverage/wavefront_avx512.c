#include "core/coverage/wavefront.h"

#ifdef HAS_WIDE_VECTORS
#include <immintrin.h>

#define LANE_TARGET __attribute__((target("avx512bw,avx512dq,popcnt")))
#define LANE_INLINE LANE_TARGET ALWAYS_INLINE

enum { LANES = 16 };
typedef int32_t Ints __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef float Floats __attribute__((vector_size(LANES * sizeof(float))));
typedef __mmask16 Kept;

LANE_INLINE Ints least(Ints a, Ints b) {
    return (Ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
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

#include "core/coverage/wavefront_steps.h"

LANE_TARGET void wfi_drain_avx512(Wavefront *front, const Band *band) {
    drain(front, band);
}
#endif
