/* From a path to the polylines that get stroked: one for each contour, or for each dash. */
#include "core/path/curve.h"
#include "core/path/stroke.h"

/* A cusp never straightens out, so the halving that aims chords stops early. */
enum { MOST_AIMING_HALVINGS = 16, MOST_HALVINGS = 40 };

/* What a joint counts as against WF_MAX_SEGMENTS, even if it falls in a gap between dashes. */
enum { JOINT_COST = 4 };

typedef struct Stroker {
    wf_path *out;
    const wf_stroke *stroke;
    double tolerance;
    double period; /* of the dash pattern; 0 for a solid line */
    double dashes; /* so far */
    size_t *work;  /* joints, with those of earlier strokes */
    Polyline contour, dash;
} Stroker;

wf_stroke wf_stroke_defaults(void) {
    return (wf_stroke){.width = 1, .miter_limit = 4};
}

bool wfi_is_stroke(const wf_stroke *stroke) {
    if (stroke->dash_count && !stroke->dashes) return false;
    for (size_t i = 0; i < stroke->dash_count; i++)
        if (!(stroke->dashes[i] >= 0 && stroke->dashes[i] <= WF_MAX_COORDINATE)) return false;
    return stroke->width >= 0 && isfinite(stroke->width) && stroke->miter_limit >= 1 &&
           isfinite(stroke->miter_limit) && isfinite(stroke->dash_offset) &&
           (uint32_t)stroke->cap <= WF_CAP_SQUARE && (uint32_t)stroke->join <= WF_JOIN_BEVEL;
}

/* An odd pattern repeats once more, with on and off exchanged. */
static double period_of(const wf_stroke *stroke) {
    double sum = 0;
    for (size_t i = 0; i < stroke->dash_count; i++) sum += stroke->dashes[i];
    return stroke->dash_count % 2 ? 2 * sum : sum;
}

double wfi_dash_count(const wf_stroke *stroke, double length) {
    const size_t count = stroke->dash_count, per_period = count % 2 ? count : count / 2;
    const double period = period_of(stroke);
    return period > 0 ? ceil(length / period) * (double)per_period : 0;
}

static void extend(Stroker *stroker, Polyline *line, Joint joint) {
    if (line->joints.count && same_point(LAST(line->joints).at, joint.at))
        LAST(line->joints).smooth &= joint.smooth;
    else if (line->joints.count > MOST_STROKE_POINTS ||
             (*stroker->work += JOINT_COST) > WF_MAX_SEGMENTS)
        wfi_path_fail(stroker->out, WF_ERROR_SEGMENTS);
    else if (!PUSH(line->joints, joint))
        wfi_path_fail(stroker->out, WF_ERROR_MEMORY);
}

/* A cap or a corner takes its direction from a chord, and the stroke's width magnifies the error.
 * So chords at the curve's ends must also point the right way, and with dashes all of them. */
static void add_curve(Stroker *stroker, const Curve *piece, bool at_start, bool at_end,
                      int32_t halvings) {
    if (stroker->out->status) return;
    const double bend = sqrt(squared_bend(piece, 1)),
                 chord = sqrt(squared_length(piece->p[3] - piece->p[0]));
    const bool aims = at_start || at_end || stroker->period > 0;
    const bool askew = aims && halvings < MOST_AIMING_HALVINGS &&
                       2 * bend * stroker->stroke->width > stroker->tolerance * chord;
    if (halvings == MOST_HALVINGS || (bend <= stroker->tolerance / 2 && !askew)) {
        extend(stroker, &stroker->contour, (Joint){point_of(piece->p[3]), !at_end});
        return;
    }
    Curve first, second;
    wfi_curve_halve(piece, &first, &second);
    add_curve(stroker, &first, at_start, false, halvings + 1);
    add_curve(stroker, &second, false, at_end, halvings + 1);
}

/* A place on the contour, which only moves forwards. A closed contour may be passed twice. */
typedef struct Traveller {
    const Polyline *line;
    size_t edge;
    double edge_start; /* the distance to the edge's first joint */
} Traveller;

static Joint joint_after(const Traveller *t, size_t steps) {
    return t->line->joints.items[(t->edge + steps) % t->line->joints.count];
}

static double edge_length(const Traveller *t) {
    return magnitude(minus(joint_after(t, 1).at, joint_after(t, 0).at));
}

/* Moves to `distance`, and adds the joints on the way to `trail` if there is one. */
static wf_point travel(Stroker *stroker, Traveller *t, double distance, Polyline *trail) {
    const size_t edges = t->line->closed ? 2 * t->line->joints.count : t->line->joints.count - 1;
    double length = edge_length(t);
    while (t->edge + 1 < edges &&
           (trail ? t->edge_start + length < distance : t->edge_start + length <= distance)) {
        if (trail) extend(stroker, trail, joint_after(t, 1));
        t->edge_start += length;
        t->edge++;
        length = edge_length(t);
    }
    const double fraction = (distance - t->edge_start) / length;
    return fraction < 1 ? between(joint_after(t, 0).at, joint_after(t, 1).at, fraction)
                        : joint_after(t, 1).at;
}

