/* Sorting by a comparison. The C library's qsort may allocate behind the allocator's back, and each
 * library orders ties in its own way. */
#ifndef WF_BASE_SORT_BY_H
#define WF_BASE_SORT_BY_H

#include <string.h>

#include "core/base/geometry.h"

/* Shell's sort with Gonnet's gaps. Not stable. `held` has room for one item. */
ALWAYS_INLINE void sort_by(void *items, size_t count, size_t size, void *held,
                           int (*compare)(const void *, const void *)) {
    char *const first = items;
    for (size_t gap = count; gap > 1;) {
        gap = gap < 11 ? 1 : (gap / 11 * 5) | 1;
        const size_t step = gap * size;
        for (size_t next = step; next < count * size; next += size) {
            size_t at = next;
            memcpy(held, first + at, size);
            for (; at >= step && compare(first + at - step, held) > 0; at -= step)
                memcpy(first + at, first + at - step, size);
            memcpy(first + at, held, size);
        }
    }
}

#define SORT_BY(items, count, compare)                                                             \
    sort_by(items, count, sizeof *(items), (__typeof__(*(items))[1]){0}, compare)

#endif
