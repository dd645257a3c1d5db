/* From a band's cells to bytes: a running sum through the marked blocks, one value between them.
 * Each instruction set has its own file, and all give the bytes of resolve_plain.c. */
#ifndef WF_RESOLVE_H
#define WF_RESOLVE_H

#include "core/coverage/band.h"

enum { STRETCH = 4 * BLOCK }; /* the bytes that a vector resolver writes at a time */

/* Writes the band's rows to `pixels` and clears the band. */
typedef void Resolver(const Band *band, Quantizer quantizer, uint8_t *pixels, ptrdiff_t stride);

Resolver wfi_resolve_plain, wfi_resolve_sse2, wfi_resolve_avx2, wfi_resolve_avx512,
    wfi_resolve_neon;

#endif
