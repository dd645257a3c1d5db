#include "core/path/flatten.h"

#include "core/path/curve_area.h"

enum {
    /* A curve of so few steps is not worth testing against the view. */
    FEW_STEPS = 32,
    ROOM_FOR_CURVE = FEW_STEPS + POINTS_AT_ONCE + 1,
    /* Past this many segments the whole path is counted first, so that the limit is reported before
     * the segments have filled the memory. */
    COUNT_FIRST_FROM = 1 << 21
};

static bool fail(Flattener *flat, wf_status status) {
    flat->status = status;
    return false;
}

static bool count_piece(void *user, const Curve *piece, uint32_t steps) {
    (void)piece;
    size_t *segments = user;
    *segments += steps;
    return *segments <= WF_MAX_SEGMENTS;
}

static bool stays_within_limit(Flattener *flat) {
    size_t segments = 0;
    const CurveWalk walk = {flat->inverse_tolerance, flat->view, count_piece, &segments};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(flat->path, &cursor, &segment);) {
        if (points_of_verb(segment.verb) < 2) continue;
        const Curve c = segment_curve(&segment, flat->transform);
        if (!curve_within_limit(&c)) return fail(flat, WF_ERROR_COORDINATE);
        if (!wfi_curve_walk(&c, &walk)) return fail(flat, WF_ERROR_SEGMENTS);
    }
    flat->counted = true;
    return true;
}

/* Makes room for `more` points and the one that closes the contour. */
static bool make_room(Flattener *flat, size_t more) {
    const size_t segments = flat->segments + flat->points->count + more;
    if (segments > WF_MAX_SEGMENTS) return fail(flat, WF_ERROR_SEGMENTS);
    if (segments > COUNT_FIRST_FROM && !flat->counted && !stays_within_limit(flat)) return false;
    return RESERVE(*flat->points, flat->points->count + more + 1) || fail(flat, WF_ERROR_MEMORY);
}

ALWAYS_INLINE bool has_room(Flattener *flat, size_t more) {
    return flat->points->count + more < flat->points->capacity || make_room(flat, more);
}

ALWAYS_INLINE bool add_steps(Flattener *flat, const Curve *piece, uint32_t steps) {
    if (!has_room(flat, steps + POINTS_AT_ONCE)) return false;
    wf_point *out = flat->points->items + flat->points->count;
    flat->points->count += steps;
    if (flat->keeps_area)
        balanced_points(*piece, steps, out);
    else
        curve_points(*piece, steps, out);
    return true;
}

static bool take_piece(void *user, const Curve *piece, uint32_t steps) {
    Flattener *flat = user;
    return add_steps(flat, piece,
                     flat->keeps_area && boxes_meet(wfi_curve_hull(piece), flat->view)
                         ? balanced_steps(piece, flat->inverse_tolerance)
                         : steps);
}

/* For a long curve, or when the points need more room. */
static __attribute__((noinline)) bool add_curve_slowly(Flattener *flat, wf_verb verb,
                                                       const wf_point *stored, uint32_t steps) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    const Curve whole = stored_curve(verb, load_xy(&LAST(*flat->points)), stored, &transform);
    if (!curve_within_limit(&whole)) return fail(flat, WF_ERROR_COORDINATE);
    if (steps <= FEW_STEPS)
        return has_room(flat, steps + ROOM_FOR_CURVE) && add_steps(flat, &whole, steps);
    return wfi_curve_walk(&whole,
                          &(CurveWalk){flat->inverse_tolerance, flat->view, take_piece, flat});
}

/* The flattener's state, where the compiler can keep it in registers. */
typedef struct Pen {
    XYTransform transform;
    wf_point *out, *limit; /* past the limit a curve may not fit */
    XYBits faults;
} Pen;

ALWAYS_INLINE void take_up_pen(Pen *pen, const PointArray *points) {
    pen->out = points->items + points->count;
    pen->limit = points->items + points->capacity - ROOM_FOR_CURVE;
}

ALWAYS_INLINE void put_down_pen(const Pen *pen, PointArray *points) {
    points->count = (size_t)(pen->out - points->items);
}

ALWAYS_INLINE bool add_lines(Flattener *flat, Pen *pen, const wf_point *stored, size_t count) {
    if (__builtin_expect((ptrdiff_t)count > pen->limit - pen->out, false)) {
        put_down_pen(pen, flat->points);
        if (!make_room(flat, count + ROOM_FOR_CURVE)) return false;
        take_up_pen(pen, flat->points);
    }
    do {
        const XY point = apply_xy(&pen->transform, *stored++);
        pen->faults |= past_limit(point);
        store_xy(pen->out++, point);
    } while (--count);
    return true;
}

