/* The shapes that undo and redo step through. It owns them. */
#ifndef VIEWER_HISTORY_H
#define VIEWER_HISTORY_H

#include "shape.h"

enum { MOST_STEPS = 256 };

typedef struct History {
    Shape steps[MOST_STEPS];
    size_t count, present;
} History;

/* Makes the shape the present one, in place of anything that was undone. */
void history_add(History *history, Shape shape);
void history_replace(History *history, Shape shape);
/* The latest step that is the last of what was opened and is not saved; or `count`. */
size_t history_find_unsaved(const History *history);
/* By -1 or +1. False at the end. */
bool history_step(History *history, int32_t step);
void history_release(History *history);

#endif
