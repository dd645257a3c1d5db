#include "core/path/scene.h"

#include <stdatomic.h>

#include "core/path/curve.h"
#include "core/path/stroke.h"

wf_shape_options wf_shape_defaults(void) {
    return (wf_shape_options){
        .transform = wf_transform_identity(), .rule = WF_RULE_NONZERO, .opacity = 1};
}

wf_scene *wf_scene_new(void) {
    wf_scene *scene = calloc(1, sizeof *scene);
    if (!scene || PUSH(scene->nodes, (Node){.end = 1, .opacity = 1, .bounds = EMPTY_BOX}))
        return scene;
    free(scene);
    return NULL;
}

void wf_scene_free(wf_scene *scene) {
    if (!scene) return;
    for (size_t i = 0; i < scene->nodes.count; i++) free(scene->nodes.items[i].tree);
    arena_release(&scene->store.arena);
    free(scene->nodes.items);
    free(scene->open.items);
    free(scene->objects.items);
    free(scene);
}

static wf_status status_of(const wf_scene *scene) {
    return scene ? scene->status : WF_ERROR_MEMORY;
}

/* Makes `status` stick, unless a failure already does. Returns what sticks. */
static wf_status fail(wf_scene *scene, wf_status status) {
    if (scene && !scene->status) scene->status = status;
    return status_of(scene);
}

wf_status wfi_scene_status(const wf_scene *scene) {
    if (!scene) return WF_ERROR_MEMORY;
    return scene->status ? scene->status : scene->open.count ? WF_ERROR_ARGUMENT : WF_OK;
}

static bool is_opacity(double opacity) {
    return opacity >= 0 && opacity <= 1;
}

static bool add_node(wf_scene *scene, const Shape *shape, wf_combine combine, double opacity) {
    if (scene->nodes.count >= UINT32_MAX || !RESERVE(scene->nodes, scene->nodes.count + 1) ||
        (!scene->group && !PUSH(scene->objects, (uint32_t)scene->nodes.count)))
        return false;
    Node *group = &scene->nodes.items[scene->group];
    const uint32_t index = (uint32_t)scene->nodes.count++;
    scene->nodes.items[index] = (Node){
        .shape = shape,
        .combine = combine,
        .parent = scene->group,
        .end = index + 1,
        .place = group->members,
        .depth = group->depth + 1,
        .opacity = (float)opacity,
        .translucent = opacity < 1 || combine == WF_COMBINE_LAYERS,
        .clips = group->clips || (group->members && (group->combine == WF_COMBINE_INTERSECTION ||
                                                     group->combine == WF_COMBINE_LAYERS)),
        .bounds = EMPTY_BOX};
    group->members++;
    if (group->tree) free(atomic_exchange(&group->tree, NULL));
    if (group->depth == scene->depth) scene->depth++;
    return true;
}

/* Tells a node's group of what the finished node holds. */
static void finish_node(wf_scene *scene, uint32_t index) {
    const Node *done = &scene->nodes.items[index];
    Node *group = &scene->nodes.items[done->parent];
    group->end = done->end;
    group->translucent |= done->translucent;
    if (group->combine == WF_COMBINE_UNION || group->members == 1 ||
        (group->combine == WF_COMBINE_LAYERS && group->members % 2))
        group->bounds = box_union(group->bounds, done->bounds);
}

static bool is_same_stroke(const wf_stroke *a, const wf_stroke *b) {
    return a && !a->dash_count && !b->dash_count && a->width == b->width && a->cap == b->cap &&
           a->join == b->join && a->miter_limit == b->miter_limit;
}

