/* Typed growable arrays. A zeroed array is empty; its owner frees `items`. */
#ifndef WF_ARRAY_H
#define WF_ARRAY_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef ARRAY(uint32_t) IndexArray;

/* Makes room for `wanted` items in all. False without memory, and the array is unchanged. */
#define RESERVE(array, wanted)                                                                     \
    ((wanted) <= (array).capacity ||                                                               \
     array_grow(&(array).items, &(array).capacity, (wanted), sizeof *(array).items))

#define PUSH(array, ...)                                                                           \
    (RESERVE(array, (array).count + 1) && ((array).items[(array).count++] = (__VA_ARGS__), true))

/* Grows an array of scratch objects, each of which starts out zeroed. */
#define EXTEND_ZEROED(array, wanted)                                                               \
    ((wanted) <= (array).count ||                                                                  \
     (RESERVE(array, wanted) && (memset((array).items + (array).count, 0,                          \
                                        ((wanted) - (array).count) * sizeof *(array).items),       \
                                 (array).count = (wanted), true)))

#define LAST(array) ((array).items[(array).count - 1])
#define LENGTH(array) (sizeof(array) / sizeof *(array))

static __attribute__((noinline, unused)) bool array_grow(void *items_field, size_t *capacity,
                                                         size_t wanted, size_t item_size) {
    const size_t ample = *capacity + *capacity / 2 + 8;
    if (wanted < ample) wanted = ample;
    if (wanted > PTRDIFF_MAX / item_size) return false;
    void *items;
    memcpy(&items, items_field, sizeof items);
    items = realloc(items, wanted * item_size);
    if (!items) return false;
    memcpy(items_field, &items, sizeof items);
    *capacity = wanted;
    return true;
}

#endif
