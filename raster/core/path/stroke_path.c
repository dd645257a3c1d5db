/* From a path to the stretches that the pen follows: a contour, or each of its dashes. */
#include "core/path/arc_length.h"
#include "core/path/stroke_sample.h"

/* A long stroke is outlined in short pieces, so that a fill can unite neighbours first. */
enum { SEGMENTS_TO_A_PIECE = 16 };

/* Of a contour's largest coordinate. Sums of a great many relative steps err by less, so a shorter
 * segment has no direction of its own. */
#define ROUNDING_ERROR 0x1p-40
/* Of the same. Finer steps would follow the rounding of the coordinates. */
#define FINEST_TOLERANCE 0x1p-46

typedef struct Stroker {
    Pen pen;
    double period;         /* of the dash pattern; 0 for a solid line */
    double dashes;         /* so far */
    ARRAY(Curve) segments; /* of the present contour; a line's controls are its ends */
    Milestones milestones;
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

double wfi_stroke_reach(const wf_stroke *stroke) {
    const double corner = stroke->join == WF_JOIN_MITER ? stroke->miter_limit : 1,
                 end = stroke->cap == WF_CAP_SQUARE ? sqrt(2) : 1;
    return stroke->width / 2 * max_real(corner, end);
}

static wf_point heading_at(const Curve *segment, double t) {
    const Curve rest = wfi_curve_part(segment, t < 1 ? t : 1, t < 1 ? 1 : 0);
    const wf_point heading = times(wfi_start_heading(&rest), t < 1 ? 1 : -1);
    return same_point(heading, (wf_point){0, 0}) ? wfi_start_heading(segment) : heading;
}

/* Leads the pen from one place to a later one, and leaves it down. */
static void follow_stretch(Stroker *stroker, Milestone from, Milestone to) {
    Pen *pen = &stroker->pen;
    for (size_t i = from.segment; i <= to.segment && !pen->out->status; i++) {
        const Curve *whole = &stroker->segments.items[i];
        const double start = i == from.segment ? from.t : 0, end = i == to.segment ? to.t : 1;
        const Curve part = start == 0 && end == 1 ? *whole : wfi_curve_part(whole, start, end);
        if (!wfi_pen_may_show(pen, &part)) {
            wfi_pen_lift(pen, false);
            continue;
        }
        const wf_point heading = start == 0 ? wfi_start_heading(whole) : heading_at(whole, start);
        wfi_pen_join(pen, point_of(part.p[0]), heading);
        if (i > from.segment && i % SEGMENTS_TO_A_PIECE == 0 && !pen->out->status) {
            const PenPosition seam = LAST(pen->positions);
            wfi_pen_lift(pen, false);
            wfi_pen_join(pen, seam.at, seam.heading);
        }
        if (end > start) wfi_pen_follow(pen, &part);
    }
}

static void add_whole(Stroker *stroker, bool closed) {
    Pen *pen = &stroker->pen;
    const Curve *first = stroker->segments.items;
    pen->needs_cap = !closed;
    follow_stretch(stroker, (Milestone){0, 0, 0}, (Milestone){0, stroker->segments.count - 1, 1});
    if (closed && pen->positions.count) {
        /* The last position lies on the first, with its heading, so that the two ends leave no
         * slit. */
        const PenPosition start = {point_of(first->p[0]), wfi_start_heading(first), MOTION_CURVED};
        wfi_pen_join(pen, start.at, start.heading);
        if (!pen->out->status) {
            LAST(pen->positions).at = start.at;
            LAST(pen->positions).heading = start.heading;
        }
    }
    wfi_pen_lift(pen, !closed);
}

static void follow_distances(Stroker *stroker, double from, double to) {
    const Curve *segments = stroker->segments.items;
    const Milestone start = wfi_place_at(segments, &stroker->milestones, from, true);
    follow_stretch(stroker, start,
                   to > from ? wfi_place_at(segments, &stroker->milestones, to, false) : start);
}

/* With `beyond` above 0 the dash runs on so far past the start of a closed contour. */
static void add_dash(Stroker *stroker, double from, double to, double beyond) {
    stroker->pen.needs_cap = true;
    follow_distances(stroker, from, to);
    if (beyond > 0) follow_distances(stroker, 0, beyond);
    wfi_pen_lift(&stroker->pen, true);
}

/* On a closed contour a dash at the very start waits, as the last dash may run on into it. */
static void add_dashes(Stroker *stroker, bool closed) {
    const wf_stroke *stroke = stroker->pen.stroke;
    wf_path *out = stroker->pen.out;
    if (!wfi_measure_contour(stroker->segments.items, stroker->segments.count,
                             &stroker->milestones)) {
        wfi_path_fail(out, WF_ERROR_MEMORY);
        return;
    }
    const double length = LAST(stroker->milestones).distance;
    const size_t count = stroke->dash_count;
    stroker->dashes += wfi_dash_count(stroke, length);
    if (stroker->dashes > WF_MAX_DASHES) wfi_path_fail(out, WF_ERROR_DASHES);
    double at = -fmod(stroke->dash_offset, stroker->period), waiting = 0;
    if (at > 0) at -= stroker->period;
    for (size_t i = 0; (at < length || (at == length && !closed)) && !out->status; i += 2) {
        const double on = stroke->dashes[i % count], from = max_real(at, 0), to = at + on;
        const bool shows = on > 0 ? to > 0 && at < length : at >= 0;
        at = to + stroke->dashes[(i + 1) % count];
        if (!shows) continue;
        if (from == 0 && to >= length) {
            add_whole(stroker, closed);
        } else if (closed && from == 0 && on > 0) {
            waiting = to;
        } else {
            add_dash(stroker, from, min_real(to, length), to < length ? 0 : waiting);
            if (to >= length) waiting = 0;
        }
    }
    if (waiting > 0) add_dash(stroker, 0, waiting, 0);
}

static bool is_near(XY a, XY b, double error) {
    return fabs(a[0] - b[0]) <= error && fabs(a[1] - b[1]) <= error;
}

/* Drops the segments that are only rounding error, and moves such controls onto their ends. */
static void drop_rounding_errors(Stroker *stroker, double error) {
    size_t kept = 0;
    for (size_t i = 0; i < stroker->segments.count; i++) {
        Curve segment = stroker->segments.items[i];
        XY *p = segment.p;
        for (size_t control = 1; control <= 2; control++)
            if (is_near(p[control], p[0], error) || is_near(p[control], p[3], error))
                p[control] = is_near(p[control], p[0], error) ? p[0] : p[3];
        if (!is_near(p[1], p[0], error) || !is_near(p[2], p[0], error) ||
            !is_near(p[3], p[0], error))
            stroker->segments.items[kept++] = segment;
    }
    stroker->segments.count = kept;
}

static void finish_contour(Stroker *stroker, bool closed) {
    if (!stroker->segments.count) return;
    Pen *pen = &stroker->pen;
    const wf_point start = point_of(stroker->segments.items->p[0]);
    wf_box bounds = EMPTY_BOX;
    for (size_t i = 0; i < stroker->segments.count; i++)
        bounds = box_union(bounds, wfi_curve_hull(&stroker->segments.items[i]));
    /* The rest of the tolerance is for the joins that are too slight to be drawn. */
    pen->tolerance =
        max_real(pen->request->tolerance * 0.75, FINEST_TOLERANCE * box_magnitude(bounds));
    drop_rounding_errors(stroker, ROUNDING_ERROR * box_magnitude(bounds));
    if (!stroker->segments.count) {
        pen->needs_cap = true;
        wfi_pen_join(pen, start, (wf_point){1, 0});
        wfi_pen_lift(pen, true);
    } else if (stroker->period > 0) {
        add_dashes(stroker, closed);
    } else {
        add_whole(stroker, closed);
    }
    stroker->segments.count = 0;
}

static void add_segment(Stroker *stroker, const wf_segment *segment) {
    const XY from = load_xy(&segment->from), to = load_xy(&segment->to);
    const Curve curve = points_of_verb(segment->verb) > 1
                            ? segment_curve(segment, wf_transform_identity())
                            : (Curve){WF_VERB_LINE, {from, from, to, to}, 1};
    if (!curve_within_limit(&curve))
        wfi_path_fail(stroker->pen.out, WF_ERROR_COORDINATE);
    else if (!PUSH(stroker->segments, curve))
        wfi_path_fail(stroker->pen.out, WF_ERROR_MEMORY);
}

wf_status wfi_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *stroke,
                            StrokeRequest *request) {
    if (!wfi_path_can_take(path, other)) return wf_path_status(path);
    if (!wfi_is_stroke(stroke) || !is_tolerance(request->tolerance))
        return wfi_path_fail(path, WF_ERROR_ARGUMENT);
    if (stroke->width == 0) return WF_OK;
    Stroker stroker = {
        .pen = {.out = path, .stroke = stroke, .request = request, .radius = stroke->width / 2},
        .period = period_of(stroke)};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; !path->status && wf_path_next(other, &cursor, &segment);) {
        if (segment.verb != WF_VERB_MOVE) add_segment(&stroker, &segment);
        if (!path->status && (segment.verb == WF_VERB_MOVE || segment.verb == WF_VERB_CLOSE))
            finish_contour(&stroker, segment.verb == WF_VERB_CLOSE);
    }
    if (!path->status) finish_contour(&stroker, false);
    free(stroker.pen.positions.items);
    free(stroker.segments.items);
    free(stroker.milestones.items);
    return path->status;
}

wf_status wf_path_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *given,
                                double tolerance) {
    const wf_stroke stroke = given ? *given : wf_stroke_defaults();
    return wfi_append_stroke(path, other, &stroke,
                             &(StrokeRequest){tolerance, wf_transform_identity(), WHOLE_PLANE, 0});
}
