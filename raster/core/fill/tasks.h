/* Sharing work among threads. The tasks depend on the input alone, and a single thread takes the
 * same ones in turn. That is why the bytes cannot depend on the number of threads. */
#ifndef WF_FILL_TASKS_H
#define WF_FILL_TASKS_H

#include "core/fill/job.h"

typedef struct Tasks {
    wf_status (*run)(void *user, Worker *worker, size_t task);
    void *user;
    size_t count;
    atomic_size_t next;
    atomic_int status;
} Tasks;

/* `threads` is 0 for all cores. Returns the first failure. The first worker is the calling thread.
 */
wf_status wfi_run_tasks(wf_filler *filler, int32_t threads, Tasks *tasks);

#endif
