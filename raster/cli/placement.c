/* --transform comes first. Then a box of the result is mapped onto the canvas, if the flags or the
 * format call for that; otherwise its coordinates are pixels. */
#include "placement.h"

#include <float.h>
#include <math.h>

#include "messages.h"

#define DEFAULT_SIDE 512.0

static wf_point extent_of(wf_box box) {
    return (wf_point){box.x1 - box.x0, box.y1 - box.y0};
}

static wf_box joined(wf_box a, wf_box b) {
    return (wf_box){fmin(a.x0, b.x0), fmin(a.y0, b.y0), fmax(a.x1, b.x1), fmax(a.y1, b.y1)};
}

wf_status bounds_of(const Subject *subject, wf_transform transform, wf_box *bounds) {
    wf_path *outline = wf_path_new();
    wf_status status = WF_OK;
    *bounds = (wf_box){HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < subject->scene_count && !status; i++) {
        const wf_point reach = extent_of(wf_scene_reach(subject->scenes[i]));
        const double tolerance = 1e-5 * fmax(reach.x, reach.y);
        wf_path_clear(outline);
        status = wf_path_append_scene(outline, subject->scenes[i],
                                      tolerance > 0 && isfinite(tolerance) ? tolerance : 1);
        *bounds = joined(*bounds, wf_path_bounds(outline, transform));
    }
    wf_path_free(outline);
    return status;
}

double input_tolerance(const wf_fill_options *options) {
    const wf_transform t = options->transform;
    const double tolerance = options->tolerance / hypot(hypot(t.a, t.b), hypot(t.c, t.d));
    return tolerance > 0 && isfinite(tolerance) ? tolerance : 1;
}

/* Whole pixels for a length, without one more for a rounding error. */
static double pixels_for(double length) {
    return fmax(ceil(length - 1e-6), 1);
}

typedef struct Layout {
    wf_point canvas; /* 0 until it is known */
    wf_box box;      /* of the input, after --transform */
    bool mapped;     /* the box goes onto the canvas */
    bool keeps_aspect, y_up;
} Layout;

/* Scales the box, and sizes the canvas if nothing else has. */
static wf_transform map_box(const Arguments *arguments, Layout *layout) {
    const FlagValue *resolution = &arguments->flags[FLAG_RESOLUTION];
    const wf_box box = layout->box;
    const wf_point extent = extent_of(box);
    wf_point scale;
    if (resolution->given) {
        scale =
            (wf_point){1 / resolution->numbers[0], 1 / resolution->numbers[resolution->count - 1]};
        layout->canvas = (wf_point){pixels_for(extent.x * scale.x), pixels_for(extent.y * scale.y)};
    } else {
        const double longer = fmax(extent.x, extent.y);
        if (layout->canvas.x == 0)
            layout->canvas = (wf_point){fmax(round(extent.x / longer * DEFAULT_SIDE), 1),
                                        fmax(round(extent.y / longer * DEFAULT_SIDE), 1)};
        scale = (wf_point){layout->canvas.x / extent.x, layout->canvas.y / extent.y};
        if (layout->keeps_aspect)
            return wf_transform_fit(box, (wf_box){0, 0, layout->canvas.x, layout->canvas.y},
                                    layout->y_up);
    }
    return (wf_transform){scale.x,
                          0,
                          0,
                          layout->y_up ? -scale.y : scale.y,
                          -box.x0 * scale.x,
                          (layout->y_up ? box.y1 : -box.y0) * scale.y};
}

static wf_status use_shape_bounds(const Subject *subject, wf_transform first, Layout *layout) {
    const wf_status status = bounds_of(subject, first, &layout->box);
    wf_box *box = &layout->box;
    if (box->x0 > box->x1) *box = (wf_box){0, 0, 1, 1};
    /* A single point still needs a box around it. */
    const double margin = box->x0 == box->x1 && box->y0 == box->y1
                              ? fmax(0.5, 1e-9 * (fabs(box->x0) + fabs(box->y0)))
                              : 0;
    *box = (wf_box){box->x0 - margin, box->y0 - margin, box->x1 + margin, box->y1 + margin};
    return status                                                       ? status
           : isfinite(box->x1 - box->x0) && isfinite(box->y1 - box->y0) ? WF_OK
                                                                        : WF_ERROR_COORDINATE;
}

/* An SVG file or an annotated image at its own size. A fraction of a pixel is rounded up. */
static void use_own_size(const wf_drawing *drawing, Layout *layout) {
    const wf_point extent = extent_of(layout->box);
    layout->canvas = (wf_point){pixels_for(drawing->width), pixels_for(drawing->height)};
    layout->box.x1 += extent.x * (layout->canvas.x / drawing->width - 1);
    layout->box.y1 += extent.y * (layout->canvas.y / drawing->height - 1);
}

