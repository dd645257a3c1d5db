/* All that the core asks of the system beyond the C library: POSIX's threads, Windows's, or none.
 */
#ifndef WF_THREAD_H
#define WF_THREAD_H

#include <windfill/windfill.h>

#if !defined(WF_NO_THREADS) &&                                                                     \
    (defined(__wasi__) || (defined(__wasm__) && !defined(__wasm_atomics__)))
#define WF_NO_THREADS
#endif

#if defined(WF_NO_THREADS) || defined(_WIN32)
typedef void *ThreadHandle;
#else
#include <pthread.h>
typedef pthread_t ThreadHandle;
#endif

typedef struct Thread {
    void (*run)(void *argument);
    void *argument;
    ThreadHandle handle;
} Thread;

/* False if it cannot start. Otherwise the Thread stays where it is until it has been joined. */
bool wfi_thread_start(Thread *thread);
void wfi_thread_join(const Thread *thread);

#endif
