#include "core/path/flatten.h"

#include "core/path/curve.h"

enum {
    /* A curve of so few steps is not worth testing against the view. */
    FEW_STEPS = 32,
    /* Past this many segments the whole path is counted first, so that the limit is reported before
     * the segments have filled the memory. */
    COUNT_FIRST_FROM = 1 << 21
};

static bool fail(flattener *flat, wf_status status) {
    flat->status = status;
    return false;
}

static bool count_piece(void *user, const curve *piece, uint32_t steps) {
    (void)piece;
    size_t *segments = user;
    return (*segments += steps) <= WF_MAX_SEGMENTS;
}

static bool stays_within_limit(flattener *flat) {
    size_t segments = 0;
    const curve_walk walk = {flat->inverse_tolerance, flat->view, count_piece, &segments};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(flat->path, &cursor, &segment);) {
        if (points_of_verb(segment.verb) < 2) continue;
        const curve c = segment_curve(&segment, flat->transform);
        if (!curve_within_limit(&c)) return fail(flat, WF_ERROR_COORDINATE);
        if (!wfi_curve_walk(&c, &walk)) return fail(flat, WF_ERROR_SEGMENTS);
    }
    return flat->counted = true;
}

/* Makes room for `more` points and the one that closes the contour. */
static bool make_room(flattener *flat, size_t more) {
    const size_t segments = flat->segments + flat->points->count + more;
    if (segments > WF_MAX_SEGMENTS) return fail(flat, WF_ERROR_SEGMENTS);
    if (segments > COUNT_FIRST_FROM && !flat->counted && !stays_within_limit(flat)) return false;
    return RESERVE(*flat->points, flat->points->count + more + 1) || fail(flat, WF_ERROR_MEMORY);
}

ALWAYS_INLINE bool has_room(flattener *flat, size_t more) {
    return flat->points->count + more < flat->points->capacity || make_room(flat, more);
}

ALWAYS_INLINE bool add_lines(flattener *flat, const xy_transform *transform, const wf_point *stored,
                             size_t count) {
    if (!has_room(flat, count)) return false;
    wf_point *restrict out = flat->points->items + flat->points->count;
    xy_bits faults = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const xy point = apply_xy(transform, stored[i]);
        faults |= past_limit(point);
        store_xy(&out[i], point);
    }
    flat->points->count += count;
    return !any_top_bit(faults) || fail(flat, WF_ERROR_COORDINATE);
}

ALWAYS_INLINE bool add_steps(flattener *flat, const curve *piece, uint32_t steps) {
    if (!has_room(flat, steps)) return false;
    wf_point *out = flat->points->items + flat->points->count;
    flat->points->count += steps;
    curve_points(*piece, steps, out);
    return true;
}

static bool take_piece(void *user, const curve *piece, uint32_t steps) {
    return add_steps(user, piece, steps);
}

static __attribute__((noinline)) bool add_long_curve(flattener *flat, wf_verb verb,
                                                     const wf_point *stored) {
    const xy_transform transform = xy_transform_of(&flat->transform);
    const curve whole = stored_curve(verb, load_xy(&LAST(*flat->points)), stored, &transform);
    if (!curve_within_limit(&whole)) return fail(flat, WF_ERROR_COORDINATE);
    return wfi_curve_walk(&whole,
                          &(curve_walk){flat->inverse_tolerance, flat->view, take_piece, flat});
}

/* Inlined once for each verb, which leaves no test of the verb in the loop. */
ALWAYS_INLINE bool add_curves(flattener *flat, const xy_transform *transform, wf_verb verb,
                              const wf_point *stored, size_t count) {
    const double inverse_tolerance = flat->inverse_tolerance;
    xy from = load_xy(&LAST(*flat->points));
    xy_bits faults = {0, 0};
    for (; count; count--, stored += points_of_verb(verb)) {
        const curve c = stored_curve(verb, from, stored, transform);
        const uint32_t steps = curve_steps(&c, inverse_tolerance);
        faults |= past_limit(c.p[1]) | past_limit(c.p[2]) | past_limit(c.p[3]);
        if (!(steps <= FEW_STEPS ? add_steps(flat, &c, steps) : add_long_curve(flat, verb, stored)))
            return false;
        from = c.p[3];
    }
    return !any_top_bit(faults) || fail(flat, WF_ERROR_COORDINATE);
}

ALWAYS_INLINE bool add_run(flattener *flat, const xy_transform *transform, verb_run run,
                           const wf_point *stored) {
    if (run.verb <= WF_VERB_LINE) return add_lines(flat, transform, stored, run.count);
    if (run.verb == WF_VERB_QUAD)
        return add_curves(flat, transform, WF_VERB_QUAD, stored, run.count);
    if (run.verb == WF_VERB_CUBIC)
        return add_curves(flat, transform, WF_VERB_CUBIC, stored, run.count);
    return run.verb == WF_VERB_CLOSE ||
           add_curves(flat, transform, WF_VERB_CONIC, stored, run.count);
}

bool wfi_flatten_contour(flattener *flat) {
    const wf_path *path = flat->path;
    point_array *points = flat->points;
    if (flat->next_run == path->runs.count) return false;
    const xy_transform transform = xy_transform_of(&flat->transform);
    const verb_run *run = path->runs.items + flat->next_run,
                   *end = path->runs.items + path->runs.count;
    const wf_point *stored = path->points.items + flat->next_point;
    points->count = 0;
    do {
        if (!add_run(flat, &transform, *run, stored)) return false;
        stored += points_of_verb(run->verb) * run->count;
    } while (++run != end && run->verb != WF_VERB_MOVE);
    flat->next_run = (size_t)(run - path->runs.items);
    flat->next_point = (size_t)(stored - path->points.items);
    if (flat->segments + points->count > COUNT_FIRST_FROM && !make_room(flat, 0)) return false;
    flat->segments += points->count;
    points->items[points->count++] = points->items[0];
    return true;
}
