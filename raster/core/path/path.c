/* Building a path and reading it back. */
#include "core/path/path.h"

wf_path *wf_path_new(void) {
    return calloc(1, sizeof(wf_path));
}

void wfi_path_release(wf_path *path) {
    free(path->groups.items);
    free(path->points.items);
}

void wf_path_free(wf_path *path) {
    if (path) wfi_path_release(path);
    free(path);
}

void wf_path_clear(wf_path *path) {
    if (!path) return;
    path->groups.count = path->points.count = 0;
    path->status = WF_OK;
    path->misuse = NULL;
}

wf_status wf_path_status(const wf_path *path) {
    return path ? path->status : WF_ERROR_MEMORY;
}

wf_status wfi_path_fail(wf_path *path, wf_status status) {
    if (path && !path->status) path->status = status;
    return wf_path_status(path);
}

wf_status wfi_path_refuse(wf_path *path, const char *misuse) {
    if (path && !path->status) path->misuse = misuse;
    return wfi_path_fail(path, WF_ERROR_ARGUMENT);
}

bool wfi_path_can_take(wf_path *path, const wf_path *other) {
    return !wfi_path_fail(path, path == other ? WF_ERROR_ARGUMENT : wf_path_status(other));
}

wf_point wfi_path_current_point(const wf_path *path) {
    return LAST(path->groups).verb == WF_VERB_CLOSE ? path->points.items[path->contour_start]
                                                    : LAST(path->points);
}

static wf_status add(wf_path *path, wf_verb verb, const wf_point *points) {
    if (!path || path->status) return wf_path_status(path);
    if (verb != WF_VERB_MOVE) {
        if (!path->groups.count) return wfi_path_refuse(path, DRAWING_BEFORE_MOVE);
        if (LAST(path->groups).verb == WF_VERB_CLOSE) {
            const wf_point start = wfi_path_current_point(path);
            if (verb == WF_VERB_CLOSE || add(path, WF_VERB_MOVE, &start)) return path->status;
        }
    }
    const size_t count = points_of_verb(verb);
    if (!RESERVE(path->points, path->points.count + count) ||
        !RESERVE(path->groups, path->groups.count + 1))
        return wfi_path_fail(path, WF_ERROR_MEMORY);
    if (verb == WF_VERB_MOVE) path->contour_start = path->points.count;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return wfi_path_fail(path, WF_ERROR_COORDINATE);
        path->points.items[path->points.count++] = points[i];
    }
    if (verb != WF_VERB_MOVE && LAST(path->groups).verb == verb &&
        LAST(path->groups).count < UINT32_MAX)
        LAST(path->groups).count++;
    else
        path->groups.items[path->groups.count++] = (VerbGroup){verb, 1};
    return WF_OK;
}

wf_status wf_path_move_to(wf_path *path, double x, double y) {
    return add(path, WF_VERB_MOVE, &(wf_point){x, y});
}

wf_status wf_path_line_to(wf_path *path, double x, double y) {
    return add(path, WF_VERB_LINE, &(wf_point){x, y});
}

wf_status wf_path_quad_to(wf_path *path, double cx, double cy, double x, double y) {
    return add(path, WF_VERB_QUAD, (wf_point[]){{cx, cy}, {x, y}});
}

wf_status wf_path_cubic_to(wf_path *path, double c1x, double c1y, double c2x, double c2y, double x,
                           double y) {
    return add(path, WF_VERB_CUBIC, (wf_point[]){{c1x, c1y}, {c2x, c2y}, {x, y}});
}

wf_status wf_path_conic_to(wf_path *path, double cx, double cy, double x, double y, double weight) {
    if (!(weight > 0 && weight <= 1))
        return wfi_path_refuse(path, "a conic's weight must be above 0 and at most 1");
    return add(path, WF_VERB_CONIC, (wf_point[]){{weight, 0}, {cx, cy}, {x, y}});
}

wf_status wf_path_close(wf_path *path) {
    return add(path, WF_VERB_CLOSE, NULL);
}

wf_status wf_path_add_polygon(wf_path *path, const wf_point *points, size_t count) {
    if (!count) return wf_path_status(path);
    if (!points) return wfi_path_fail(path, WF_ERROR_ARGUMENT);
    if (count > WF_MAX_SEGMENTS) return wfi_path_fail(path, WF_ERROR_SEGMENTS);
    if (add(path, WF_VERB_MOVE, points)) return wf_path_status(path);
    if (!RESERVE(path->points, path->points.count + count))
        return wfi_path_fail(path, WF_ERROR_MEMORY);
    for (size_t i = 1; i < count; i++)
        if (!is_finite_point(points[i])) return wfi_path_fail(path, WF_ERROR_COORDINATE);
    if (count > 1 && !add(path, WF_VERB_LINE, points + 1)) {
        memcpy(path->points.items + path->points.count, points + 2, (count - 2) * sizeof *points);
        path->points.count += count - 2;
        LAST(path->groups).count = (uint32_t)(count - 1);
    }
    return wf_path_close(path);
}

wf_status wf_path_add(wf_path *path, const wf_segment *segment) {
    if (!segment) return wfi_path_fail(path, WF_ERROR_ARGUMENT);
    const wf_point *c = segment->controls, to = segment->to;
    switch (segment->verb) {
    case WF_VERB_MOVE:
    case WF_VERB_LINE:
    case WF_VERB_CLOSE: return add(path, segment->verb, &to);
    case WF_VERB_QUAD: return wf_path_quad_to(path, c[0].x, c[0].y, to.x, to.y);
    case WF_VERB_CONIC: return wf_path_conic_to(path, c[0].x, c[0].y, to.x, to.y, segment->weight);
    case WF_VERB_CUBIC: return wf_path_cubic_to(path, c[0].x, c[0].y, c[1].x, c[1].y, to.x, to.y);
    }
    return wfi_path_fail(path, WF_ERROR_ARGUMENT);
}

bool wf_path_next(const wf_path *path, wf_path_cursor *cursor, wf_segment *segment) {
    enum { GROUP, DONE_IN_GROUP, POINT, CONTOUR_START };
    if (wf_path_status(path) || !cursor || !segment) return false;
    size_t *at = cursor->opaque;
    if (at[GROUP] >= path->groups.count) return false;
    const VerbGroup group = path->groups.items[at[GROUP]];
    const wf_point *p = path->points.items + at[POINT];
    const size_t used = points_of_verb(group.verb);
    if (group.verb == WF_VERB_MOVE) at[CONTOUR_START] = at[POINT];
    *segment = (wf_segment){.verb = group.verb,
                            .from = group.verb == WF_VERB_MOVE ? p[0] : p[-1],
                            .to = used ? p[used - 1] : path->points.items[at[CONTOUR_START]],
                            .weight = group.verb == WF_VERB_CONIC ? p[0].x : 1};
    if (used > 1) segment->controls[0] = p[group.verb == WF_VERB_CONIC];
    if (group.verb == WF_VERB_CUBIC) segment->controls[1] = p[1];
    at[POINT] += used;
    if (++at[DONE_IN_GROUP] == group.count) {
        at[GROUP]++;
        at[DONE_IN_GROUP] = 0;
    }
    return true;
}
