/* Lines that keep a curve's area. Chords lie inside a curve, so round shapes would come out thin.
 * With n equal steps, each inner vertex moves by -B''(t) / (12 n^2), and the error averages zero.
 * The ends stay, so the vertices next to them move further. */
#include "core/path/flatten_pen.h"

/* A float's bits are nearly its logarithm, in 2^-23 octaves. It falls short by up to 0.09. */
enum { OCTAVE = 1 << 23, BITS_OF_ONE = 127 * OCTAVE };

LANE_INLINE Ints rough_log(Floats positive) {
    return (Ints)positive - BITS_OF_ONE;
}

LANE_INLINE Ints rough_log_of(float positive) {
    return rough_log(repeated_float(positive));
}

/* One step cannot keep the area, so it may stray by a third of the tolerance only. Errors cancel
 * within a pixel only where steps are short, so a long curve takes more. The steps go by a fourth
 * root, which is taken in logarithms and may be 8% too large. */
LANE_INLINE Ints balanced_steps(Floats squared_bends, Floats squared_chords) {
    const float long_chord = 8;
    const Ints zero = {0}, bend = rough_log(squared_bends),
               length = rough_log(squared_chords) - rough_log_of(long_chord * long_chord),
               strictness = least(greatest(length, zero), rough_log_of(3.25F)),
               root = least(greatest(((bend + strictness) >> 2) + OCTAVE / 46, zero),
                            rough_log_of(MAX_CURVE_STEPS));
    return AS_INTS((Floats)(root + BITS_OF_ONE)) - (bend > rough_log_of(1.0F / 9));
}

LANE_INLINE uint32_t balanced_steps_of(const Curve *c, double inverse_tolerance) {
    const float bend = (float)min_real(fabs(squared_bend(c, inverse_tolerance)), 1e30),
                chord = (float)min_real(fabs(squared_length(c->p[3] - c->p[0])), 1e30);
    return (uint32_t)balanced_steps(repeated_float(bend), repeated_float(chord))[0];
}

/* How much further than the rest each vertex next to an end moves, for that end. */
#define END_SHARE(n) ((n) == 2 ? 0.375 : 0.25)

LANE_INLINE void balanced_conic_points(const Curve *c, uint32_t steps, wf_point *restrict out) {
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

/* A polynomial curve, with each of its points repeated across a vector. Its vertices are the start
 * and a weighted sum of the other three. */
typedef struct WideCurve {
    Doubles start, tangent, bend, twist; /* the first, second and third differences */
    bool is_cubic;
} WideCurve;

LANE_INLINE WideCurve wide_curve(const wf_point *points, bool is_cubic) {
    const Doubles start = repeated_point(points), first = repeated_point(points + 1),
                  second = repeated_point(points + 2), tangent = first - start,
                  middle = second - first, bend = middle - tangent;
    return (WideCurve){start, tangent, bend,
                       is_cubic ? (repeated_point(points + 3) - second) - middle - bend : bend,
                       is_cubic};
}

/* The weights at t, for a vertex that is pulled off the curve by `pull` times B''. */
#define TANGENT_WEIGHT(t, pull) (t)
#define BEND_WEIGHT(t, pull) ((t) * (t)-2 * (pull))
#define TWIST_WEIGHT(t, pull) (((t) * (t)-6 * (pull)) * (t))

LANE_INLINE Doubles weighted_point(const WideCurve *c, Doubles of_tangent, Doubles of_bend,
                                   Doubles of_twist) {
    if (!c->is_cubic)
        return c->start + ((c->tangent + c->tangent) * of_tangent + c->bend * of_bend);
    return c->start +
           ((c->tangent * 3) * of_tangent + (c->bend * 3) * of_bend + c->twist * of_twist);
}

LANE_INLINE Doubles moved_point(const WideCurve *c, Doubles t, double pull) {
    return weighted_point(c, t, BEND_WEIGHT(t, pull), TWIST_WEIGHT(t, pull));
}

#define PULL(n, i) ((1 + END_SHARE(n) * (((i) == 1) + ((i) + 1 == (n)))) / (12.0 * (n) * (n)))
#define FOR_XY(WEIGHT, n, i)                                                                       \
    WEIGHT((double)(i) / (n), PULL(n, i)), WEIGHT((double)(i) / (n), PULL(n, i))
#define FOUR(WEIGHT, n, i)                                                                         \
    {                                                                                              \
        FOR_XY(WEIGHT, n, i), FOR_XY(WEIGHT, n, (i) + 1), FOR_XY(WEIGHT, n, (i) + 2),              \
            FOR_XY(WEIGHT, n, (i) + 3)                                                             \
    }
#define ROUND(n, i)                                                                                \
    { FOUR(TANGENT_WEIGHT, n, i), FOUR(BEND_WEIGHT, n, i), FOUR(TWIST_WEIGHT, n, i) }
#define ROUNDS(n)                                                                                  \
    { ROUND(n, 1), ROUND(n, 5) }

enum { TABULATED_STEPS = 2 * POINTS_AT_ONCE + 1 };

typedef struct Weights {
    double tangent[2 * POINTS_AT_ONCE], bend[2 * POINTS_AT_ONCE], twist[2 * POINTS_AT_ONCE];
} Weights;

/* Small glyphs are made of these. Most take one round, which the CPU predicts. */
LANE_INLINE void tabulated_points(const WideCurve *c, size_t steps, wf_point *out) {
    static const _Alignas(Doubles)
        Weights table[TABULATED_STEPS][2] = {ROUNDS(1), ROUNDS(2), ROUNDS(3), ROUNDS(4), ROUNDS(5),
                                             ROUNDS(6), ROUNDS(7), ROUNDS(8), ROUNDS(9)};
#pragma GCC unroll 2
    for (size_t round = 0; round < 2; round++) {
        const Weights *weights = &table[steps - 1][round];
#pragma GCC unroll 4
        for (size_t i = 0; i < POINTS_AT_ONCE; i += POINT_LANES)
            store_points(out + round * POINTS_AT_ONCE + i,
                         weighted_point(c, load_doubles(weights->tangent + 2 * i),
                                        load_doubles(weights->bend + 2 * i),
                                        load_doubles(weights->twist + 2 * i)));
        if (steps <= POINTS_AT_ONCE + 1) break;
    }
}

LANE_INLINE void computed_points(const WideCurve *c, size_t steps, wf_point *out) {
    static const double from_second[] = {2, 2, 3, 3, 4, 4, 5, 5};
    const double share = 1.0 / (int32_t)steps, pull = share * share * (1.0 / 12),
                 end_pull = pull * (1 + END_SHARE(steps));
    const Doubles step = repeated_double(share);
    store_points(out, moved_point(c, step, end_pull));
    Doubles numbers = load_doubles(from_second);
    for (size_t first = 1; first + 2 < steps; first += POINTS_AT_ONCE)
#pragma GCC unroll 4
        for (size_t i = 0; i < POINTS_AT_ONCE; i += POINT_LANES, numbers += (double)POINT_LANES)
            store_points(out + first + i, moved_point(c, numbers * step, pull));
    store_points(out + steps - 2, moved_point(c, 1 - step, end_pull));
}

/* Writes the end of each step, and anything in POINTS_AT_ONCE more places. */
LANE_INLINE void balanced_points(const wf_point *points, bool is_cubic, size_t steps,
                                 wf_point *out) {
    const WideCurve c = wide_curve(points, is_cubic);
    if (__builtin_expect(steps <= TABULATED_STEPS, true))
        tabulated_points(&c, steps, out);
    else
        computed_points(&c, steps, out);
    out[steps - 1] = points[2 + is_cubic];
}
