/* Building the prepared index. */
#include "core/query/index.h"

#include "core/query/query.h"

/* A shape of so few points is gone through sooner than its bins could be fetched. */
enum { MOST_POINTS_WITHOUT_BINS = 24 };

wf_index_options wf_index_defaults(void) {
    return (wf_index_options){.tolerance = 0.02};
}

void wf_index_free(wf_index *index) {
    if (!index) return;
    for (size_t i = 0; i < index->count; i++) {
        if (index->parts[i].bins) wfi_bins_release(index->parts[i].bins);
        free(index->parts[i].bins);
    }
    free(index->parts);
    free(index->pieces);
    wfi_box_grid_release(&index->grid);
    free(index->points.items);
    free(index->monotone.ring);
    free(index);
}

size_t wf_index_bytes(const wf_index *index) {
    if (!index) return 0;
    size_t bytes =
        sizeof *index + (index->monotone.count + index->points.capacity) * sizeof(wf_point) +
        (index->pieces ? wfi_box_tree_bytes(index->pieces) + wfi_box_grid_bytes(&index->grid) : 0);
    for (size_t i = 0; i < index->count; i++)
        bytes += sizeof(Part) +
                 (index->parts[i].bins ? sizeof(Bins) + wfi_bins_bytes(index->parts[i].bins) : 0);
    return bytes;
}

static wf_status build_bins(Part *part, Flattener *flat) {
    part->bins = malloc(sizeof *part->bins);
    return part->bins ? wfi_bins_build(part->bins, flat) : WF_ERROR_MEMORY;
}

static wf_status index_path(wf_index *index, const wf_path *path, const wf_index_options *options,
                            PointArray *points) {
    Flattener flat = flatten_whole(path, options->tolerance, points);
    const wf_status status = build_bins(index->parts, &flat);
    if (status || same_point(options->monotone_direction, (wf_point){0, 0})) return status;
    flat = flatten_whole(path, options->tolerance, points);
    return wfi_monotone_build(&index->monotone, &flat, options->monotone_direction);
}

/* Sets *bounds to those of the edges. */
static wf_status index_outline(wf_index *index, Part *part, Flattener *flat, wf_box *bounds) {
    Flattener trial = *flat;
    if (flat->status) return flat->status;
    const bool is_small = flat->path->points.count < MOST_POINTS_WITHOUT_BINS &&
                          wfi_flatten_contour(&trial) &&
                          trial.next_group == flat->path->groups.count &&
                          trial.points->count <= MOST_POINTS_WITHOUT_BINS;
    if (trial.status) return trial.status;
    if (!is_small) {
        const wf_status status = build_bins(part, flat);
        if (!status) *bounds = part->bins->bounds;
        return status;
    }
    part->first = (uint32_t)index->points.count;
    /* A move alone has no edge. */
    part->count = trial.points->count > 1 ? (uint32_t)trial.points->count : 0;
    flat->segments = trial.segments;
    for (size_t i = 0; i < part->count; i++) {
        if (!PUSH(index->points, trial.points->items[i])) return WF_ERROR_MEMORY;
        *bounds = box_with(*bounds, trial.points->items[i]);
    }
    return WF_OK;
}

static wf_status index_nodes(wf_index *index, const wf_scene *scene, double tolerance,
                             PointArray *points, wf_box *bounds) {
    const Node *nodes = scene->nodes.items;
    wf_path scratch = {0};
    wf_status status = WF_OK;
    size_t segments = 0;
    for (uint32_t i = 0; i < index->count && !status; i++) {
        const Node *node = &nodes[i];
        const Shape *shape = node->shape;
        Part *part = &index->parts[i];
        *part = (Part){.end = node->end,
                       .object = node->parent ? index->parts[node->parent].object : node->place,
                       .weight = node->opacity > 0 ? weight_in_group(nodes, i) : 0,
                       .test = shape ? test_of(rule_of_shape(shape, WF_RULE_NONZERO))
                                     : test_of_group(node),
                       .is_shape = shape,
                       .has_rule = shape && (shape->has_rule || shape->stroke),
                       .clips = node->clips};
        bounds[i] = EMPTY_BOX;
        if (!shape) continue;
        StrokeRequest request = {tolerance, shape->transform, WHOLE_PLANE, segments};
        Flattener flat =
            flatten_whole(wfi_shape_outline(shape, &request, &scratch), tolerance, points);
        flat.transform =
            wf_transform_then(shape->transform, (wf_transform){1, 0, 0, index->y_sign, 0, 0});
        flat.status = flat.path->status;
        flat.segments = request.segments;
        part->mirrored = is_mirror(&flat.transform);
        status = index_outline(index, part, &flat, &bounds[i]);
        segments = flat.segments;
    }
    wfi_path_release(&scratch);
    return status;
}

/* Detailed pieces are costly to test in vain, and a finer grid is small beside their own memory. */
static size_t grid_allowance(const wf_index *index, size_t pieces) {
    enum { POINTS_TO_A_BOX = 8 };
    for (size_t i = 0; i < index->count; i++)
        pieces += index->parts[i].bins ? index->parts[i].bins->points.count / POINTS_TO_A_BOX : 0;
    return pieces;
}

static wf_status index_scene(wf_index *index, const wf_scene *scene, double tolerance,
                             PointArray *points) {
    const Node *nodes = scene->nodes.items;
    wf_box *bounds = calloc(index->count, sizeof(wf_box) + sizeof(uint32_t));
    if (!bounds) return WF_ERROR_MEMORY;
    uint32_t *ids = (uint32_t *)(bounds + index->count);
    const wf_status status = index_nodes(index, scene, tolerance, points, bounds);
    for (size_t i = index->count; !status && i-- > 1;)
        if (!nodes[i].clips || nodes[nodes[i].parent].clips)
            bounds[nodes[i].parent] = box_union(bounds[nodes[i].parent], bounds[i]);
    size_t count = 0;
    for (uint32_t i = 1; !status && i < index->count;) {
        const bool is_passed_through =
            !nodes[i].shape && nodes[i].opacity > 0 &&
            (nodes[i].combine == WF_COMBINE_UNION || nodes[i].members == 1);
        bounds[count] = bounds[i];
        ids[count] = i;
        count += !is_passed_through;
        i = is_passed_through ? i + 1 : nodes[i].end;
    }
    if (!status &&
        wfi_box_grid_build(&index->grid, bounds, ids, count, grid_allowance(index, count)))
        index->pieces = wfi_box_tree_new(bounds, ids, count);
    free(bounds);
    return status ? status : index->pieces ? WF_OK : WF_ERROR_MEMORY;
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
    index->y_sign = scene && options.y_up ? -1 : 1;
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
