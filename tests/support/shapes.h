/* Seeded and parametric shapes, for tests and benchmarks. The caller frees each path. */
#ifndef TEST_SHAPES_H
#define TEST_SHAPES_H

#include <windfill/windfill.h>

#define TAU 6.283185307179586

/* SplitMix64 */
static inline uint64_t random_bits(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}
static inline int32_t random_below(uint64_t *state, int32_t limit) {
    return (int32_t)(random_bits(state) % (uint64_t)limit);
}
static inline double random_fraction(uint64_t *state) {
    return (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* Winds +1 if the corners are in order. */
void add_box(wf_path *path, double x0, double y0, double x1, double y1);
wf_path *box_path(double x0, double y0, double x1, double y1);
void add_circle(wf_path *path, double x, double y, double radius);
/* {points/step}, which is a regular polygon for a step of 1. */
void add_star(wf_path *path, wf_point centre, double radius, int32_t points, int32_t step);

/* Contours around a canvas of this side, full of shared vertices, doubled and horizontal edges, and
 * near misses. All coordinates are multiples of 2^-40. */
wf_path *degenerate_polygon(uint64_t seed, int32_t side);
wf_path *random_tangle(uint64_t seed, int32_t vertices, double side);
/* Islands with ragged coasts that do not cross themselves, on a canvas twice as wide as high. */
wf_path *ragged_islands(uint64_t seed, int32_t vertices, double width);

/* Kinds of shape that make a careless sweep quadratic. */
typedef enum StressKind {
    STRESS_COMB,
    STRESS_SIGNAL,
    STRESS_SPECKS,
    STRESS_RINGS,
    STRESS_SPIRAL,
    STRESS_FAN,
    STRESS_HOURGLASSES,
    STRESS_COPIES,
    STRESS_KINDS
} StressKind;
extern const char *const stress_names[STRESS_KINDS];
wf_path *stress_shape(StressKind kind, int32_t vertices, double side);

#endif
