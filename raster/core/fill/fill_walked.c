#include "core/fill/fill_walked.h"

#include "core/coverage/accumulate.h"
#include "core/fill/gather.h"
#include "core/fill/slabs.h"

enum {
    /* Each band and each cut at its border take memory, which must keep in step with the edges. */
    FREE_BATCHES = 128,
    VERTICES_TO_A_BATCH = 16,
    COST_OF_BATCH = 500,
    VERTICES_TO_A_CROSSING = 4 /* with fewer, too many edges in place would have no role */
};

static bool suits_walk(const Output *out, const wf_path *path) {
    return takes_batches(out) && out->width <= MOST_WALKED_SIDE &&
           out->height <= MOST_WALKED_SIDE &&
           (path->points.count < LONG_PATH || wfi_long_path_suits_walk(path));
}

/* Well short of the job's limit, which is for the sweep to report; and short of a heap, whose
 * buried crossings a union never meets. */
static size_t most_crossings(const Job *job, const WalkedPolygon *polygon, wf_rule rule) {
    const uint64_t by_limit = job->options->max_crossings / 4,
                   by_heap = may_be_heap(rule, polygon->contours.count)
                                 ? TRIAL_CROSSINGS + polygon->vertices.count / 2
                                 : MOST_WALKED_CROSSINGS;
    return (size_t)min_int(min_int((int64_t)by_limit, (int64_t)by_heap), MOST_WALKED_CROSSINGS);
}

typedef struct BoundaryPen {
    BatchPen pen;
    const Vertex *at;
} BoundaryPen;

ALWAYS_INLINE bool draw_leg(void *user, Leg leg) {
    BoundaryPen *own = user;
    if (own->at != leg.from && !wfi_batch_pen_move(&own->pen, *leg.from)) return false;
    own->at = leg.crossing;
    return batch_pen_draw_all(&own->pen, leg.vertices, leg.end, leg.role) &&
           (!leg.crossing || batch_pen_draw(&own->pen, *leg.crossing, leg.role));
}

static bool draw_boundaries(const Job *job, wf_rule rule) {
    const Walk *walk = &job->filler->walk;
    const Output *out = &job->output;
    const size_t vertices = walk->polygon.vertices.count + 2 * walk->crossings.points.count;
    BoundaryPen pen = {{.batches = &job->filler->batches}, NULL};
    return wfi_band_batches_prepare(pen.pen.batches, out->height, wfi_band_height(out->width),
                                    FREE_BATCHES + vertices / VERTICES_TO_A_BATCH) &&
           walk_boundaries(walk, test_of(rule), draw_leg, &pen);
}

static bool prepare_band(const Job *job, Band *band, int32_t rows) {
    band->remainders = NULL;
    return wfi_band_prepare(band, job->output.width, rows, takes_packed_bands(&job->output));
}

static wf_status fill_slab(SlabWork *work, Worker *worker, int32_t top, int32_t bottom) {
    const Job *job = work->job;
    const BandBatches *batches = &job->filler->batches;
    const int32_t row_bits = batches->band_bits - FRACTION_BITS,
                  rows = (int32_t)min_int(1 << row_bits, bottom - top);
    Band *band = &worker->band;
    if (!prepare_band(job, band, rows)) return WF_ERROR_MEMORY;
    for (band->top = top; band->top < bottom; band->top += rows) {
        if (is_stopped(job)) return WF_STOPPED;
        band->rows = (int32_t)min_int(rows, bottom - band->top);
        for (uint32_t link = batches->latest.items[band->top >> row_bits]; link;
             link = batches->pool.items[link - 1].earlier)
            wfi_add_batch(band, edges_in(&batches->pool.items[link - 1].batch),
                          job->filler->instructions.kernels.drain);
        const wf_status status = wfi_output_band(&job->output, band, &worker->changes);
        if (status) return status;
    }
    band->in_use = false;
    return WF_OK;
}

static wf_status fill_bands(const Job *job) {
    const BandBatches *batches = &job->filler->batches;
    const int32_t band_rows = 1 << (batches->band_bits - FRACTION_BITS),
                  rows = wfi_slab_rows(job, COST_OF_BATCH * (uint64_t)batches->used +
                                                cost_of_pixels(&job->output));
    return wfi_fill_slabs(&(SlabWork){
        .job = job, .fill = fill_slab, .slab_rows = (rows + band_rows - 1) & -band_rows});
}

/* A glyph fits one band and has few crossings, so its vertices need not be copied. */
static wf_status fill_in_place(const Job *job, wf_rule rule) {
    Walk *walk = &job->filler->walk;
    Worker *worker = job->filler->workers.items[0];
    Band *band = &worker->band;
    if (is_stopped(job)) return WF_STOPPED;
    if (!wfi_walk_in_place(walk, test_of(rule)) || !prepare_band(job, band, job->output.height))
        return WF_ERROR_MEMORY;
    band->top = 0;
    band->rows = job->output.height;
    const VertexArray vertices = walk->polygon.vertices;
    for (size_t first = 0; first + 1 < vertices.count; first += BATCH_VERTICES)
        wfi_add_batch(
            band,
            (BatchEdges){vertices.items + first, walk->roles.items + first,
                         (size_t)min_int(BATCH_VERTICES, (int64_t)(vertices.count - 1 - first))},
            job->filler->instructions.kernels.drain);
    const wf_status status = wfi_output_band(&job->output, band, &worker->changes);
    band->in_use = status;
    return status;
}

bool wfi_fill_walked(const Job *job, wf_status *status) {
    const Shape *shape = job->scene ? job->scene->nodes.items[job->root].shape : NULL;
    if ((job->scene && (!shape || shape->stroke)) ||
        !suits_walk(&job->output, shape ? &shape->outline->path : job->path))
        return false;
    Worker *worker = job->filler->workers.items[0];
    Walk *walk = &job->filler->walk;
    const Kernels *kernels = &job->filler->instructions.kernels;
    Flattener flat =
        shape ? wfi_shape_flattener(job, worker, shape, job->window, NULL)
              : flattener_for(job, worker, job->path, job->options->transform, job->window);
    const wf_rule rule = shape ? rule_of_shape(shape, job->options->rule) : job->options->rule;
    walk->polygon.vertices.count = walk->polygon.contours.count = 0;
    if (flat.status || !kernels->take_contours(&walk->polygon, &flat, job->window) ||
        !wfi_walk_prepare(walk, kernels->search, most_crossings(job, &walk->polygon, rule))) {
        *status = flat.status;
        return flat.status;
    }
    if (walk->crossings.points.count <= walk->polygon.vertices.count / VERTICES_TO_A_CROSSING &&
        job->output.height <= wfi_band_height(job->output.width))
        *status = fill_in_place(job, rule);
    else if (draw_boundaries(job, rule))
        *status = fill_bands(job);
    else
        return false;
    return true;
}
