/* The entry points, which make a job of their arguments. */
#include "core/fill/check.h"
#include "core/fill/modes.h"

wf_fill_options wf_fill_defaults(void) {
    return (wf_fill_options){.rule = WF_RULE_NONZERO,
                             .mode = WF_MODE_AREA,
                             .transform = wf_transform_identity(),
                             .tolerance = 0.02,
                             .threads = 1,
                             .max_crossings = WF_DEFAULT_MAX_CROSSINGS};
}

/* The job has its input and output, and the options as they were given. */
ALWAYS_INLINE wf_status run_job(Job job) {
    if (!job.filler) return WF_ERROR_MEMORY;
    const wf_fill_options options = job.options ? *job.options : wf_fill_defaults();
    Tally tally = {0};
    job.options = &options;
    job.tally = &tally;
    const wf_status status = wfi_check_job(&job);
    return status ? status : end_fill(job.filler, wfi_run_job(&job), NULL);
}

/* What a missing output becomes, so that the check reports it. */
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
    return run_job(
        (Job){filler, options, .path = path, .output = GRID_OUTPUT(OUTPUT_MASK, mask, pixels)});
}

wf_status wf_fill_shares(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                         const wf_share_map *map) {
    return run_job(
        (Job){filler, options, .path = path, .output = GRID_OUTPUT(OUTPUT_COVERAGE, map, shares)});
}

wf_status wf_fill_spans(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                        const wf_span_sink *sink) {
    return run_job((Job){filler, options, .path = path, .output = span_output(sink)});
}

wf_status wf_fill_windings(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                           const wf_winding_map *map) {
    return run_job((Job){filler, options, .path = path,
                         .output = GRID_OUTPUT(OUTPUT_WINDINGS, map, windings)});
}

wf_status wf_fill_scene(wf_filler *filler, const wf_scene *scene, const wf_fill_options *options,
                        const wf_mask *mask) {
    return run_job(
        (Job){filler, options, .scene = scene, .output = GRID_OUTPUT(OUTPUT_MASK, mask, pixels)});
}

wf_status wf_fill_scene_shares(wf_filler *filler, const wf_scene *scene,
                               const wf_fill_options *options, const wf_share_map *map) {
    return run_job((Job){filler, options, .scene = scene,
                         .output = GRID_OUTPUT(OUTPUT_COVERAGE, map, shares)});
}

wf_status wf_fill_scene_spans(wf_filler *filler, const wf_scene *scene,
                              const wf_fill_options *options, const wf_span_sink *sink) {
    return run_job((Job){filler, options, .scene = scene, .output = span_output(sink)});
}
