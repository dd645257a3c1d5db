/* The entry points, which check their arguments and choose a method. */
#include "core/fill/composite.h"
#include "core/fill/fill_area.h"
#include "core/fill/fill_centres.h"

wf_fill_options wf_fill_defaults(void) {
    return (wf_fill_options){.rule = WF_RULE_NONZERO,
                             .mode = WF_MODE_AREA,
                             .transform = wf_transform_identity(),
                             .tolerance = 0.02,
                             .threads = 1,
                             .max_crossings = WF_DEFAULT_MAX_CROSSINGS};
}

static bool is_span_of_canvas(int64_t start, int64_t length) {
    return length >= 1 && length <= WF_MAX_SIDE && start >= -WF_MAX_SIDE &&
           start + length <= WF_MAX_SIDE;
}

static wf_status check(const wf_fill_options *options, const Output *out) {
    if (!out->elements && !out->sink && out->width > 0 && out->height > 0) return WF_ERROR_ARGUMENT;
    if (!is_span_of_canvas(options->window_x, out->width) ||
        !is_span_of_canvas(options->window_y, out->height))
        return WF_ERROR_SIZE;
    if (!out->sink && out->stride < out->width && out->stride > -out->width)
        return WF_ERROR_ARGUMENT;
    if (!is_rule(options->rule) || (uint32_t)options->mode > WF_MODE_TOUCHED ||
        !is_tolerance(options->tolerance) || options->threads < 0)
        return WF_ERROR_ARGUMENT;
    return is_finite_transform(&options->transform) ? WF_OK : WF_ERROR_COORDINATE;
}

/* `input_status` is that of the path or the scene, whichever the job has. */
static wf_status fill(Job *job, wf_status input_status) {
    if (!job->filler) return WF_ERROR_MEMORY;
    const wf_fill_options *options = job->options;
    Output *out = &job->output;
    const wf_status status = input_status ? input_status : check(options, out);
    if (status) return status;
    job->window = (wf_box){options->window_x, options->window_y, options->window_x + out->width,
                           options->window_y + out->height};
    out->resolve = job->filler->resolve;
    if (options->mode == WF_MODE_BINARY || out->kind == OUTPUT_WINDINGS) {
        out->quantizer.test = job->scene ? at_least(1) : test_of(options->rule);
        return wfi_fill_centres(job);
    }
    out->quantizer = (Quantizer){options->mode == WF_MODE_AREA,
                                 at_least((uint32_t)(WF_TOUCHED_SHARE * ONE) + 1)};
    if (!job->scene) return wfi_fill_area_path(job);
    if (out->quantizer.by_area && job->scene->nodes.items->translucent)
        return wfi_fill_composite(job);
    return wfi_fill_area_node(job, 0, REGION_MARKED);
}

static wf_status fill_path(wf_filler *filler, const wf_path *path, const wf_fill_options *given,
                           Output out) {
    const wf_fill_options options = given ? *given : wf_fill_defaults();
    Job job = {
        .filler = filler, .options = &options, .path = path, .output = out, .tally = &(Tally){0}};
    return fill(&job, wf_path_status(path));
}

static wf_status fill_scene(wf_filler *filler, const wf_scene *scene, const wf_fill_options *given,
                            Output out) {
    const wf_fill_options options = given ? *given : wf_fill_defaults();
    Job job = {
        .filler = filler, .options = &options, .scene = scene, .output = out, .tally = &(Tally){0}};
    return fill(&job, wfi_scene_status(scene));
}

/* What a missing output becomes, so that `check` reports it. */
#define NO_OUTPUT ((Output){.width = 1, .height = 1})
#define GRID_OUTPUT(output_kind, grid, field)                                                      \
    ((grid) ? (Output){.kind = (output_kind),                                                      \
                       .width = (grid)->width,                                                     \
                       .height = (grid)->height,                                                   \
                       .elements = (grid)->field,                                                  \
                       .stride = (grid)->stride}                                                   \
            : NO_OUTPUT)

static Output span_output(const wf_span_sink *sink) {
    if (!sink || !sink->take) return NO_OUTPUT;
    return (Output){
        .kind = OUTPUT_SPANS, .width = sink->width, .height = sink->height, .sink = sink};
}

wf_status wf_fill(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                  const wf_mask *mask) {
    return fill_path(filler, path, options, GRID_OUTPUT(OUTPUT_MASK, mask, pixels));
}

wf_status wf_fill_shares(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                         const wf_share_map *map) {
    return fill_path(filler, path, options, GRID_OUTPUT(OUTPUT_COVERAGE, map, shares));
}

wf_status wf_fill_spans(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                        const wf_span_sink *sink) {
    return fill_path(filler, path, options, span_output(sink));
}

wf_status wf_fill_windings(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                           const wf_winding_map *map) {
    return fill_path(filler, path, options, GRID_OUTPUT(OUTPUT_WINDINGS, map, windings));
}

wf_status wf_fill_scene(wf_filler *filler, const wf_scene *scene, const wf_fill_options *options,
                        const wf_mask *mask) {
    return fill_scene(filler, scene, options, GRID_OUTPUT(OUTPUT_MASK, mask, pixels));
}

wf_status wf_fill_scene_shares(wf_filler *filler, const wf_scene *scene,
                               const wf_fill_options *options, const wf_share_map *map) {
    return fill_scene(filler, scene, options, GRID_OUTPUT(OUTPUT_COVERAGE, map, shares));
}

wf_status wf_fill_scene_spans(wf_filler *filler, const wf_scene *scene,
                              const wf_fill_options *options, const wf_span_sink *sink) {
    return fill_scene(filler, scene, options, span_output(sink));
}
