/* Two bucket passes order the keys by their leading bits within their own range, so finely that
 * the closing insertion pass seldom moves one. Crowds are spread again first. Each level narrows
 * the range at least a thousand times, so the depth is bounded. */
#include "core/base/sort.h"

#include "core/base/geometry.h"

enum { FEW = 20, MOST_BUCKET_BITS = 11 };

static void insertion_sort(SortRecord *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (items[i - 1].key <= items[i].key) continue;
        const SortRecord item = items[i];
        size_t j = i;
        for (; j && items[j - 1].key > item.key; j--) items[j] = items[j - 1];
        items[j] = item;
    }
}

/* A stable pass on `bits` bits of each key's offset from `base`. Returns the fullest bucket's size.
 */
static uint32_t bucket_pass(const SortRecord *restrict from, SortRecord *restrict to, size_t count,
                            uint64_t base, int64_t shift, int64_t bits) {
    const uint32_t mask = (UINT32_C(1) << bits) - 1;
    uint32_t places[1 << MOST_BUCKET_BITS], fullest = 0;
    memset(places, 0, (mask + 1) * sizeof *places);
    for (size_t i = 0; i < count; i++) places[((uint64_t)from[i].key - base) >> shift & mask]++;
    for (uint32_t bucket = 0, start = 0; bucket <= mask; bucket++) {
        const uint32_t size = places[bucket];
        fullest = size > fullest ? size : fullest;
        places[bucket] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++)
        to[places[((uint64_t)from[i].key - base) >> shift & mask]++] = from[i];
    return fullest;
}

static void spread(SortRecord *items, size_t count, SortRecord *spare) {
    int64_t lowest = INT64_MAX, highest = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        lowest = min_int(lowest, items[i].key);
        highest = max_int(highest, items[i].key);
    }
    if (lowest == highest) return;
    const uint64_t base = (uint64_t)lowest, range = (uint64_t)highest - base;
    const int64_t bits = min_int(bit_length(count) / 2 + 3, MOST_BUCKET_BITS),
                  shift = max_int(0, bit_length(range) - 2 * bits);
    const uint32_t fullest = bucket_pass(items, spare, count, base, shift, bits);
    if (bucket_pass(spare, items, count, base, shift + bits, bits) <= FEW || fullest <= FEW ||
        !shift)
        return;
    for (size_t start = 0; start + FEW < count; start++) {
        const uint64_t bucket = ((uint64_t)items[start].key - base) >> shift;
        size_t end = start + FEW;
        while (end < count && ((uint64_t)items[end].key - base) >> shift == bucket) end++;
        if (end == start + FEW) continue;
        spread(items + start, end - start, spare);
        start = end - 1;
    }
}

bool wfi_sort(void *records, size_t count, SortSpare *spare) {
    if (count > FEW) {
        if (!RESERVE(*spare, count)) return false;
        spread(records, count, spare->items);
    }
    insertion_sort(records, count);
    return true;
}
