/* Curves, and the one way in which they become lines.
 *
 * A curve is halved until it needs at most MAX_CURVE_STEPS equal steps of its parameter. Neither
 * choice depends on what is in view, so every window and every point query sees the same lines. */
#ifndef WF_CURVE_H
#define WF_CURVE_H

#include "geometry.h"

enum { MAX_CURVE_STEPS = 64 };

typedef struct curve {
    wf_verb verb;
    wf_point p[4]; /* p[0] to p[3]; a quad or conic has its control in both p[1] and p[2] */
    double weight;
} curve;

/* `stored` is where the segment's points start in a path. */
static inline curve stored_curve(wf_verb verb, wf_point from, const wf_point *stored) {
    if (verb == WF_VERB_CUBIC) return (curve){verb, {from, stored[0], stored[1], stored[2]}, 1};
    if (verb == WF_VERB_QUAD) return (curve){verb, {from, stored[0], stored[0], stored[1]}, 1};
    return (curve){verb, {from, stored[1], stored[1], stored[2]}, stored[0].x};
}

static inline curve segment_curve(const wf_segment *s) {
    return (curve){s->verb,
                   {s->from, s->controls[0], s->controls[s->verb == WF_VERB_CUBIC], s->to},
                   s->weight};
}

static inline wf_point second_difference(wf_point a, wf_point b, wf_point c) {
    return minus(minus(c, b), minus(b, a));
}

/* n equal steps stray from the curve by at most this over n squared: an eighth of the largest
 * second derivative. For a conic that is the ellipse's radius times the largest step in angle. */
ALWAYS_INLINE double curve_bend(const curve *c) {
    const wf_point *p = c->p;
    if (c->verb == WF_VERB_CUBIC) {
        const wf_point first = second_difference(p[0], p[1], p[2]),
                       last = second_difference(p[1], p[2], p[3]);
        return 0.75 * sqrt(max_real(dot(first, first), dot(last, last)));
    }
    const double bulge = magnitude(second_difference(p[0], p[1], p[3])), w = c->weight;
    if (c->verb == WF_VERB_QUAD) return 0.25 * bulge;
    return (bulge * w / (1 + w) + magnitude(minus(p[3], p[0])) * (1 - w)) / (1 + w);
}

/* The steps that the curve needs, or MAX_CURVE_STEPS + 1 if it must be halved. */
ALWAYS_INLINE uint32_t curve_steps(const curve *c, double inverse_tolerance) {
    return 1 + (uint32_t)min_real(sqrt(curve_bend(c) * inverse_tolerance), MAX_CURVE_STEPS);
}

static inline wf_point conic_point(const curve *c, double t) {
    const double s = 1 - t, middle = 2 * c->weight * s * t, scale = 1 / (s * s + middle + t * t);
    const wf_point offset =
        plus(times(minus(c->p[1], c->p[0]), middle), times(minus(c->p[3], c->p[0]), t * t));
    return plus(c->p[0], times(offset, scale));
}

/* Writes the end of each step. */
ALWAYS_INLINE void curve_points(const curve *c, uint32_t steps, wf_point *restrict out) {
    const wf_point *p = c->p, start = p[0], tangent = minus(p[1], p[0]);
    const double step = 1.0 / steps;
    double t = 0;
    if (c->verb == WF_VERB_QUAD) {
        const wf_point linear = times(tangent, 2), square = second_difference(p[0], p[1], p[3]);
        for (uint32_t i = 0; i + 1 < steps; i++) {
            t += step;
            out[i] = plus(start, times(plus(linear, times(square, t)), t));
        }
    } else if (c->verb == WF_VERB_CUBIC) {
        const wf_point first = second_difference(p[0], p[1], p[2]);
        const wf_point linear = times(tangent, 3), square = times(first, 3);
        const wf_point cube = minus(second_difference(p[1], p[2], p[3]), first);
        for (uint32_t i = 0; i + 1 < steps; i++) {
            t += step;
            out[i] = plus(start, times(plus(linear, times(plus(square, times(cube, t)), t)), t));
        }
    } else {
        for (uint32_t i = 0; i + 1 < steps; i++) out[i] = conic_point(c, (i + 1) * step);
    }
    out[steps - 1] = p[3];
}

static inline bool curve_within_limit(const curve *c) {
    return within_limit(c->p[0]) && within_limit(c->p[1]) && within_limit(c->p[2]) &&
           within_limit(c->p[3]);
}

void wfi_curve_halve(const curve *whole, curve *first, curve *second);

typedef struct curve_walk {
    double inverse_tolerance;
    wf_box view; /* a piece that misses it takes one step, which winds the same for all in view */
    bool (*take)(void *user, const curve *piece, uint32_t steps); /* false ends the walk */
    void *user;
} curve_walk;

/* Hands over the curve's pieces in order. False if the walk was ended. */
bool wfi_curve_walk(const curve *whole, const curve_walk *walk);

#endif
