/* Copying one path into another: transformed, reversed or flattened. */
#include "core/base/exact.h"
#include "core/path/flatten.h"

static void add_transformed(wf_path *path, wf_segment segment, const wf_transform *transform) {
    segment.to = apply(transform, segment.to);
    segment.controls[0] = apply(transform, segment.controls[0]);
    segment.controls[1] = apply(transform, segment.controls[1]);
    wf_path_add(path, &segment);
}

/* `contour` starts with its move. */
static void add_backwards(wf_path *path, const wf_segment *contour, size_t count,
                          const wf_transform *transform) {
    const bool closed = contour[count - 1].verb == WF_VERB_CLOSE;
    count -= closed;
    add_transformed(path, (wf_segment){.verb = WF_VERB_MOVE, .to = contour[count - 1].to},
                    transform);
    for (size_t i = count - 1; i > 0; i--) {
        wf_segment back = contour[i];
        back.to = contour[i].from;
        if (back.verb == WF_VERB_CUBIC) {
            back.controls[0] = contour[i].controls[1];
            back.controls[1] = contour[i].controls[0];
        }
        add_transformed(path, back, transform);
    }
    if (closed) wf_path_close(path);
}

static wf_status append_backwards(wf_path *path, const wf_path *other,
                                  const wf_transform *transform) {
    ARRAY(wf_segment) contour = {0};
    wf_path_cursor cursor = {{0}};
    for (bool more = true; more && !path->status;) {
        wf_segment segment;
        more = wf_path_next(other, &cursor, &segment);
        if (contour.count && (!more || segment.verb == WF_VERB_MOVE)) {
            add_backwards(path, contour.items, contour.count, transform);
            contour.count = 0;
        }
        if (more && !PUSH(contour, segment)) wfi_path_fail(path, WF_ERROR_MEMORY);
    }
    free(contour.items);
    return path->status;
}

wf_status wf_path_append(wf_path *path, const wf_path *other, wf_transform transform) {
    if (!wfi_path_can_take(path, other)) return wf_path_status(path);
    if (!is_finite_transform(&transform)) return wfi_path_fail(path, WF_ERROR_COORDINATE);
    if (is_mirror(&transform)) return append_backwards(path, other, &transform);
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(other, &cursor, &segment);)
        add_transformed(path, segment, &transform);
    return path->status;
}

wf_status wf_path_append_reversed(wf_path *path, const wf_path *other) {
    if (!wfi_path_can_take(path, other)) return wf_path_status(path);
    const wf_transform identity = wf_transform_identity();
    return append_backwards(path, other, &identity);
}

wf_status wf_path_append_flattened(wf_path *path, const wf_path *other, double tolerance) {
    if (!wfi_path_can_take(path, other)) return wf_path_status(path);
    if (!is_tolerance(tolerance)) return wfi_path_fail(path, WF_ERROR_ARGUMENT);
    PointArray points = {0};
    Flattener flat = flatten_whole(other, tolerance, &points);
    while (wfi_flatten_contour(&flat)) {
        wf_path_move_to(path, points.items[0].x, points.items[0].y);
        for (size_t i = 1; i + 1 < points.count; i++)
            wf_path_line_to(path, points.items[i].x, points.items[i].y);
        wf_path_close(path);
    }
    free(points.items);
    return wfi_path_fail(path, flat.status);
}
