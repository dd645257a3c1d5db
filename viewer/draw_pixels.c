/* The raster's pixels one by one, with their values. */
#include <stdlib.h>

#include "draw.h"

#define GRID_INK ((wf_color){90, 102, 122, 70})

Grid raster_grid(const Frame *frame) {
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

static wf_box box_of_pixel(const Grid *grid, int32_t x, int32_t y) {
    return (wf_box){round(grid->corner.x + x * grid->side), round(grid->corner.y + y * grid->side),
                    round(grid->corner.x + (x + 1) * grid->side),
                    round(grid->corner.y + (y + 1) * grid->side)};
}

void draw_grid_lines(const Frame *frame, const wf_picture *panel, const Grid *grid) {
    for (int32_t i = 0; i < grid->columns || i < grid->rows; i++) {
        const wf_box box = box_of_pixel(grid, i, i);
        wf_picture_paint_box(panel, (wf_box){box.x0, 0, box.x0 + 1, frame->height}, GRID_INK);
        wf_picture_paint_box(panel, (wf_box){0, box.y0, frame->width, box.y0 + 1}, GRID_INK);
    }
}

typedef struct Pixel {
    wf_box box;
    wf_color color; /* over white */
    int32_t value;
    bool is_signed, is_marked;
} Pixel;

static Pixel pixel_at(const Frame *frame, wf_rule rule, const Grid *grid, const uint8_t *levels,
                      const int16_t *errors, int32_t i) {
    const wf_box box = box_of_pixel(grid, i % grid->columns, i / grid->columns);
    if (errors && errors[i]) return (Pixel){box, faded(FILLED, levels[i]), errors[i], true, true};
    if (!frame->state->shows_windings)
        return (Pixel){box, faded(FILLED, levels[i]), levels[i], false, false};
    const int32_t winding = frame->canvas->windings[i];
    return (Pixel){box, faded(wf_winding_color(winding), wf_rule_holds(rule, winding) ? 255 : 60),
                   winding, true, false};
}

static void paint_pixel(const wf_picture *panel, wf_box box, wf_color color) {
    wf_picture_paint_box(panel, box, WHITE);
    if (color.alpha) wf_picture_paint_box(panel, box, color);
}

/* The value has a patch of the pixel's colour behind it, so that no edge strikes it through. */
static void label_pixel(Frame *frame, const wf_picture *panel, const Pixel *pixel, double size) {
    char text[16];
    snprintf(text, sizeof text, pixel->is_signed && pixel->value ? "%+d" : "%d", pixel->value);
    const wf_point centre = {round((pixel->box.x0 + pixel->box.x1) / 2),
                             round((pixel->box.y0 + pixel->box.y1) / 2)};
    const double half = ceil(wf_lettering_width(text, size) / 2) + 1;
    paint_pixel(panel,
                (wf_box){centre.x - half, centre.y - round(0.5 * size), centre.x + half,
                         centre.y + round(0.5 * size) + 1},
                pixel->is_marked ? MARK : pixel->color);
    paint_text(frame->canvas, panel, text, (wf_point){centre.x, centre.y + 0.38 * size}, size, 0.5,
               pixel->is_marked            ? WHITE
               : !pixel->value             ? faded(SOFT_INK, 150)
               : pixel->color.alpha == 255 ? ink_on(pixel->color)
                                           : INK);
}

static void draw_panel(Frame *frame, wf_rule rule, const Grid *grid, uint8_t *levels) {
    const wf_picture *panel = &frame->panels[rule];
    const wf_fill_options options = fill_options(frame, rule, grid->transform);
    if (!frame_check(frame,
                     wf_fill_scene(frame->canvas->filler, present_scene(frame->state), &options,
                                   &(wf_mask){levels, grid->columns, grid->rows, grid->columns})))
        return;
    int16_t *errors = find_marks(frame, rule, grid);
    const double rim = ceil(grid->side / 12),
                 size = fmin(round(0.8 * frame->unit), floor(grid->side / 2.3));
    for (int32_t i = 0; i < grid->columns * grid->rows; i++) {
        const Pixel pixel = pixel_at(frame, rule, grid, levels, errors, i);
        const wf_box box = pixel.box;
        if (pixel.is_marked) wf_picture_paint_box(panel, box, MARK);
        if (pixel.color.alpha || pixel.is_marked)
            paint_pixel(panel,
                        pixel.is_marked ? (wf_box){box.x0 + rim + 1, box.y0 + rim + 1, box.x1 - rim,
                                                   box.y1 - rim}
                                        : box,
                        pixel.color);
    }
    if (grid->side >= 4) draw_grid_lines(frame, panel, grid);
    draw_outline(frame, rule);
    for (int32_t i = 0; i < grid->columns * grid->rows && size >= 0.6 * frame->unit; i++) {
        const Pixel pixel = pixel_at(frame, rule, grid, levels, errors, i);
        if (pixel.value || !frame->state->grid) label_pixel(frame, panel, &pixel, size);
    }
    free(errors);
}

void draw_single_pixels(Frame *frame) {
    const Grid grid = raster_grid(frame);
    const wf_fill_options options = fill_options(frame, WF_RULE_NONZERO, grid.transform);
    const wf_winding_map map = {frame->canvas->windings, grid.columns, grid.rows, grid.columns};
    uint8_t *levels = malloc((size_t)grid.columns * (size_t)grid.rows);
    if (frame_check(frame, levels ? WF_OK : WF_ERROR_MEMORY) &&
        (!frame->state->shows_windings ||
         frame_check(frame,
                     wf_fill_windings(frame->canvas->filler, frame->state->path, &options, &map))))
        FOR_EACH_PANEL (rule, frame) draw_panel(frame, rule, &grid, levels);
    free(levels);
}
