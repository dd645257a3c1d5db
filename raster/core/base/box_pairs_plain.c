#include <string.h>

#include "core/base/box_pairs.h"

#define BYTE_INLINE ALWAYS_INLINE

enum { BYTE_LANES = 1 };
typedef uint8_t Bytes;

BYTE_INLINE Bytes repeated(uint8_t byte) {
    return byte;
}

BYTE_INLINE uint64_t all_at_most(const Bytes a[4], const Bytes b[4]) {
    return (a[0] <= b[0]) & (a[1] <= b[1]) & (a[2] <= b[2]) & (a[3] <= b[3]);
}

#include "core/base/box_pairs_search.h"

size_t wfi_pairs_plain(const ByteBoxes *boxes, BoxPair *pairs) {
    return find_pairs(boxes, pairs);
}
