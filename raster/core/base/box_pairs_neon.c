#include <string.h>

#include "core/base/box_pairs.h"

#ifdef __aarch64__
#include <arm_neon.h>

#define BYTE_INLINE ALWAYS_INLINE

enum { BYTE_LANES = 16 };
typedef uint8x16_t Bytes;

BYTE_INLINE Bytes repeated(uint8_t byte) {
    return vdupq_n_u8(byte);
}

BYTE_INLINE uint64_t all_at_most(const Bytes a[4], const Bytes b[4]) {
    const Bytes bits = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const Bytes set = vcleq_u8(a[0], b[0]) & vcleq_u8(a[1], b[1]) & vcleq_u8(a[2], b[2]) &
                      vcleq_u8(a[3], b[3]) & bits;
    return vaddv_u8(vget_low_u8(set)) | (uint64_t)vaddv_u8(vget_high_u8(set)) << 8;
}

#include "core/base/box_pairs_search.h"

size_t wfi_pairs_neon(const ByteBoxes *boxes, BoxPair *pairs) {
    return find_pairs(boxes, pairs);
}
#endif
