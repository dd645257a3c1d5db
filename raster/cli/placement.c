/* --transform comes first. Then a box of the result is mapped onto the canvas, if the flags or the
 * format call for that; otherwise its coordinates are pixels. */
#include "placement.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "messages.h"
#include "placement_hints.h"

#define DEFAULT_SIDE 512.0

static wf_point extent_of(wf_box box) {
    return (wf_point){box.x1 - box.x0, box.y1 - box.y0};
}

static wf_box joined(wf_box a, wf_box b) {
    return (wf_box){fmin(a.x0, b.x0), fmin(a.y0, b.y0), fmax(a.x1, b.x1), fmax(a.y1, b.y1)};
}

/* Clips are left out, and only strokes need to be outlined. */
wf_status bounds_of(const wf_scene *scene, wf_transform transform, wf_box *bounds) {
    const wf_point reach = extent_of(wf_scene_reach(scene));
    const double tolerance = 1e-5 * fmax(reach.x, reach.y);
    wf_path *outline = wf_path_new();
    wf_status status = WF_OK;
    *bounds = (wf_box){HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; !status && wf_scene_next(scene, &cursor, &step);) {
        if (step.kind != WF_STEP_SHAPE || step.clips) continue;
        const wf_fill_options own = {.transform = step.options.transform, .tolerance = tolerance};
        wf_path_clear(outline);
        if (step.options.stroke)
            status = wf_path_append_stroke(outline, step.path, step.options.stroke,
                                           input_tolerance(&own));
        *bounds =
            joined(*bounds, wf_path_bounds(step.options.stroke ? outline : step.path,
                                           wf_transform_then(step.options.transform, transform)));
    }
    wf_path_free(outline);
    return status;
}

wf_transform window_transform(const Placement *placement) {
    wf_transform transform = placement->options.transform;
    transform.e -= placement->options.window_x;
    transform.f -= placement->options.window_y;
    return transform;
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
    double margin;
} Layout;

/* The canvas for a --size that leaves a side free, or for none. */
static wf_point canvas_for(const Arguments *arguments, wf_point extent, double border) {
    const double *size = has(arguments, FLAG_SIZE) ? arguments->flags[FLAG_SIZE].numbers
                                                   : (double[]){FREE_SIDE, FREE_SIDE, DEFAULT_SIDE};
    const bool by_width = size[0] != FREE_SIDE || (size[1] == FREE_SIDE && extent.x >= extent.y);
    const double given = by_width ? extent.x : extent.y, other = by_width ? extent.y : extent.x;
    const double free_side =
        given > 0 ? fmax(round(other / given * (size[2] - border)), 1) + ceil(border) : size[2];
    return by_width ? (wf_point){size[2], free_side} : (wf_point){free_side, size[2]};
}

/* Scales the box, and sizes the canvas if nothing else has. */
static wf_transform map_box(const Arguments *arguments, Layout *layout) {
    const FlagValue *resolution = &arguments->flags[FLAG_RESOLUTION];
    const wf_box box = layout->box;
    const wf_point extent = extent_of(box);
    const double margin = layout->margin;
    wf_point scale;
    if (resolution->given) {
        scale =
            (wf_point){1 / resolution->numbers[0], 1 / resolution->numbers[resolution->count - 1]};
        layout->canvas = (wf_point){pixels_for(extent.x * scale.x + 2 * margin),
                                    pixels_for(extent.y * scale.y + 2 * margin)};
    } else {
        if (layout->canvas.x == 0) layout->canvas = canvas_for(arguments, extent, 2 * margin);
        const wf_box room = {margin, margin, layout->canvas.x - margin, layout->canvas.y - margin};
        if (layout->keeps_aspect) return wf_transform_fit(box, room, layout->y_up);
        scale = (wf_point){extent_of(room).x / extent.x, extent_of(room).y / extent.y};
    }
    return (wf_transform){scale.x,
                          0,
                          0,
                          layout->y_up ? -scale.y : scale.y,
                          margin - box.x0 * scale.x,
                          margin + (layout->y_up ? box.y1 : -box.y0) * scale.y};
}

static wf_status use_shape_bounds(const Subject *subject, wf_transform first, Layout *layout) {
    const wf_status status = bounds_of(subject->drawing.scene, first, &layout->box);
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
    layout->canvas = (wf_point){layout->canvas.x + ceil(2 * layout->margin),
                                layout->canvas.y + ceil(2 * layout->margin)};
}

