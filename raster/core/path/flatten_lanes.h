/* Flattening that keeps the area. It looks ahead along the path: a stretch of points is
 * transformed, and each point gets the steps that a curve would need if it started there, a lane
 * for each. Then a curve's vertices take the lanes. */
#include "core/path/balance_lanes.h"

/* A lane of the result is negative as for past_limit. */
LANE_INLINE Longs transform_lanes(const XYTransform *transform, const wf_point *stored,
                                  wf_point *out) {
    const Doubles own = load_doubles(stored),
                  points = repeated_xy(transform->by_own) * own +
                           repeated_xy(transform->by_other) * swapped_axes(own) +
                           repeated_xy(transform->shift);
    store_points(out, points);
    return (Longs)repeated_double(WF_MAX_COORDINATE) - ((Longs)points & INT64_MAX);
}

/* False if a point lies past WF_MAX_COORDINATE. */
LANE_INLINE bool transform_points(const wf_transform *transform, const wf_point *stored,
                                  size_t count, wf_point *out) {
    const XYTransform xy = xy_transform_of(transform);
    if (count < POINTS_AT_ONCE) return !any_top_bit(transform_singly(&xy, stored, count, out));
    /* The last vector overlaps the one before, so that nothing past the path is read. */
    const size_t last = count - POINT_LANES;
    Longs faults = {0};
    for (size_t i = 0; i < last; i += POINT_LANES)
        faults |= transform_lanes(&xy, stored + i, out + i);
    return !signs_of(faults | transform_lanes(&xy, stored + last, out + last));
}

typedef struct Offsets {
    Floats x, y;
} Offsets;

LANE_INLINE Floats squared_lengths(Floats x, Floats y) {
    return x * x + y * y;
}

/* The sides of the control polygon, which floats can hold where they could not hold its points. */
typedef struct ControlSides {
    int32_t x[LOOKAHEAD + MOST_LANES], y[LOOKAHEAD + MOST_LANES];
} ControlSides;

LANE_INLINE Offsets sides_at(const ControlSides *sides, size_t i) {
    return (Offsets){(Floats)load_lanes(sides->x + i), (Floats)load_lanes(sides->y + i)};
}

/* `scale` turns a squared second difference into a squared bend. */
LANE_INLINE Ints steps_from(const ControlSides *sides, size_t i, bool is_cubic, float scale) {
    const Offsets first = sides_at(sides, i), second = sides_at(sides, i + 1);
    Floats bends = squared_lengths(second.x - first.x, second.y - first.y);
    Offsets chord = {first.x + second.x, first.y + second.y};
    if (is_cubic) {
        const Offsets third = sides_at(sides, i + 2);
        bends = (Floats)greatest((Ints)bends,
                                 (Ints)squared_lengths(third.x - second.x, third.y - second.y));
        /* In this order, a curve and its reverse round alike. */
        chord = (Offsets){(first.x + third.x) + second.x, (first.y + third.y) + second.y};
    }
    /* So much of a bend could hide in the rounding of the sides. */
    const Floats chords = squared_lengths(chord.x, chord.y), hidden = chords * 0x1p-44F;
    return balanced_steps((bends + hidden) * scale, chords);
}

LANE_TARGET static __attribute__((noinline)) void look_ahead(const Flattener *flat, wf_verb verb,
                                                             const wf_point *first) {
    Lookahead *ahead = flat->ahead;
    const size_t count =
        (size_t)min_int(flat->path->points.items + flat->path->points.count - first, LOOKAHEAD);
    const bool is_cubic = verb == WF_VERB_CUBIC,
               is_within_limit = transform_points(&flat->transform, first, count, ahead->points);
    const double to_bend = (is_cubic ? 0.75 : 0.25) * flat->inverse_tolerance;
    const float scale = (float)clamp_real(to_bend * to_bend, 1e-30, 1e30);
    const size_t starts = count - 2 - is_cubic;
    _Alignas(Ints) ControlSides sides;
    size_t i = 0;
    for (; i + 1 < count; i += LANES) {
        Doubles differences[4];
#pragma GCC unroll 4
        for (size_t part = 0; part < 4; part++) {
            const wf_point *points = ahead->points + i + part * POINT_LANES;
            differences[part] = load_doubles(points + 1) - load_doubles(points);
        }
        Floats axes[2];
        narrow_points(differences, axes);
        store_lanes(sides.x + i, (Ints)axes[0]);
        store_lanes(sides.y + i, (Ints)axes[1]);
    }
    store_lanes(sides.x + i, (Ints){0});
    store_lanes(sides.y + i, (Ints){0});
    for (i = 0; i < starts; i += LANES) /* A long curve's points are checked one by one. */
        store_lanes(ahead->steps + i, is_within_limit ? steps_from(&sides, i, is_cubic, scale)
                                                      : repeated_int(FEW_STEPS + 1));
    ahead->first = first;
    ahead->starts = starts;
    ahead->verb = verb;
}

