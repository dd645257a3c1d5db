/* The filler's life, and the outlines that a job's shapes have on the canvas. */
#include "core/fill/job.h"

wf_filler *wf_filler_new(void) {
    wf_filler *filler = calloc(1, sizeof *filler);
    if (!filler || !EXTEND_ZEROED(filler->workers, 1)) {
        free(filler);
        return NULL;
    }
    NamedResolver resolvers[MOST_RESOLVERS];
    filler->resolve = resolvers[wfi_list_resolvers(resolvers) - 1].resolve;
    return filler;
}

static void release_worker(Worker *worker) {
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
}

void wf_filler_free(wf_filler *filler) {
    if (!filler) return;
    for (size_t i = 0; i < filler->workers.count; i++) release_worker(&filler->workers.items[i]);
    for (size_t i = 0; i < filler->tables.count; i++) wfi_table_release(&filler->tables.items[i]);
    for (size_t i = 0; i < filler->layers.count; i++) free(filler->layers.items[i].items);
    wfi_table_release(&filler->table);
    wfi_path_release(&filler->stroke);
    free(filler->workers.items);
    free(filler->tables.items);
    free(filler->layers.items);
    free(filler->points.items);
    free(filler->entries.items);
    free(filler->tall.items);
    free(filler->edges.items);
    free(filler);
}

Flattener wfi_shape_flattener(const Job *job, const Shape *shape) {
    const wf_transform transform = wf_transform_then(shape->transform, job->options->transform);
    Flattener flat = flattener_for(job, NULL, transform);
    if (!is_finite_transform(&transform)) flat.status = WF_ERROR_COORDINATE;
    if (flat.status) return flat;
    StrokeRequest request = {job->options->tolerance, transform, job->window, flat.segments};
    flat.path = wfi_shape_outline(shape, &request, &job->filler->stroke);
    flat.segments = request.segments;
    flat.status = flat.path->status;
    return flat;
}
