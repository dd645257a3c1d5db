#include "core/fill/check.h"

const char *wf_filler_message(const wf_filler *filler) {
    if (!filler) return wf_status_message(WF_ERROR_MEMORY);
    return filler->misuse ? filler->misuse : wf_status_message(filler->status);
}

static bool is_span_of_canvas(int64_t start, int64_t length) {
    return length >= 1 && length <= WF_MAX_SIDE && start >= -WF_MAX_SIDE &&
           start + length <= WF_MAX_SIDE;
}

static const char *misuse_of_options(const wf_fill_options *options) {
    if (options->tolerance == 0)
        return "the options' tolerance is 0: start from wf_fill_defaults(), not from zeros";
    if (!is_tolerance(options->tolerance)) return "the tolerance must be finite and above 0";
    if (!is_rule(options->rule)) return "the options' rule is not a wf_rule";
    if ((uint32_t)options->mode > WF_MODE_TOUCHED) return "the options' mode is not a wf_mode";
    return options->threads < 0 ? "the number of threads is below 0" : NULL;
}

static const char *misuse_of_input(const Job *job) {
    if (job->path) return job->path->misuse;
    if (!job->scene) return NULL;
    return job->scene->status ? job->scene->misuse
                              : "a group of the scene is still open: end it with wf_scene_end";
}

wf_status wfi_check_job(const Job *job) {
    const wf_fill_options *options = job->options;
    const Output *out = &job->output;
    const wf_status input = job->scene ? wfi_scene_status(job->scene) : wf_path_status(job->path);
    if (input) return end_fill(job->filler, input, misuse_of_input(job));
    if (!out->elements && !out->sink && out->width > 0 && out->height > 0)
        return end_fill(job->filler, WF_ERROR_ARGUMENT,
                        "the output, or its memory or callback, is NULL");
    if (!is_span_of_canvas(options->window_x, out->width) ||
        !is_span_of_canvas(options->window_y, out->height))
        return end_fill(job->filler, WF_ERROR_SIZE, NULL);
    const char *misuse =
        !out->sink && out->stride < out->width && out->stride > -out->width
            ? "the output's stride is below its width: for packed rows, set it to the width"
            : misuse_of_options(options);
    if (misuse) return end_fill(job->filler, WF_ERROR_ARGUMENT, misuse);
    return end_fill(job->filler,
                    is_finite_transform(&options->transform) ? WF_OK : WF_ERROR_COORDINATE, NULL);
}