static bool is_rescaled(const Arguments *arguments) {
    return has(arguments, FLAG_FIT) || has(arguments, FLAG_BOUNDS) ||
           has(arguments, FLAG_RESOLUTION) || has(arguments, FLAG_MARGIN) ||
           (has(arguments, FLAG_SIZE) && !has_whole_size(arguments));
}

static Layout first_layout(const Arguments *arguments, const Subject *subject) {
    const double *size = arguments->flags[FLAG_SIZE].numbers;
    const bool whole_size = has_whole_size(arguments);
    /* A transform that stands alone leads straight to pixels, for a map too. */
    const bool own_y_up = subject->drawing.y_up && !has(arguments, FLAG_Y_DOWN) &&
                          (is_rescaled(arguments) || !has(arguments, FLAG_TRANSFORM));
    return (Layout){.canvas = {whole_size ? size[0] : 0, whole_size ? size[1] : 0},
                    .box = subject->drawing.frame,
                    .mapped = true,
                    .keeps_aspect = has(arguments, FLAG_FIT) ||
                                    (!has(arguments, FLAG_BOUNDS) && is_rescaled(arguments)),
                    .y_up = has(arguments, FLAG_Y_UP) || own_y_up,
                    .margin = number_or(arguments, FLAG_MARGIN, 0)};
}

