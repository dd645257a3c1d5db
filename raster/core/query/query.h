/* What one edge adds to a point's answer. Every kind of query comes down to these. */
#ifndef WF_QUERY_H
#define WF_QUERY_H

#include "core/base/exact.h"
#include "core/base/rule.h"

/* For an edge whose y range, ends included, holds p.y. */
static inline void count_edge(wf_point a, wf_point b, wf_point p, wf_answer *answer) {
    if (p.x > max_real(a.x, b.x)) return;
    const int32_t sign = (b.y > p.y) - (a.y > p.y);
    const int32_t side = p.x < min_real(a.x, b.x) ? (b.y >= a.y ? 1 : -1) : orientation(a, b, p);
    answer->on_outline |= side == 0;
    if (side * sign <= 0) return;
    answer->winding += sign;
    answer->crossings++;
}

static inline void give_verdicts(wf_answer *answer) {
    for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
        answer->inside[rule] = passes(test_of((wf_rule)rule), answer->winding);
}

typedef struct Ray {
    wf_point origin, direction;
} Ray;

/* The side of the ray's line on which a vertex lies: +1 for that of growing y, for a ray towards
 * +x. The origin is nudged as the conventions demand, so this is never 0. */
static inline int32_t side_of_ray(const Ray *ray, wf_point vertex) {
    const wf_point zero = {0, 0};
    const int32_t side = cross_sign(zero, ray->direction, ray->origin, vertex);
    return side ? side : -nudged_side(zero, ray->direction);
}

/* Whether an edge that crosses the ray's line, ending on side `sign`, does so ahead of the origin.
 */
static inline bool lies_ahead(const Ray *ray, wf_point a, wf_point b, int32_t sign) {
    const int32_t side = orientation(a, b, ray->origin);
    return (side ? side : nudged_side(a, b)) == sign;
}

#endif
