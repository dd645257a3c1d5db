#include "empty_mask.h"

#include "messages.h"

static bool stop_at_once(void *user, int32_t y, const wf_span *spans, size_t count) {
    (void)user, (void)y, (void)spans, (void)count;
    return false;
}

static bool would_mark(const wf_scene *scene, const Placement *placement, wf_rule rule,
                       wf_mode mode) {
    wf_fill_options options = placement->options;
    options.rule = rule;
    options.mode = mode;
    wf_filler *filler = wf_filler_new();
    const wf_status status = wf_fill_scene_spans(
        filler, scene, &options,
        &(wf_span_sink){stop_at_once, NULL, placement->width, placement->height});
    wf_filler_free(filler);
    return status == WF_STOPPED;
}

static bool has_area(const wf_scene *scene, const wf_fill_options *options) {
    wf_filler *filler = wf_filler_new();
    double area = 0;
    wf_scene_area(filler, scene, WF_NO_OBJECT, options, &area);
    wf_filler_free(filler);
    return area > 0;
}

void explain_empty_mask(const Subject *subject, const Placement *placement) {
    const wf_fill_options *options = &placement->options;
    const wf_scene *scene = subject->drawing.scene;
    const wf_rule rule = options->rule;
    const char *cause = "the shape has no area, or its parts cancel";
    wf_box box;
    if (bounds_of(scene, options->transform, &box)) return;
    const wf_box window = {options->window_x, options->window_y,
                           options->window_x + placement->width,
                           options->window_y + placement->height};
    const bool flat = box.x0 == box.x1 || box.y0 == box.y1;
    if (box.x0 > box.x1) {
        cause = "there is nothing to draw, so no area";
    } else if (!flat && (box.x1 <= window.x0 || box.x0 >= window.x1 || box.y1 <= window.y0 ||
                         box.y0 >= window.y1)) {
        remark(subject->warnings->file,
               "hint: the mask is empty: the shape lies off the canvas, from (%g, %g) to (%g, %g) "
               "in pixels; try --fit",
               box.x0, box.y0, box.x1, box.y1);
        return;
    } else if (box.x1 - box.x0 < 1 && box.y1 - box.y0 < 1 && !flat && has_area(scene, options)) {
        cause = "the shape is too small to show, as it is smaller than a pixel; try --fit, a finer "
                "--resolution or a larger --size";
    } else if (would_mark(scene, placement, rule, WF_MODE_TOUCHED)) {
        cause = "the shape is too small or too faint to show; try --fit, a larger --size or --mode "
                "touched";
    } else if (would_mark(scene, placement, WF_RULE_NONZERO, WF_MODE_TOUCHED)) {
        cause = rule == WF_RULE_EVENODD
                    ? "the winding number is even everywhere; try --rule nonzero"
                : rule == WF_RULE_POSITIVE
                    ? "the shape winds the other way; try --rule negative, or reverse it"
                    : "the shape winds the other way; try --rule positive, or reverse it";
    } else if (!flat && (box.x0 < window.x0 || box.x1 > window.x1 || box.y0 < window.y0 ||
                         box.y1 > window.y1)) {
        cause = "the shape has no area here, and reaches off the canvas; try --fit";
    }
    remark(subject->warnings->file, "hint: the mask is empty: %s", cause);
}
