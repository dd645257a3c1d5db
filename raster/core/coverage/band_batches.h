/* Boundaries that come in any order, sorted into batches for each band. A pen draws them, and cuts
 * them where they pass from one band to the next. */
#ifndef WF_COVERAGE_BAND_BATCHES_H
#define WF_COVERAGE_BAND_BATCHES_H

#include "core/coverage/batch.h"

typedef struct LinkedBatch {
    EdgeBatch batch;
    uint32_t earlier; /* a link to the band's batch before it: 1 more than its place, or 0 */
} LinkedBatch;

/* Stays with a filler from fill to fill. */
typedef struct BandBatches {
    ARRAY(LinkedBatch) pool;
    size_t used, most;
    IndexArray latest; /* a link for each band */
    int32_t band_bits; /* of a band's height in fixed units */
} BandBatches;

/* Its batch's last vertex is where it stands. */
typedef struct BatchPen {
    BandBatches *batches;
    EdgeBatch *batch;
    Fixed top, bottom; /* of the batch's band */
} BatchPen;

/* Empties the batches. False without memory. */
bool wfi_band_batches_prepare(BandBatches *batches, int32_t height, int32_t band_rows, size_t most);
/* These are false without memory, or past the most batches. */
bool wfi_batch_pen_move(BatchPen *pen, Vertex to);
/* Draws an edge for which the batch has no room, or which leaves the band. */
bool wfi_batch_pen_draw_far(BatchPen *pen, Vertex to, int32_t role);

ALWAYS_INLINE bool batch_pen_reaches(const BatchPen *pen, size_t count, Fixed y) {
    return count < BATCH_VERTICES && (uint64_t)(y - pen->top) <= (uint64_t)(pen->bottom - pen->top);
}

/* Draws from the pen's place through so many vertices. */
ALWAYS_INLINE bool batch_pen_draw(BatchPen *pen, const Vertex *next, const Vertex *end,
                                  int32_t role) {
    while (next < end) {
        const BatchPen held = *pen;
        size_t count = held.batch->count;
        for (; next < end && batch_pen_reaches(&held, count, next->y); next++, count++) {
            held.batch->roles[count - 1] = role;
            held.batch->vertices[count] = *next;
        }
        held.batch->roles[count - 1] = 0;
        held.batch->count = count;
        if (next < end && !wfi_batch_pen_draw_far(pen, *next++, role)) return false;
    }
    return true;
}

#endif
