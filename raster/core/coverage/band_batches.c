#include "core/coverage/band_batches.h"

bool wfi_band_batches_prepare(BandBatches *batches, int32_t height, int32_t band_rows,
                              size_t most) {
    const int32_t row_bits = bit_length((uint64_t)band_rows) - 1;
    const size_t bands = ((size_t)(height - 1) >> row_bits) + 1;
    if (!RESERVE(batches->latest, bands)) return false;
    memset(batches->latest.items, 0, bands * sizeof *batches->latest.items);
    batches->latest.count = bands;
    batches->band_bits = row_bits + FRACTION_BITS;
    batches->used = 0;
    batches->most = most;
    return true;
}

static void append(EdgeBatch *batch, Vertex vertex) {
    batch->vertices[batch->count] = vertex;
    batch->roles[batch->count++] = 0;
}

/* Puts the pen down in a batch of the band that has room for an edge. */
static bool start_in_band(BatchPen *pen, size_t band, Vertex at) {
    BandBatches *batches = pen->batches;
    uint32_t *latest = &batches->latest.items[band];
    if (!*latest || batches->pool.items[*latest - 1].batch.count + 2 > BATCH_VERTICES) {
        if (batches->used == batches->most || !EXTEND_ZEROED(batches->pool, batches->used + 1))
            return false;
        LinkedBatch *fresh = &batches->pool.items[batches->used++];
        fresh->batch.count = 0;
        fresh->earlier = *latest;
        *latest = (uint32_t)batches->used;
    }
    *pen = (BatchPen){batches, &batches->pool.items[*latest - 1].batch,
                      (Fixed)band << batches->band_bits, (Fixed)(band + 1) << batches->band_bits};
    append(pen->batch, at);
    return true;
}

bool wfi_batch_pen_move(BatchPen *pen, Vertex to) {
    return start_in_band(pen, (size_t)(max_int(to.y - 1, 0) >> pen->batches->band_bits), to);
}

bool wfi_batch_pen_draw_far(BatchPen *pen, Vertex to, int32_t role) {
    const Vertex from = pen->batch->vertices[pen->batch->count - 1];
    const bool rises = to.y < from.y;
    size_t band = (size_t)(pen->top >> pen->batches->band_bits);
    if (pen->batch->count == BATCH_VERTICES && !start_in_band(pen, band, from)) return false;
    for (;;) {
        const Fixed y = min_int(max_int(to.y, pen->top), pen->bottom);
        /* Cut from the top end, so that edges which coincide are cut alike. */
        const Vertex end =
            y == to.y ? to : (Vertex){x_at(rises ? &to : &from, rises ? &from : &to, y), y};
        pen->batch->roles[pen->batch->count - 1] = role;
        append(pen->batch, end);
        if (y == to.y) return true;
        if (!start_in_band(pen, rises ? --band : ++band, end)) return false;
    }
}
