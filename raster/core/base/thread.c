#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the C library's own switch for the affinity mask */
#endif
#include "core/base/thread.h"

/* Scenes are walked by recursion, and some systems give a thread as little as 128 KiB. */
enum { STACK_BYTES = 4 << 20 };

#if defined(WF_NO_THREADS)

int32_t wf_core_count(void) {
    return 1;
}

bool wfi_thread_start(Thread *thread) {
    (void)thread;
    return false;
}

void wfi_thread_join(const Thread *thread) {
    (void)thread;
}

#elif defined(_WIN32)
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#ifndef NOGDI
#define NOGDI /* its Arc is not ours */
#endif
#include <windows.h>

int32_t wf_core_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int32_t)system.dwNumberOfProcessors;
}

static DWORD WINAPI run_thread(void *thread) {
    ((Thread *)thread)->run(((Thread *)thread)->argument);
    return 0;
}

bool wfi_thread_start(Thread *thread) {
    thread->handle = CreateThread(NULL, STACK_BYTES, run_thread, thread,
                                  STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle;
}

void wfi_thread_join(const Thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

#else
#include <sched.h>
#include <unistd.h>

int32_t wf_core_count(void) {
#if defined(__linux__) && defined(CPU_COUNT)
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed)) return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (int32_t)online : 1;
}

static void *run_thread(void *thread) {
    ((Thread *)thread)->run(((Thread *)thread)->argument);
    return NULL;
}

bool wfi_thread_start(Thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = !pthread_create(&thread->handle, &attributes, run_thread, thread);
    pthread_attr_destroy(&attributes);
    return started;
}

void wfi_thread_join(const Thread *thread) {
    pthread_join(thread->handle, NULL);
}

#endif