static wf_status choose_layout(const Arguments *arguments, const Subject *subject,
                               wf_transform first, Layout *layout, bool *fitted) {
    const wf_drawing *drawing = &subject->drawing;
    const bool sized = has(arguments, FLAG_SIZE), transformed = has(arguments, FLAG_TRANSFORM),
               rescaled = is_rescaled(arguments);
    const bool framed =
                   drawing->width > 0 && !(has(arguments, FLAG_FIT) && has(arguments, FLAG_ID)),
               unsized = !sized && !has(arguments, FLAG_RESOLUTION);
    const bool enlarged = fmax(drawing->width, drawing->height) < subject->least_side &&
                          !has(arguments, FLAG_WINDOW) && !transformed;
    const double *box = arguments->flags[FLAG_BOUNDS].numbers;
    *layout = first_layout(arguments, subject);
    if (has(arguments, FLAG_BOUNDS)) {
        layout->box = (wf_box){box[0], box[1], box[2], box[3]};
        return WF_OK;
    }
    if (subject->text_size.x > 0 && unsized && !transformed && !has(arguments, FLAG_FIT) &&
        subject->least_side == 0) {
        *layout = (Layout){.canvas = subject->text_size, .y_up = layout->y_up};
        return WF_OK;
    }
    if (framed && unsized && !enlarged) use_own_size(drawing, layout);
    if (framed && !transformed) return WF_OK;
    const bool in_pixels = sized ? !layout->y_up || drawing->format == WF_FORMAT_PATH_DATA
                                 : is_map(drawing) && has(arguments, FLAG_Y_DOWN);
    layout->mapped = rescaled || !(transformed || in_pixels);
    if (!layout->mapped && layout->canvas.x > 0) return WF_OK;
    const wf_status status = use_shape_bounds(subject, first, layout);
    layout->keeps_aspect = true;
    if (layout->mapped)
        layout->margin =
            number_or(arguments, FLAG_MARGIN, ceil(number_or(arguments, FLAG_STROKE, 0) / 2));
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

wf_fill_options fill_options_for(const Arguments *arguments) {
    wf_fill_options options = wf_fill_defaults();
    if (has(arguments, FLAG_RULE)) options.rule = (wf_rule)arguments->flags[FLAG_RULE].choice;
    options.mode = has(arguments, FLAG_MODE) || arguments->command != LABEL
                       ? (wf_mode)arguments->flags[FLAG_MODE].choice
                       : WF_MODE_BINARY;
    options.tolerance = fmax(number_or(arguments, FLAG_TOLERANCE, options.tolerance), DBL_MIN);
    options.threads = (int32_t)fmin(number_or(arguments, FLAG_THREADS, 0), INT32_MAX);
    options.max_crossings =
        (uint64_t)fmin(number_or(arguments, FLAG_MAX_CROSSINGS, WF_DEFAULT_MAX_CROSSINGS), 0x1p62);
    return options;
}

ExitStatus read_grid(const Arguments *arguments, wf_grid **grid) {
    const char *like = arguments->flags[FLAG_LIKE].text, *system = arguments->flags[FLAG_CRS].text;
    wf_problem problem;
    *grid = NULL;
    if (like && wf_grid_read_file(like, grid, &problem)) return failed_at(like, &problem);
    if (!system) return EXIT_DONE;
    char *end = NULL;
    const long code = strncasecmp(system, "EPSG:", 5) ? 0 : strtol(system + 5, &end, 10);
    if (code < 1 || code > INT32_MAX || *end)
        return misused(arguments->command, "--crs takes EPSG:N, such as EPSG:4326, not \"%s\"",
                       system);
    if (*grid && (*grid)->epsg && (*grid)->epsg != code)
        return failed(like, "this grid is in EPSG:%d, not %s, and there is no reprojection",
                      (*grid)->epsg, system);
    return wf_grid_set_epsg(grid, (int32_t)code, &problem) ? failed_at("--crs", &problem)
                                                           : EXIT_DONE;
}

/* On a plain picture coordinates are pixels, which for an SVG file are those of its viewport. */
static wf_transform onto_grid(const Arguments *arguments, const wf_grid *grid,
                              const wf_drawing *drawing) {
    if (has(arguments, FLAG_Y_DOWN) && grid->is_georeferenced) return wf_transform_identity();
    if (grid->is_georeferenced && drawing->width == 0) return grid->to_pixels;
    const wf_transform to_pixels =
        drawing->width > 0
            ? wf_transform_fit(drawing->frame, (wf_box){0, 0, drawing->width, drawing->height},
                               false)
            : wf_transform_identity();
    return has(arguments, FLAG_Y_UP)
               ? wf_transform_then(to_pixels, (wf_transform){1, 0, 0, -1, 0, grid->height})
               : to_pixels;
}

ExitStatus place(const Arguments *arguments, const wf_grid *grid, const Subject *subject,
                 Placement *placed) {
    const char *name = subject->warnings->file;
    const double *t = arguments->flags[FLAG_TRANSFORM].numbers,
                 *size = arguments->flags[FLAG_SIZE].numbers;
    if (has(arguments, FLAG_SIZE) && (size[1] == 0 || size[2] == 0))
        return failed(PROGRAM, "--size %s is a size of zero; each side needs at least 1 pixel",
                      arguments->flags[FLAG_SIZE].text);
    *placed = (Placement){.options = fill_options_for(arguments), .grid = grid};
    const wf_transform first = has(arguments, FLAG_TRANSFORM)
                                   ? (wf_transform){t[0], t[1], t[2], t[3], t[4], t[5]}
                                   : wf_transform_identity();
    Layout layout = {0};
    wf_transform second;
    if (grid && grid->width) {
        layout.canvas = (wf_point){grid->width, grid->height};
        second = onto_grid(arguments, grid, &subject->drawing);
    } else {
        const wf_status status = choose_layout(arguments, subject, first, &layout, &placed->fitted);
        if (status) return failed_with(name, status);
        second = layout.mapped ? map_box(arguments, &layout)
                 : layout.y_up ? (wf_transform){1, 0, 0, -1, 0, layout.canvas.y}
                               : wf_transform_identity();
        if (layout.mapped && layout.margin > 0 &&
            2 * layout.margin >= fmin(layout.canvas.x, layout.canvas.y) &&
            !has(arguments, FLAG_RESOLUTION))
            return misused(arguments->command,
                           "a margin of %g leaves no room on a canvas of %.0fx%.0f", layout.margin,
                           layout.canvas.x, layout.canvas.y);
    }
    placed->options.transform = wf_transform_then(first, second);
    const bool on_map = (is_map(&subject->drawing) && !has(arguments, FLAG_Y_DOWN)) ||
                        has(arguments, FLAG_BOUNDS) || has(arguments, FLAG_RESOLUTION) ||
                        has(arguments, FLAG_CRS);
    placed->is_georeferenced = grid && grid->width ? grid->is_georeferenced : on_map;
    const ExitStatus status = choose_window(arguments, name, layout.canvas, placed);
    if (!status && !placed->fitted && !is_rescaled(arguments))
        hint_at_fit(arguments, subject, placed->options.transform, layout.canvas);
    if (!status && is_map(&subject->drawing))
        placed->is_explained =
            warn_of_other_units(subject, grid, placed->options.transform, layout.canvas);
    return status;
}
