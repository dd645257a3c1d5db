/* The prepared index: bins for each shape, under a copy of the scene's tree. */
#include "core/path/scene.h"
#include "core/query/bins.h"
#include "core/query/monotone.h"
#include "core/query/query.h"

typedef struct Part {
    Bins bins;
    bool is_shape, mirrored;
    wf_rule rules[WF_RULE_COUNT]; /* what each rule of a query comes to for this shape */
} Part;

struct wf_index {
    size_t count;
    Node *nodes; /* NULL for a plain path; their shapes are not kept */
    Part *parts; /* by node */
    Monotone monotone;
};

wf_index_options wf_index_defaults(void) {
    return (wf_index_options){.tolerance = 0.02};
}

void wf_index_free(wf_index *index) {
    if (!index) return;
    for (size_t i = 0; i < index->count; i++) wfi_bins_release(&index->parts[i].bins);
    free(index->parts);
    free(index->nodes);
    free(index->monotone.ring);
    free(index);
}

size_t wf_index_bytes(const wf_index *index) {
    if (!index) return 0;
    size_t bytes = sizeof *index + index->monotone.count * sizeof(wf_point);
    for (size_t i = 0; i < index->count; i++)
        bytes += sizeof(Part) + (index->nodes ? sizeof(Node) : 0) +
                 wfi_bins_bytes(&index->parts[i].bins);
    return bytes;
}

static wf_status index_path(wf_index *index, const wf_path *path, const wf_index_options *options,
                            PointArray *points) {
    Flattener flat = flatten_whole(path, options->tolerance, points);
    const wf_status status = wfi_bins_build(&index->parts->bins, &flat);
    if (status || same_point(options->monotone_direction, (wf_point){0, 0})) return status;
    flat = flatten_whole(path, options->tolerance, points);
    return wfi_monotone_build(&index->monotone, &flat, options->monotone_direction);
}

static wf_status index_scene(wf_index *index, const wf_scene *scene, double tolerance,
                             PointArray *points) {
    index->nodes = malloc(index->count * sizeof *index->nodes);
    if (!index->nodes) return WF_ERROR_MEMORY;
    wf_path scratch = {0};
    wf_status status = WF_OK;
    size_t segments = 0;
    for (size_t i = 0; i < index->count && !status; i++) {
        const Shape *shape = scene->nodes.items[i].shape;
        index->nodes[i] = scene->nodes.items[i];
        index->nodes[i].shape = NULL;
        if (!shape) continue;
        Part *part = &index->parts[i];
        part->is_shape = true;
        part->mirrored = is_mirror(&shape->transform);
        for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
            part->rules[rule] = rule_of_shape(shape, (wf_rule)rule);
        StrokeRequest request = {tolerance, shape->transform, WHOLE_PLANE, segments};
        Flattener flat =
            flatten_whole(wfi_shape_outline(shape, &request, &scratch), tolerance, points);
        flat.transform = shape->transform;
        flat.status = flat.path->status;
        flat.segments = request.segments;
        status = wfi_bins_build(&part->bins, &flat);
        segments = flat.segments;
    }
    wfi_path_release(&scratch);
    return status;
}

/* Of a path or a scene, whose status is `status`. */
static wf_status new_index(const wf_path *path, const wf_scene *scene, wf_status status,
                           const wf_index_options *given, wf_index **made) {
    if (!made) return WF_ERROR_ARGUMENT;
    *made = NULL;
    const wf_index_options options = given ? *given : wf_index_defaults();
    if (status) return status;
    if (!is_tolerance(options.tolerance) || !is_finite_point(options.monotone_direction))
        return WF_ERROR_ARGUMENT;
    const size_t count = scene ? scene->nodes.count : 1;
    wf_index *index = calloc(1, sizeof *index);
    if (!index || !(index->parts = calloc(count, sizeof *index->parts))) {
        free(index);
        return WF_ERROR_MEMORY;
    }
    index->count = count;
    PointArray points = {0};
    status = scene ? index_scene(index, scene, options.tolerance, &points)
                   : index_path(index, path, &options, &points);
    free(points.items);
    if (status)
        wf_index_free(index);
    else
        *made = index;
    return status;
}

wf_status wf_index_new(const wf_path *path, const wf_index_options *options, wf_index **index) {
    return new_index(path, NULL, wf_path_status(path), options, index);
}

wf_status wf_index_new_scene(const wf_scene *scene, const wf_index_options *options,
                             wf_index **index) {
    return new_index(NULL, scene, wfi_scene_status(scene), options, index);
}

static wf_answer query_node(const wf_index *index, uint32_t at, wf_point p) {
    const Node *nodes = index->nodes;
    const Part *part = &index->parts[at];
    wf_answer answer = {0};
    if (part->is_shape) {
        answer = wfi_bins_query(&part->bins, p);
        if (part->mirrored) answer.winding = -answer.winding;
        for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
            answer.inside[rule] = passes(test_of(part->rules[rule]), answer.winding);
        return answer;
    }
    int32_t holders[WF_RULE_COUNT] = {0};
    FOR_EACH_MEMBER (member, nodes, at) {
        const wf_answer inner = query_node(index, member, p);
        const int32_t weight = nodes[member].opacity > 0 ? weight_in_group(nodes, member) : 0;
        for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
            holders[rule] += inner.inside[rule] * weight;
        if (nodes[member].clips) continue;
        answer.winding += inner.winding;
        answer.crossings += inner.crossings;
        answer.on_outline |= inner.on_outline;
    }
    for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
        answer.inside[rule] = passes(test_of_group(&nodes[at]), holders[rule]);
    return answer;
}

wf_status wf_index_query(const wf_index *index, const wf_point *points, size_t count,
                         wf_answer *answers) {
    if (!index || (count && (!points || !answers))) return WF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return WF_ERROR_COORDINATE;
        answers[i] = index->nodes ? query_node(index, 0, points[i])
                                  : wfi_bins_query(&index->parts->bins, points[i]);
        if (!index->nodes) give_verdicts(&answers[i]);
    }
    return WF_OK;
}

static int32_t winding_at(const wf_index *index, wf_point p) {
    if (index->nodes) return query_node(index, 0, p).winding;
    if (!box_holds(index->parts->bins.bounds, p)) return 0;
    return index->monotone.ring ? wfi_monotone_winding(&index->monotone, p)
                                : wfi_bins_query(&index->parts->bins, p).winding;
}

wf_status wf_index_windings(const wf_index *index, const wf_point *points, size_t count,
                            int32_t *windings) {
    if (!index || (count && (!points || !windings))) return WF_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_finite_point(points[i])) return WF_ERROR_COORDINATE;
        windings[i] = winding_at(index, points[i]);
    }
    return WF_OK;
}
