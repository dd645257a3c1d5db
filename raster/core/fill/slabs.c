#include "core/fill/slabs.h"

#include <unistd.h>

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

static void *take_slabs(void *argument) {
    Worker *worker = argument;
    SlabWork *work = worker->work;
    const int32_t height = work->job->output.height;
    for (int32_t top;
         !work->status && (top = atomic_fetch_add(&work->next_top, work->slab_rows)) < height;) {
        const wf_status status =
            work->fill(work, worker, top, (int32_t)min_int(top + work->slab_rows, height));
        int none = WF_OK;
        if (status) atomic_compare_exchange_strong(&work->status, &none, (int)status);
    }
    return NULL;
}

static size_t threads_for(const SlabWork *work) {
    const Job *job = work->job;
    if (job->output.kind == OUTPUT_SPANS) return 1;
    const int64_t wanted =
        job->options->threads ? job->options->threads : sysconf(_SC_NPROCESSORS_ONLN);
    return (size_t)max_int(1, min_int(wanted, (job->output.height - 1) / work->slab_rows + 1));
}

wf_status wfi_fill_slabs(SlabWork *work) {
    wf_filler *filler = work->job->filler;
    const int32_t height = work->job->output.height;
    if (work->slab_rows >= height) return work->fill(work, filler->workers.items, 0, height);
    const size_t threads = threads_for(work);
    if (!EXTEND_ZEROED(filler->workers, threads)) return WF_ERROR_MEMORY;
    Worker *workers = filler->workers.items;
    for (size_t i = 0; i < threads; i++) workers[i].work = work;
    /* If a thread cannot start, the others take its share. */
    size_t started = 1;
    while (started < threads &&
           !pthread_create(&workers[started].thread, NULL, take_slabs, &workers[started]))
        started++;
    take_slabs(workers);
    while (--started) pthread_join(workers[started].thread, NULL);
    return (wf_status)work->status;
}
