/* The one exact predicate, shared by binary masks, point queries, rays and clipping. */
#ifndef WF_EXACT_H
#define WF_EXACT_H

#include "core/base/geometry.h"

/* cross(b - a, d - c), computed without error for any finite doubles, then rounded. */
double wfi_exact_cross(wf_point a, wf_point b, wf_point c, wf_point d);
int32_t wfi_exact_cross_sign(wf_point a, wf_point b, wf_point c, wf_point d);

/* The sign of cross(b - a, d - c). Plain arithmetic decides where its error, under four roundings
 * of each product plus underflow, cannot reach 0; overflow fails both comparisons. */
static inline int32_t cross_sign(wf_point a, wf_point b, wf_point c, wf_point d) {
    const double left = (b.x - a.x) * (d.y - c.y), right = (b.y - a.y) * (d.x - c.x);
    const double error = (fabs(left) + fabs(right)) * 0x1p-51 + 0x1p-1000;
    if (left - right > error) return 1;
    if (right - left > error) return -1;
    return wfi_exact_cross_sign(a, b, c, d);
}

/* +1 if the edge from a to b passes right of p while y grows along it; 0 if p is on its line. */
static inline int32_t orientation(wf_point a, wf_point b, wf_point p) {
    return cross_sign(a, b, a, p);
}

/* The conventions' tie rules amount to moving the point by (e, e * e) for an infinitely small e.
 * This is the side of the line through p along a->b on which the moved point lies. */
static inline int32_t nudged_side(wf_point a, wf_point b) {
    if (a.y != b.y) return a.y > b.y ? 1 : -1;
    return b.x > a.x ? 1 : -1;
}

static inline bool is_mirror(const wf_transform *t) {
    const wf_point zero = {0, 0};
    return cross_sign(zero, (wf_point){t->a, t->b}, zero, (wf_point){t->c, t->d}) < 0;
}

#endif
