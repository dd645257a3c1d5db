#include "io/svg/scene_steps.h"

wf_status wfio_list_steps(const wf_scene *scene, StepList *list) {
    /* While a group is open, its `end` leads to the one around it. */
    wf_scene_step step = {.kind = WF_STEP_BEGIN, .options = wf_shape_defaults()};
    size_t open = 0;
    wf_scene_cursor cursor = {{0}};
    do {
        const size_t index = list->count;
        if (!PUSH(*list, (ListedStep){step, step.kind == WF_STEP_BEGIN ? open : index + 1}))
            return WF_ERROR_MEMORY;
        if (step.kind == WF_STEP_BEGIN) open = index;
        if (step.kind != WF_STEP_END) continue;
        ListedStep *group = &list->items[open];
        open = group->end;
        group->end = index + 1;
    } while (wf_scene_next(scene, &cursor, &step));
    list->items->end = list->count + 1;
    return PUSH(*list, (ListedStep){{.kind = WF_STEP_END}, 0}) ? WF_OK : WF_ERROR_MEMORY;
}

void wfio_copy_steps(wf_scene *scene, const ListedStep *steps, size_t first, size_t end) {
    for (const ListedStep *at = steps + first; at < steps + end; at++) {
        if (at->step.kind == WF_STEP_BEGIN)
            wf_scene_begin(scene, at->step.combine, at->step.options.opacity);
        else
            wf_scene_take_step(scene, &at->step);
    }
}
