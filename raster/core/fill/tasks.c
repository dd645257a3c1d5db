#include "core/fill/tasks.h"

#include <unistd.h>

/* Scenes are walked by recursion, and some systems give a thread as little as 128 KiB. */
enum { STACK_BYTES = 4 << 20 };

static void *take_tasks(void *argument) {
    Worker *worker = argument;
    Tasks *tasks = worker->tasks;
    while (!tasks->status) {
        const size_t task = atomic_fetch_add(&tasks->next, 1);
        if (task >= tasks->count) break;
        const wf_status status = tasks->run(tasks->user, worker, task);
        int none = WF_OK;
        if (status) atomic_compare_exchange_strong(&tasks->status, &none, (int)status);
    }
    return NULL;
}

static bool start_thread(Worker *worker) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = !pthread_create(&worker->thread, &attributes, take_tasks, worker);
    pthread_attr_destroy(&attributes);
    return started;
}

wf_status wfi_run_tasks(wf_filler *filler, int32_t threads, Tasks *tasks) {
    const size_t wanted = (size_t)max_int(
        1, min_int(threads ? threads : sysconf(_SC_NPROCESSORS_ONLN), (int64_t)tasks->count));
    if (!wfi_hire_workers(filler, wanted)) return WF_ERROR_MEMORY;
    Worker **workers = filler->workers.items;
    for (size_t i = 0; i < wanted; i++) workers[i]->tasks = tasks;
    /* If a thread cannot start, the others take its tasks. */
    size_t started = 1;
    while (started < wanted && start_thread(workers[started])) started++;
    take_tasks(workers[0]);
    for (size_t i = 1; i < started; i++) pthread_join(workers[i]->thread, NULL);
    return (wf_status)tasks->status;
}
