#include "canvas.h"

#include <stdlib.h>
#include <string.h>

bool canvas_resize(Canvas *canvas, int32_t width, int32_t height) {
    const size_t count = (size_t)width * (size_t)height;
    if (!canvas->filler) canvas->filler = wf_filler_new();
    if (!canvas->path) canvas->path = wf_path_new();
    /* One allocation, with the widest elements first. */
    int32_t *memory =
        realloc(canvas->windings, count * (sizeof(int32_t) + 2 * sizeof(wf_color) + 3));
    if (!memory) return false;
    canvas->windings = memory;
    canvas->picture = (wf_picture){(wf_color *)(memory + count), width, height, width};
    canvas->backdrop = canvas->picture.pixels + count;
    canvas->revision = 0;
    canvas->levels = (uint8_t *)(canvas->backdrop + count);
    canvas->lines = canvas->levels + count;
    canvas->dots = canvas->lines + count;
    return canvas->filler && canvas->path;
}

void canvas_release(Canvas *canvas) {
    for (size_t i = 0; i < LETTER_SIZES; i++) free(canvas->cases[i].levels);
    free(canvas->windings);
    wf_font_free(canvas->font);
    wf_filler_free(canvas->filler);
    wf_path_free(canvas->path);
}

static int32_t within(double value, int32_t limit) {
    return (int32_t)fmin(fmax(value, 0), limit);
}

wf_picture picture_part(const wf_picture *picture, wf_box box) {
    const int32_t x = within(box.x0, picture->width), y = within(box.y0, picture->height);
    const int32_t width = within(box.x1, picture->width) - x,
                  height = within(box.y1, picture->height) - y;
    if (width <= 0 || height <= 0) return (wf_picture){picture->pixels, 0, 0, picture->stride};
    return (wf_picture){picture->pixels + y * picture->stride + x, width, height, picture->stride};
}

void fill_path(Canvas *canvas, const wf_mask *mask, int32_t x, int32_t y) {
    wf_fill_options options = wf_fill_defaults();
    options.window_x = x;
    options.window_y = y;
    options.tolerance = 0.05;
    options.threads = 0;
    /* The outline of a dense tangle crosses itself too often to be worth smoothing. */
    options.max_crossings = 400000;
    if (wf_fill(canvas->filler, canvas->path, &options, mask)) {
        options.mode = WF_MODE_BINARY;
        if (wf_fill(canvas->filler, canvas->path, &options, mask))
            memset(mask->pixels, 0, (size_t)(mask->stride * mask->height));
    }
    wf_path_clear(canvas->path);
}

void paint_path(Canvas *canvas, const wf_picture *picture, wf_color color) {
    const wf_box box = wf_path_bounds(canvas->path, wf_transform_identity());
    const int32_t x = within(box.x0, picture->width), y = within(box.y0, picture->height);
    const int32_t width = within(ceil(box.x1), picture->width) - x,
                  height = within(ceil(box.y1), picture->height) - y;
    if (width > 0 && height > 0) {
        const wf_mask mask = {canvas->levels, width, height, width};
        fill_path(canvas, &mask, x, y);
        wf_picture_paint(picture, &mask, x, y, color);
    }
    wf_path_clear(canvas->path);
}

void add_line(wf_path *path, wf_point from, wf_point to, double width) {
    const double length = distance_between(from, to), radius = width / 2;
    const wf_point side = length > 0 ? (wf_point){(to.y - from.y) / length * radius,
                                                  (from.x - to.x) / length * radius}
                                     : (wf_point){0, radius};
    wf_path_move_to(path, from.x + side.x, from.y + side.y);
    wf_path_line_to(path, to.x + side.x, to.y + side.y);
    wf_path_arc_to(path, radius, radius, 0, false, true, to.x - side.x, to.y - side.y);
    wf_path_line_to(path, from.x - side.x, from.y - side.y);
    wf_path_arc_to(path, radius, radius, 0, false, true, from.x + side.x, from.y + side.y);
}

void add_disc(wf_path *path, wf_point centre, double radius) {
    add_line(path, centre, centre, 2 * radius);
}