/* Inlined once for each verb and method, which leaves no test of them in the loop. */
ALWAYS_INLINE bool add_curves(Flattener *flat, Pen *pen, wf_verb verb, bool keeps_area,
                              const wf_point *stored, size_t count) {
    const double inverse_tolerance = flat->inverse_tolerance;
    XY from = load_xy(pen->out - 1);
    do {
        const Curve c = stored_curve(verb, from, stored, &pen->transform);
        const uint32_t steps =
            keeps_area ? balanced_steps(&c, inverse_tolerance) : curve_steps(&c, inverse_tolerance);
        pen->faults |= past_limit(c.p[1]) | past_limit(c.p[2]) | past_limit(c.p[3]);
        from = c.p[3];
        if (__builtin_expect(steps <= FEW_STEPS && pen->out < pen->limit, true)) {
            if (keeps_area)
                balanced_points(c, steps, pen->out);
            else
                curve_points(c, steps, pen->out);
            pen->out += steps;
        } else {
            put_down_pen(pen, flat->points);
            if (!add_curve_slowly(flat, verb, stored, steps)) return false;
            take_up_pen(pen, flat->points);
        }
        stored += points_of_verb(verb);
    } while (--count);
    return true;
}

/* Takes groups until the end or the next move, which it returns; or NULL after a failure. */
ALWAYS_INLINE const VerbGroup *add_groups(Flattener *flat, bool keeps_area, const VerbGroup *group,
                                          const VerbGroup *end, const wf_point **next) {
    Pen pen = {.transform = xy_transform_of(&flat->transform)};
    take_up_pen(&pen, flat->points);
    const wf_point *stored = *next;
    bool whole = true;
    do {
        const size_t count = group->count;
        if (group->verb <= WF_VERB_LINE) {
            whole = add_lines(flat, &pen, stored, count);
            stored += count;
        } else if (group->verb == WF_VERB_QUAD) {
            whole = add_curves(flat, &pen, WF_VERB_QUAD, keeps_area, stored, count);
            stored += 2 * count;
        } else if (group->verb != WF_VERB_CLOSE) {
            whole = group->verb == WF_VERB_CUBIC
                        ? add_curves(flat, &pen, WF_VERB_CUBIC, keeps_area, stored, count)
                        : add_curves(flat, &pen, WF_VERB_CONIC, keeps_area, stored, count);
            stored += 3 * count;
        }
    } while (whole && ++group != end && group->verb != WF_VERB_MOVE);
    if (!whole || (any_top_bit(pen.faults) && !fail(flat, WF_ERROR_COORDINATE))) return NULL;
    put_down_pen(&pen, flat->points);
    *next = stored;
    return group;
}

static const VerbGroup *add_to_contour(Flattener *flat, const VerbGroup *group,
                                       const VerbGroup *end, const wf_point **next) {
    return flat->keeps_area ? add_groups(flat, true, group, end, next)
                            : add_groups(flat, false, group, end, next);
}

static bool add_group(Flattener *flat, VerbGroup group, const wf_point *stored) {
    return !group.count || add_to_contour(flat, &group, &group + 1, &stored);
}

/* A block lies in its box, so where that misses the view its chord winds the same for all in view.
 */
static bool add_blocks(Flattener *flat, VerbGroup group, const wf_point *stored) {
    const size_t points = BLOCK_SEGMENTS * points_of_verb(group.verb);
    for (; group.count >= BLOCK_SEGMENTS; group.count -= BLOCK_SEGMENTS, stored += points) {
        const wf_box box = box_transformed(*flat->blocks++, &flat->transform);
        const bool shows = !box_within_limit(box) ||
                           boxes_meet(box_grown(box, 0x1p-44 * box_magnitude(box)), flat->view);
        if (!(shows ? add_group(flat, (VerbGroup){group.verb, BLOCK_SEGMENTS}, stored)
                    : add_group(flat, (VerbGroup){WF_VERB_LINE, 1}, stored + points - 1)))
            return false;
    }
    return add_group(flat, group, stored);
}

static const VerbGroup *add_contour_by_blocks(Flattener *flat, const VerbGroup *group,
                                              const VerbGroup *end, const wf_point **next) {
    do {
        if (!add_blocks(flat, *group, *next)) return NULL;
        *next += points_of_verb(group->verb) * group->count;
    } while (++group != end && group->verb != WF_VERB_MOVE);
    return group;
}

bool wfi_flatten_contour(Flattener *flat) {
    const wf_path *path = flat->path;
    PointArray *points = flat->points;
    if (flat->next_group == path->groups.count) return false;
    const wf_point *stored = path->points.items + flat->next_point;
    points->count = 0;
    if (!has_room(flat, ROOM_FOR_CURVE)) return false;
    const VerbGroup *group = (flat->blocks ? add_contour_by_blocks : add_to_contour)(
        flat, path->groups.items + flat->next_group, path->groups.items + path->groups.count,
        &stored);
    if (!group) return false;
    flat->next_group = (size_t)(group - path->groups.items);
    flat->next_point = (size_t)(stored - path->points.items);
    if (flat->segments + points->count > COUNT_FIRST_FROM && !make_room(flat, 0)) return false;
    flat->segments += points->count;
    points->items[points->count++] = points->items[0];
    return true;
}
