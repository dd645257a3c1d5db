#include "core/path/flatten.h"

#include "core/path/curve_area.h"

enum {
    /* A curve of so few steps is not worth testing against the view. */
    FEW_STEPS = 32,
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

ALWAYS_INLINE bool add_lines(Flattener *flat, const XYTransform *transform, const wf_point *stored,
                             size_t count) {
    if (!has_room(flat, count)) return false;
    wf_point *restrict out = flat->points->items + flat->points->count;
    XYBits faults = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const XY point = apply_xy(transform, stored[i]);
        faults |= past_limit(point);
        store_xy(&out[i], point);
    }
    flat->points->count += count;
    return !any_top_bit(faults) || fail(flat, WF_ERROR_COORDINATE);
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

static __attribute__((noinline)) bool add_long_curve(Flattener *flat, wf_verb verb,
                                                     const wf_point *stored) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    const Curve whole = stored_curve(verb, load_xy(&LAST(*flat->points)), stored, &transform);
    if (!curve_within_limit(&whole)) return fail(flat, WF_ERROR_COORDINATE);
    return wfi_curve_walk(&whole,
                          &(CurveWalk){flat->inverse_tolerance, flat->view, take_piece, flat});
}

/* Inlined once for each verb, which leaves no test of the verb in the loop. */
ALWAYS_INLINE bool add_curves(Flattener *flat, const XYTransform *transform, wf_verb verb,
                              const wf_point *stored, size_t count) {
    const double inverse_tolerance = flat->inverse_tolerance;
    XY from = load_xy(&LAST(*flat->points));
    XYBits faults = {0, 0};
    for (; count; count--, stored += points_of_verb(verb)) {
        const Curve c = stored_curve(verb, from, stored, transform);
        const uint32_t steps = flat->keeps_area ? balanced_steps(&c, inverse_tolerance)
                                                : curve_steps(&c, inverse_tolerance);
        faults |= past_limit(c.p[1]) | past_limit(c.p[2]) | past_limit(c.p[3]);
        if (!(steps <= FEW_STEPS ? add_steps(flat, &c, steps) : add_long_curve(flat, verb, stored)))
            return false;
        from = c.p[3];
    }
    return !any_top_bit(faults) || fail(flat, WF_ERROR_COORDINATE);
}

ALWAYS_INLINE bool add_group(Flattener *flat, const XYTransform *transform, VerbGroup group,
                             const wf_point *stored) {
    if (group.verb <= WF_VERB_LINE) return add_lines(flat, transform, stored, group.count);
    if (group.verb == WF_VERB_QUAD)
        return add_curves(flat, transform, WF_VERB_QUAD, stored, group.count);
    if (group.verb == WF_VERB_CUBIC)
        return add_curves(flat, transform, WF_VERB_CUBIC, stored, group.count);
    return group.verb == WF_VERB_CLOSE ||
           add_curves(flat, transform, WF_VERB_CONIC, stored, group.count);
}

/* A block lies in its box, so where that misses the view its chord winds the same for all in view.
 */
static __attribute__((noinline)) bool add_blocks(Flattener *flat, VerbGroup group,
                                                 const wf_point *stored) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    const size_t points = BLOCK_SEGMENTS * points_of_verb(group.verb);
    for (; group.count >= BLOCK_SEGMENTS; group.count -= BLOCK_SEGMENTS, stored += points) {
        const wf_box box = box_transformed(*flat->blocks++, &flat->transform);
        const bool shows = !box_within_limit(box) ||
                           boxes_meet(box_grown(box, 0x1p-44 * box_magnitude(box)), flat->view);
        if (!(shows ? add_group(flat, &transform, (VerbGroup){group.verb, BLOCK_SEGMENTS}, stored)
                    : add_lines(flat, &transform, stored + points - 1, 1)))
            return false;
    }
    return add_group(flat, &transform, group, stored);
}

bool wfi_flatten_contour(Flattener *flat) {
    const wf_path *path = flat->path;
    PointArray *points = flat->points;
    if (flat->next_group == path->groups.count) return false;
    const XYTransform transform = xy_transform_of(&flat->transform);
    const VerbGroup *group = path->groups.items + flat->next_group,
                    *end = path->groups.items + path->groups.count;
    const wf_point *stored = path->points.items + flat->next_point;
    points->count = 0;
    do {
        const bool in_blocks = group->count >= BLOCK_SEGMENTS && flat->blocks;
        if (!(in_blocks ? add_blocks(flat, *group, stored)
                        : add_group(flat, &transform, *group, stored)))
            return false;
        stored += points_of_verb(group->verb) * group->count;
    } while (++group != end && group->verb != WF_VERB_MOVE);
    flat->next_group = (size_t)(group - path->groups.items);
    flat->next_point = (size_t)(stored - path->points.items);
    if (flat->segments + points->count > COUNT_FIRST_FROM && !make_room(flat, 0)) return false;
    flat->segments += points->count;
    points->items[points->count++] = points->items[0];
    return true;
}
