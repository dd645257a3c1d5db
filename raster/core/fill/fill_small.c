#include "core/fill/fill_small.h"

#include "core/coverage/accumulate.h"

/* A guess, which spares flattening a large outline twice. The lines of curves grow as the root of
 * their number times their length. */
static bool may_be_small(const wf_path *path, const Output *out) {
    enum { MOST_POINTS = 300, MOST_CURVES_BY_PIXELS = 5000 };
    if (path->points.count > MOST_POINTS) return false;
    const size_t pixels = (size_t)out->width + (size_t)out->height;
    if (path->points.count / 2 * pixels <= MOST_CURVES_BY_PIXELS) return true;
    size_t curves = 0;
    for (const VerbGroup *group = path->groups.items;
         group < path->groups.items + path->groups.count; group++)
        curves += points_of_verb(group->verb) > 1 ? group->count : 0;
    return curves * pixels <= MOST_CURVES_BY_PIXELS;
}

static bool suits_walk(const Job *job, const wf_path *path) {
    const Output *out = &job->output;
    return takes_batches(out) && out->width <= MOST_WALKED_SIDE &&
           out->height <= wfi_band_height(out->width) &&
           job->options->max_crossings / MOST_BOXES >= MOST_BOXES && may_be_small(path, out);
}

static void add_boundaries(Worker *worker, wf_rule rule, Drainer *drain) {
    Vertex vertices[MOST_WALKED_VERTICES];
    int32_t roles[MOST_WALKED_VERTICES];
    const size_t count = wfi_walk_boundaries(&worker->walk, test_of(rule), vertices, roles);
    EdgeBatch *batch = &worker->batch;
    for (size_t first = 0; first + 1 < count; first += BATCH_VERTICES - 1) {
        batch->count = (size_t)min_int(BATCH_VERTICES, (int64_t)(count - first));
        memcpy(batch->vertices, vertices + first, batch->count * sizeof *vertices);
        memcpy(batch->roles, roles + first, batch->count * sizeof *roles);
        batch->roles[batch->count - 1] = 0;
        wfi_add_batch(&worker->band, batch, drain);
    }
}

bool wfi_fill_small(const Job *job, wf_status *status) {
    const Shape *shape = job->scene ? job->scene->nodes.items[job->root].shape : NULL;
    if ((job->scene && (!shape || shape->stroke)) ||
        !suits_walk(job, shape ? &shape->outline->path : job->path))
        return false;
    Worker *worker = job->filler->workers.items[0];
    const InstructionSet *instructions = &job->filler->instructions;
    Flattener flat =
        shape ? wfi_shape_flattener(job, worker, shape, job->window, NULL)
              : flattener_for(job, worker, job->path, job->options->transform, job->window);
    if (flat.status ||
        !wfi_walk_prepare(&worker->walk, &flat, job->window, instructions->find_pairs)) {
        *status = flat.status;
        return flat.status;
    }
    Band *band = &worker->band;
    *status = is_stopped(job) ? WF_STOPPED
              : wfi_band_prepare(band, job->output.width, job->output.height,
                                 takes_packed_bands(&job->output))
                  ? WF_OK
                  : WF_ERROR_MEMORY;
    if (*status) return true;
    band->top = 0;
    band->rows = job->output.height;

    const wf_rule rule = shape ? rule_of_shape(shape, job->options->rule) : job->options->rule;
    add_boundaries(worker, rule, instructions->kernels.drain);
    *status = wfi_output_band(&job->output, band, &worker->changes);
    band->in_use = *status;
    return true;
}
