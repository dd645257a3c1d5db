/* Memory for a whole file or picture. Faulting it in, small page by small page, takes longer than
 * reading or deflating it. */
#ifndef WF_LARGE_PAGES_H
#define WF_LARGE_PAGES_H

#include <stdlib.h>
#include <sys/mman.h>

/* As malloc. */
static inline void *allocate_large(size_t size) {
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)1 << 21, rounded = (size + page - 1) / page * page;
    if (size >= page) {
        void *memory = aligned_alloc(page, rounded);
        if (memory) madvise(memory, rounded, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(size);
}

#endif
