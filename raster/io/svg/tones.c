/* Neighbours of one tone form a run, which is a plain union. Where all runs are opaque and of tone
 * 0 or 1, the result is a region, and so exact. For an earlier half A and a later half B it is
 *
 *     shown(A B) = (shown(A) less the erasers of B) with shown(B)
 *
 * Other runs are laid over each other pixel by pixel, as a browser does. */
#include "io/svg/tones.h"

#include "io/svg/scene_steps.h"

#define MIXED (-1.0F)
#define UNPAINTED (-2.0F)
/* A copied step takes as much memory as so many bytes of a file may. */
enum { WORK_OF_STEP = 16 };

/* Steps in a row, and what is true of all that they paint. */
typedef struct Run {
    size_t first, end;
    float tone;
    bool is_opaque, has_grey;
} Run;
typedef ARRAY(Run) RunArray;

typedef struct Toner {
    Svg *svg;
    const Element *where;
    wf_scene *scene;
    const ListedStep *steps;
    Run *summaries; /* by the step that starts each shape or group */
} Toner;

static Run joined(Run a, Run b) {
    const float tone = a.tone == UNPAINTED                       ? b.tone
                       : b.tone == UNPAINTED || a.tone == b.tone ? a.tone
                                                                 : MIXED;
    return (Run){a.first, b.end, tone, a.is_opaque && b.is_opaque, a.has_grey || b.has_grey};
}

static void summarize(Toner *toner, const float *tones, size_t count) {
    const ListedStep *steps = toner->steps;
    for (size_t i = 0; i < count; i++) {
        const wf_scene_step *step = &steps[i].step;
        const float tone = step->kind == WF_STEP_SHAPE && !step->clips ? *tones++ : UNPAINTED;
        toner->summaries[i] = (Run){
            i, steps[i].end, tone, step->options.opacity == 1 && step->combine != WF_COMBINE_LAYERS,
            tone > 0 && tone < 1};
    }
    for (size_t i = count; i--;) {
        if (steps[i].step.kind != WF_STEP_BEGIN) continue;
        for (size_t member = i + 1; member + 1 < steps[i].end; member = steps[member].end)
            toner->summaries[i] = joined(toner->summaries[i], toner->summaries[member]);
        toner->summaries[i].end = steps[i].end;
    }
}

static void copy(Toner *toner, size_t first, size_t end) {
    if (wfio_svg_spend(toner->svg, toner->where, WORK_OF_STEP * (end - first)))
        wfio_copy_steps(toner->scene, toner->steps, first, end);
}

static void add_value(Toner *toner, Run run, bool with_region);

static bool is_eraser(Run run) {
    return run.is_opaque && run.tone <= 0;
}

static void add_shown(Toner *toner, const Run *runs, size_t count) {
    if (count == 1) add_value(toner, *runs, true);
    if (count <= 1) return;
    const size_t half = count / 2;
    size_t eraser = half;
    while (eraser < count && !is_eraser(runs[eraser])) eraser++;
    if (eraser < count) {
        wf_scene_begin(toner->scene, WF_COMBINE_DIFFERENCE, 1);
        wf_scene_begin(toner->scene, WF_COMBINE_UNION, 1);
    }
    add_shown(toner, runs, half);
    if (eraser < count) {
        wf_scene_end(toner->scene);
        wf_scene_begin(toner->scene, WF_COMBINE_UNION, 1);
        for (; eraser < count; eraser++)
            if (is_eraser(runs[eraser])) copy(toner, runs[eraser].first, runs[eraser].end);
        wf_scene_end(toner->scene);
        wf_scene_end(toner->scene);
    }
    add_shown(toner, runs + half, count - half);
}

/* Only the outermost layers are asked for their region. */
static void add_layers(Toner *toner, const Run *runs, size_t count, bool with_region) {
    wf_scene *scene = toner->scene;
    wf_scene_begin(scene, WF_COMBINE_LAYERS, 1);
    wf_scene_begin(scene, WF_COMBINE_UNION, 1);
    if (with_region) add_shown(toner, runs, count);
    wf_scene_end(scene);
    for (size_t i = 0; i < count; i++) {
        wf_scene_begin(scene, WF_COMBINE_UNION, 1);
        if (i) copy(toner, runs[i].first, runs[i].end);
        wf_scene_end(scene);
        wf_scene_begin(scene, WF_COMBINE_UNION, 1);
        add_value(toner, runs[i], false);
        wf_scene_end(scene);
    }
    wf_scene_end(scene);
}

static void add_members(Toner *toner, Run group, bool with_region) {
    RunArray runs = {0};
    bool is_region = true;
    for (size_t i = group.first + 1; i + 1 < group.end; i = toner->steps[i].end) {
        const Run next = toner->summaries[i];
        /* The ground has tone 0 already. */
        if (next.tone == UNPAINTED || (!runs.count && next.tone == 0)) continue;
        is_region = is_region && next.is_opaque && !next.has_grey;
        const bool goes_on = runs.count && next.tone != MIXED && next.tone == LAST(runs).tone &&
                             (next.tone > 0 || next.is_opaque == LAST(runs).is_opaque);
        if (goes_on)
            LAST(runs) = joined(LAST(runs), next);
        else if (!PUSH(runs, next))
            out_of_memory(toner->svg->problem);
    }
    if (is_region || runs.count <= 1)
        add_shown(toner, runs.items, runs.count);
    else
        add_layers(toner, runs.items, runs.count, with_region);
    free(runs.items);
}

/* A mixed run is a single group: a union, or what is clipped and its clips. */
static void add_value(Toner *toner, Run run, bool with_region) {
    if (run.tone == 0 || run.tone == UNPAINTED || toner->svg->problem->status) return;
    const wf_scene_step *group = &toner->steps[run.first].step;
    if (run.tone != MIXED) {
        wf_scene_begin(toner->scene, WF_COMBINE_UNION, (double)run.tone);
        copy(toner, run.first, run.end);
    } else if (group->combine == WF_COMBINE_UNION) {
        wf_scene_begin(toner->scene, WF_COMBINE_UNION, group->options.opacity);
        add_members(toner, run, with_region);
    } else {
        const Run content = toner->summaries[run.first + 1];
        wf_scene_begin(toner->scene, group->combine, group->options.opacity);
        wf_scene_begin(toner->scene, WF_COMBINE_UNION, 1);
        add_value(toner, content, with_region);
        wf_scene_end(toner->scene);
        copy(toner, content.end, run.end - 1);
    }
    wf_scene_end(toner->scene);
}

bool wfio_svg_add_toned(Svg *svg, const Element *where, wf_scene *scene, const wf_scene *painted,
                        const float *tones) {
    StepList list = {0};
    const wf_status status = wfio_list_steps(painted, &list);
    Toner toner = {svg, where, scene, list.items, status ? NULL : calloc(list.count, sizeof(Run))};
    if (toner.summaries) {
        summarize(&toner, tones, list.count);
        wf_scene_begin(scene, WF_COMBINE_UNION, 1);
        add_value(&toner, *toner.summaries, true);
    }
    if (!svg->problem->status)
        succeeded(svg->problem, toner.summaries ? wf_scene_end(scene) : WF_ERROR_MEMORY,
                  where->position);
    free(toner.summaries);
    free(list.items);
    return !svg->problem->status;
}
