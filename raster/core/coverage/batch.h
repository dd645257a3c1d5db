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

/* Boundaries within one band, one after another. What lies past the count is read and ignored, so
 * a batch starts out zeroed. */
typedef struct EdgeBatch {
    Vertex vertices[BATCH_VERTICES + 1];
    /* Of the edge to the next vertex, were that to lie lower; 0 for no edge. */
    int32_t roles[BATCH_VERTICES];
    size_t count;
} EdgeBatch;

/* Adds the edges to the band, apart from those that cross more than MOST_BORDERS. Lists these by
 * their first vertex, with room for BATCH_VERTICES + MOST_LANES, and returns their number. */
typedef size_t Drainer(const EdgeBatch *batch, const Band *band, int32_t *long_edges);

#endif
