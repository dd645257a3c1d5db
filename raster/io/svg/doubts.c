#include "io/svg/doubts.h"

#include "io/svg/scene_steps.h"

bool wfio_svg_add_doubt(Svg *svg, Doubts *doubts, const Element *where, Omission omission,
                        const wf_path *place, const wf_shape_options *options) {
    if (!doubts->places[omission]) {
        doubts->first[omission] = where;
        doubts->places[omission] = wf_scene_new();
        wf_scene_begin(doubts->places[omission], WF_COMBINE_DIFFERENCE, 1);
        wf_scene_begin(doubts->places[omission], WF_COMBINE_UNION, 1);
    }
    return succeeded(svg->problem, wf_scene_add(doubts->places[omission], place, options),
                     where->position);
}

/* Takes the opaque part of the drawing from the places, and measures what is left. */
static wf_status find_uncovered(wf_scene *places, const StepList *drawn, double *share) {
    enum { MOST_CROSSINGS = 1000000 };
    wf_scene_end(places);
    for (size_t i = 0; i < drawn->count; i++) {
        wf_scene_step step = drawn->items[i].step;
        if (step.options.opacity < 1 || step.combine == WF_COMBINE_LAYERS) step.options.opacity = 0;
        wf_scene_take_step(places, &step);
    }
    wf_scene_end(places);
    wf_fill_options options = wf_fill_defaults();
    options.max_crossings = MOST_CROSSINGS;
    wf_filler *filler = wf_filler_new();
    const wf_status status = wf_scene_area(filler, places, WF_NO_OBJECT, &options, share);
    wf_filler_free(filler);
    if (*share > 0) *share /= box_area(wf_scene_reach(places));
    return status;
}

void wfio_svg_settle_doubts(Svg *svg, Doubts *doubts, const wf_scene *drawn) {
    const double rounding = 1e-9;
    StepList list = {0};
    for (Omission omission = 0; omission < OMISSION_COUNT; omission++) {
        wf_scene *places = doubts->places[omission];
        if (places && !svg->problem->status) {
            double share = 1;
            wf_status status = list.count ? WF_OK : wfio_list_steps(drawn, &list);
            if (!status) status = find_uncovered(places, &list, &share);
            if (status == WF_ERROR_MEMORY)
                out_of_memory(svg->problem);
            else if (status || share > rounding)
                wfio_svg_omit(svg, doubts->first[omission], omission, NULL);
        }
        wf_scene_free(places);
    }
    free(list.items);
}
