/* A slow reference for covered area that shares no method with the product.
 *
 * The canvas is cut by level lines at every vertex, every crossing of two edges, and every crossing
 * of an edge with a pixel's side. Between two cuts the inside length within a pixel is linear in y,
 * so measuring it halfway is exact. */
#ifndef TEST_REFERENCE_H
#define TEST_REFERENCE_H

#include <windfill/windfill.h>

#include "core/base/array.h"

enum { MOST_SHAPES = 8 };

typedef struct edge {
    wf_point from, to;
    size_t shape;
} edge;

typedef ARRAY(edge) outline;

/* Adds a path's edges, closed, with curves in 256 steps. */
void outline_add(outline *outline, const wf_path *path, size_t shape);

double distance_to(const outline *outline, wf_point point);

typedef struct verdict {
    bool (*holds)(const int32_t windings[MOST_SHAPES], const void *user);
    const void *user;
} verdict;

/* The rules, written out. */
bool rule_holds(wf_rule rule, int32_t winding);
verdict verdict_of_rule(wf_rule rule);

#define EXACTLY 0
/* Returns width * height shares, which the caller frees. With `lines` above 0 it only cuts each row
 * so many times, and at the vertices, which is not exact but scales to large outlines. */
double *reference_shares(const outline *outline, verdict verdict, int32_t width, int32_t height,
                         int32_t lines);

/* The definition of a point's numbers, in 128-bit integers. Each coordinate times `scale` must be a
 * whole number below 2^62. */
wf_answer reference_answer(const outline *outline, wf_point point, double scale);

#endif
