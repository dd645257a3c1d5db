#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library's own switch for the affinity mask */
#endif
#include "core/fill/tasks.h"

#include <sched.h>
#include <unistd.h>

/* Scenes are walked by recursion, and some systems give a thread as little as 128 KiB. */
enum { STACK_BYTES = 4 << 20 };

int32_t wf_core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed)) return CPU_COUNT(&allowed);
#endif
    return (int32_t)max_int(1, sysconf(_SC_NPROCESSORS_ONLN));
}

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

static bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = !pthread_create(thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return started;
}

wf_status wfi_run_tasks(wf_filler *filler, int32_t threads, Tasks *tasks) {
    const size_t wanted =
        (size_t)max_int(1, min_int(threads ? threads : wf_core_count(), (int64_t)tasks->count));
    if (!wfi_hire_workers(filler, wanted)) return WF_ERROR_MEMORY;
    Worker **workers = filler->workers.items;
    for (size_t i = 0; i < wanted; i++) workers[i]->tasks = tasks;
    /* If a thread cannot start, the others take its tasks. */
    size_t started = 1;
    while (started < wanted &&
           start_thread(&workers[started]->thread, take_tasks, workers[started]))
        started++;
    take_tasks(workers[0]);
    for (size_t i = 1; i < started; i++) pthread_join(workers[i]->thread, NULL);
    return (wf_status)tasks->status;
}

void wfi_call_on_large_stack(void *(*run)(void *), void *argument) {
    pthread_t thread;
    if (start_thread(&thread, run, argument))
        pthread_join(thread, NULL);
    else
        run(argument);
}