static const wf_stroke *store_stroke(wf_scene *scene, const wf_stroke *stroke) {
    if (is_same_stroke(scene->latest_stroke, stroke)) return scene->latest_stroke;
    wf_stroke *copy =
        arena_allocate(&scene->store.arena, sizeof *stroke + stroke->dash_count * sizeof(double));
    if (!copy) return NULL;
    double *dashes = (double *)(copy + 1);
    for (size_t i = 0; i < stroke->dash_count; i++) dashes[i] = stroke->dashes[i];
    *copy = *stroke;
    copy->dashes = dashes;
    scene->latest_stroke = copy;
    return copy;
}

static const Shape *new_shape(wf_scene *scene, const wf_path *path,
                              const wf_shape_options *options) {
    Shape *made = arena_allocate(&scene->store.arena, sizeof *made);
    if (!made) return NULL;
    *made = (Shape){wfi_store_path(&scene->store, path), options->transform, options->has_rule,
                    options->rule, options->stroke ? store_stroke(scene, options->stroke) : NULL};
    return made->outline && (made->stroke || !options->stroke) ? made : NULL;
}

/* Wide enough that no rounding, here or in a fill, can put the shape outside. */
static wf_box loose_bounds(const Shape *shape) {
    wf_box box = shape->outline->bounds;
    if (box.x0 > box.x1) return box;
    /* A stroke's slight joins may be mitred, by less than a sixteenth of its radius. */
    if (shape->stroke)
        box = box_grown(box, wfi_stroke_reach(shape->stroke) + shape->stroke->width / 32);
    box = box_transformed(box, &shape->transform);
    return box_grown(box, 0x1p-40 * box_magnitude(box));
}

/* A little short of the path's length, so that it refuses nothing that is within the limit. */
static double chord_length(const wf_path *path) {
    double length = 0;
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) {
        const Curve c = segment_curve(&s, wf_transform_identity());
        const wf_point middle =
            points_of_verb(s.verb) > 1 ? point_of(point_on_curve(&c, 0.5)) : s.from;
        length += magnitude(minus(middle, s.from)) + magnitude(minus(s.to, middle));
    }
    return length;
}

wf_status wf_scene_add(wf_scene *scene, const wf_path *path, const wf_shape_options *given) {
    const wf_shape_options options = given ? *given : wf_shape_defaults();
    if (path && !status_of(scene)) scene->misuse = path->misuse;
    if (fail(scene, wf_path_status(path))) return status_of(scene);
    if (!is_opacity(options.opacity) || (options.has_rule && !is_rule(options.rule)) ||
        (options.stroke && !wfi_is_stroke(options.stroke)))
        return fail(scene, WF_ERROR_ARGUMENT);
    if (!is_finite_transform(&options.transform)) return fail(scene, WF_ERROR_COORDINATE);
    if (options.stroke && options.stroke->dash_count &&
        (scene->dashes += wfi_dash_count(options.stroke, chord_length(path))) > WF_MAX_DASHES)
        return fail(scene, WF_ERROR_DASHES);
    const Shape *shape = new_shape(scene, path, &options);
    if (!shape || !add_node(scene, shape, WF_COMBINE_UNION, options.opacity))
        return fail(scene, WF_ERROR_MEMORY);
    LAST(scene->nodes).bounds = loose_bounds(shape);
    finish_node(scene, (uint32_t)scene->nodes.count - 1);
    return WF_OK;
}

static wf_status begin_group(wf_scene *scene, wf_combine combine, double opacity, bool is_object) {
    if (status_of(scene)) return status_of(scene);
    if ((uint32_t)combine > WF_COMBINE_LAYERS || !is_opacity(opacity))
        return fail(scene, WF_ERROR_ARGUMENT);
    if (scene->open.count == WF_MAX_GROUP_DEPTH) return fail(scene, WF_ERROR_NESTING);
    if (!PUSH(scene->open, scene->group)) return fail(scene, WF_ERROR_MEMORY);
    if (!is_object && combine == WF_COMBINE_UNION && opacity == 1 &&
        scene->nodes.items[scene->group].combine == WF_COMBINE_UNION)
        return WF_OK;
    if (!add_node(scene, NULL, combine, opacity)) return fail(scene, WF_ERROR_MEMORY);
    scene->group = (uint32_t)scene->nodes.count - 1;
    return WF_OK;
}

