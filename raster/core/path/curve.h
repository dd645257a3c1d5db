/* Curves, and the one way in which they become lines.
 *
 * A curve is halved until it needs at most MAX_CURVE_STEPS equal steps of its parameter. Neither
 * choice depends on what is in view, so every window and every point query sees the same lines. */
#ifndef WF_CURVE_H
#define WF_CURVE_H

#include "core/base/xy.h"

enum { MAX_CURVE_STEPS = 64 };

typedef struct Curve {
    wf_verb verb;
    XY p[4]; /* a quad or conic has its control in both p[1] and p[2] */
    double weight;
} Curve;

/* `stored` is where the segment's points start in a path. */
ALWAYS_INLINE Curve stored_curve(wf_verb verb, XY from, const wf_point *stored,
                                 const XYTransform *transform) {
    const size_t first = verb == WF_VERB_CONIC, second = verb != WF_VERB_QUAD;
    return (Curve){verb,
                   {from, apply_xy(transform, stored[first]), apply_xy(transform, stored[second]),
                    apply_xy(transform, stored[second + 1])},
                   verb == WF_VERB_CONIC ? stored->x : 1};
}

static inline Curve segment_curve(const wf_segment *s, wf_transform transform) {
    const XYTransform t = xy_transform_of(&transform);
    return (Curve){s->verb,
                   {apply_xy(&t, s->from), apply_xy(&t, s->controls[0]),
                    apply_xy(&t, s->controls[s->verb == WF_VERB_CUBIC]), apply_xy(&t, s->to)},
                   s->weight};
}

ALWAYS_INLINE XY second_difference(XY a, XY b, XY c) {
    return (c - b) - (b - a);
}

/* n equal steps stray from the curve by at most its bend over n squared. The bend is an eighth of
 * the largest second derivative; for a conic, the ellipse's radius times the largest step in angle.
 * This is its square, in units of 1 / `scale`. */
ALWAYS_INLINE double squared_bend(const Curve *c, double scale) {
    const XY *p = c->p;
    if (c->verb == WF_VERB_CUBIC)
        return max_real(squared_length(second_difference(p[0], p[1], p[2]) * (0.75 * scale)),
                        squared_length(second_difference(p[1], p[2], p[3]) * (0.75 * scale)));
    const double bulge = squared_length(second_difference(p[0], p[1], p[3]) * (0.25 * scale)),
                 w = c->weight;
    if (c->verb == WF_VERB_QUAD) return bulge;
    const double bend =
        (4 * sqrt(bulge) * w / (1 + w) + sqrt(squared_length((p[3] - p[0]) * scale)) * (1 - w)) /
        (1 + w);
    return bend * bend;
}

/* The steps that the curve needs, or MAX_CURVE_STEPS + 1 if it must be halved. Roots and quotients
 * are what small glyphs wait for, and in floats they take half as long. */
ALWAYS_INLINE uint32_t curve_steps(const Curve *c, double inverse_tolerance) {
    const double most = MAX_CURVE_STEPS * MAX_CURVE_STEPS;
    return 1 + (uint32_t)(int32_t)sqrtf(
                   sqrtf((float)min_real(squared_bend(c, inverse_tolerance), most * most)));
}

/* A polynomial curve is p[0] + (linear + (square + cube t) t) t. */
typedef struct Polynomial {
    XY linear, square, cube;
} Polynomial;

ALWAYS_INLINE Polynomial polynomial_of(const Curve *c) {
    const XY *p = c->p, tangent = p[1] - p[0];
    if (c->verb == WF_VERB_QUAD)
        return (Polynomial){tangent + tangent, second_difference(p[0], p[1], p[3]), {0, 0}};
    const XY first = second_difference(p[0], p[1], p[2]);
    return (Polynomial){3 * tangent, 3 * first, second_difference(p[1], p[2], p[3]) - first};
}

ALWAYS_INLINE XY point_on_curve(const Curve *c, double t) {
    const XY *p = c->p, tangent = p[1] - p[0];
    if (c->verb == WF_VERB_QUAD || c->verb == WF_VERB_CUBIC) {
        const Polynomial by = polynomial_of(c);
        return p[0] +
               (by.linear + (c->verb == WF_VERB_CUBIC ? by.square + by.cube * t : by.square) * t) *
                   t;
    }
    const double s = 1 - t, middle = 2 * c->weight * s * t;
    return p[0] + (tangent * middle + (p[3] - p[0]) * (t * t)) / (s * s + middle + t * t);
}

/* Writes the end of each step. */
ALWAYS_INLINE void curve_points(Curve c, uint32_t steps, wf_point *restrict out) {
    const double step = (double)(1.0F / (float)steps);
    double t = 0;
    for (const wf_point *last = out + steps - 1; out < last; out++)
        store_xy(out, point_on_curve(&c, t += step));
    store_xy(out, c.p[3]);
}

ALWAYS_INLINE bool curve_within_limit(const Curve *c) {
    return !any_top_bit(past_limit(c->p[0]) | past_limit(c->p[1]) | past_limit(c->p[2]) |
                        past_limit(c->p[3]));
}

/* The derivative, of a line too. */
ALWAYS_INLINE XY curve_velocity(const Curve *c, double t) {
    const XY *p = c->p;
    const double s = 1 - t;
    if (c->verb == WF_VERB_LINE) return p[3] - p[0];
    if (c->verb == WF_VERB_CUBIC)
        return 3 *
               ((p[1] - p[0]) * (s * s) + (p[2] - p[1]) * (2 * s * t) + (p[3] - p[2]) * (t * t));
    const double w = c->weight, divisor = s * s + 2 * w * s * t + t * t;
    return ((p[1] - p[0]) * (w * s * s) + (p[3] - p[0]) * (s * t) + (p[3] - p[2]) * (w * t * t)) *
           (2 / (divisor * divisor));
}

/* The controls' box, with room for the rounding of the points that will be computed from them. */
wf_box wfi_curve_hull(const Curve *c);
/* The part between two values of the parameter, of a line too. */
Curve wfi_curve_part(const Curve *whole, double from, double to);
void wfi_curve_halve(const Curve *whole, Curve *first, Curve *second);

/* False ends the walk. */
typedef bool PieceTaker(void *user, const Curve *piece, uint32_t steps);

typedef struct CurveWalk {
    double inverse_tolerance;
    wf_box view; /* a piece that misses it takes one step, which winds the same for all in view */
    PieceTaker *take;
    void *user;
} CurveWalk;

/* Hands over the curve's pieces in order. False if the walk was ended. */
bool wfi_curve_walk(const Curve *whole, const CurveWalk *walk);

#endif
