/* The plain resolver, which defines the bytes. */
#include "core/coverage/resolve.h"

void wfi_resolve_plain(const Band *band, Quantizer quantizer, uint8_t *pixels, ptrdiff_t stride) {
    uint32_t sum = 0;
    for (int32_t row = 0; row < band->rows; row++) {
        const uint32_t *cells = band->cells + (size_t)row * band->stride;
        uint8_t *out = pixels + row * stride;
        if (band->stride != (size_t)band->width) sum = 0;
        for (int32_t x = 0; x < band->width; x++)
            out[x] = level_of(quantizer, (int32_t)(sum += cells[x]));
    }
    const size_t cells = (size_t)band->rows * band->stride + CELL_OVERHANG;
    memset(band->cells, 0, cells * sizeof *band->cells);
    memset(band->marks, 0, cells / BLOCK + 1);
}
