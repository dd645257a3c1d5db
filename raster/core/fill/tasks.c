#include "core/fill/tasks.h"

static void take_tasks(void *argument) {
    Worker *worker = argument;
    Tasks *tasks = worker->tasks;
    while (!tasks->status) {
        const size_t task = atomic_fetch_add(&tasks->next, 1);
        if (task >= tasks->count) break;
        const wf_status status = tasks->run(tasks->user, worker, task);
        int none = WF_OK;
        if (status) atomic_compare_exchange_strong(&tasks->status, &none, (int)status);
    }
}

wf_status wfi_run_tasks(wf_filler *filler, int32_t threads, Tasks *tasks) {
    const size_t wanted =
        (size_t)max_int(1, min_int(threads ? threads : wf_core_count(), (int64_t)tasks->count));
    if (!wfi_hire_workers(filler, wanted)) return WF_ERROR_MEMORY;
    Worker **workers = filler->workers.items;
    for (size_t i = 0; i < wanted; i++) {
        workers[i]->tasks = tasks;
        workers[i]->thread = (Thread){.run = take_tasks, .argument = workers[i]};
    }
    /* If a thread cannot start, the others take its tasks. */
    size_t started = 1;
    while (started < wanted && wfi_thread_start(&workers[started]->thread)) started++;
    take_tasks(workers[0]);
    for (size_t i = 1; i < started; i++) wfi_thread_join(&workers[i]->thread);
    return (wf_status)tasks->status;
}