static void add_dash(Stroker *stroker, Traveller *t, double from, double to) {
    Polyline *dash = &stroker->dash;
    dash->joints.count = 0;
    extend(stroker, dash, (Joint){travel(stroker, t, from, NULL), false});
    const double length = edge_length(t);
    dash->heading = length > 0
                        ? times(minus(joint_after(t, 1).at, joint_after(t, 0).at), 1 / length)
                        : (wf_point){1, 0};
    if (to > from) extend(stroker, dash, (Joint){travel(stroker, t, to, dash), false});
    wfi_outline_polyline(stroker->out, dash, stroker->stroke, stroker->tolerance);
}

static double contour_length(const Polyline *line) {
    double length = 0;
    for (Traveller t = {line, 0, 0}; t.edge + !line->closed < line->joints.count; t.edge++)
        length += edge_length(&t);
    return length;
}

/* On a closed contour a dash at the very start waits, as the last dash may run on into it. */
static void add_dashes(Stroker *stroker) {
    const wf_stroke *stroke = stroker->stroke;
    const Polyline *line = &stroker->contour;
    const double length = contour_length(line);
    const size_t count = stroke->dash_count;
    stroker->dashes += wfi_dash_count(stroke, length);
    if (stroker->dashes > WF_MAX_DASHES) wfi_path_fail(stroker->out, WF_ERROR_DASHES);
    double at = -fmod(stroke->dash_offset, stroker->period), waiting = 0;
    if (at > 0) at -= stroker->period;
    Traveller t = {line, 0, 0};
    for (size_t i = 0; (at < length || (at == length && !line->closed)) && !stroker->out->status;
         i += 2) {
        const double on = stroke->dashes[i % count], from = max_real(at, 0), to = at + on;
        const bool shows = on > 0 ? to > 0 && at < length : at >= 0;
        at = to + stroke->dashes[(i + 1) % count];
        if (!shows) continue;
        if (from == 0 && to >= length) {
            wfi_outline_polyline(stroker->out, line, stroke, stroker->tolerance);
        } else if (line->closed && from == 0 && on > 0) {
            waiting = to;
        } else {
            add_dash(stroker, &t, from, to < length ? to : length + waiting);
            if (to >= length) waiting = 0;
        }
    }
    if (waiting > 0) add_dash(stroker, &(Traveller){line, 0, 0}, 0, waiting);
}

static void finish_contour(Stroker *stroker, bool closed) {
    Polyline *line = &stroker->contour;
    if (closed && line->joints.count > 1 &&
        same_point(line->joints.items->at, LAST(line->joints).at))
        line->joints.count--;
    line->closed = closed;
    if (stroker->period > 0 && line->joints.count > 1)
        add_dashes(stroker);
    else
        wfi_outline_polyline(stroker->out, line, stroker->stroke, stroker->tolerance);
    line->joints.count = 0;
}

wf_status wfi_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *given,
                            double tolerance, size_t *work) {
    const wf_stroke stroke = given ? *given : wf_stroke_defaults();
    if (!wfi_path_can_take(path, other)) return wf_path_status(path);
    if (!wfi_is_stroke(&stroke) || !is_tolerance(tolerance))
        return wfi_path_fail(path, WF_ERROR_ARGUMENT);
    if (stroke.width == 0) return WF_OK;
    Stroker stroker = {.out = path,
                       .stroke = &stroke,
                       .tolerance = tolerance,
                       .period = period_of(&stroke),
                       .contour.heading = {1, 0}};
    stroker.work = work;
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; !path->status && wf_path_next(other, &cursor, &segment);) {
        const Curve whole = segment_curve(&segment, wf_transform_identity());
        if (!curve_within_limit(&whole)) wfi_path_fail(path, WF_ERROR_COORDINATE);
        if (segment.verb != WF_VERB_MOVE)
            extend(&stroker, &stroker.contour, (Joint){segment.from, false});
        if (segment.verb == WF_VERB_MOVE || segment.verb == WF_VERB_CLOSE)
            finish_contour(&stroker, segment.verb == WF_VERB_CLOSE);
        else if (segment.verb == WF_VERB_LINE)
            extend(&stroker, &stroker.contour, (Joint){segment.to, false});
        else
            add_curve(&stroker, &whole, true, true, 0);
    }
    if (!path->status) finish_contour(&stroker, false);
    free(stroker.contour.joints.items);
    free(stroker.dash.joints.items);
    return path->status;
}

wf_status wf_path_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *stroke,
                                double tolerance) {
    return wfi_append_stroke(path, other, stroke, tolerance, &(size_t){0});
}
