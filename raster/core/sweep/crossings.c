#include "core/sweep/crossings.h"

/* Neighbours change often, so looking further would often be in vain, and could be quadratic. */
enum { LOOK_AHEAD_STEPS = 48 };
#define NEVER INT64_MAX

/* Puts the event into the hole at `slot`, moving the hole up or down as far as order demands. */
static void settle(EventQueue *queue, size_t slot, Event moving) {
    Event *heap = queue->items;
    for (size_t parent; slot && heap[parent = (slot - 1) / 2].key > moving.key; slot = parent) {
        heap[slot] = heap[parent];
        heap[slot].left->slot = (int32_t)slot;
    }
    for (size_t child; (child = 2 * slot + 1) < queue->count; slot = child) {
        child += child + 1 < queue->count && heap[child + 1].key < heap[child].key;
        if (heap[child].key >= moving.key) break;
        heap[slot] = heap[child];
        heap[slot].left->slot = (int32_t)slot;
    }
    heap[slot] = moving;
    moving.left->slot = (int32_t)slot;
}

void wfi_queue_cancel(EventQueue *queue, ActiveChain *left) {
    const size_t slot = (size_t)left->slot;
    left->slot = NOT_QUEUED;
    if (slot != --queue->count) settle(queue, slot, queue->items[queue->count]);
}

/* The first y in [from, to] at which edge a lies right of edge b. Rounding up keeps the table in
 * order at every whole y. */
ALWAYS_INLINE Fixed crossing_of(const Vertex *a, const Vertex *a_end, const Vertex *b,
                                const Vertex *b_end, Fixed from, Fixed to) {
    /* The gap from a to b, times both heights, which spares two divisions. */
    const double a_height = (double)(a_end->y - a->y), b_height = (double)(b_end->y - b->y),
                 scale = a_height * b_height;
    const double a_rate = (double)(a_end->x - a->x) * b_height,
                 b_rate = (double)(b_end->x - b->x) * a_height;
    const double first_gap = (double)(b->x - a->x) * scale +
                             (b_rate * (double)(from - b->y) - a_rate * (double)(from - a->y));
    const double last_gap = first_gap + (b_rate - a_rate) * (double)(to - from),
                 least = -ORDER_EPSILON * scale;
    if (min_real(first_gap, last_gap) >= least) return NEVER;
    if (first_gap < least) return from;
    return min_int(from + 1 + (Fixed)(max_real(first_gap, 0) / (a_rate - b_rate)), to);
}

/* Walks both chains down from y, and returns the key of their next event. */
static int64_t next_event(ActiveChain *left, ActiveChain *right, Fixed y) {
    const Fixed end = min_int(left->bottom, right->bottom);
    if (y >= end) return NEVER;
    const ptrdiff_t a_step = left->step, b_step = right->step;
    const Vertex *a = edge_below(left, y), *b = edge_below(right, y);
    Fixed a_reach = max_int(a->x, a[a_step].x), b_reach = min_int(b->x, b[b_step].x);
    for (int32_t steps = LOOK_AHEAD_STEPS;; steps--) {
        const Fixed to = min_int(a[a_step].y, b[b_step].y);
        if (a_reach > b_reach) {
            const Fixed from = max_int(y, max_int(a->y, b->y));
            const Fixed crossing =
                from < to ? crossing_of(a, a + a_step, b, b + b_step, from, to) : NEVER;
            if (crossing != NEVER) return 2 * crossing;
        }
        if (to >= end) return NEVER;
        if (!steps) return 2 * to + 1;
        if (a[a_step].y == to) {
            a += a_step;
            a_reach = max_int(a->x, a[a_step].x);
        } else {
            b += b_step;
            b_reach = min_int(b->x, b[b_step].x);
        }
    }
}

void wfi_queue_look_ahead(EventQueue *queue, ActiveChain *left, Fixed y) {
    const int64_t key = next_event(left, left->right, y);
    if (key == NEVER)
        forget_pair(queue, left);
    else
        settle(queue, left->slot == NOT_QUEUED ? queue->count++ : (size_t)left->slot,
               (Event){key, left});
}
