#include "core/coverage/band.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    CACHE_LINE = 64,
    /* Few of a band's cells are ever touched, so it may well exceed the first-level cache. */
    BAND_CELLS = 1 << 16,
    MOST_ROWS = 256
};

int32_t wfi_band_height(int32_t width) {
    int32_t rows = MOST_ROWS;
    while (rows > 1 && (int64_t)width * rows > BAND_CELLS) rows /= 2;
    return rows;
}

static size_t bytes_for(size_t cells) {
    return CACHE_LINE + cells * sizeof(uint32_t) + cells / BLOCK + MARK_GROUP;
}

bool wfi_band_prepare(Band *band, int32_t width, int32_t rows, bool packed) {
    /* An odd number of blocks keeps a column's cells out of each other's cache sets. */
    const size_t blocks = ((size_t)width + CELL_OVERHANG + BLOCK - 1) / BLOCK;
    band->stride = packed ? (size_t)width : (blocks | 1) * BLOCK;
    band->width = width;
    const size_t cells = band->stride * (size_t)rows + 2 * (size_t)BLOCK;
    if (cells > band->capacity) {
        free(band->memory);
        band->capacity = 0;
        band->memory = calloc(1, bytes_for(cells));
        if (!band->memory) return false;
        band->capacity = cells;
        band->cells = (uint32_t *)band->memory +
                      (CACHE_LINE - (uintptr_t)band->memory % CACHE_LINE) / sizeof(uint32_t);
        band->marks = (uint8_t *)(band->cells + cells);
    } else if (band->in_use) {
        memset(band->memory, 0, bytes_for(band->capacity));
    }
    band->in_use = true;
    return true;
}

/* Bit i is set if the block's cell i is not zero. */
static uint32_t nonzero_cells(const uint32_t *block) {
#ifdef __SSE2__
    const __m128i *quarters = (const __m128i *)block;
    /* Packing saturates, so it keeps what is not zero from becoming zero. */
    const __m128i bytes = _mm_packs_epi16(_mm_packs_epi32(quarters[0], quarters[1]),
                                          _mm_packs_epi32(quarters[2], quarters[3]));
    return (uint32_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128())) ^ 0xffff;
#else
    uint32_t bits = 0;
    for (int32_t i = 0; i < BLOCK; i++) bits |= (uint32_t)(block[i] != 0) << i;
    return bits;
#endif
}

size_t wfi_band_read(const Band *band, int32_t row, int32_t from, int32_t to, Change *changes) {
    uint32_t *cells = band->cells + (size_t)row * band->stride;
    uint8_t *marks = band->marks + (size_t)row * band->stride / BLOCK;
    const uint8_t *end = marks + to / BLOCK + 1;
    size_t count = 1;
    uint32_t sum = cells[0];
    cells[0] = 0;
    changes[0] = (Change){0, (int32_t)sum};
    for (uint8_t *mark = marks + from / BLOCK; (mark = memchr(mark, 1, (size_t)(end - mark)));
         *mark++ = 0) {
        const int32_t start = (int32_t)(mark - marks) * BLOCK;
        for (uint32_t rest = nonzero_cells(cells + start); rest; rest &= rest - 1) {
            const int32_t x = start + __builtin_ctz(rest);
            sum += cells[x];
            changes[count] = (Change){x, (int32_t)sum};
            count += x < band->width;
        }
        memset(cells + start, 0, BLOCK * sizeof *cells);
    }
    changes[count].x = band->width;
    return count;
}
