/* A bucket pass spreads the keys over their own range, crowded buckets are spread again, and one
 * insertion pass finishes. Each level narrows the range at least 16 times, so the depth is bounded.
 */
#include "sort.h"

#include "geometry.h"

enum { FEW = 20, MOST_BUCKET_BITS = 11 };

static void insertion_sort(keyed *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (items[i - 1].key <= items[i].key) continue;
        const keyed item = items[i];
        size_t j = i;
        for (; j && items[j - 1].key > item.key; j--) items[j] = items[j - 1];
        items[j] = item;
    }
}

static int32_t bit_length(uint64_t value) {
    return 64 - __builtin_clzll(value);
}

static void spread(keyed *items, size_t count, keyed *spare) {
    int64_t lowest = INT64_MAX, highest = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        lowest = min_int(lowest, items[i].key);
        highest = max_int(highest, items[i].key);
    }
    if (lowest == highest) return;
    const uint64_t base = (uint64_t)lowest, range = (uint64_t)highest - base;
    const int64_t shift =
        max_int(0, bit_length(range) - min_int(bit_length(count) + 1, MOST_BUCKET_BITS));
    const size_t buckets = (size_t)(range >> shift) + 1;

    uint32_t ends[1 << MOST_BUCKET_BITS], fullest = 0;
    memset(ends, 0, buckets * sizeof *ends);
    for (size_t i = 0; i < count; i++) ends[((uint64_t)items[i].key - base) >> shift]++;
    for (uint32_t bucket = 0, start = 0; bucket < buckets; bucket++) {
        const uint32_t size = ends[bucket];
        fullest = size > fullest ? size : fullest;
        ends[bucket] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++)
        spare[ends[((uint64_t)items[i].key - base) >> shift]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    if (fullest <= FEW) return;
    for (size_t bucket = 0, start = 0; bucket < buckets; start = ends[bucket++])
        if (ends[bucket] - start > FEW) spread(items + start, ends[bucket] - start, spare);
}

void wfi_sort(keyed *items, size_t count, keyed *spare) {
    if (count > FEW) spread(items, count, spare);
    insertion_sort(items, count);
}
