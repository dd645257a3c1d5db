/* The outline of a stroked polyline: forwards along one side, a cap, and back along the other.
 *
 * On the inner side of a turn the outline passes through the joint itself. That makes it the sum of
 * one rectangle for each edge and one wedge for each join, all winding +1, so the non-zero rule
 * gives their exact union however tight the turn. */
#include "core/path/stroke.h"

typedef struct Pen {
    wf_path *out;
    const wf_stroke *stroke;
    double radius, tolerance;
    bool down;
} Pen;

typedef struct Leg {
    wf_point heading; /* of length 1 */
    double length;
} Leg;

static Leg leg_between(wf_point from, wf_point to) {
    const wf_point delta = minus(to, from);
    const double largest = max_real(fabs(delta.x), fabs(delta.y));
    const wf_point scaled = {delta.x / largest, delta.y / largest};
    const double length = magnitude(scaled);
    return (Leg){times(scaled, 1 / length), length * largest};
}

static wf_point outwards(const Pen *pen, wf_point heading) {
    return times((wf_point){heading.y, -heading.x}, pen->radius);
}

static void draw_to(Pen *pen, wf_point p) {
    (pen->down ? wf_path_line_to : wf_path_move_to)(pen->out, p.x, p.y);
    pen->down = true;
}

/* The arc around `centre` as the heading turns positively from `from` to `to`, by a half turn at
 * most. */
static void draw_arc(Pen *pen, wf_point centre, wf_point from, wf_point to) {
    const double cosine = dot(from, to);
    if (cosine < -0.1) {
        const wf_point quarter = {-from.y, from.x};
        draw_arc(pen, centre, from, quarter);
        draw_arc(pen, centre, quarter, to);
        return;
    }
    const wf_point control = plus(centre, times(outwards(pen, plus(from, to)), 1 / (1 + cosine)));
    const wf_point end = plus(centre, outwards(pen, to));
    wf_path_conic_to(pen->out, control.x, control.y, end.x, end.y,
                     min_real(sqrt((1 + cosine) / 2), 1));
}

static void draw_join(Pen *pen, Joint joint, Leg in, Leg out) {
    const double sine = cross(in.heading, out.heading), cosine = dot(in.heading, out.heading);
    const double half_cosine = sqrt(max_real(1 + cosine, 0) / 2), limit = pen->stroke->miter_limit;
    const wf_join join = joint.smooth ? WF_JOIN_ROUND : pen->stroke->join;
    bool meets;   /* the two sides can simply run on to where they meet */
    if (sine < 0) /* What that cuts off lies in both rectangles, and clear of the next joins. */
        meets = cosine > 0 && -sine * pen->radius <= min_real(in.length, out.length) / 2;
    else if (join == WF_JOIN_ROUND)
        meets = cosine > 0.9 && pen->radius * (1 - half_cosine) <= pen->tolerance / 2 * half_cosine;
    else
        meets = join == WF_JOIN_MITER && half_cosine * limit >= 1 && 1 + cosine > 0;
    if (meets) {
        draw_to(pen, plus(joint.at,
                          times(outwards(pen, plus(in.heading, out.heading)), 1 / (1 + cosine))));
        return;
    }
    draw_to(pen, plus(joint.at, outwards(pen, in.heading)));
    if (sine < 0) draw_to(pen, joint.at);
    if (sine >= 0 && join == WF_JOIN_ROUND)
        draw_arc(pen, joint.at, in.heading, out.heading);
    else
        draw_to(pen, plus(joint.at, outwards(pen, out.heading)));
}

static void draw_cap(Pen *pen, wf_point end, wf_point heading) {
    const wf_point side = outwards(pen, heading);
    if (pen->stroke->cap == WF_CAP_SQUARE) end = plus(end, times(heading, pen->radius));
    draw_to(pen, plus(end, side));
    if (pen->stroke->cap == WF_CAP_ROUND)
        draw_arc(pen, end, heading, times(heading, -1));
    else
        draw_to(pen, minus(end, side));
}

static Joint joint_at(const Polyline *line, size_t i, bool backwards) {
    const size_t count = line->joints.count;
    if (i >= count) i -= count;
    return line->joints.items[backwards ? count - 1 - i : i];
}

static void draw_side(Pen *pen, const Polyline *line, bool backwards) {
    const size_t count = line->joints.count, joins = line->closed ? count : count - 2;
    Leg in = leg_between(joint_at(line, 0, backwards).at, joint_at(line, 1, backwards).at);
    for (size_t i = 1; i <= joins; i++) {
        const Joint joint = joint_at(line, i, backwards);
        const Leg out = leg_between(joint.at, joint_at(line, i + 1, backwards).at);
        draw_join(pen, joint, in, out);
        in = out;
    }
    if (!line->closed) draw_cap(pen, joint_at(line, count - 1, backwards).at, in.heading);
    if (!line->closed && !backwards) return;
    wf_path_close(pen->out);
    pen->down = false;
}

void wfi_outline_polyline(wf_path *out, const Polyline *line, const wf_stroke *stroke,
                          double tolerance) {
    Pen pen = {out, stroke, stroke->width / 2, tolerance, false};
    if (line->joints.count > 1) {
        draw_side(&pen, line, false);
        draw_side(&pen, line, true);
    } else if (line->joints.count && stroke->cap != WF_CAP_BUTT) {
        draw_cap(&pen, line->joints.items->at, line->heading);
        draw_cap(&pen, line->joints.items->at, times(line->heading, -1));
        wf_path_close(out);
    }
    if (out->points.count > MOST_STROKE_POINTS) wfi_path_fail(out, WF_ERROR_SEGMENTS);
}
