/* Boundaries that come in any order, sorted into batches for each band. A pen draws them, and cuts
 * them where they pass from one band to the next. */
#ifndef WF_COVERAGE_BAND_BATCHES_H
#define WF_COVERAGE_BAND_BATCHES_H

#include "core/base/xy.h"
#include "core/coverage/batch.h"

enum { PEN_STRIDE = 4 };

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

ALWAYS_INLINE bool batch_pen_draw(BatchPen *pen, Vertex to, int32_t role) {
    EdgeBatch *batch = pen->batch;
    const size_t count = batch->count;
    if (count == BATCH_VERTICES || ((to.y - pen->top) | (pen->bottom - to.y)) < 0)
        return wfi_batch_pen_draw_far(pen, to, role);
    batch->roles[count - 1] = role;
    batch->roles[count] = 0;
    batch->vertices[count] = to;
    batch->count = count + 1;
    return true;
}

/* Draws PEN_STRIDE vertices at a time while they keep to the batch. Returns how many are done. */
ALWAYS_INLINE size_t batch_pen_draw_strides(const BatchPen *pen, const Vertex *vertices,
                                            size_t count, int32_t role) {
    EdgeBatch *restrict const batch = pen->batch;
    const size_t start = batch->count,
                 most = (size_t)min_int((int64_t)count,
                                        (BATCH_VERTICES - (int64_t)start) & -PEN_STRIDE);
    /* A band's height is a power of two, so its rows differ from its top in low bits alone. */
    const XYBits top = {0, (uint64_t)pen->top};
    const uint64_t height = (uint64_t)(pen->bottom - pen->top);
    size_t done = 0;
    for (; done < most; done += PEN_STRIDE) {
        XYBits differences = {0, 0};
#pragma GCC unroll 4
        for (size_t i = 0; i < PEN_STRIDE; i++) {
            XYBits vertex;
            memcpy(&vertex, &vertices[done + i], sizeof vertex);
            memcpy(&batch->vertices[start + done + i], &vertex, sizeof vertex);
            differences |= vertex ^ top;
        }
        memcpy(&batch->roles[start + done - 1], (int32_t[PEN_STRIDE]){role, role, role, role},
               PEN_STRIDE * sizeof role);
        if (differences[1] >= height) break;
    }
    done = done < count ? done : count;
    batch->roles[start + done - 1] = 0;
    batch->count = start + done;
    return done;
}

/* Draws through the vertices, and reads up to PEN_STRIDE - 1 past them. */
ALWAYS_INLINE bool batch_pen_draw_all(BatchPen *pen, const Vertex *next, const Vertex *end,
                                      int32_t role) {
    while (next < end) {
        next += batch_pen_draw_strides(pen, next, (size_t)(end - next), role);
        for (size_t i = 0; i < PEN_STRIDE && next < end; i++)
            if (!batch_pen_draw(pen, *next++, role)) return false;
    }
    return true;
}

#endif
