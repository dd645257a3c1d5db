/* What each rule fills: as a mask, as single pixels, or as coloured winding numbers. */
#include "draw.h"

#define GRID ((wf_color){90, 102, 122, 70})
enum { MOST_NUMBERS = 80, HATCH_PERIOD = 8 };

static wf_fill_options options_for(const Frame *frame, wf_transform transform) {
    wf_fill_options options = wf_fill_defaults();
    options.transform = transform;
    options.mode = frame->state->mode;
    options.threads = 0;
    options.max_crossings = MOST_CROSSINGS;
    return options;
}

/* The scanline view fades the rows that the sweep has yet to reach. */
static void draw_masks(Frame *frame) {
    const State *state = frame->state;
    const double sweep = wf_transform_point(frame->to_panel, (wf_point){0, scanline_y(state)}).y;
    const int32_t width = frame->width, done = state->shows_scanline
                                                   ? (int32_t)fmin(fmax(sweep, 0), frame->height)
                                                   : frame->height;
    uint8_t *levels = frame->canvas->levels;
    wf_fill_options options = options_for(frame, frame->to_panel);
    for (options.rule = 0; options.rule < WF_RULE_COUNT; options.rule++) {
        if (!frame_check(frame, wf_fill(frame->canvas->filler, state->path, &options,
                                        &(wf_mask){levels, width, frame->height, width})))
            return;
        const wf_picture *panel = &frame->panels[options.rule];
        wf_picture_paint(panel, &(wf_mask){levels, width, done, width}, 0, 0, FILLED);
        wf_picture_paint(
            panel, &(wf_mask){levels + (ptrdiff_t)done * width, width, frame->height - done, width},
            0, done, faded(FILLED, 50));
    }
}

/* The raster's pixels that a panel shows. */
typedef struct Grid {
    wf_point corner; /* of the first, in the panel */
    double side;
    int32_t columns, rows;
    wf_transform transform; /* from the shape to those pixels */
} Grid;

static Grid grid_for(const Frame *frame) {
    const wf_point origin = wf_transform_point(frame->to_panel, frame->state->camera.origin);
    const double side = frame->state->camera.zoom, left = floor(-origin.x / side),
                 top = floor(-origin.y / side);
    Grid grid = {{origin.x + left * side, origin.y + top * side},
                 side,
                 (int32_t)fmin(frame->width / side + 2, frame->width),
                 (int32_t)fmin(frame->height / side + 2, frame->height),
                 to_raster(frame->state)};
    grid.transform.e -= left;
    grid.transform.f -= top;
    return grid;
}

static double grid_line(const Grid *grid, double start, int32_t index) {
    return round(start + index * grid->side);
}

static void draw_pixel(Frame *frame, const wf_picture *panel, const Grid *grid, int32_t x,
                       int32_t y, uint8_t level, wf_color color, const char *label) {
    const wf_box box = {grid_line(grid, grid->corner.x, x), grid_line(grid, grid->corner.y, y),
                        grid_line(grid, grid->corner.x, x + 1),
                        grid_line(grid, grid->corner.y, y + 1)};
    const double size = 0.8 * frame->unit;
    if (level) wf_picture_paint_box(panel, box, faded(color, level));
    if (grid->side > 2.1 * size)
        paint_text(frame->canvas, panel, label,
                   (wf_point){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 + 0.38 * size}, size,
                   0.5,
                   !level         ? faded(SOFT_INK, 150)
                   : level == 255 ? ink_on(color)
                                  : INK);
}