LANE_TARGET static bool add_balanced_piece(void *flattener, const Curve *piece, uint32_t steps) {
    Flattener *flat = flattener;
    if (boxes_meet(wfi_curve_hull(piece), flat->view))
        steps = balanced_steps_of(piece, flat->inverse_tolerance);
    wf_point *out = append_points(flat, steps);
    if (!out) return false;
    const bool is_cubic = piece->verb == WF_VERB_CUBIC;
    const wf_point points[] = {point_of(piece->p[0]), point_of(piece->p[1]),
                               point_of(piece->p[3 - is_cubic]), point_of(piece->p[3])};
    if (piece->verb == WF_VERB_CONIC)
        balanced_conic_points(piece, steps, out);
    else
        balanced_points(points, is_cubic, steps, out);
    return true;
}

/* Inlined once for each verb, which leaves no test of it in the loop. */
LANE_INLINE bool add_balanced_curves(Flattener *flat, PointPen *pen, wf_verb verb,
                                     const wf_point *stored, size_t count) {
    const Lookahead *ahead = flat->ahead;
    size_t i = ahead->verb == verb ? (size_t)(stored - 1 - ahead->first) : SIZE_MAX;
    do {
        if (__builtin_expect(i >= ahead->starts, false)) {
            look_ahead(flat, verb, stored - 1);
            i = 0;
        }
        const size_t steps = (uint32_t)ahead->steps[i];
        if (__builtin_expect(steps > FEW_STEPS, false)) {
            if (!add_long_curve(flat, pen, verb, stored, add_balanced_piece)) return false;
        } else {
            if (!pen_has_room(flat, pen, 0)) return false;
            balanced_points(ahead->points + i, verb == WF_VERB_CUBIC, steps, pen->out);
            pen->out += steps;
        }
        i += points_of_verb(verb);
        stored += points_of_verb(verb);
    } while (--count);
    return true;
}

LANE_TARGET static __attribute__((noinline)) bool
add_balanced_conics(Flattener *flat, const wf_point *stored, size_t count) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    for (; count; count--, stored += points_of_verb(WF_VERB_CONIC)) {
        const Curve c =
            stored_curve(WF_VERB_CONIC, load_xy(&LAST(*flat->points)), stored, &transform);
        const uint32_t steps = balanced_steps_of(&c, flat->inverse_tolerance);
        if (steps > FEW_STEPS || !curve_within_limit(&c)) {
            if (!wfi_flatten_long_curve(flat, WF_VERB_CONIC, stored, add_balanced_piece))
                return false;
        } else {
            wf_point *out = append_points(flat, steps);
            if (!out) return false;
            balanced_conic_points(&c, steps, out);
        }
    }
    return true;
}

LANE_TARGET static const VerbGroup *add_balanced_groups(Flattener *flat, const VerbGroup *group,
                                                        const VerbGroup *end,
                                                        const wf_point **next) {
    PointPen pen = pen_for(flat->points);
    const wf_point *stored = *next;
    do {
        const size_t count = group->count;
        if (group->verb <= WF_VERB_LINE) {
            if (!pen_has_room(flat, &pen, count) ||
                !(transform_points(&flat->transform, stored, count, pen.out) ||
                  fail_flattening(flat, WF_ERROR_COORDINATE)))
                return NULL;
            pen.out += count;
            stored += count;
        } else if (group->verb == WF_VERB_QUAD) {
            if (!add_balanced_curves(flat, &pen, WF_VERB_QUAD, stored, count)) return NULL;
            stored += 2 * count;
        } else if (group->verb == WF_VERB_CUBIC) {
            if (!add_balanced_curves(flat, &pen, WF_VERB_CUBIC, stored, count)) return NULL;
            stored += 3 * count;
        } else if (group->verb == WF_VERB_CONIC) {
            put_down_pen(pen, flat->points);
            if (!add_balanced_conics(flat, stored, count)) return NULL;
            pen = pen_for(flat->points);
            stored += 3 * count;
        }
    } while (++group != end && group->verb != WF_VERB_MOVE);
    put_down_pen(pen, flat->points);
    *next = stored;
    return group;
}
