#include "core/fill/modes.h"

#include "core/fill/composite.h"
#include "core/fill/fill_area.h"
#include "core/fill/fill_centres.h"
#include "core/fill/fill_walked.h"

/* A level of a scene takes about 1 KiB of stack, of which a thread may have only 128. */
enum { DEEPEST_ON_ANY_STACK = 32 };

static wf_status fill_by_mode(Job *job) {
    const wf_fill_options *options = job->options;
    Output *out = &job->output;
    if (job->scene) job->root = unwrapped(job->scene->nodes.items, job->root);
    const Node *root = job->scene ? &job->scene->nodes.items[job->root] : NULL;
    if (options->mode == WF_MODE_BINARY || out->kind == OUTPUT_WINDINGS) {
        out->quantizer.test = !root         ? test_of(options->rule)
                              : root->shape ? test_of(rule_of_shape(root->shape, options->rule))
                                            : test_of_group(root);
        return wfi_fill_centres(job);
    }
    out->quantizer = (Quantizer){options->mode == WF_MODE_AREA,
                                 at_least((uint32_t)(WF_TOUCHED_SHARE * ONE) + 1)};
    if (root && out->quantizer.by_area && root->translucent) return wfi_fill_composite(job);
    wf_status status;
    if (wfi_fill_walked(job, &status)) return status;
    return root ? wfi_fill_area_node(job, job->root, REGION_MARKED) : wfi_fill_area_path(job);
}

typedef struct DeepFill {
    Job *job;
    wf_status status;
} DeepFill;

static void fill_deep(void *argument) {
    DeepFill *fill = argument;
    fill->status = fill_by_mode(fill->job);
}

wf_status wfi_run_job(Job *job) {
    const wf_fill_options *options = job->options;
    job->window =
        (wf_box){options->window_x, options->window_y, options->window_x + job->output.width,
                 options->window_y + job->output.height};
    job->output.resolve = job->filler->instructions.resolve;
    /* Spans are promised on the calling thread. */
    if (!job->scene || job->scene->depth <= DEEPEST_ON_ANY_STACK ||
        job->output.kind == OUTPUT_SPANS)
        return fill_by_mode(job);
    DeepFill fill = {job, WF_OK};
    Thread on_large_stack = {.run = fill_deep, .argument = &fill};
    if (!wfi_thread_start(&on_large_stack)) return fill_by_mode(job);
    wfi_thread_join(&on_large_stack);
    return fill.status;
}
