#include "io/text/rings.h"

wf_status wfio_add_evenodd(wf_scene *scene, const wf_path *path) {
    wf_shape_options options = wf_shape_defaults();
    options.has_rule = true;
    options.rule = WF_RULE_EVENODD;
    return wf_scene_add(scene, path, &options);
}

void wfio_rings_add_point(RingBuilder *builder, wf_point point) {
    (builder->in_ring ? wf_path_line_to : wf_path_move_to)(builder->path, point.x, point.y);
    builder->in_ring = true;
}

static double twice_area(const wf_path *ring) {
    double sum = 0;
    wf_point start = {0, 0};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(ring, &cursor, &segment);) {
        if (segment.verb == WF_VERB_MOVE) start = segment.to;
        sum += cross(minus(segment.from, start), minus(segment.to, start));
    }
    return sum;
}

void wfio_rings_end_ring(RingBuilder *builder) {
    if (builder->in_ring) wf_path_close(builder->path);
    builder->in_ring = false;
    const bool is_shell = !builder->rings++;
    if (!builder->one_path) {
        if (is_shell) wf_scene_begin(builder->scene, WF_COMBINE_DIFFERENCE, 1);
        wfio_add_evenodd(builder->scene, builder->path);
    } else if (builder->oriented && (twice_area(builder->path) > 0) != is_shell) {
        wf_path_append_reversed(builder->all, builder->path);
    } else {
        wf_path_append(builder->all, builder->path, wf_transform_identity());
    }
    wf_path_clear(builder->path);
}

void wfio_rings_end_line(RingBuilder *builder) {
    wf_segment first, second;
    wf_path_cursor cursor = {{0}};
    if (wf_path_next(builder->path, &cursor, &first) &&
        !wf_path_next(builder->path, &cursor, &second))
        wf_path_close(builder->path);
    if (builder->one_path)
        wf_path_append(builder->all, builder->path, wf_transform_identity());
    else
        wfio_add_evenodd(builder->scene, builder->path);
    builder->in_ring = false;
    wf_path_clear(builder->path);
}

void wfio_rings_end_polygon(RingBuilder *builder) {
    if (builder->rings && !builder->one_path) wf_scene_end(builder->scene);
    builder->rings = 0;
}

bool wfio_rings_finish(RingBuilder *builder, wf_problem *problem) {
    if (!problem->status) {
        if (builder->one_path) wf_scene_add(builder->scene, builder->all, NULL);
        /* An empty group adds nothing, and tells the scene's status. */
        wf_scene_begin(builder->scene, WF_COMBINE_UNION, 1);
        succeeded(problem, wf_scene_end(builder->scene), NOWHERE);
    }
    wf_path_free(builder->path);
    wf_path_free(builder->all);
    return !problem->status;
}

void wfio_warn_of_flat(const wf_read_options *options, size_t count) {
    if (options->outlines) return;
    if (count == 1)
        wfio_warn(options, NOWHERE,
                  "skipped 1 point or line, which has no area; --stroke draws it");
    if (count > 1)
        wfio_warn(options, NOWHERE,
                  "skipped %zu points and lines, which have no area; --stroke draws them", count);
}

void wfio_add_rectangle(wf_path *path, wf_box box) {
    const wf_point corners[] = {
        {box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    wf_path_add_polygon(path, corners, LENGTH(corners));
}
