#include "mask.h"

#include <string.h>

#include "empty_mask.h"
#include "messages.h"
#include "photographs.h"

typedef struct Masker {
    const wf_scene *scene;
    int32_t width;
    wf_sample sample;
    bool inverts;
    bool is_outlined; /* so the scene is in pixels already */
    MaskExtremes extremes;
    wf_color palette[256]; /* by level */
} Masker;

ExitStatus choose_mask_sample(const Arguments *arguments, wf_container container,
                              wf_sample *sample) {
    const bool colored = has(arguments, FLAG_COLOR) || has(arguments, FLAG_BACKGROUND);
    const wf_sample asked = asked_sample(arguments);
    *sample = colored ? WF_SAMPLE_RGBA : asked;
    if (asked != WF_SAMPLE_UINT8 && (colored || !holds_sample(container, asked)))
        return misused(arguments->command, "--dtype %s needs .npy or .tif, and takes no colours",
                       arguments->flags[FLAG_DTYPE].text);
    if (colored && container == WF_CONTAINER_PGM)
        return misused(arguments->command, "PGM holds no colours; write .png, .tif or .npy");
    if (has(arguments, FLAG_CRS) && container != WF_CONTAINER_TIFF)
        return misused(arguments->command, "only a .tif can name the system of --crs");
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

static bool repeats(const void *pixels, size_t count, const void *value, size_t size) {
    return !memcmp(pixels, value, size) &&
           !memcmp(pixels, (const char *)pixels + size, (count - 1) * size);
}

/* These two go from the end, so that wider samples can take the place of the narrower ones. */
static void finish_coverage(const Masker *masker, void *pixels, size_t count) {
    for (size_t i = count; (masker->inverts || masker->sample == WF_SAMPLE_FLOAT64) && i-- > 0;) {
        float coverage;
        memcpy(&coverage, (float *)pixels + i, sizeof coverage);
        if (masker->inverts) coverage = 1 - coverage;
        if (masker->sample == WF_SAMPLE_FLOAT64)
            memcpy((double *)pixels + i, &(double){(double)coverage}, sizeof(double));
        else
            memcpy((float *)pixels + i, &coverage, sizeof coverage);
    }
}

static void finish_levels(const Masker *masker, uint8_t *levels, size_t count) {
    for (size_t i = 0; masker->inverts && i < count; i++) levels[i] = (uint8_t)~levels[i];
    for (size_t i = count; masker->sample != WF_SAMPLE_UINT8 && i-- > 0;) {
        if (masker->sample == WF_SAMPLE_RGBA)
            memcpy(levels + i * sizeof(wf_color), &masker->palette[levels[i]], sizeof(wf_color));
        else if (masker->sample == WF_SAMPLE_UINT16)
            memcpy(levels + i * sizeof(uint16_t), &(uint16_t){levels[i]}, sizeof(uint16_t));
        else
            memcpy(levels + i * sizeof(int32_t), &(int32_t){levels[i]}, sizeof(int32_t));
    }
}

static wf_status make_strip(void *user, wf_filler *filler, const wf_fill_options *placed,
                            void *pixels, int32_t rows) {
    Masker *masker = user;
    wf_fill_options options = *placed;
    if (masker->is_outlined) options.transform = wf_transform_identity();
    const int32_t width = masker->width;
    const size_t count = (size_t)width * (size_t)rows;
    const bool floats = masker->sample >= WF_SAMPLE_FLOAT32;
    const wf_status status = floats
                                 ? wf_fill_scene_shares(filler, masker->scene, &options,
                                                        &(wf_share_map){pixels, width, rows, width})
                                 : wf_fill_scene(filler, masker->scene, &options,
                                                 &(wf_mask){pixels, width, rows, width});
    if (status) return status;
    MaskExtremes *extremes = &masker->extremes;
    extremes->is_empty =
        extremes->is_empty && repeats(pixels, count, &(float){0}, floats ? sizeof(float) : 1);
    extremes->is_full =
        extremes->is_full && (floats ? repeats(pixels, count, &(float){1}, sizeof(float))
                                     : repeats(pixels, count, &(uint8_t){255}, 1));
    if (floats)
        finish_coverage(masker, pixels, count);
    else
        finish_levels(masker, pixels, count);
    return WF_OK;
}

wf_status outline_scene(const Arguments *arguments, const wf_scene *scene,
                        const Placement *placement, wf_scene **outlines) {
    *outlines = has(arguments, FLAG_STROKE) ? wf_scene_new() : NULL;
    if (!has(arguments, FLAG_STROKE)) return WF_OK;
    return *outlines ? wf_scene_add_outlines(*outlines, scene, placement->options.transform,
                                             number_or(arguments, FLAG_STROKE, 0))
                     : WF_ERROR_MEMORY;
}

ExitStatus write_scene_mask(const Arguments *arguments, const wf_scene *scene, Strips strips,
                            MaskExtremes *extremes) {
    wf_scene *outlines;
    const wf_status outlined = outline_scene(arguments, scene, strips.placement, &outlines);
    Masker masker = {.scene = outlines ? outlines : scene,
                     .width = strips.placement->width,
                     .sample = strips.sample,
                     .inverts = has(arguments, FLAG_INVERT),
                     .is_outlined = outlines,
                     .extremes = {true, true}};
    if (strips.sample == WF_SAMPLE_RGBA) make_palette(arguments, masker.palette);
    strips.make = make_strip;
    strips.user = &masker;
    strips.with_world_file = has(arguments, FLAG_WORLD_FILE);
    const ExitStatus status =
        outlined ? failed_with(strips.input, outlined) : write_strips(arguments, &strips);
    wf_scene_free(outlines);
    *extremes = masker.extremes;
    return status;
}

static ExitStatus spare_own_image(const Input *input, const char *output) {
    const char *image = wf_drawing_image_name(input->drawing);
    Photographs photographs = {0};
    ExitStatus status =
        image ? note_photograph(&photographs, input->warnings.file, image) : EXIT_DONE;
    if (!status && image) status = spare_photographs(&photographs, output, image, NULL);
    release_photographs(&photographs);
    return status;
}

ExitStatus write_input_mask(const Arguments *arguments, const wf_grid *grid, Strips strips) {
    Input input;
    Placement placement;
    MaskExtremes extremes = {false, false};
    strips.placement = &placement;
    ExitStatus status = read_input(arguments, strips.input, &input);
    if (!status) status = spare_own_image(&input, strips.output);
    if (!status) status = place(arguments, grid, &input.subject, &placement);
    if (!status) status = check_strict(arguments, &input.warnings);
    if (!status)
        status = write_scene_mask(arguments, input.subject.drawing.scene, strips, &extremes);
    if (!status && extremes.is_empty && !placement.is_explained)
        explain_empty_mask(&input.subject, &placement);
    const bool shows_a_part = has(arguments, FLAG_WINDOW) || has(arguments, FLAG_BOUNDS);
    if (!status && extremes.is_full && input.subject.drawing.format == WF_FORMAT_SVG &&
        !has(arguments, FLAG_INK) && !shows_a_part)
        remark(strips.input, "hint: the mask is full, as the drawing is opaque everywhere; --ink "
                             "gives how dark it is instead");
    release_input(&input);
    return status;
}

ExitStatus write_single_mask(const Arguments *arguments) {
    Strips strips = {.input = input_name(arguments), .output = arguments->flags[FLAG_OUTPUT].text};
    wf_grid *grid = NULL;
    ExitStatus status = choose_container(arguments, &strips.container);
    if (!status) status = choose_mask_sample(arguments, strips.container, &strips.sample);
    if (!status) status = read_grid(arguments, &grid);
    if (!status) status = write_input_mask(arguments, grid, strips);
    wf_grid_free(grid);
    return status;
}
