#include <string.h>

#include "core/base/box_pairs.h"

#ifdef __x86_64__
#include <emmintrin.h>

#define BYTE_INLINE ALWAYS_INLINE

enum { BYTE_LANES = 16 };
typedef __m128i Bytes;

BYTE_INLINE Bytes repeated(uint8_t byte) {
    return _mm_set1_epi8((char)byte);
}

BYTE_INLINE uint64_t all_at_most(const Bytes a[4], const Bytes b[4]) {
    const Bytes excess = (_mm_subs_epu8(a[0], b[0]) | _mm_subs_epu8(a[1], b[1])) |
                         (_mm_subs_epu8(a[2], b[2]) | _mm_subs_epu8(a[3], b[3]));
    return (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128()));
}

#include "core/base/box_pairs_search.h"

size_t wfi_pairs_sse2(const ByteBoxes *boxes, BoxPair *pairs) {
    return find_pairs(boxes, pairs);
}
#endif