static void draw_single_pixels(Frame *frame) {
    const State *state = frame->state;
    Canvas *canvas = frame->canvas;
    const Grid grid = grid_for(frame);
    wf_fill_options options = options_for(frame, grid.transform);
    if (state->shows_windings &&
        !frame_check(frame, wf_fill_windings(canvas->filler, state->path, &options,
                                             &(wf_winding_map){canvas->windings, grid.columns,
                                                               grid.rows, grid.columns})))
        return;
    for (options.rule = 0; options.rule < WF_RULE_COUNT; options.rule++) {
        const wf_picture *panel = &frame->panels[options.rule];
        if (!frame_check(
                frame, wf_fill(canvas->filler, state->path, &options,
                               &(wf_mask){canvas->levels, grid.columns, grid.rows, grid.columns})))
            return;
        for (int32_t i = 0; i < grid.columns * grid.rows; i++) {
            const int32_t winding = state->shows_windings ? canvas->windings[i] : 0;
            const uint8_t level = !state->shows_windings                 ? canvas->levels[i]
                                  : wf_rule_holds(options.rule, winding) ? 255
                                  : winding                              ? 60
                                                                         : 0;
            char label[16];
            snprintf(label, sizeof label, "%d", level);
            draw_pixel(frame, panel, &grid, i % grid.columns, i / grid.columns, level,
                       winding ? wf_winding_color(winding) : FILLED,
                       state->shows_windings ? signed_text(label, winding) : label);
        }
        for (int32_t x = 0; x < grid.columns; x++)
            wf_picture_paint_box(panel,
                                 (wf_box){grid_line(&grid, grid.corner.x, x), 0,
                                          grid_line(&grid, grid.corner.x, x) + 1, frame->height},
                                 GRID);
        for (int32_t y = 0; y < grid.rows; y++)
            wf_picture_paint_box(panel,
                                 (wf_box){0, grid_line(&grid, grid.corner.y, y), frame->width,
                                          grid_line(&grid, grid.corner.y, y) + 1},
                                 GRID);
    }
}

/* Hatching, not another hue, tells what a rule leaves out. */
static void color_windings(const Frame *frame, wf_rule rule) {
    const wf_picture *panel = &frame->panels[rule];
    for (int32_t y = 0; y < frame->height; y++) {
        const int32_t *windings = frame->canvas->windings + (ptrdiff_t)y * frame->width;
        for (int32_t x = 0; x < frame->width;) {
            const int32_t winding = windings[x];
            const wf_color color = wf_winding_color(winding);
            const bool kept = wf_rule_holds(rule, winding);
            for (; x < frame->width && windings[x] == winding; x++)
                if (kept || (x + y) % HATCH_PERIOD < 2)
                    panel->pixels[y * panel->stride + x] = color;
        }
    }
}

static void draw_windings(Frame *frame) {
    const wf_fill_options options = options_for(frame, frame->to_panel);
    const wf_winding_map map = {frame->canvas->windings, frame->width, frame->height, frame->width};
    wf_region regions[MOST_NUMBERS];
    size_t count = 0;
    if (!frame_check(frame,
                     wf_fill_windings(frame->canvas->filler, frame->state->path, &options, &map)) ||
        !frame_check(frame, wf_find_regions(&map, (int32_t)(0.3 * frame->unit), regions,
                                            LENGTH(regions), &count)))
        return;
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        color_windings(frame, rule);
        for (size_t i = 0; i < count && i < LENGTH(regions); i++) {
            char text[16];
            const wf_region region = regions[i];
            const wf_color under =
                wf_rule_holds(rule, region.winding) ? wf_winding_color(region.winding) : WHITE;
            add_disc(frame->canvas->path, (wf_point){region.x, region.y}, 0.5 * frame->unit);
            paint_path(frame->canvas, &frame->panels[rule], under);
            paint_text(frame->canvas, &frame->panels[rule], signed_text(text, region.winding),
                       (wf_point){region.x, region.y + 0.3 * frame->unit}, 0.8 * frame->unit, 0.5,
                       ink_on(under));
        }
    }
}

void draw_fills(Frame *frame) {
    if (shows_single_pixels(frame->state))
        draw_single_pixels(frame);
    else if (frame->state->shows_windings)
        draw_windings(frame);
    else
        draw_masks(frame);
}
