/* The outline of a pen's sweep: forwards along one side, a cap, and back along the other.
 *
 * It is the sum of a quadrilateral for each step and a wedge for each join, all winding +1, with
 * the edges that they share left out. The non-zero rule then gives their exact union.
 *
 *        a        b       Where a curve is tighter than the pen's radius, two positions cross at
 *         \      /        x, and the triangle beyond x would wind -1. There the side leaves for
 *          \    /         the crossings (the curve's evolute), goes back along the tips, and
 *            x            passes the crossings again. The first pass bounds the near part, and
 *          /    \         the loop adds the far part with the right sign. */
#include "core/path/stroke_pen.h"

/* A stroke's own limit on points, lower than a fill's because they are all held at once. */
#define MOST_STROKE_POINTS ((size_t)WF_MAX_SEGMENTS / 4)
/* A conic can span more than a right angle, so rounding need never halve one. */
#define WIDEST_ARC_COSINE (-0.1)
/* A round join of under 26 degrees may be a miter, if the tolerance allows it too. */
#define SLIGHT_TURN_COSINE 0.9

/* What a position counts as against WF_MAX_SEGMENTS. */
enum { POSITION_COST = 8 };

/* One walk along the positions, with the side that is drawn always on the same hand. */
typedef struct Side {
    const Pen *pen;
    bool backwards;
    bool started;
    wf_point last; /* not yet added, as a join may still replace it */
} Side;

void wfi_pen_move(Pen *pen, PenPosition position) {
    pen->request->segments += POSITION_COST;
    if (pen->request->segments > WF_MAX_SEGMENTS || pen->positions.count > MOST_STROKE_POINTS / 8)
        wfi_path_fail(pen->out, WF_ERROR_SEGMENTS);
    else if (!PUSH(pen->positions, position))
        wfi_path_fail(pen->out, WF_ERROR_MEMORY);
}

ALWAYS_INLINE PenPosition position_at(const Side *side, size_t i) {
    const PenPosition *all = side->pen->positions.items;
    if (!side->backwards) return all[i];
    const size_t index = side->pen->positions.count - 1 - i;
    return (PenPosition){all[index].at, times(all[index].heading, -1),
                         i ? all[index + 1].motion : MOTION_CURVED};
}

static wf_point outwards(wf_point heading, double distance) {
    return times((wf_point){heading.y, -heading.x}, distance);
}

static wf_point tip_of(const Side *side, PenPosition position) {
    return plus(position.at, outwards(position.heading, side->pen->radius));
}

ALWAYS_INLINE void flush(Side *side) {
    wf_path *out = side->pen->out;
    if (!side->started)
        wf_path_move_to(out, side->last.x, side->last.y);
    else if (!out->status && !same_point(LAST(out->points), side->last))
        path_line_to(out, side->last);
    side->started = true;
}

static void draw_to(Side *side, wf_point point) {
    flush(side);
    side->last = point;
}

/* The arc around `centre` as the heading turns positively, by a half turn at most. */
static void draw_arc(Side *side, wf_point centre, wf_point from, wf_point to) {
    const double cosine = dot(from, to), radius = side->pen->radius;
    if (cosine < WIDEST_ARC_COSINE) {
        const wf_point quarter = {-from.y, from.x};
        draw_arc(side, centre, from, quarter);
        draw_arc(side, centre, quarter, to);
        return;
    }
    const wf_point control = plus(centre, outwards(plus(from, to), radius / (1 + cosine)));
    draw_to(side, plus(centre, outwards(to, radius)));
    wf_path_conic_to(side->pen->out, control.x, control.y, side->last.x, side->last.y,
                     min_real(sqrt((1 + cosine) / 2), 1));
}

/* The shorter of the straight lines around the corner that leads to position i, or 0. */
static double room_at_corner(const Side *side, size_t i) {
    if (i < 2 || i + 1 == side->pen->positions.count) return 0;
    const PenPosition in = position_at(side, i - 1), out = position_at(side, i + 1);
    if (in.motion != MOTION_STRAIGHT || out.motion != MOTION_STRAIGHT) return 0;
    return min_real(dot(minus(in.at, position_at(side, i - 2).at), in.heading),
                    dot(minus(out.at, in.at), out.heading));
}

