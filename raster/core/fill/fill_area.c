#include "core/fill/fill_area.h"

#include "core/coverage/accumulate.h"
#include "core/fill/gather.h"
#include "core/fill/slabs.h"

typedef struct LastSweep {
    const EdgeTable *table;
    const SweepPlan *plan;
    ActiveChain **entries;
    bool is_batched;
    atomic_uint_least64_t crossings;
    /* Spans that were sent and rows that were composited cannot be put out again, so after a trial
     * that gave up, the fill goes on from this row. */
    int32_t rows_done;
} LastSweep;

static bool is_irrevocable(const Output *output) {
    return output->kind == OUTPUT_SPANS || output->kind == OUTPUT_OVER;
}

static Fixed height_of(const EdgeTable *table, const Chain *chain) {
    return chain->bottom - table->vertices.items[chain->top].y;
}

/* A batch errs by a few fixed units for each chain through a pixel, and more for a tall one. Were
 * all these in one pixel, that would come to a fifth of a level. */
static bool suits_batches(const EdgeTable *table) {
    enum { ROWS_FOR_CHAIN = 64, MOST_ROWS = 1 << 22 };
    if (table->chains.count <= MOST_ROWS / (ROWS_FOR_CHAIN + MOST_BORDERS)) return true;
    int64_t rows = ROWS_FOR_CHAIN * (int64_t)table->chains.count;
    for (size_t i = 0; i < table->chains.count && rows <= MOST_ROWS; i++)
        rows += min_int(height_of(table, &table->chains.items[i]) >> FRACTION_BITS, MOST_BORDERS);
    return rows <= MOST_ROWS;
}

static bool accumulate_boundary(void *band, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    wfi_accumulate(band, trace, step, y, role);
    return true;
}

static wf_status put_out_band(const Job *job, Worker *worker) {
    if (is_stopped(job)) return WF_STOPPED;
    if (job->overlay && !wfi_overlay_apply(job->overlay, &worker->band, &worker->changes))
        return WF_ERROR_MEMORY;
    return wfi_output_band(&job->output, &worker->band, &worker->changes);
}

static wf_status fill_slab(SlabWork *work, Worker *worker, int32_t top, int32_t bottom) {
    const Job *job = work->job;
    LastSweep *last = work->user;
    top = (int32_t)max_int(top, last->rows_done);
    if (top >= bottom) return WF_OK;
    Band *band = &worker->band;
    const int32_t rows = (int32_t)min_int(wfi_band_height(job->output.width), bottom - top);
    if (!wfi_band_prepare(band, job->output.width, rows,
                          takes_packed_bands(&job->output) && !job->overlay))
        return WF_ERROR_MEMORY;
    band->remainders = job->output.quantizer.by_area
                           ? NULL
                           : memset(worker->remainders, 0, sizeof worker->remainders);
    const uint64_t most = wfi_crossings_allowed(job, last->plan), before = last->crossings;
    if (before > most) return WF_ERROR_CROSSINGS;
    BatchedBand target = {band, &worker->batch, job->filler->instructions.kernels.drain};
    target.batch->count = 0;
    Sweep sweep = {.table = last->table,
                   .rule = last->plan->rule,
                   .entries = last->entries,
                   .memory = &worker->sweep,
                   .take = last->is_batched ? wfi_accumulate_batched : accumulate_boundary,
                   .user = last->is_batched ? (void *)&target : band,
                   .max_crossings = most - before};
    const bool has_edges = last->table->chains.count;
    if (has_edges)
        wfi_sweep_start(&sweep, fixed_of_pixels(top), fixed_of_pixels(bottom),
                        job->filler->tall.items, job->filler->tall.count);
    for (band->top = top; band->top < bottom && !sweep.status; band->top += rows) {
        band->rows = (int32_t)min_int(rows, bottom - band->top);
        if (has_edges) wfi_sweep_to(&sweep, fixed_of_pixels(band->top + band->rows));
        if (target.batch->count) wfi_add_batch(band, edges_in(target.batch), target.drain);
        target.batch->count = 0;
        if (!sweep.status) sweep.status = put_out_band(job, worker);
        if (!sweep.status && work->in_order) last->rows_done = band->top + band->rows;
    }
    if (sweep.status) return sweep.status;
    band->in_use = false;
    return sweep.crossings &&
                   atomic_fetch_add(&last->crossings, sweep.crossings) + sweep.crossings > most
               ? WF_ERROR_CROSSINGS
               : WF_OK;
}

/* Chooses the slabs, and lists the chains that reach from one into another. */
static bool plan_slabs(SlabWork *work, const EdgeTable *table) {
    wf_filler *filler = work->job->filler;
    const Output *output = &work->job->output;
    work->slab_rows = output->height;
    filler->tall.count = 0;
    if (output->height <= LEAST_SLAB_ROWS) return true;
    uint64_t cost = COST_OF_SWEPT_VERTEX * table->vertices.count + cost_of_pixels(output);
    for (size_t i = 0; i < table->chains.count; i++)
        cost +=
            COST_OF_EDGE_ROW * (uint64_t)height_of(table, &table->chains.items[i]) >> FRACTION_BITS;
    work->slab_rows = wfi_slab_rows(work->job, cost);
    if (work->slab_rows >= output->height) return true;
    const uint32_t rows = (uint32_t)work->slab_rows;
    for (uint32_t i = 0; i < table->chains.count; i++) {
        const Chain *chain = &table->chains.items[i];
        const uint32_t first = (uint32_t)(table->vertices.items[chain->top].y >> FRACTION_BITS);
        const uint32_t last = (uint32_t)(chain->bottom >> FRACTION_BITS);
        if (last - first >= rows - first % rows && !PUSH(filler->tall, i)) return false;
    }
    return true;
}

/* A fill that goes on from the middle of a slab may meet any chain there. */
static bool list_all_as_tall(wf_filler *filler, const EdgeTable *table) {
    if (!RESERVE(filler->tall, table->chains.count)) return false;
    filler->tall.count = table->chains.count;
    for (uint32_t i = 0; i < table->chains.count; i++) filler->tall.items[i] = i;
    return true;
}

static wf_status fill_table(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                            void *user) {
    const Job *job = reducer->job;
    LastSweep *last = user;
    SlabWork work = {.job = job,
                     .fill = fill_slab,
                     .user = last,
                     .in_order = plan->trial_crossings && is_irrevocable(&job->output)};
    if (!wfi_prepare_table(reducer->worker, table) || !plan_slabs(&work, table) ||
        (last->rows_done && !list_all_as_tall(job->filler, table)))
        return WF_ERROR_MEMORY;
    const bool is_batched = takes_batches(&job->output) && suits_batches(table);
    *last =
        (LastSweep){table, plan, reducer->worker->entries.items, is_batched, 0, last->rows_done};
    const wf_status status = wfi_fill_slabs(&work);
    return status ? status : wfi_tally_crossings(job, plan, last->crossings);
}

wf_status wfi_fill_area_path(const Job *job) {
    const Reducer reducer = {job, job->filler->workers.items[0], false};
    Flattener flat =
        flattener_for(job, reducer.worker, job->path, job->options->transform, job->window);
    return wfi_gather_path(&reducer, &flat, job->options->rule,
                           (TableUse){fill_table, &(LastSweep){0}});
}

wf_status wfi_fill_area_node(const Job *job, uint32_t index, Region region) {
    const Reducer reducer = {job, job->filler->workers.items[0], false};
    return wfi_gather_node(&reducer, index, region, job->window,
                           (TableUse){fill_table, &(LastSweep){0}});
}