static wf_status choose_layout(const Arguments *arguments, const Subject *subject,
                               wf_transform first, Layout *layout, bool *fitted) {
    const wf_drawing *drawing = &subject->drawing;
    const bool sized = has(arguments, FLAG_SIZE), fit = has(arguments, FLAG_FIT),
               transformed = has(arguments, FLAG_TRANSFORM);
    const bool rescaled = fit || has(arguments, FLAG_BOUNDS) || has(arguments, FLAG_RESOLUTION),
               framed = drawing->width > 0;
    const double *size = arguments->flags[FLAG_SIZE].numbers,
                 *box = arguments->flags[FLAG_BOUNDS].numbers;
    /* A transform that stands alone leads straight to pixels, for a map too. */
    *layout =
        (struct Layout){{size[0], size[1]},
                        drawing->frame,
                        true,
                        fit,
                        has(arguments, FLAG_Y_UP) || (drawing->y_up && (rescaled || !transformed))};
    if (has(arguments, FLAG_BOUNDS)) {
        layout->box = (wf_box){box[0], box[1], box[2], box[3]};
        return WF_OK;
    }
    if (framed && !sized && !has(arguments, FLAG_RESOLUTION) && !(fit && has(arguments, FLAG_ID)))
        use_own_size(drawing, layout);
    if (framed && !transformed && !(fit && has(arguments, FLAG_ID))) return WF_OK;
    const bool in_pixels = sized && (!layout->y_up || drawing->format == WF_FORMAT_PATH_DATA);
    layout->mapped = rescaled || !(transformed || in_pixels);
    if (!layout->mapped && layout->canvas.x > 0) return WF_OK;
    const wf_status status = use_shape_bounds(subject, first, layout);
    layout->keeps_aspect = true;
    *fitted = layout->mapped;
    if (!layout->mapped)
        layout->canvas = (wf_point){pixels_for(layout->box.x1), pixels_for(layout->box.y1)};
    return status;
}

static ExitStatus choose_window(const Arguments *arguments, const char *name, wf_point canvas,
                                Placement *placement) {
    if (!(canvas.x <= WF_MAX_SIDE && canvas.y <= WF_MAX_SIDE))
        return failed(name,
                      "a canvas of %.15gx%.15g passes the limit of 16777216 (2^24) pixels a side; "
                      "choose a smaller --size or a coarser --resolution",
                      canvas.x, canvas.y);
    const double *window = has(arguments, FLAG_WINDOW) ? arguments->flags[FLAG_WINDOW].numbers
                                                       : (double[]){0, 0, canvas.x, canvas.y};
    if (window[2] == 0 || window[3] == 0) return failed(PROGRAM, "--window has a size of zero");
    if (window[0] + window[2] > canvas.x || window[1] + window[3] > canvas.y)
        return misused(arguments->command, "--window %s reaches outside the canvas of %.0fx%.0f",
                       arguments->flags[FLAG_WINDOW].text, canvas.x, canvas.y);
    placement->options.window_x = (int32_t)window[0];
    placement->options.window_y = (int32_t)window[1];
    placement->width = (int32_t)window[2];
    placement->height = (int32_t)window[3];
    return EXIT_DONE;
}

ExitStatus place(const Arguments *arguments, const Subject *subject, Placement *placed) {
    *placed = (Placement){.options = wf_fill_defaults()};
    wf_fill_options *options = &placed->options;
    if (has(arguments, FLAG_RULE)) options->rule = (wf_rule)arguments->flags[FLAG_RULE].choice;
    options->mode = (wf_mode)arguments->flags[FLAG_MODE].choice;
    options->tolerance = fmax(number_or(arguments, FLAG_TOLERANCE, options->tolerance), DBL_MIN);
    options->threads = (int32_t)fmin(number_or(arguments, FLAG_THREADS, 0), INT32_MAX);
    options->max_crossings =
        (uint64_t)fmin(number_or(arguments, FLAG_MAX_CROSSINGS, WF_DEFAULT_MAX_CROSSINGS), 0x1p62);

    const double *t = arguments->flags[FLAG_TRANSFORM].numbers,
                 *size = arguments->flags[FLAG_SIZE].numbers;
    if (has(arguments, FLAG_SIZE) && (size[0] == 0 || size[1] == 0))
        return failed(PROGRAM, "--size %s is a size of zero; each side needs at least 1 pixel",
                      arguments->flags[FLAG_SIZE].text);
    const wf_transform first = has(arguments, FLAG_TRANSFORM)
                                   ? (wf_transform){t[0], t[1], t[2], t[3], t[4], t[5]}
                                   : wf_transform_identity();
    Layout layout;
    const wf_status status = choose_layout(arguments, subject, first, &layout, &placed->fitted);
    if (status) return failed_with(subject->name, status);
    const wf_transform flip = {1, 0, 0, -1, 0, layout.canvas.y};
    options->transform = wf_transform_then(first, layout.mapped ? map_box(arguments, &layout)
                                                  : layout.y_up ? flip
                                                                : wf_transform_identity());
    return choose_window(arguments, subject->name, layout.canvas, placed);
}
