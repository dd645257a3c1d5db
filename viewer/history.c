#include "history.h"

#include <string.h>

/* The oldest steps are forgotten when all together hold more segments than this. */
enum { MOST_SEGMENTS = 1 << 22 };

static void forget_from(History *history, size_t first) {
    while (history->count > first) shape_release(&history->steps[--history->count]);
}

void history_add(History *history, Shape shape) {
    forget_from(history, history->count ? history->present + 1 : 0);
    size_t segments = shape.count;
    for (size_t i = 0; i < history->count; i++) segments += history->steps[i].count;
    while (history->count == MOST_STEPS || (history->count > 1 && segments > MOST_SEGMENTS)) {
        segments -= history->steps[0].count;
        shape_release(history->steps);
        memmove(history->steps, history->steps + 1, --history->count * sizeof shape);
    }
    history->present = history->count++;
    history->steps[history->present] = shape;
}

void history_replace(History *history, Shape shape) {
    shape_release(&history->steps[history->present]);
    history->steps[history->present] = shape;
}

size_t history_find_unsaved(const History *history) {
    for (size_t i = history->present + 1; i--;) {
        const Shape *step = &history->steps[i];
        if (step->is_unsaved &&
            (i == history->present || step[1].origin.serial != step->origin.serial))
            return i;
    }
    return history->count;
}

bool history_step(History *history, int32_t step) {
    const size_t next = history->present + (size_t)step;
    if (next < history->count) history->present = next;
    return history->present == next;
}

void history_release(History *history) {
    forget_from(history, 0);
}
