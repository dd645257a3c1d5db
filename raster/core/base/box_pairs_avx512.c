#include <string.h>

#include "core/base/box_pairs.h"

#ifdef HAS_WIDE_VECTORS
#include <immintrin.h>

#define BYTE_TARGET __attribute__((target("avx512bw,bmi")))
#define BYTE_INLINE BYTE_TARGET ALWAYS_INLINE

enum { BYTE_LANES = 64 };
typedef __m512i Bytes;

BYTE_INLINE Bytes repeated(uint8_t byte) {
    return _mm512_set1_epi8((char)byte);
}

BYTE_INLINE uint64_t all_at_most(const Bytes a[4], const Bytes b[4]) {
    const Bytes excess = (_mm512_subs_epu8(a[0], b[0]) | _mm512_subs_epu8(a[1], b[1])) |
                         (_mm512_subs_epu8(a[2], b[2]) | _mm512_subs_epu8(a[3], b[3]));
    return _mm512_testn_epi8_mask(excess, excess);
}

#include "core/base/box_pairs_search.h"

BYTE_TARGET size_t wfi_pairs_avx512(const ByteBoxes *boxes, BoxPair *pairs) {
    return find_pairs(boxes, pairs);
}
#endif
