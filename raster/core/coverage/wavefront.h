/* Short edges, accumulated many at a time. Drawn one by one, each costs a mispredicted branch or
 * two. Here a step cuts from every waiting edge the piece within its first cell, and keeps the
 * edges that have more. Each instruction set has its own file, and all give the same cells. */
#ifndef WF_COVERAGE_WAVEFRONT_H
#define WF_COVERAGE_WAVEFRONT_H

#include "core/coverage/band.h"

enum {
    SHORT_EDGE = 5 * ONE, /* the most of width and height together, which bounds the steps */
    WAVEFRONT_EDGES = 256,
    MOST_LANES = 16
};

/* What is left of each edge, in fixed units. */
typedef struct Wavefront {
    int32_t cell[WAVEFRONT_EDGES + MOST_LANES]; /* twice its index, plus 1 if the role is -1 */
    int32_t x[WAVEFRONT_EDGES + MOST_LANES], y[WAVEFRONT_EDGES + MOST_LANES]; /* within the cell */
    int32_t dx[WAVEFRONT_EDGES + MOST_LANES], dy[WAVEFRONT_EDGES + MOST_LANES];
    size_t count;
} Wavefront;

/* Adds the waiting edges to the band, and leaves none. */
typedef void Drainer(Wavefront *front, const Band *band);

Drainer wfi_drain_plain, wfi_drain_avx2, wfi_drain_avx512, wfi_drain_neon;

#endif
