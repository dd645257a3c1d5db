#include "core/path/flatten.h"

#include "core/path/flatten_pen.h"

/* Past this many segments the whole path is counted first, so that the limit is reported before the
 * segments have filled the memory. */
enum { COUNT_FIRST_FROM = 1 << 21 };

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
        if (!curve_within_limit(&c)) return fail_flattening(flat, WF_ERROR_COORDINATE);
        if (!wfi_curve_walk(&c, &walk)) return fail_flattening(flat, WF_ERROR_SEGMENTS);
    }
    flat->counted = true;
    return true;
}

bool wfi_flatten_make_room(Flattener *flat, size_t more) {
    const size_t segments = flat->segments + flat->points->count + more;
    if (segments > WF_MAX_SEGMENTS) return fail_flattening(flat, WF_ERROR_SEGMENTS);
    if (segments > COUNT_FIRST_FROM && !flat->counted && !stays_within_limit(flat)) return false;
    return RESERVE(*flat->points, flat->points->count + more + 1) ||
           fail_flattening(flat, WF_ERROR_MEMORY);
}

bool wfi_flatten_long_curve(Flattener *flat, wf_verb verb, const wf_point *stored,
                            PieceTaker *take) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    const Curve whole = stored_curve(verb, load_xy(&LAST(*flat->points)), stored, &transform);
    if (!curve_within_limit(&whole)) return fail_flattening(flat, WF_ERROR_COORDINATE);
    return wfi_curve_walk(&whole, &(CurveWalk){flat->inverse_tolerance, flat->view, take, flat});
}

static bool add_piece(void *flattener, const Curve *piece, uint32_t steps) {
    wf_point *out = append_points(flattener, steps);
    if (out) curve_points(*piece, steps, out);
    return out;
}

/* Inlined once for each verb, which leaves no test of it in the loop. */
ALWAYS_INLINE bool add_curves(Flattener *flat, PointPen *pen, const XYTransform *transform,
                              wf_verb verb, const wf_point *stored, size_t count) {
    const double inverse_tolerance = flat->inverse_tolerance;
    XY from = load_xy(pen->out - 1);
    do {
        const Curve c = stored_curve(verb, from, stored, transform);
        const uint32_t steps = curve_steps(&c, inverse_tolerance);
        if (__builtin_expect(steps > FEW_STEPS || !curve_within_limit(&c), false)) {
            if (!add_long_curve(flat, pen, verb, stored, add_piece)) return false;
        } else {
            if (!pen_has_room(flat, pen, 0)) return false;
            curve_points(c, steps, pen->out);
            pen->out += steps;
        }
        from = c.p[3];
        stored += points_of_verb(verb);
    } while (--count);
    return true;
}

static const VerbGroup *add_groups_on_curves(Flattener *flat, const VerbGroup *group,
                                             const VerbGroup *end, const wf_point **next) {
    const XYTransform transform = xy_transform_of(&flat->transform);
    PointPen pen = pen_for(flat->points);
    do {
        const wf_point *stored = *next;
        const size_t count = group->count;
        bool whole = true;
        if (group->verb <= WF_VERB_LINE) {
            whole = pen_has_room(flat, &pen, count) &&
                    (!any_top_bit(transform_singly(&transform, stored, count, pen.out)) ||
                     fail_flattening(flat, WF_ERROR_COORDINATE));
            pen.out += whole ? count : 0;
        } else if (group->verb == WF_VERB_QUAD) {
            whole = add_curves(flat, &pen, &transform, WF_VERB_QUAD, stored, count);
        } else if (group->verb == WF_VERB_CUBIC) {
            whole = add_curves(flat, &pen, &transform, WF_VERB_CUBIC, stored, count);
        } else if (group->verb == WF_VERB_CONIC) {
            whole = add_curves(flat, &pen, &transform, WF_VERB_CONIC, stored, count);
        }
        if (!whole) return NULL;
        *next += points_of_verb(group->verb) * count;
    } while (++group != end && group->verb != WF_VERB_MOVE);
    put_down_pen(pen, flat->points);
    return group;
}

static GroupAdder *adder_of(const Flattener *flat) {
    return flat->keep_area ? flat->keep_area : add_groups_on_curves;
}

static bool add_group(Flattener *flat, VerbGroup group, const wf_point *stored) {
    return !group.count || adder_of(flat)(flat, &group, &group + 1, &stored);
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
    if (points->capacity <= ROOM_FOR_CURVE && !wfi_flatten_make_room(flat, ROOM_FOR_CURVE))
        return false;
    if (!flat->next_group && flat->ahead) flat->ahead->verb = WF_VERB_MOVE;
    const VerbGroup *group = (flat->blocks ? add_contour_by_blocks : adder_of(flat))(
        flat, path->groups.items + flat->next_group, path->groups.items + path->groups.count,
        &stored);
    if (!group) return false;
    flat->next_group = (size_t)(group - path->groups.items);
    flat->next_point = (size_t)(stored - path->points.items);
    if (flat->segments + points->count > COUNT_FIRST_FROM && !wfi_flatten_make_room(flat, 0))
        return false;
    flat->segments += points->count;
    points->items[points->count++] = points->items[0];
    return true;
}
