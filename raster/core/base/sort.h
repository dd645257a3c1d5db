/* Sorting by an integer key, in linear time and without allocation. */
#ifndef WF_SORT_H
#define WF_SORT_H

#include "core/base/array.h"

typedef struct keyed {
    int64_t key;
    uint32_t first, second; /* the caller's */
} keyed;
typedef ARRAY(keyed) keyed_array;

/* Stable. `spare` has room for `count` items. */
void wfi_sort(keyed *items, size_t count, keyed *spare);

#endif
