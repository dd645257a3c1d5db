/* Sorting by an integer key, in linear time and without allocation. */
#ifndef WF_BASE_SORT_H
#define WF_BASE_SORT_H

#include <stddef.h>

#include "core/base/array.h"

/* What the sort sees of any struct of this size that starts with `int64_t key`. */
typedef struct __attribute__((may_alias)) SortRecord {
    int64_t key;
    uint32_t payload[2];
} SortRecord;
typedef ARRAY(SortRecord) SortSpare;

/* An index into something else, in the order of a key. */
typedef struct KeyedIndex {
    int64_t key;
    uint64_t index;
} KeyedIndex;
typedef ARRAY(KeyedIndex) KeyedIndexArray;

#define ASSERT_SORTABLE(Type)                                                                      \
    _Static_assert(sizeof(Type) == sizeof(SortRecord) && offsetof(Type, key) == 0,                 \
                   #Type " is sortable")
ASSERT_SORTABLE(KeyedIndex);

/* Stable. False, with the order unchanged, if there is no memory for the spare records. */
bool wfi_sort(void *records, size_t count, SortSpare *spare);

#endif
