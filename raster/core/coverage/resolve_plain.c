/* The plain resolver, which defines the bytes, and the choice among the others. */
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

size_t wfi_list_resolvers(NamedResolver list[MOST_RESOLVERS]) {
    size_t count = 0;
    list[count++] = (NamedResolver){"plain", wfi_resolve_plain};
#if defined(__x86_64__)
    list[count++] = (NamedResolver){"SSE2", wfi_resolve_sse2};
    if (__builtin_cpu_supports("avx2")) list[count++] = (NamedResolver){"AVX2", wfi_resolve_avx2};
    if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw"))
        list[count++] = (NamedResolver){"AVX-512", wfi_resolve_avx512};
#elif defined(__aarch64__)
    list[count++] = (NamedResolver){"NEON", wfi_resolve_neon};
#endif
    return count;
}
