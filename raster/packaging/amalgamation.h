/* windfill's core in one file, for gcc or clang: cc -O2 -c windfill.c, and link with -lm.
 *
 *   WF_NO_THREADS                      leaves threads out; every fill runs on its caller's
 *   WF_MALLOC, WF_REALLOC, WF_FREE     replace the allocator; define all three or none
 *
 * The pragmas stand in for the library's flags, which give the same bytes on every CPU. */
#ifdef __FAST_MATH__
#error "windfill's exact tests need IEEE arithmetic: compile it without -ffast-math"
#endif
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off", "no-math-errno")
#ifdef __i386__
#pragma GCC target("sse2", "fpmath=sse")
#endif
#endif

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <stdlib.h>
#include <string.h>

#include "windfill.h"

#if defined(WF_MALLOC) && defined(WF_REALLOC) && defined(WF_FREE)
static void *allocate_zeroed(size_t count, size_t size) {
    void *memory = size && count > SIZE_MAX / size ? NULL : WF_MALLOC(count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}
#define WF_CALLOC allocate_zeroed
#elif defined(WF_MALLOC) || defined(WF_REALLOC) || defined(WF_FREE)
#error "define all of WF_MALLOC, WF_REALLOC and WF_FREE, or none"
#else
#define WF_MALLOC malloc
#define WF_CALLOC calloc
#define WF_REALLOC realloc
#define WF_FREE free
#endif
