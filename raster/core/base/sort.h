/* Sorting by an integer key, in linear time and without allocation. */
#ifndef WF_SORT_H
#define WF_SORT_H

#include "core/base/array.h"

typedef struct Keyed {
    int64_t key;
    uint32_t first, second; /* the caller's */
} Keyed;
typedef ARRAY(Keyed) KeyedArray;

/* Stable. `spare` has room for `count` items. */
void wfi_sort(Keyed *items, size_t count, Keyed *spare);

#endif
