#include <string.h>

#include "core/base/box_pairs.h"

#ifdef HAS_WIDE_VECTORS
#include <immintrin.h>

#define BYTE_TARGET __attribute__((target("avx2,bmi")))
#define BYTE_INLINE BYTE_TARGET ALWAYS_INLINE

enum { BYTE_LANES = 32 };
typedef __m256i Bytes;

BYTE_INLINE Bytes repeated(uint8_t byte) {
    return _mm256_set1_epi8((char)byte);
}

BYTE_INLINE uint64_t all_at_most(const Bytes a[4], const Bytes b[4]) {
    const Bytes excess = (_mm256_subs_epu8(a[0], b[0]) | _mm256_subs_epu8(a[1], b[1])) |
                         (_mm256_subs_epu8(a[2], b[2]) | _mm256_subs_epu8(a[3], b[3]));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(excess, _mm256_setzero_si256()));
}

#include "core/base/box_pairs_search.h"

BYTE_TARGET size_t wfi_pairs_avx2(const ByteBoxes *boxes, BoxPair *pairs) {
    return find_pairs(boxes, pairs);
}
#endif
