/* Halving curves, and their bounds. */
#include "core/path/curve.h"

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

/* The controls' box, with room for the rounding of the points that will be computed from them. */
static wf_box hull_of(const Curve *c) {
    wf_box hull = EMPTY_BOX;
    for (int32_t i = 0; i < 4; i++) hull = box_with(hull, point_of(c->p[i]));
    return box_grown(hull,
                     0x1p-44 * max_real(max_real(-hull.x0, hull.x1), max_real(-hull.y0, hull.y1)));
}

static bool walk_piece(const Curve *piece, const CurveWalk *walk, int32_t halvings) {
    if (!boxes_meet(hull_of(piece), walk->view)) return walk->take(walk->user, piece, 1);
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

wf_box wf_path_bounds(const wf_path *path, wf_transform transform) {
    wf_box box = EMPTY_BOX;
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(path, &cursor, &segment);) {
        /* A move alone draws nothing. */
        if (segment.verb == WF_VERB_MOVE) continue;
        box =
            box_with(box_with(box, apply(&transform, segment.from)), apply(&transform, segment.to));
        if (segment.verb == WF_VERB_LINE || segment.verb == WF_VERB_CLOSE) continue;
        const Curve c = segment_curve(&segment, transform);
        box = with_extremes(with_extremes(box, &c, 0), &c, 1);
    }
    return box;
}
