/* Parts of curves, and their bounds. */
#include "core/path/curve.h"

#include "core/path/path.h"

/* Each halving quarters the bend, so this is past any tolerance that doubles can tell. */
enum { MAX_HALVINGS = 60 };

void wfi_curve_halve(const Curve *whole, Curve *first, Curve *second) {
    const XY *p = whole->p;
    const double pull = whole->weight / (1 + whole->weight);
    const XY near_start = p[0] + (p[1] - p[0]) * pull, near_end = p[3] + (p[2] - p[3]) * pull,
             inner = (p[1] + p[2]) / 2;
    const bool cubic = whole->verb == WF_VERB_CUBIC;
    const XY before = cubic ? (near_start + inner) / 2 : near_start,
             after = cubic ? (inner + near_end) / 2 : near_end;
    const XY middle = (before + after) / 2;
    const double weight = sqrt((1 + whole->weight) / 2);
    *first = (Curve){whole->verb, {p[0], near_start, before, middle}, weight};
    *second = (Curve){whole->verb, {middle, after, near_end, p[3]}, weight};
}

ALWAYS_INLINE XY mixed(XY a, XY b, double t) {
    return t == 1 ? b : a + (b - a) * t;
}

/* De Casteljau's construction with a parameter of its own for each round. */
ALWAYS_INLINE XY cubic_blossom(const XY *p, double u, double v, double w) {
    const XY inner = mixed(p[1], p[2], u);
    return mixed(mixed(mixed(p[0], p[1], u), inner, v), mixed(inner, mixed(p[2], p[3], u), v), w);
}

ALWAYS_INLINE XY conic_blossom(const Curve *c, double u, double v, double *weight) {
    const double middle = c->weight * (u * (1 - v) + v * (1 - u)), last = u * v;
    *weight = (1 - u) * (1 - v) + middle + last;
    return last == 1
               ? c->p[3]
               : c->p[0] + ((c->p[1] - c->p[0]) * middle + (c->p[3] - c->p[0]) * last) / *weight;
}

Curve wfi_curve_part(const Curve *whole, double from, double to) {
    const XY *p = whole->p;
    if (whole->verb == WF_VERB_LINE) {
        const XY start = mixed(p[0], p[3], from), end = mixed(p[0], p[3], to);
        return (Curve){WF_VERB_LINE, {start, start, end, end}, 1};
    }
    if (whole->verb == WF_VERB_CUBIC)
        return (Curve){WF_VERB_CUBIC,
                       {cubic_blossom(p, from, from, from), cubic_blossom(p, from, from, to),
                        cubic_blossom(p, from, to, to), cubic_blossom(p, to, to, to)},
                       1};
    double weights[3];
    const XY start = conic_blossom(whole, from, from, &weights[0]),
             control = conic_blossom(whole, from, to, &weights[1]),
             end = conic_blossom(whole, to, to, &weights[2]);
    const double weight =
        whole->verb == WF_VERB_QUAD ? 1 : min_real(weights[1] / sqrt(weights[0] * weights[2]), 1);
    return (Curve){whole->verb, {start, control, control, end}, weight};
}

wf_box wfi_curve_hull(const Curve *c) {
    wf_box hull = EMPTY_BOX;
    for (int32_t i = 0; i < 4; i++) hull = box_with(hull, point_of(c->p[i]));
    return box_grown(hull, 0x1p-44 * box_magnitude(hull));
}

static bool walk_piece(const Curve *piece, const CurveWalk *walk, int32_t halvings) {
    if (!boxes_meet(wfi_curve_hull(piece), walk->view)) return walk->take(walk->user, piece, 1);
    const uint32_t steps = curve_steps(piece, walk->inverse_tolerance);
    if (steps <= MAX_CURVE_STEPS) return walk->take(walk->user, piece, steps);
    if (halvings == MAX_HALVINGS) return walk->take(walk->user, piece, MAX_CURVE_STEPS);
    Curve first, second;
    wfi_curve_halve(piece, &first, &second);
    return walk_piece(&first, walk, halvings + 1) && walk_piece(&second, walk, halvings + 1);
}

bool wfi_curve_walk(const Curve *whole, const CurveWalk *walk) {
    return walk_piece(whole, walk, 0);
}

/* Adds the points where one coordinate, 0 for x or 1 for y, turns back. Its derivative is
 * in proportion to the quadratic with Bernstein coefficients `first`, `inner` and `last`. */
static wf_box with_extremes(wf_box box, const Curve *c, int32_t axis) {
    const double v0 = c->p[0][axis], v1 = c->p[1][axis], v2 = c->p[2][axis], v3 = c->p[3][axis];
    const double first = c->weight * (v1 - v0), last = c->weight * (v3 - v2);
    const double inner = c->verb == WF_VERB_CUBIC ? v2 - v1 : (v3 - v0) / 2;
    const double a = first - 2 * inner + last, b = inner - first, discriminant = b * b - a * first;
    if (!(discriminant >= 0)) return box;
    const double q = -(b + copysign(sqrt(discriminant), b));
    const double roots[2] = {a != 0 ? q / a : 0, q != 0 ? first / q : 0};
    for (int32_t i = 0; i < 2; i++)
        if (roots[i] > 0 && roots[i] < 1)
            box = box_with(box, point_of(point_on_curve(c, roots[i])));
    return box;
}

static wf_box with_lines(wf_box box, const wf_point *points, size_t count,
                         const wf_transform *transform) {
    for (size_t i = 0; i < count; i++) box = box_with(box, apply(transform, points[i]));
    return box;
}

wf_box wf_path_bounds(const wf_path *path, wf_transform transform) {
    wf_box box = EMPTY_BOX;
    if (wf_path_status(path)) return box;
    const XYTransform xy_transform = xy_transform_of(&transform);
    const wf_point *next = path->points.items;
    for (size_t g = 0; g < path->groups.count; g++) {
        const VerbGroup group = path->groups.items[g];
        const size_t each = points_of_verb(group.verb);
        /* A move alone draws nothing, so its point counts with what follows. */
        if (group.verb != WF_VERB_MOVE)
            box = with_lines(box, next - 1,
                             group.verb == WF_VERB_LINE ? (size_t)group.count + 1 : 1, &transform);
        for (size_t i = 0; each > 1 && i < group.count; i++) {
            const wf_point *stored = next + i * each;
            const Curve c = stored_curve(group.verb, apply_xy(&xy_transform, stored[-1]), stored,
                                         &xy_transform);
            box = with_extremes(
                with_extremes(with_lines(box, stored + each - 1, 1, &transform), &c, 0), &c, 1);
        }
        next += each * group.count;
    }
    return box;
}
