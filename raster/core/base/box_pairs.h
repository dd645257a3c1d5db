/* Which of a few boxes meet, by trying all pairs, a vector of them at a time. Each instruction set
 * has its own file, and all find the same pairs. */
#ifndef WF_BASE_BOX_PAIRS_H
#define WF_BASE_BOX_PAIRS_H

#include "core/base/geometry.h"

enum { MOST_BOXES = 384, BOX_ROOM = MOST_BOXES + 16, MOST_PAIRS = 768 };

/* Closed boxes. */
typedef struct ByteBoxes {
    uint8_t x0[BOX_ROOM], y0[BOX_ROOM], x1[BOX_ROOM], y1[BOX_ROOM];
    size_t count;
} ByteBoxes;

typedef struct BoxPair {
    uint16_t first, second; /* the second is at least 2 higher */
} BoxPair;

/* Lists the pairs in any order, apart from direct neighbours. Returns their number, or a number
 * above MOST_PAIRS. */
typedef size_t PairFinder(const ByteBoxes *boxes, BoxPair *pairs);

PairFinder wfi_pairs_plain, wfi_pairs_sse2, wfi_pairs_avx2, wfi_pairs_avx512, wfi_pairs_neon;

#endif
