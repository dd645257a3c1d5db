#include "flatten.h"

#include "curve.h"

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
    const curve_walk walk = {1 / flat->tolerance, flat->view, count_piece, &segments};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(flat->path, &cursor, &segment);) {
        if (points_of_verb(segment.verb) < 2) continue;
        curve c = segment_curve(&segment);
        for (int32_t i = 0; i < 4; i++) c.p[i] = apply(&flat->transform, c.p[i]);
        if (!curve_within_limit(&c)) return fail(flat, WF_ERROR_COORDINATE);
        if (!wfi_curve_walk(&c, &walk)) return fail(flat, WF_ERROR_SEGMENTS);
    }
    return flat->counted = true;
}

/* Makes room for `more` points and the one that closes the contour. */
ALWAYS_INLINE bool make_room(flattener *flat, size_t more) {
    flat->segments += more;
    if (flat->segments > COUNT_FIRST_FROM) {
        if (flat->segments > WF_MAX_SEGMENTS) return fail(flat, WF_ERROR_SEGMENTS);
        if (!flat->counted && !stays_within_limit(flat)) return false;
    }
    return RESERVE(*flat->points, flat->points->count + more + 1) || fail(flat, WF_ERROR_MEMORY);
}

static bool add_lines(flattener *flat, const wf_point *restrict stored, size_t count) {
    if (!make_room(flat, count)) return false;
    const wf_transform transform = flat->transform;
    wf_point *restrict out = flat->points->items + flat->points->count;
    bool valid = true;
    for (size_t i = 0; i < count; i++) {
        out[i] = apply(&transform, stored[i]);
        valid &= within_limit(out[i]);
    }
    flat->points->count += count;
    return valid || fail(flat, WF_ERROR_COORDINATE);
}

ALWAYS_INLINE bool add_steps(flattener *flat, const curve *piece, uint32_t steps) {
    if (!make_room(flat, steps)) return false;
    curve_points(piece, steps, flat->points->items + flat->points->count);
    flat->points->count += steps;
    return true;
}

static bool take_piece(void *user, const curve *piece, uint32_t steps) {
    return add_steps(user, piece, steps);
}

static bool add_long_curve(flattener *flat, curve c) {
    const curve_walk walk = {1 / flat->tolerance, flat->view, take_piece, flat};
    return wfi_curve_walk(&c, &walk);
}

/* Inlined once for each verb, which leaves no test of the verb in the loop. */
ALWAYS_INLINE bool add_curves(flattener *flat, wf_verb verb, const wf_point *stored, size_t count) {
    const wf_transform *transform = &flat->transform;
    const double inverse_tolerance = 1 / flat->tolerance;
    wf_point from = LAST(*flat->points);
    for (; count; count--, stored += points_of_verb(verb)) {
        curve c = stored_curve(verb, from, stored);
        c.p[1] = apply(transform, c.p[1]);
        c.p[2] = apply(transform, c.p[2]);
        from = c.p[3] = apply(transform, c.p[3]);
        if (!within_limit(c.p[1]) || !within_limit(c.p[2]) || !within_limit(from))
            return fail(flat, WF_ERROR_COORDINATE);
        const uint32_t steps = curve_steps(&c, inverse_tolerance);
        if (!(steps <= FEW_STEPS ? add_steps(flat, &c, steps) : add_long_curve(flat, c)))
            return false;
    }
    return true;
}

static bool add_run(flattener *flat, verb_run run, const wf_point *stored) {
    switch (run.verb) {
    case WF_VERB_QUAD: return add_curves(flat, WF_VERB_QUAD, stored, run.count);
    case WF_VERB_CONIC: return add_curves(flat, WF_VERB_CONIC, stored, run.count);
    case WF_VERB_CUBIC: return add_curves(flat, WF_VERB_CUBIC, stored, run.count);
    case WF_VERB_CLOSE: return true;
    default: return add_lines(flat, stored, run.count);
    }
}

bool wfi_flatten_contour(flattener *flat) {
    const wf_path *path = flat->path;
    point_array *points = flat->points;
    if (flat->next_run == path->runs.count) return false;
    points->count = 0;
    do {
        const verb_run run = path->runs.items[flat->next_run++];
        if (!add_run(flat, run, path->points.items + flat->next_point)) return false;
        flat->next_point += points_of_verb(run.verb) * run.count;
    } while (flat->next_run < path->runs.count &&
             path->runs.items[flat->next_run].verb != WF_VERB_MOVE);
    points->items[points->count++] = points->items[0];
    return true;
}
