/* When neighbours in the active table will cross, and the queue that holds those times.
 *
 * A pair is due to swap at once only if it is out of order now by more than ORDER_EPSILON, and
 * such a swap removes an inversion. Every other swap is put at a later y. So the sweep ends. */
#ifndef WF_CROSSINGS_H
#define WF_CROSSINGS_H

#include "core/sweep/active.h"

typedef struct Event {
    int64_t key; /* 2 y, plus 1 if the pair is only to be looked at again */
    ActiveChain *left;
} Event;

typedef ARRAY(Event) EventQueue; /* a binary heap */

static inline Fixed event_y(Event event) {
    return event.key >> 1;
}
static inline bool event_swaps(Event event) {
    return !(event.key & 1);
}

void wfi_queue_cancel(EventQueue *queue, ActiveChain *left);
void wfi_queue_look_ahead(EventQueue *queue, ActiveChain *left, Fixed y);

static inline void forget_pair(EventQueue *queue, ActiveChain *left) {
    if (left->slot != NOT_QUEUED) wfi_queue_cancel(queue, left);
}

/* Replaces what is queued for `left` and its right neighbour, looking down from y. */
ALWAYS_INLINE void watch_pair(EventQueue *queue, ActiveChain *left, Fixed y) {
    if (left->max_x <= left->right->min_x)
        forget_pair(queue, left);
    else
        wfi_queue_look_ahead(queue, left, y);
}

#endif
