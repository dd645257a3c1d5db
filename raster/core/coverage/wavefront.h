/* Short edges, accumulated many at a time. Drawn one by one, each costs a mispredicted branch or
 * two. Here a step cuts from every waiting edge the piece within its first cell, and keeps the
 * edges that have more. Each instruction set has its own file, and all give the same cells. */
#ifndef WF_COVERAGE_WAVEFRONT_H
#define WF_COVERAGE_WAVEFRONT_H

#include "core/coverage/band.h"

enum {
    SHORT_EDGE = 5, /* the most borders of cells that one crosses, which bounds the steps */
    WAVEFRONT_VERTICES = 1024,
    MOST_LANES = 16,
    WAVEFRONT_ROOM = WAVEFRONT_VERTICES + MOST_LANES + 1
};

/* Boundaries that wait, one after another. */
typedef struct Wavefront {
    Vertex vertices[WAVEFRONT_ROOM];
    int32_t
        roles[WAVEFRONT_ROOM]; /* of the edge to the next vertex, if that lies lower; 0 for none */
    size_t count;
} Wavefront;

/* Adds the short edges to the band. Lists the others by their first vertex, and returns their
 * number. */
typedef size_t Drainer(Wavefront *front, const Band *band, int32_t *long_edges);

Drainer wfi_drain_plain, wfi_drain_avx2, wfi_drain_avx512, wfi_drain_neon;

#endif
