#include "core/fill/slabs.h"

#include "core/fill/tasks.h"

enum {
    SLAB_COST = 100000, /* a few times what it takes to start a thread */

    MOST_SLABS = 64
};

int32_t wfi_slab_rows(const Job *job, uint64_t cost) {
    const int32_t height = job->output.height;
    if (cost < 2 * (uint64_t)SLAB_COST) return height;
    const int32_t slabs = (int32_t)min_int((int64_t)(cost / SLAB_COST), MOST_SLABS);
    return (height / slabs / LEAST_SLAB_ROWS + 1) * LEAST_SLAB_ROWS;
}

static wf_status fill_slab(void *user, Worker *worker, size_t slab) {
    SlabWork *work = user;
    const int32_t top = (int32_t)slab * work->slab_rows;
    return work->fill(work, worker, top,
                      (int32_t)min_int(top + work->slab_rows, work->job->output.height));
}

wf_status wfi_fill_slabs(SlabWork *work) {
    const Job *job = work->job;
    const int32_t height = job->output.height;
    if (work->slab_rows >= height)
        return work->fill(work, job->filler->workers.items[0], 0, height);
    Tasks tasks = {
        .run = fill_slab, .user = work, .count = (size_t)((height - 1) / work->slab_rows) + 1};
    return wfi_run_tasks(
        job->filler, work->in_order || job->output.kind == OUTPUT_SPANS ? 1 : job->options->threads,
        &tasks);
}
