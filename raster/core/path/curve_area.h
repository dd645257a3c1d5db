/* Flattening that keeps the area. Chords lie inside a curve, so round shapes would come out thin.
 * With n equal steps, each inner vertex moves by -B''(t) / (12 n^2), and the error averages zero.
 * The ends stay, so the vertices next to them move further. */
#ifndef WF_PATH_CURVE_AREA_H
#define WF_PATH_CURVE_AREA_H

#include "core/base/array.h"
#include "core/path/curve.h"

enum { POINTS_AT_ONCE = 3 }; /* so many may be written past the last */

/* A double's bits are nearly its logarithm, in 2^-52 octaves. It falls short by up to 0.09. */
ALWAYS_INLINE int64_t rough_log(double positive) {
    int64_t bits;
    memcpy(&bits, &positive, sizeof bits);
    return bits - (INT64_C(1023) << 52);
}

/* One step cannot keep the area, so it may stray by a third of the tolerance only. Errors cancel
 * within a pixel only where steps are short, so a long curve takes more. The steps go by a fourth
 * root, for which small glyphs wait, so it is taken in logarithms and may be 8% too large. */
ALWAYS_INLINE uint32_t balanced_steps(const Curve *c, double inverse_tolerance) {
    const double long_chord = 8;
    const int64_t margin = (INT64_C(1) << 52) / 46,
                  bend = rough_log(fabs(squared_bend(c, inverse_tolerance)));
    const int64_t length =
        rough_log(fabs(squared_length(c->p[3] - c->p[0]))) - rough_log(long_chord * long_chord);
    const int64_t strictness = min_int(max_int(length, 0), rough_log(3.25));
    const uint64_t root = (uint64_t)min_int(max_int(((bend + strictness) >> 2) + margin, 0),
                                            rough_log(MAX_CURVE_STEPS));
    const uint32_t whole_root = (uint32_t)((root << 11 | UINT64_C(1) << 63) >> (63 - (root >> 52)));
    return whole_root + (bend > rough_log(1.0 / 9));
}

/* How much further than the rest each vertex next to an end moves, for that end. */
#define END_SHARE(n) ((n) == 2 ? 0.375 : 0.25)

static inline void balanced_conic_points(const Curve *c, uint32_t steps, wf_point *restrict out) {
    XY before = c->p[0], here = point_on_curve(c, 1.0 / steps);
    for (uint32_t i = 1; i < steps; i++) {
        const XY after = point_on_curve(c, (double)(i + 1) / steps);
        const double share = 1 + END_SHARE(steps) * ((i == 1) + (i + 1 == steps));
        store_xy(out++, here - second_difference(before, here, after) * (share / 12));
        before = here;
        here = after;
    }
    store_xy(out, c->p[3]);
}

/* What multiplies each coefficient for vertex i of n, with its move. */
#define PULL(n, i) ((1 + END_SHARE(n) * (((i) == 1) + ((i) + 1 == (n)))) / (12.0 * (n) * (n)))
#define TWICE(value)                                                                               \
    { value, value }
#define WEIGHTS_AT(t, pull)                                                                        \
    { TWICE(t), TWICE((t) * (t)-2 * (pull)), TWICE((t) * (t) * (t)-6 * (t) * (pull)) }
#define WEIGHTS(n, i) WEIGHTS_AT((double)(i) / (n), PULL(n, i))
#define THREE_WEIGHTS(n, i) WEIGHTS(n, i), WEIGHTS(n, (i) + 1), WEIGHTS(n, (i) + 2)
#define WEIGHT_ROW(n)                                                                              \
    { THREE_WEIGHTS(n, 1), THREE_WEIGHTS(n, 4), THREE_WEIGHTS(n, 7) }

enum { TABULATED_STEPS = 10 };

/* Small glyphs are made of these. Most take one round of the loop, which the CPU predicts. */
ALWAYS_INLINE void tabulated_points(const Curve *c, size_t steps, wf_point *out) {
    static const Polynomial weights[TABULATED_STEPS][TABULATED_STEPS - 1] = {
        WEIGHT_ROW(1), WEIGHT_ROW(2), WEIGHT_ROW(3), WEIGHT_ROW(4), WEIGHT_ROW(5),
        WEIGHT_ROW(6), WEIGHT_ROW(7), WEIGHT_ROW(8), WEIGHT_ROW(9), WEIGHT_ROW(10)};
    const Polynomial by = polynomial_of(c), *weight = weights[steps - 1];
    wf_point *const last = out + steps - 1;
    do {
#pragma GCC unroll 3
        for (size_t i = 0; i < POINTS_AT_ONCE; i++, weight++) {
            const XY offset = by.linear * weight->linear + by.square * weight->square;
            store_xy(out++, c->p[0] + (c->verb == WF_VERB_CUBIC ? offset + by.cube * weight->cube
                                                                : offset));
        }
    } while (out < last);
    store_xy(last, c->p[3]);
}

ALWAYS_INLINE XY moved_point(XY start, Polynomial by, XY t, double pull, bool cubic) {
    if (!cubic) return (start - by.square * (2 * pull)) + (by.linear + by.square * t) * t;
    return (start - by.square * (2 * pull)) +
           ((by.linear - by.cube * (6 * pull)) + (by.square + by.cube * t) * t) * t;
}

ALWAYS_INLINE void computed_points(const Curve *c, size_t steps, wf_point *out) {
    const bool cubic = c->verb == WF_VERB_CUBIC;
    const Polynomial by = polynomial_of(c);
    const double share = 1.0 / (int32_t)steps, pull = share * share * (1.0 / 12),
                 end_pull = pull * (1 + END_SHARE(steps));
    const XY step = {share, share};
    wf_point *const last = out + steps - 1;
    store_xy(out++, moved_point(c->p[0], by, step, end_pull, cubic));
    for (XY t = step; out + 1 < last;)
#pragma GCC unroll 3
        for (size_t i = 0; i < POINTS_AT_ONCE; i++)
            store_xy(out++, moved_point(c->p[0], by, t += step, pull, cubic));
    store_xy(last - 1, moved_point(c->p[0], by, 1 - step, end_pull, cubic));
    store_xy(last, c->p[3]);
}

/* Writes the end of each step. */
ALWAYS_INLINE void balanced_points(Curve c, uint32_t steps, wf_point *out) {
    if (c.verb == WF_VERB_CONIC)
        balanced_conic_points(&c, steps, out);
    else if (steps <= TABULATED_STEPS)
        tabulated_points(&c, steps, out);
    else
        computed_points(&c, steps, out);
}

#endif
