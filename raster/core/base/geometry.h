/* Small arithmetic on numbers, points, boxes and transforms. */
#ifndef WF_GEOMETRY_H
#define WF_GEOMETRY_H

#include <float.h>
#include <math.h>
#include <windfill/windfill.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define PI 3.14159265358979323846
/* A count of pixels or bins can be divided by a length above this, and stay finite. */
#define LEAST_DIVISOR 1e-290
#define EMPTY_BOX ((wf_box){HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL})
#define WHOLE_PLANE ((wf_box){-HUGE_VAL, -HUGE_VAL, HUGE_VAL, HUGE_VAL})

/* On Windows, gcc does not align the stack for AVX's vectors. */
#if defined(__x86_64__) && !defined(_WIN32) && !defined(__CYGWIN__)
#define HAS_WIDE_VECTORS
#endif

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double min_real(double a, double b) {
    return a < b ? a : b;
}
static inline double max_real(double a, double b) {
    return a > b ? a : b;
}
static inline double clamp_real(double value, double low, double high) {
    return min_real(max_real(value, low), high);
}
static inline float float_below(double value) {
    const float near = (float)value;
    return (double)near > value ? nextafterf(near, -INFINITY) : near;
}
static inline float float_above(double value) {
    return -float_below(-value);
}
/* Of a value above 0. */
static inline int32_t bit_length(uint64_t value) {
    return 64 - __builtin_clzll(value);
}

static inline int64_t min_int(int64_t a, int64_t b) {
    return a < b ? a : b;
}
static inline int64_t max_int(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static inline wf_point plus(wf_point a, wf_point b) {
    return (wf_point){a.x + b.x, a.y + b.y};
}
static inline wf_point minus(wf_point a, wf_point b) {
    return (wf_point){a.x - b.x, a.y - b.y};
}
static inline wf_point times(wf_point a, double k) {
    return (wf_point){a.x * k, a.y * k};
}
static inline wf_point between(wf_point a, wf_point b, double t) {
    return plus(a, times(minus(b, a), t));
}
static inline double dot(wf_point a, wf_point b) {
    return a.x * b.x + a.y * b.y;
}
static inline double cross(wf_point a, wf_point b) {
    return a.x * b.y - a.y * b.x;
}
static inline double magnitude(wf_point a) {
    return sqrt(dot(a, a));
}
static inline bool same_point(wf_point a, wf_point b) {
    return a.x == b.x && a.y == b.y;
}
static inline bool is_finite_point(wf_point a) {
    return isfinite(a.x) && isfinite(a.y);
}

/* Cosine and sine by their series, because libm's last bit differs between machines. */
static inline wf_point unit_vector(double degrees) {
    const double turn = fmod(degrees, 360), quarters = floor(turn / 90 + 0.5);
    const double x = (turn - 90 * quarters) * (PI / 180);
    double cosine = 1, sine = 1;
    for (int32_t n = 18; n > 0; n -= 2) {
        cosine = 1 - cosine * x * x / (n * (n - 1));
        sine = 1 - sine * x * x / (n * (n + 1));
    }
    wf_point result = {cosine, sine * x};
    for (int32_t i = (int32_t)quarters & 3; i > 0; i--) result = (wf_point){-result.y, result.x};
    return result;
}

/* False for NaN too. */
static inline bool within_limit(wf_point a) {
    const int x_fits = fabs(a.x) <= WF_MAX_COORDINATE, y_fits = fabs(a.y) <= WF_MAX_COORDINATE;
    return x_fits & y_fits;
}

static inline bool box_within_limit(wf_box box) {
    return within_limit((wf_point){box.x0, box.y0}) && within_limit((wf_point){box.x1, box.y1});
}

/* Positive, with a finite inverse. */
static inline bool is_tolerance(double tolerance) {
    return tolerance >= DBL_MIN && tolerance <= DBL_MAX;
}

static inline wf_box box_with(wf_box box, wf_point p) {
    return (wf_box){min_real(box.x0, p.x), min_real(box.y0, p.y), max_real(box.x1, p.x),
                    max_real(box.y1, p.y)};
}
static inline wf_box box_union(wf_box a, wf_box b) {
    return (wf_box){min_real(a.x0, b.x0), min_real(a.y0, b.y0), max_real(a.x1, b.x1),
                    max_real(a.y1, b.y1)};
}
static inline wf_box box_intersection(wf_box a, wf_box b) {
    return (wf_box){max_real(a.x0, b.x0), max_real(a.y0, b.y0), min_real(a.x1, b.x1),
                    min_real(a.y1, b.y1)};
}
static inline double box_area(wf_box box) {
    return max_real(box.x1 - box.x0, 0) * max_real(box.y1 - box.y0, 0);
}
/* The largest size of a coordinate in a box that is not empty. */
static inline double box_magnitude(wf_box box) {
    return max_real(max_real(-box.x0, box.x1), max_real(-box.y0, box.y1));
}
static inline bool box_contains(wf_box outer, wf_box inner) {
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}
static inline wf_box box_grown(wf_box box, double margin) {
    return (wf_box){box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin};
}
static inline bool box_holds(wf_box box, wf_point p) {
    return p.x >= box.x0 && p.x <= box.x1 && p.y >= box.y0 && p.y <= box.y1;
}
static inline bool boxes_meet(wf_box a, wf_box b) {
    return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

static inline wf_point apply(const wf_transform *t, wf_point p) {
    return (wf_point){t->a * p.x + t->c * p.y + t->e, t->b * p.x + t->d * p.y + t->f};
}

static inline wf_box box_transformed(wf_box box, const wf_transform *t) {
    if (box.x0 > box.x1) return EMPTY_BOX;
    wf_box result = EMPTY_BOX;
    for (int32_t corner = 0; corner < 4; corner++)
        result = box_with(result, apply(t, (wf_point){corner & 1 ? box.x1 : box.x0,
                                                      corner & 2 ? box.y1 : box.y0}));
    return result;
}

static inline bool is_finite_transform(const wf_transform *t) {
    return isfinite(t->a) && isfinite(t->b) && isfinite(t->c) && isfinite(t->d) && isfinite(t->e) &&
           isfinite(t->f);
}

static inline bool same_transform(const wf_transform *s, const wf_transform *t) {
    return s->a == t->a && s->b == t->b && s->c == t->c && s->d == t->d && s->e == t->e &&
           s->f == t->f;
}

/* Not finite if there is none. An upright transform's scales are inverted with one rounding. */
static inline wf_transform inverse_of(const wf_transform *t) {
    const double determinant = t->a * t->d - t->b * t->c;
    if (t->b == 0 && t->c == 0)
        return (wf_transform){1 / t->a, 0, 0, 1 / t->d, -t->e / t->a, -t->f / t->d};
    const wf_transform linear = {
        t->d / determinant, -t->b / determinant, -t->c / determinant, t->a / determinant, 0, 0};
    const wf_point origin = apply(&linear, (wf_point){-t->e, -t->f});
    return (wf_transform){linear.a, linear.b, linear.c, linear.d, origin.x, origin.y};
}

/* The most that the transform lengthens any vector: its larger singular value. */
static inline double stretch_of(const wf_transform *t) {
    return (magnitude((wf_point){t->a + t->d, t->b - t->c}) +
            magnitude((wf_point){t->a - t->d, t->b + t->c})) /
           2;
}

#endif
