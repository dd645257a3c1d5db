#include "mask.h"

#include <string.h>

#include "messages.h"

typedef struct Masker {
    const wf_scene *scene;
    int32_t width;
    wf_sample sample;
    bool inverts;
    bool marked;           /* some pixel is inside */
    wf_color palette[256]; /* by level */
} Masker;

ExitStatus choose_mask_format(const Arguments *arguments, MaskFormat *format) {
    const ExitStatus status = choose_container(arguments, &format->container);
    if (status) return status;
    const bool colored = has(arguments, FLAG_COLOR) || has(arguments, FLAG_BACKGROUND),
               floats = arguments->flags[FLAG_DTYPE].choice;
    format->sample = floats ? WF_SAMPLE_FLOAT32 : colored ? WF_SAMPLE_RGBA : WF_SAMPLE_UINT8;
    if (floats && (colored || format->container != WF_CONTAINER_NPY))
        return misused(arguments->command, "--dtype float32 needs .npy, and takes no colours");
    if (colored && format->container == WF_CONTAINER_PGM)
        return misused(arguments->command, "PGM holds no colours; write .png or .npy");
    return EXIT_DONE;
}

static uint8_t weighted(uint8_t a, uint32_t a_weight, uint8_t b, uint32_t b_weight) {
    const uint32_t total = a_weight + b_weight;
    return (uint8_t)(total ? (a * a_weight + b * b_weight + total / 2) / total : a);
}

/* The colour over the background, not premultiplied, as PNG wants it. */
static void make_palette(const Arguments *arguments, wf_color palette[256]) {
    const wf_color under = arguments->flags[FLAG_BACKGROUND].color;
    const uint8_t contrast =
        under.alpha > 127 && under.red + under.green + under.blue < 192 ? 255 : 0;
    const wf_color over = has(arguments, FLAG_COLOR)
                              ? arguments->flags[FLAG_COLOR].color
                              : (wf_color){contrast, contrast, contrast, 255};
    for (uint32_t level = 0; level < 256; level++) {
        const uint32_t top = level * over.alpha, bottom = (255 * 255 - top) * under.alpha / 255;
        palette[level] = (wf_color){weighted(over.red, top, under.red, bottom),
                                    weighted(over.green, top, under.green, bottom),
                                    weighted(over.blue, top, under.blue, bottom),
                                    (uint8_t)((top + bottom + 127) / 255)};
    }
}

static bool is_all_zero(const uint8_t *bytes, size_t size) {
    return !*bytes && !memcmp(bytes, bytes + 1, size - 1);
}

static wf_status make_strip(void *user, wf_filler *filler, const wf_fill_options *options,
                            void *pixels, int32_t rows) {
    Masker *masker = user;
    const int32_t width = masker->width;
    const size_t count = (size_t)width * (size_t)rows;
    const bool floats = masker->sample == WF_SAMPLE_FLOAT32;
    uint8_t *levels = pixels;
    float *coverages = pixels;
    const wf_status status =
        floats
            ? wf_fill_scene_shares(filler, masker->scene, options,
                                   &(wf_share_map){coverages, width, rows, width})
            : wf_fill_scene(filler, masker->scene, options, &(wf_mask){levels, width, rows, width});
    if (status) return status;
    masker->marked =
        masker->marked || !is_all_zero(levels, floats ? count * sizeof *coverages : count);
    if (masker->inverts && floats)
        for (size_t i = 0; i < count; i++) coverages[i] = 1 - coverages[i];
    else if (masker->inverts)
        for (size_t i = 0; i < count; i++) levels[i] = (uint8_t)~levels[i];
    /* From the end, so that the colours can take the levels' place. */
    for (size_t i = count; masker->sample == WF_SAMPLE_RGBA && i-- > 0;)
        memcpy(levels + i * sizeof(wf_color), &masker->palette[levels[i]], sizeof(wf_color));
    return WF_OK;
}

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

static void explain_empty_mask(const Subject *subject, const Placement *placement) {
    const wf_fill_options *options = &placement->options;
    const wf_scene *scene = subject->scenes[0];
    const wf_rule rule = options->rule;
    const char *cause = "the shape has no area, or its parts cancel";
    wf_box box;
    if (bounds_of(subject, options->transform, &box)) return;
    const wf_box window = {options->window_x, options->window_y,
                           options->window_x + placement->width,
                           options->window_y + placement->height};
    const bool flat = box.x0 == box.x1 || box.y0 == box.y1;
    if (box.x0 > box.x1) {
        cause = "there is nothing to draw, so no area";
    } else if (!flat && (box.x1 <= window.x0 || box.x0 >= window.x1 || box.y1 <= window.y0 ||
                         box.y0 >= window.y1)) {
        remark(subject->name,
               "hint: the mask is empty: the shape lies off the canvas, from (%g, %g) to (%g, %g) "
               "in pixels; try --fit",
               box.x0, box.y0, box.x1, box.y1);
        return;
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
    remark(subject->name, "hint: the mask is empty: %s", cause);
}

ExitStatus write_mask(const Arguments *arguments, MaskFormat format, const Subject *subject,
                      const Placement *placement) {
    const char *output = arguments->flags[FLAG_OUTPUT].text;
    Masker masker = {.scene = subject->scenes[0],
                     .width = placement->width,
                     .sample = format.sample,
                     .inverts = has(arguments, FLAG_INVERT)};
    make_palette(arguments, masker.palette);
    const ExitStatus status =
        write_strips(&(Strips){subject->name, output, format.container, format.sample, placement,
                               make_strip, &masker, NULL});
    if (status) return status;
    if (!masker.marked) explain_empty_mask(subject, placement);
    return write_world_file(arguments, output, format.container, placement);
}
