/* A curve is divided until the pen's tips, too, move in nearly straight lines. Each position takes
 * the curve's own heading there, so caps and joins point exactly the right way. The division does
 * not depend on the view, which only leaves parts out. */
#include "core/path/stroke_sample.h"

enum { MOST_PARTS = 16, DEEPEST = 64 };

/* In tolerances. Within a piece this small the pen just turns on the spot, as it does at a cusp. */
#define TINY 0.0625
/* In tolerances. A turn that moves the tips by less needs no join. */
#define SMOOTH 0.25

ALWAYS_INLINE wf_point unit(XY vector) {
    /* Scaling first keeps the squares of tiny vectors from vanishing. */
    const double largest = max_real(fabs(vector[0]), fabs(vector[1]));
    if (largest == 0) return (wf_point){0, 0};
    if (largest < 0x1p-400) vector /= largest;
    return point_of(vector / sqrt(squared_length(vector)));
}

/* Towards the first of the other points that differs from p[from]. */
ALWAYS_INLINE wf_point heading_from(const XY *p, int32_t from, int32_t step) {
    int32_t to = from + step;
    while (to != 3 - from && same_point(point_of(p[to]), point_of(p[from]))) to += step;
    return unit((p[to] - p[from]) * (double)step);
}

wf_point wfi_start_heading(const Curve *segment) {
    return heading_from(segment->p, 0, 1);
}

bool wfi_pen_may_show(const Pen *pen, const Curve *segment) {
    const StrokeRequest *request = pen->request;
    if (isinf(request->view.x1)) return true;
    const wf_box reach = box_grown(wfi_curve_hull(segment), wfi_stroke_reach(pen->stroke));
    return boxes_meet(box_transformed(reach, &request->transform), request->view);
}

static double squared_gap(wf_point a, wf_point b) {
    return dot(minus(a, b), minus(a, b));
}

ALWAYS_INLINE bool is_smooth(const Pen *pen, wf_point heading) {
    const double gap = squared_gap(LAST(pen->positions).heading, heading);
    const double allowed = SMOOTH * pen->tolerance;
    return gap < 1 && pen->radius * pen->radius * gap <= allowed * allowed;
}

void wfi_pen_join(Pen *pen, wf_point at, wf_point heading) {
    if (!pen->positions.count)
        wfi_pen_move(pen, (PenPosition){at, heading, MOTION_CURVED});
    else if (!is_smooth(pen, heading))
        wfi_pen_move(pen, (PenPosition){LAST(pen->positions).at, heading, MOTION_CORNER});
}

static void turn_on_the_spot(Pen *pen, wf_point heading, int32_t depth) {
    if (pen->out->status || same_point(heading, (wf_point){0, 0}) || is_smooth(pen, heading))
        return;
    const PenPosition last = LAST(pen->positions);
    const double gap = squared_gap(last.heading, heading);
    if (depth == DEEPEST || (gap < 1 && pen->radius * gap / 8 <= pen->tolerance)) {
        wfi_pen_move(pen, (PenPosition){last.at, heading, MOTION_CURVED});
        return;
    }
    const wf_point sum = plus(last.heading, heading);
    const wf_point quarter = times((wf_point){-last.heading.y, last.heading.x},
                                   cross(last.heading, heading) < 0 ? -1 : 1);
    turn_on_the_spot(pen, gap > 3 ? quarter : unit(load_xy(&sum)), depth + 1);
    turn_on_the_spot(pen, heading, depth + 1);
}

/* How far the true sweep can stray from one step's. It falls with the square of the step. */
static double error_of_step(const Pen *pen, const Curve *piece, wf_point start, wf_point end) {
    const XY *p = piece->p;
    const wf_point chord = unit(p[3] - p[0]);
    /* 1 - cos of an angle is half the squared gap between its unit vectors. */
    double gap = max_real(squared_gap(start, chord), squared_gap(end, chord));
    if (piece->verb == WF_VERB_CUBIC && squared_length(p[2] - p[1]) > 0) {
        /* A cubic's heading lies at most half as far out as its middle leg, unless it turns back.
         */
        const double middle = squared_gap(unit(p[2] - p[1]), chord);
        gap = max_real(gap, middle < 1 ? middle / 4 : middle);
    }
    const double error = sqrt(squared_bend(piece, 1)) + pen->radius * gap / 2;
    /* Where the pen may reach the centre of curvature, that centre's own way matters too. It moves
     * as far as the two ends differ in their angles with the chord. */
    const double early = cross(start, chord), late = cross(chord, end),
                 turn = fabs(early) + fabs(late);
    const double length = dot(point_of(p[3] - p[0]), chord);
    if (length >= 3 * pen->radius * turn)
        return gap < 1 ? error : max_real(error, 2 * pen->tolerance);
    return max_real(gap < 1 ? error : error + 2 * pen->tolerance,
                    min_real(length * fabs(early - late) / turn, pen->radius * turn));
}

static void follow_curve(Pen *pen, const Curve *piece, int32_t depth) {
    if (pen->out->status) return;
    const XY *p = piece->p;
    const wf_point start = heading_from(p, 0, 1), end = heading_from(p, 3, -1);
    if (!wfi_pen_may_show(pen, piece)) {
        wfi_pen_lift(pen, false);
        return;
    }
    if (same_point(start, (wf_point){0, 0})) return;
    if (!pen->positions.count) wfi_pen_join(pen, point_of(p[0]), start);
    if (pen->out->status) return;
    if (!is_smooth(pen, start)) turn_on_the_spot(pen, start, 0);
    const double size =
        max_real(squared_length(p[3] - p[0]),
                 max_real(squared_length(p[1] - p[0]), squared_length(p[2] - p[0])));
    const double excess = error_of_step(pen, piece, start, end) / pen->tolerance;
    if (excess <= 1) {
        wfi_pen_move(pen, (PenPosition){point_of(p[3]), end, MOTION_CURVED});
    } else if (depth == DEEPEST || sqrt(size) <= TINY * pen->tolerance) {
        turn_on_the_spot(pen, end, 0);
    } else {
        /* A little more than the error asks for, as the parts are not all alike. */
        const int32_t parts = 1 + (int32_t)min_real(1.05 * sqrt(excess), MOST_PARTS - 1);
        for (int32_t i = 0; i < parts; i++) {
            const Curve part = wfi_curve_part(piece, (double)i / parts, (double)(i + 1) / parts);
            follow_curve(pen, &part, depth + 1);
        }
    }
}

void wfi_pen_follow(Pen *pen, const Curve *segment) {
    if (segment->verb != WF_VERB_LINE) {
        follow_curve(pen, segment, 0);
        return;
    }
    const XY step = segment->p[3] - segment->p[0];
    const bool is_long = squared_length(step) > pen->tolerance * pen->tolerance;
    if (!same_point(point_of(step), (wf_point){0, 0}))
        wfi_pen_move(pen, (PenPosition){point_of(segment->p[3]), unit(step),
                                        is_long ? MOTION_STRAIGHT : MOTION_CURVED});
}
