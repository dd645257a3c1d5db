/* Flattening that keeps the area. Chords lie inside a curve, so round shapes would come out thin.
 * With n equal steps, each inner vertex moves by -B''(t) / (12 n^2), and the error averages zero.
 * The ends stay, so the vertices next to them move further. */
#ifndef WF_PATH_CURVE_AREA_H
#define WF_PATH_CURVE_AREA_H

#include "core/base/array.h"
#include "core/path/curve.h"

enum { POINTS_AT_ONCE = 4 }; /* so many may be written past the last */

/* At least the fourth root, and at most 8% more. A double's bits are nearly its logarithm. Small
 * glyphs wait for this, and two square roots take three times as long. */
ALWAYS_INLINE double rough_fourth_root(double value) {
    const uint64_t one = UINT64_C(1023) << 52, margin = (UINT64_C(1) << 52) / 46;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = bits / 4 + (one - one / 4 + margin);
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* One step cannot keep the area, so it may stray by a third of the tolerance only. Errors cancel
 * within a pixel only where steps are short, so a long curve takes more. */
ALWAYS_INLINE uint32_t balanced_steps(const Curve *c, double inverse_tolerance) {
    const double long_chord = 8, most = MAX_CURVE_STEPS * MAX_CURVE_STEPS;
    const double strictness =
        clamp_real(squared_length(c->p[3] - c->p[0]) * (1 / (long_chord * long_chord)), 1, 3);
    const double bend = squared_bend(c, inverse_tolerance);
    const uint32_t steps =
        1 + (uint32_t)(int32_t)rough_fourth_root(min_real(bend * strictness, most * most));
    return steps + ((steps == 1) & (9 * bend > 1));
}

/* How much further than the rest each vertex next to an end moves, for that end. */
ALWAYS_INLINE double end_share(uint32_t steps) {
    static const double shares[] = {0, 0, 0.375, 0.25};
    return shares[steps < 3 ? steps : 3];
}

static inline void balanced_conic_points(const Curve *c, uint32_t steps, wf_point *restrict out) {
    XY before = c->p[0], here = point_on_curve(c, 1.0 / steps);
    for (uint32_t i = 1; i < steps; i++) {
        const XY after = point_on_curve(c, (double)(i + 1) / steps);
        const double share = 1 + end_share(steps) * ((i == 1) + (i + 1 == steps));
        store_xy(out++, here - second_difference(before, here, after) * (share / 12));
        before = here;
        here = after;
    }
    store_xy(out, c->p[3]);
}

/* Writes the end of each step. Most curves take one round of the loop, which the CPU predicts. */
ALWAYS_INLINE void balanced_points(Curve c, uint32_t steps, wf_point *out) {
    if (c.verb == WF_VERB_CONIC) {
        balanced_conic_points(&c, steps, out);
        return;
    }
    const XY *p = c.p;
    const bool cubic = c.verb == WF_VERB_CUBIC;
    static const double inverses[] = {0,        1,        1.0 / 2, 1.0 / 3, 1.0 / 4,
                                      1.0 / 5,  1.0 / 6,  1.0 / 7, 1.0 / 8, 1.0 / 9,
                                      1.0 / 10, 1.0 / 11, 1.0 / 12};
    const double step = steps < LENGTH(inverses) ? inverses[steps] : 1.0 / steps,
                 degree = cubic ? 3 : 2, pull = step * step;
    /* B(t) = p[0] + (linear + (square + cube t) t) t, and a vertex moves by -(shift + drift t). */
    const XY first = second_difference(p[0], p[1], p[cubic ? 2 : 3]),
             square = cubic ? 3 * first : first;
    const XY cube = cubic ? second_difference(p[1], p[2], p[3]) - first : (XY){0, 0};
    const XY shift = square * (1.0 / 6) * pull, drift = cube * 0.5 * pull;
    const XY start = p[0] - shift,
             linear = cubic ? degree * (p[1] - p[0]) - drift : degree * (p[1] - p[0]);
    double t = 0;
    for (uint32_t i = 0; i == 0 || i + 1 < steps; i += POINTS_AT_ONCE)
#pragma GCC unroll 4
        for (uint32_t j = 0; j < POINTS_AT_ONCE; j++) {
            t += step;
            store_xy(out + i + j, start + (linear + (cubic ? square + cube * t : square) * t) * t);
        }
    const double share = end_share(steps);
    wf_point *last = out + steps - 1 - (steps > 1);
    store_xy(out, load_xy(out) - (cubic ? shift + drift * step : shift) * share);
    store_xy(last, load_xy(last) - (cubic ? shift + drift * (1 - step) : shift) * share);
    store_xy(out + steps - 1, p[3]);
}

#endif
