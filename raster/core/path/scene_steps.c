/* Reading a scene back: its objects, and the steps that build it. */
#include "core/path/scene.h"

size_t wf_scene_object_count(const wf_scene *scene) {
    return wfi_scene_status(scene) ? 0 : scene->objects.count;
}

wf_box wf_scene_object_reach(const wf_scene *scene, size_t object) {
    return object < wf_scene_object_count(scene)
               ? scene->nodes.items[scene->objects.items[object]].bounds
               : EMPTY_BOX;
}

bool wf_scene_next(const wf_scene *scene, wf_scene_cursor *cursor, wf_scene_step *step) {
    enum { LAST_NODE, OPEN_GROUP, OBJECT };
    if (wfi_scene_status(scene) || !cursor || !step) return false;
    size_t *at = cursor->opaque;
    const Node *group = &scene->nodes.items[at[OPEN_GROUP]];
    *step = (wf_scene_step){.kind = WF_STEP_END,
                            .options = wf_shape_defaults(),
                            .object = at[OBJECT],
                            .clips = group->clips};
    if (at[LAST_NODE] + 1 >= group->end) {
        const bool is_root = !at[OPEN_GROUP];
        at[OPEN_GROUP] = group->parent;
        return !is_root;
    }
    at[LAST_NODE]++;
    const Node *node = &scene->nodes.items[at[LAST_NODE]];
    const Shape *shape = node->shape;
    if (!node->parent) at[OBJECT] = node->place;
    if (!shape) at[OPEN_GROUP] = at[LAST_NODE];
    *step = (wf_scene_step){shape ? WF_STEP_SHAPE : WF_STEP_BEGIN,
                            node->combine,
                            shape ? &shape->outline->path : NULL,
                            step->options,
                            at[OBJECT],
                            node->clips,
                            {0}};
    if (shape)
        step->options = (wf_shape_options){.transform = shape->transform,
                                           .has_rule = shape->has_rule,
                                           .rule = shape->rule,
                                           .stroke = shape->stroke};
    step->options.opacity = (double)node->opacity;
    return true;
}

wf_status wf_scene_take_step(wf_scene *scene, const wf_scene_step *step) {
    if (!step) return WF_ERROR_ARGUMENT;
    if (step->kind == WF_STEP_SHAPE) return wf_scene_add(scene, step->path, &step->options);
    if (step->kind == WF_STEP_END) return wf_scene_end(scene);
    const bool is_plain = step->combine == WF_COMBINE_UNION && step->options.opacity == 1;
    return is_plain ? wf_scene_begin_object(scene)
                    : wf_scene_begin(scene, step->combine, step->options.opacity);
}

wf_status wf_scene_add_outlines(wf_scene *scene, const wf_scene *other, wf_transform transform,
                                double width) {
    const wf_stroke stroke = {
        .width = width, .cap = WF_CAP_ROUND, .join = WF_JOIN_ROUND, .miter_limit = 1};
    wf_status status =
        scene == other || !wfi_is_stroke(&stroke) ? WF_ERROR_ARGUMENT : wfi_scene_status(other);
    wf_path *placed = wf_path_new();
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; !status && wf_scene_next(other, &cursor, &step);) {
        step.options.transform = wf_transform_then(step.options.transform, transform);
        /* A hole has an outline too. */
        if (!step.clips && step.combine == WF_COMBINE_DIFFERENCE) step.combine = WF_COMBINE_UNION;
        if (!step.clips && step.kind == WF_STEP_SHAPE) {
            wf_path_clear(placed);
            wf_path_append(placed, step.path, step.options.transform);
            step.path = placed;
            step.options.transform = wf_transform_identity();
            step.options.stroke = &stroke;
        }
        status = wf_scene_take_step(scene, &step);
    }
    wf_path_free(placed);
    return status;
}
