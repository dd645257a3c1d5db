/* A slow reference for covered area that shares no method with the product.
 *
 * The canvas is cut by horizontal lines at every vertex, every crossing of two edges, and every
 * crossing of an edge with a pixel's side. Between two cuts the inside length within a pixel is
 * linear in y, so measuring it halfway is exact. */
#ifndef TEST_REFERENCE_H
#define TEST_REFERENCE_H

#include <windfill/windfill.h>

#include "core/base/array.h"

enum { MOST_SHAPES = 8 };

typedef struct Edge {
    wf_point from, to;
    size_t shape;
} Edge;

typedef ARRAY(Edge) Outline;

/* Adds a path's edges, closed, with curves in 256 steps. */
void outline_add(Outline *outline, const wf_path *path, size_t shape);

double distance_to(const Outline *outline, wf_point point);

typedef struct Verdict {
    bool (*holds)(const int32_t windings[MOST_SHAPES], const void *user);
    const void *user;
} Verdict;

/* The rules, written out. */
bool rule_holds(wf_rule rule, int32_t winding);
Verdict verdict_of_rule(wf_rule rule);

#define EXACTLY 0
/* Returns width * height coverages, which the caller frees. With `lines` above 0 it only cuts each
 * row so many times, and at the vertices, which is not exact but scales to large outlines. */
double *reference_coverage(const Outline *outline, Verdict verdict, int32_t width, int32_t height,
                           int32_t lines);

/* The definition of a point's numbers, in exact integers. Each coordinate times `scale` must be a
 * whole number below 2^62. */
wf_answer reference_answer(const Outline *outline, wf_point point, double scale);

#endif
