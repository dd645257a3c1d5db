/* A polygon that every line across some direction meets at most twice. It is two chains, and a ray
 * along such a line finds its edge in each by binary search. */
#ifndef WF_MONOTONE_H
#define WF_MONOTONE_H

#include "core/path/flatten.h"

typedef struct Monotone {
    wf_point *ring; /* NULL if the polygon is not monotone */
    size_t turn;    /* the chains are ring[0..turn] and ring[turn..count - 1] */
    size_t count;
    wf_point across;
} Monotone;

/* The caller frees `ring`. A path that is not one monotone contour is no failure. */
wf_status wfi_monotone_build(Monotone *monotone, Flattener *flat, wf_point direction);
int32_t wfi_monotone_winding(const Monotone *monotone, wf_point p);

#endif
