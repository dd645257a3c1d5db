/* Areas, from the boundaries of a scene on a large canvas that never becomes pixels. */
#include "core/fill/gather.h"

enum { SIDE = 1 << 20 };

static wf_status measure_table(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                               void *area) {
    return wfi_sweep_area(reducer, table, plan, area);
}

wf_status wf_scene_area(wf_filler *filler, const wf_scene *scene, int64_t object,
                        const wf_fill_options *given, double *area) {
    if (!filler) return WF_ERROR_MEMORY;
    if (wfi_scene_status(scene)) return wfi_scene_status(scene);
    wf_fill_options options = given ? *given : wf_fill_defaults();
    if (!area || object < WF_NO_OBJECT || object >= (int64_t)scene->objects.count ||
        !is_rule(options.rule) || options.threads < 0)
        return WF_ERROR_ARGUMENT;
    const uint32_t index = object == WF_NO_OBJECT ? 0 : scene->objects.items[object];
    const Node *node = &scene->nodes.items[index];
    *area = 0;
    if (node->opacity == 0 || box_area(node->bounds) == 0) return WF_OK;
    const wf_box window = {0, 0, SIDE, SIDE};
    /* Curves come out a little thin or fat, so they get a margin. */
    options.transform = wf_transform_fit(node->bounds, box_grown(window, -4), false);
    options.tolerance = 1;
    const Job job = {.filler = filler,
                     .options = &options,
                     .scene = scene,
                     .window = window,
                     .output = {.width = SIDE, .height = SIDE},
                     .tally = &(Tally){0}};
    const wf_status status =
        wfi_gather_node(&(Reducer){&job, filler->workers.items[0], false}, index, REGION_MARKED,
                        window, (TableUse){measure_table, area});
    *area = max_real(*area, 0) / options.transform.a / options.transform.a;
    return status;
}