static void draw_join(Side *side, size_t i) {
    const Pen *pen = side->pen;
    const PenPosition in = position_at(side, i - 1), out = position_at(side, i);
    const double sine = cross(in.heading, out.heading), cosine = dot(in.heading, out.heading);
    const double half_cosine = sqrt(max_real(1 + cosine, 0) / 2), room = room_at_corner(side, i);
    const wf_join join = pen->stroke->join;
    bool meets;   /* the two sides can simply run on to where they meet */
    if (sine < 0) /* What that cuts off lies in both rectangles, and clear of the next joins. */
        meets = cosine > 0 && -sine * pen->radius <= room / 2;
    else if (join == WF_JOIN_ROUND)
        meets = cosine > SLIGHT_TURN_COSINE &&
                pen->radius * (1 - half_cosine) <= pen->tolerance * half_cosine;
    else
        meets =
            join == WF_JOIN_MITER && half_cosine * pen->stroke->miter_limit >= 1 && 1 + cosine > 0;
    if (meets) {
        if (room <= 0) flush(side);
        side->last =
            plus(in.at, outwards(plus(in.heading, out.heading), pen->radius / (1 + cosine)));
        if (room > 0) return;
    } else if (sine < 0) {
        draw_to(side, in.at);
    } else if (join == WF_JOIN_ROUND) {
        draw_arc(side, in.at, in.heading, out.heading);
    }
    draw_to(side, tip_of(side, out));
}

/* Whether the pen at position i crosses itself at the one before, on this side, and where. */
ALWAYS_INLINE bool find_crossing(const Side *side, size_t i, wf_point *crossing) {
    if (i == side->pen->positions.count) return false;
    const PenPosition a = position_at(side, i - 1), b = position_at(side, i);
    const wf_point step = minus(b.at, a.at);
    const double turn = cross(b.heading, a.heading), reach = turn * side->pen->radius;
    if (b.motion == MOTION_CORNER || turn <= 0 || dot(step, a.heading) >= reach ||
        dot(step, b.heading) >= reach)
        return false;
    *crossing = plus(a.at, outwards(a.heading, max_real(dot(step, b.heading), 0) / turn));
    return true;
}

/* Follows the crossings from position `first` on, and returns the position past them. On a circle
 * they all coincide but for rounding, so those between the first and the last may be left out. */
static size_t draw_evolute(Side *side, size_t first) {
    const double least = side->pen->tolerance / 8;
    size_t i = first;
    wf_point crossing = {0, 0};
    for (; find_crossing(side, i, &crossing); i++)
        if (i == first || magnitude(minus(crossing, side->last)) > least) draw_to(side, crossing);
    draw_to(side, crossing);
    return i;
}

static void draw_side(Side *side) {
    for (size_t i = 1; i < side->pen->positions.count;) {
        if (position_at(side, i).motion == MOTION_CORNER) {
            draw_join(side, i++);
        } else if (find_crossing(side, i, &(wf_point){0, 0})) {
            const size_t end = draw_evolute(side, i);
            for (size_t back = end; back >= i; back--)
                draw_to(side, tip_of(side, position_at(side, back - 1)));
            i = draw_evolute(side, i);
            draw_to(side, tip_of(side, position_at(side, i - 1)));
        } else {
            draw_to(side, tip_of(side, position_at(side, i++)));
        }
    }
}

/* From the end of one side to the start of the other. */
static void draw_cap(Side *side, wf_cap cap) {
    const PenPosition end = position_at(side, side->pen->positions.count - 1);
    const wf_point across = outwards(end.heading, side->pen->radius);
    if (cap == WF_CAP_ROUND) draw_arc(side, end.at, end.heading, times(end.heading, -1));
    if (cap == WF_CAP_SQUARE) {
        const wf_point ahead = plus(end.at, times(end.heading, side->pen->radius));
        draw_to(side, plus(ahead, across));
        draw_to(side, minus(ahead, across));
    }
    draw_to(side, minus(end.at, across));
}

void wfi_pen_lift(Pen *pen, bool with_cap) {
    const wf_cap start = pen->needs_cap ? pen->stroke->cap : WF_CAP_BUTT,
                 end = with_cap ? pen->stroke->cap : WF_CAP_BUTT;
    const bool marks = pen->positions.count > 1 ||
                       (pen->positions.count && (start != WF_CAP_BUTT || end != WF_CAP_BUTT));
    if (marks && !pen->out->status) {
        Side side = {.pen = pen};
        side.last = tip_of(&side, pen->positions.items[0]);
        draw_side(&side);
        draw_cap(&side, end);
        side.backwards = true;
        draw_side(&side);
        draw_cap(&side, start);
        wf_path_close(pen->out);
    }
    if (pen->out->points.count > MOST_STROKE_POINTS) wfi_path_fail(pen->out, WF_ERROR_SEGMENTS);
    pen->positions.count = 0;
    pen->needs_cap = false;
}
