/* Edges that are accumulated many at a time. Drawn one by one, each would cost a mispredicted
 * branch or two. */
#ifndef WF_COVERAGE_BATCH_H
#define WF_COVERAGE_BATCH_H

#include "core/base/lanes.h"
#include "core/coverage/band.h"

enum {
    BATCH_VERTICES = 128,
    MOST_BORDERS = 511 /* of cells, that one edge crosses; its course errs more with each */
};

/* Up to BATCH_VERTICES edges within one band, each from a vertex to the next. What lies past them
 * is read too, up to a multiple of MOST_LANES, so it must be zeros or vertices of some window. */
typedef struct BatchEdges {
    const Vertex *vertices;
    const int32_t *roles; /* of each edge, were it to run down; 0 for no edge */
    size_t count;
} BatchEdges;

/* Room for these, which starts out zeroed. The last vertex has a role of 0. */
typedef struct EdgeBatch {
    Vertex vertices[BATCH_VERTICES + 1];
    int32_t roles[BATCH_VERTICES];
    size_t count;
} EdgeBatch;

static inline BatchEdges edges_in(const EdgeBatch *batch) {
    return (BatchEdges){batch->vertices, batch->roles, batch->count};
}

/* Adds the edges to the band, apart from those that cross more than MOST_BORDERS. Lists these by
 * their first vertex, with room for BATCH_VERTICES + MOST_LANES, and returns their number. */
typedef size_t Drainer(const BatchEdges *batch, const Band *band, int32_t *long_edges);

#endif
