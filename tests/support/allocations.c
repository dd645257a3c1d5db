#include "allocations.h"

#include <stdatomic.h>
#include <string.h>

#if defined(__FreeBSD__)
#include <malloc_np.h>
#else
#include <malloc.h>
#endif
#ifdef _WIN32
#define malloc_usable_size _msize
#endif

#include "check.h"

static atomic_size_t count, bytes, doomed = SIZE_MAX;

/* The linker's --wrap fixes the symbols' names. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_realloc(void *old, size_t size) __asm__("__real_realloc");
void *counted_malloc(size_t size) __asm__("__wrap_malloc");
void *counted_calloc(size_t items, size_t size) __asm__("__wrap_calloc");
void *counted_realloc(void *old, size_t size) __asm__("__wrap_realloc");

static bool allows(size_t size) {
    bytes += size;
    return count++ != doomed;
}

void *counted_malloc(size_t size) {
    return allows(size) ? real_malloc(size) : NULL;
}
/* Not by the real calloc: musl's calls malloc, which a static link would count again. */
void *counted_calloc(size_t items, size_t size) {
    if (size && items > SIZE_MAX / size) return NULL;
    void *memory = counted_malloc(items * size);
    return memory ? memset(memory, 0, items * size) : NULL;
}
/* Shrinking needs no memory. */
void *counted_realloc(void *old, size_t size) {
    return (old && size < malloc_usable_size(old) / 2) || allows(size) ? real_realloc(old, size)
                                                                       : NULL;
}

size_t allocation_count(void) {
    return count;
}
size_t allocated_bytes(void) {
    return bytes;
}

void fail_each_allocation(wf_status (*attempt)(const void *user), const void *user) {
    for (size_t nth = 0;; nth++) {
        doomed = count + nth;
        const wf_status status = attempt(user);
        const bool failed = count > doomed;
        doomed = SIZE_MAX;
        EXPECT(status == (failed ? WF_ERROR_MEMORY : WF_OK), "failing allocation %zu gave: %s", nth,
               wf_status_message(status));
        if (!failed) {
            REQUIRE(nth > 0);
            return;
        }
    }
}