wf_status wf_scene_begin(wf_scene *scene, wf_combine combine, double opacity) {
    return begin_group(scene, combine, opacity, false);
}

wf_status wf_scene_begin_object(wf_scene *scene) {
    return begin_group(scene, WF_COMBINE_UNION, 1, true);
}

static bool is_upright_rectangle(const Shape *shape) {
    const wf_path *path = &shape->outline->path;
    if (shape->stroke || !shape->has_rule || shape->rule > WF_RULE_NONZERO ||
        shape->transform.b != 0 || shape->transform.c != 0 || path->points.count != 4 ||
        path->groups.items[1].verb != WF_VERB_LINE || path->groups.items[1].count != 3)
        return false;
    const wf_point *p = path->points.items;
    return (p[0].x == p[1].x && p[1].y == p[2].y && p[2].x == p[3].x && p[3].y == p[0].y) ||
           (p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x);
}

/* Plots clip each of their marks to the axes, which few of them reach. */
static void drop_idle_clip(wf_scene *scene) {
    Node *nodes = scene->nodes.items, *group = &nodes[scene->group];
    if (group->combine != WF_COMBINE_INTERSECTION || group->members != 2) return;
    const uint32_t second = nodes[scene->group + 1].end;
    const Shape *clip = nodes[unwrapped(nodes, second)].shape;
    if (!clip || nodes[second].translucent || !is_upright_rectangle(clip) ||
        !box_contains(box_transformed(clip->outline->bounds, &clip->transform), group->bounds))
        return;
    scene->nodes.count = group->end = second;
    group->combine = WF_COMBINE_UNION;
    group->members = 1;
}

wf_status wf_scene_end(wf_scene *scene) {
    if (status_of(scene)) return status_of(scene);
    if (!scene->open.count) return fail(scene, WF_ERROR_ARGUMENT);
    const uint32_t outer = scene->open.items[--scene->open.count];
    if (outer != scene->group) drop_idle_clip(scene);
    if (outer != scene->group) finish_node(scene, scene->group);
    scene->group = outer;
    return WF_OK;
}

wf_box wf_scene_reach(const wf_scene *scene) {
    return wfi_scene_status(scene) ? EMPTY_BOX : scene->nodes.items->bounds;
}

const wf_path *wfi_shape_outline(const Shape *shape, StrokeRequest *request, wf_path *scratch) {
    if (!shape->stroke) return &shape->outline->path;
    wf_path_clear(scratch);
    request->tolerance /= stretch_of(&request->transform);
    if (is_tolerance(request->tolerance))
        wfi_append_stroke(scratch, &shape->outline->path, shape->stroke, request);
    else if (!isinf(request->tolerance))
        wfi_path_fail(scratch, WF_ERROR_COORDINATE);
    return scratch;
}

wf_status wf_path_append_scene(wf_path *path, const wf_scene *scene, double tolerance) {
    if (wfi_path_fail(path, is_tolerance(tolerance) ? wfi_scene_status(scene) : WF_ERROR_ARGUMENT))
        return wf_path_status(path);
    wf_path scratch = {0};
    size_t segments = 0;
    for (size_t i = 0; i < scene->nodes.count && !path->status; i++) {
        const Shape *shape = scene->nodes.items[i].shape;
        if (!shape || scene->nodes.items[i].clips) continue;
        StrokeRequest request = {tolerance, shape->transform, WHOLE_PLANE, segments};
        wf_path_append(path, wfi_shape_outline(shape, &request, &scratch), shape->transform);
        segments = request.segments;
        if (path->points.count > WF_MAX_SEGMENTS) wfi_path_fail(path, WF_ERROR_SEGMENTS);
    }
    wfi_path_release(&scratch);
    return path->status;
}
