/* The filler's life, and the outlines that a job's shapes have on the canvas. */
#include "core/fill/job.h"

/* So much of each shape's work is in proportion to the input, and does not count against the limit.
 */
enum { FREE_SEGMENTS = 1024 };

bool wfi_hire_workers(wf_filler *filler, size_t count) {
    while (filler->workers.count < count) {
        Worker *worker = RESERVE(filler->workers, count) ? calloc(1, sizeof *worker) : NULL;
        if (!worker) return false;
        filler->workers.items[filler->workers.count++] = worker;
    }
    return true;
}

Scratch *wfi_take_scratch(const Job *job, Worker *worker) {
    if (worker->scratch_used == worker->scratch.count) {
        Scratch *made =
            RESERVE(worker->scratch, worker->scratch.count + 1) ? calloc(1, sizeof *made) : NULL;
        if (!made) return NULL;
        worker->scratch.items[worker->scratch.count++] = made;
    }
    Scratch *scratch = worker->scratch.items[worker->scratch_used++];
    table_clear(&scratch->table, fixed_of_pixels(job->output.width));
    scratch->nodes.count = scratch->clipped.count = scratch->members.count = scratch->boxes.count =
        0;
    return scratch;
}

wf_filler *wf_filler_new(void) {
    wf_filler *filler = calloc(1, sizeof *filler);
    if (!filler || !wfi_hire_workers(filler, 1)) {
        wf_filler_free(filler);
        return NULL;
    }
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    filler->instructions = sets[wfi_list_instruction_sets(sets) - 1];
    return filler;
}

static void free_scratch(Scratch *scratch) {
    wfi_table_release(&scratch->table);
    wfi_path_release(&scratch->stroke);
    free(scratch->nodes.items);
    free(scratch->clipped.items);
    free(scratch->order.items);
    free(scratch->members.items);
    free(scratch->boxes.items);
    free(scratch->sorted_boxes.items);
    free(scratch);
}

static void free_worker(Worker *worker) {
    for (size_t i = 0; i < worker->scratch.count; i++) free_scratch(worker->scratch.items[i]);
    free((void *)worker->scratch.items);
    free((void *)worker->entries.items);
    free(worker->points.items);
    free(worker->taken.items);
    wf_filler_free(worker->helper);
    free(worker->band.memory);
    free(worker->changes.items);
    wfi_sweep_release(&worker->sweep);
    free(worker->waiting.items);
    free(worker->spare.items);
    free(worker->active.items);
    free(worker->merged.items);
    for (size_t i = 0; i < worker->node_bands.count; i++)
        free(worker->node_bands.items[i].band.memory);
    free(worker->node_bands.items);
    free(worker);
}

void wf_filler_free(wf_filler *filler) {
    if (!filler) return;
    for (size_t i = 0; i < filler->workers.count; i++) free_worker(filler->workers.items[i]);
    for (size_t i = 0; i < filler->layers.count; i++) free(filler->layers.items[i].items);
    free((void *)filler->workers.items);
    free(filler->layers.items);
    free(filler->overlay.rows.items);
    free(filler->overlay.changes.items);
    wfi_walk_release(&filler->walk);
    free(filler->batches.pool.items);
    free(filler->batches.latest.items);
    free(filler->tall.items);
    free(filler->edges.items);
    free(filler);
}

Flattener wfi_shape_flattener(const Job *job, Worker *worker, const Shape *shape, wf_box view,
                              wf_path *scratch) {
    const wf_transform transform = wf_transform_then(shape->transform, job->options->transform);
    Flattener flat = flattener_for(job, worker, NULL, transform, view);
    if (!is_finite_transform(&transform)) flat.status = WF_ERROR_COORDINATE;
    if (flat.status) return flat;
    const wf_box reach = box_transformed(shape->outline->bounds, &transform);
    /* What passes the coordinate limit must be reported, so it is not left out. */
    const bool culls = !box_contains(view, reach) && box_within_limit(reach);
    StrokeRequest request = {job->options->tolerance, transform,
                             culls ? box_grown(view, 1) : WHOLE_PLANE, 0};
    flat.path = wfi_shape_outline(shape, &request, scratch);
    flat.blocks = culls && !shape->stroke ? shape->outline->blocks : NULL;
    flat.segments = request.segments;
    flat.status = flat.path->status;
    return flat;
}

wf_status wfi_tally_segments(const Job *job, const Flattener *flat) {
    if (!flat->status && is_stopped(job)) return WF_STOPPED;
    if (flat->status || flat->segments <= FREE_SEGMENTS) return flat->status;
    const uint64_t counted = flat->segments - FREE_SEGMENTS;
    return atomic_fetch_add(&job->tally->segments, counted) + counted > WF_MAX_SEGMENTS
               ? WF_ERROR_SEGMENTS
               : WF_OK;
}
