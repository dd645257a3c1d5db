/* The one-off point query. */
#include "core/query/query.h"

#include "core/path/curve.h"
#include "core/path/path.h"

bool wf_rule_holds(wf_rule rule, int32_t winding) {
    return is_rule(rule) && passes(test_of(rule), winding);
}

typedef struct Probe {
    wf_point point;
    wf_answer answer;
    size_t segments;
} Probe;

/* The edges from `from` through each of the points. One that stays above or below the point costs
 * one comparison, as its first end's side is known. */
static void count_polyline(Probe *probe, wf_point from, const wf_point *points, size_t count) {
    const double y = probe->point.y;
    for (size_t i = 0; i < count; from = points[i++]) {
        if (from.y > y)
            while (i < count && points[i].y > y) i++;
        else if (from.y < y)
            while (i < count && points[i].y < y) i++;
        if (i == count) return;
        count_edge(i ? points[i - 1] : from, points[i], probe->point, &probe->answer);
    }
}

static bool count_piece(void *user, const Curve *piece, uint32_t steps) {
    Probe *probe = user;
    wf_point points[MAX_CURVE_STEPS];
    curve_points(*piece, steps, points);
    count_polyline(probe, point_of(piece->p[0]), points, steps);
    probe->segments += steps;
    return probe->segments <= WF_MAX_SEGMENTS;
}

static wf_status count_curves(Probe *probe, VerbGroup group, const wf_point *stored,
                              double tolerance) {
    const wf_point p = probe->point;
    const XYTransform identity = {.by_own = {1, 1}};
    const CurveWalk walk = {1 / tolerance, {p.x, p.y, HUGE_VAL, p.y}, count_piece, probe};
    for (uint32_t i = 0; i < group.count; i++, stored += points_of_verb(group.verb)) {
        const Curve whole = stored_curve(group.verb, load_xy(stored - 1), stored, &identity);
        if (!curve_within_limit(&whole)) return WF_ERROR_COORDINATE;
        if (!wfi_curve_walk(&whole, &walk)) return WF_ERROR_SEGMENTS;
    }
    return WF_OK;
}

wf_status wf_query(const wf_path *path, wf_point point, double tolerance, wf_answer *answer) {
    if (wf_path_status(path)) return wf_path_status(path);
    if (!answer || !is_tolerance(tolerance)) return WF_ERROR_ARGUMENT;
    if (!is_finite_point(point)) return WF_ERROR_COORDINATE;
    Probe probe = {.point = point};
    const wf_point *stored = path->points.items, *start = stored;
    for (size_t i = 0; i < path->groups.count; i++) {
        const VerbGroup group = path->groups.items[i];
        if (group.verb == WF_VERB_MOVE) {
            start = stored;
        } else if (group.verb == WF_VERB_LINE) {
            count_polyline(&probe, stored[-1], stored, group.count);
        } else if (group.verb != WF_VERB_CLOSE) {
            const wf_status status = count_curves(&probe, group, stored, tolerance);
            if (status) return status;
        }
        stored += points_of_verb(group.verb) * group.count;
        if (i + 1 == path->groups.count || path->groups.items[i + 1].verb == WF_VERB_MOVE)
            count_polyline(&probe, stored[-1], start, 1);
    }
    give_verdicts(&probe.answer);
    *answer = probe.answer;
    return WF_OK;
}
