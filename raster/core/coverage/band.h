/* A band: a few rows of cells, each holding the change in a sum from the pixel on its left.
 *
 * The sum is covered area, in fixed units, or a winding number. Cells wrap around freely: only the
 * running sum has to fit. A mark for every BLOCK cells says that one of them may be nonzero, so
 * that reading a row costs little more than its edges. Reading a row clears it.
 *
 * The sum is 0 again at the end of each row. So where a mask has no padding the band can be packed
 * too, with a row's last changes in the next row's first cells, and be read as one long row. */
#ifndef WF_BAND_H
#define WF_BAND_H

#include "core/base/fixed.h"
#include "core/base/rule.h"

enum {
    BLOCK_BITS = 4,
    BLOCK = 1 << BLOCK_BITS,
    CELL_OVERHANG = 3, /* an edge on the right border writes this far past the row */
    REMAINDERS = 1021, /* a prime, so that neither a row nor a column keeps to a few */
    MARK_GROUP = 64    /* marks are read this many at a time */
};

typedef struct Band {
    uint32_t *cells;
    uint8_t *marks;
    size_t stride; /* cells from row to row: whole blocks, or the width if it is packed */
    int32_t width;
    int32_t top, rows; /* the part of the window that it stands for at present */
    /* NULL, or REMAINDERS of them, by cell: what rounding took from one area is given to the next.
     * Otherwise thousands of edges in a pixel could err by as much as makes it touched. */
    int32_t *remainders;
    void *memory;
    size_t capacity; /* in cells */
    bool in_use;     /* it stays set after a failure, which may have left cells behind */
} Band;

/* The sum takes this value from pixel x to the next change. */
typedef struct Change {
    int32_t x, sum;
} Change;

/* How a sum becomes a level. */
typedef struct Quantizer {
    bool by_area;  /* in proportion to the sum */
    RuleTest test; /* otherwise 255 or 0 */
} Quantizer;

/* sum * 255 / ONE within 32 bits. The bias is half a level, which rounds, and a little more than
 * a batch and the walk can lose, so that a pixel that is half covered is 128 by every way. */
enum { LEVEL_SHIFT = FRACTION_BITS - 8, LEVEL_BIAS = ONE / 510 + (ONE >> 18) };

ALWAYS_INLINE uint8_t level_of(Quantizer quantizer, int32_t sum) {
    if (!quantizer.by_area) return passes(quantizer.test, sum) ? 255 : 0;
    const int32_t biased = (int32_t)((uint32_t)sum + LEVEL_BIAS),
                  level = (biased - (biased >> 8)) >> LEVEL_SHIFT;
    return (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
}

static inline void band_add(const Band *band, size_t cell, int32_t amount) {
    band->cells[cell] += (uint32_t)amount;
    band->marks[cell >> BLOCK_BITS] = 1;
}

/* How many rows a band of this width should have: a power of two. */
int32_t wfi_band_height(int32_t width);
/* Makes the band all zero, with room for `rows` rows, and sets `in_use`. False without memory. */
bool wfi_band_prepare(Band *band, int32_t width, int32_t rows, bool packed);
/* Reads the cells of one unpacked row that lie in [from, to], all others being zero. The first
 * change is at x = 0, and one more, not counted, stands at the width. `changes` has room for width
 * + 2. */
size_t wfi_band_read(const Band *band, int32_t row, int32_t from, int32_t to, Change *changes);

#endif
