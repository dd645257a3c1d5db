/* Coordinates, out of Python's arrays and lists. */
#ifndef WF_PYTHON_RINGS_H
#define WF_PYTHON_RINGS_H

#include "native.h"

/* Zeroed it is empty. Its owner frees `points` with PyMem_Free. */
typedef struct Ring {
    wf_point *points;
    size_t count, capacity;
} Ring;

/* Replaces the ring with a 2D array of doubles or a sequence of positions. What follows a
 * position's x and y is passed over. Each must be finite. */
bool read_ring(PyObject *source, Ring *ring);
/* Calls `take` with each ring of a sequence. */
bool for_each_ring(PyObject *rings, void (*take)(void *user, Ring *ring), void *user);

#endif
