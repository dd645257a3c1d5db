#include "figure/sheet.h"

#include <stdio.h>

#define MOST_BYTES 0x1p30

/* Smaller windows would vanish under their outlines. */
enum { LEAST_GUIDED_SIDE = 48, MOST_NUMBERS = 60 };

static void note(Sheet *sheet, wf_status status) {
    if (!sheet->status) sheet->status = status;
}

void wfio_sheet_survey(Sheet *sheet) {
    if (sheet->status) return;
    const wf_transform t = sheet->fill.transform;
    const double tolerance = sheet->fill.tolerance / hypot(hypot(t.a, t.b), hypot(t.c, t.d));
    note(sheet, wf_path_append_scene(sheet->outline, sheet->scene,
                                     tolerance > 0 && isfinite(tolerance) ? tolerance : 1));
    const int32_t width = sheet->options.width, height = sheet->options.height;
    sheet->map = (wf_winding_map){malloc((size_t)width * (size_t)height * sizeof(int32_t)), width,
                                  height, width};
    note(sheet, sheet->map.windings
                    ? wf_fill_windings(sheet->filler, sheet->outline, &sheet->fill, &sheet->map)
                    : WF_ERROR_MEMORY);
}

bool wfio_sheet_resize(Sheet *sheet, double width, double height) {
    sheet->picture = (wf_picture){NULL, (int32_t)width, (int32_t)height, (ptrdiff_t)width};
    if (width * height * sizeof(wf_color) > MOST_BYTES || width > WF_MAX_SIDE ||
        height > WF_MAX_SIDE)
        note(sheet, WF_ERROR_LIMIT);
    return !sheet->status;
}

bool wfio_sheet_blank(Sheet *sheet) {
    if (sheet->status) return false;
    const size_t count = (size_t)sheet->picture.width * (size_t)sheet->picture.height;
    sheet->picture.pixels = malloc(count * sizeof(wf_color));
    sheet->levels = malloc(count);
    if (sheet->picture.pixels && sheet->levels)
        memset(sheet->picture.pixels, 255, count * sizeof(wf_color));
    else
        note(sheet, WF_ERROR_MEMORY);
    return !sheet->status;
}

void wfio_sheet_release(Sheet *sheet) {
    wf_path_free(sheet->outline);
    wf_path_free(sheet->scratch);
    wf_filler_free(sheet->filler);
    free(sheet->levels);
    free(sheet->map.windings);
}

/* Paints the scratch path, which is in the sheet's pixels, within a box, and clears it. */
static void paint_scratch(Sheet *sheet, wf_box within, wf_color color) {
    const wf_box bounds = wf_path_bounds(sheet->scratch, wf_transform_identity());
    const wf_box box = {floor(fmax(fmax(bounds.x0, within.x0), 0)),
                        floor(fmax(fmax(bounds.y0, within.y0), 0)),
                        ceil(fmin(fmin(bounds.x1, within.x1), sheet->picture.width)),
                        ceil(fmin(fmin(bounds.y1, within.y1), sheet->picture.height))};
    note(sheet, wf_path_status(sheet->scratch));
    if (box.x0 < box.x1 && box.y0 < box.y1 && !sheet->status) {
        wf_fill_options options = wf_fill_defaults();
        options.window_x = (int32_t)box.x0;
        options.window_y = (int32_t)box.y0;
        const wf_mask mask = {sheet->levels, (int32_t)(box.x1 - box.x0), (int32_t)(box.y1 - box.y0),
                              (ptrdiff_t)(box.x1 - box.x0)};
        /* Outlines cross far more often than the edges that they stand for. */
        wf_status status = wf_fill(sheet->filler, sheet->scratch, &options, &mask);
        options.mode = WF_MODE_BINARY;
        if (status == WF_ERROR_CROSSINGS)
            status = wf_fill(sheet->filler, sheet->scratch, &options, &mask);
        note(sheet, status);
        if (!status)
            wf_picture_paint(&sheet->picture, &mask, options.window_x, options.window_y, color);
    }
    wf_path_clear(sheet->scratch);
}

#define ANYWHERE ((wf_box){0, 0, WF_MAX_SIDE, WF_MAX_SIDE})

void wfio_sheet_box(Sheet *sheet, wf_box b, double r, wf_color color) {
    const wf_point ends[8] = {{b.x1 - r, b.y0}, {b.x1, b.y0 + r}, {b.x1, b.y1 - r},
                              {b.x1 - r, b.y1}, {b.x0 + r, b.y1}, {b.x0, b.y1 - r},
                              {b.x0, b.y0 + r}, {b.x0 + r, b.y0}};
    for (size_t i = 0; i < LENGTH(ends); i += 2) {
        (i ? wf_path_line_to : wf_path_move_to)(sheet->scratch, ends[i].x, ends[i].y);
        wf_path_arc_to(sheet->scratch, r, r, 0, false, true, ends[i + 1].x, ends[i + 1].y);
    }
    paint_scratch(sheet, ANYWHERE, color);
}

void wfio_sheet_text(Sheet *sheet, const char *text, wf_point baseline, double size, double align,
                     wf_color color) {
    baseline = (wf_point){baseline.x - align * wf_lettering_width(text, size), round(baseline.y)};
    note(sheet, wf_path_append_lettering(sheet->scratch, text, baseline, size));
    paint_scratch(sheet, ANYWHERE, color);
}

static double longer_side(const Sheet *sheet) {
    return fmax(sheet->options.width, sheet->options.height);
}

void wfio_sheet_guides(Sheet *sheet, int32_t x, int32_t y) {
    wf_transform transform = sheet->fill.transform;
    if (longer_side(sheet) < LEAST_GUIDED_SIDE ||
        transform.a * transform.d == transform.b * transform.c)
        return;
    transform.e += x - sheet->fill.window_x;
    transform.f += y - sheet->fill.window_y;
    /* Busy outlines get finer lines. */
    size_t segments = 0;
    for (wf_path_cursor cursor = {{0}}; wf_path_next(sheet->outline, &cursor, &(wf_segment){0});)
        segments++;
    const double width = fmax(longer_side(sheet) / (segments > 400 ? 700 : 220), 0.8),
                 overhang = 4 * width;
    const wf_box window = {x, y, x + sheet->options.width, y + sheet->options.height};
    note(sheet, wf_path_append_guides(sheet->scratch, sheet->outline, transform, window, width));
    paint_scratch(sheet,
                  (wf_box){window.x0 - overhang, window.y0 - overhang, window.x1 + overhang,
                           window.y1 + overhang},
                  INK);
}

const char *wfio_winding_text(char text[16], int32_t winding) {
    snprintf(text, 16, winding ? "%+d" : "%d", winding);
    return text;
}

void wfio_sheet_numbers(Sheet *sheet, int32_t x, int32_t y,
                        wf_color (*shade)(const struct Sheet *sheet, int32_t winding)) {
    const double size = fmax(longer_side(sheet) / 19, 11);
    wf_region regions[MOST_NUMBERS];
    size_t count = 0;
    note(sheet,
         wf_find_regions(&sheet->map, (int32_t)(0.7 * size), regions, LENGTH(regions), &count));
    for (size_t i = 0; count <= LENGTH(regions) && i < count; i++) {
        char text[16];
        const wf_color under = shade(sheet, regions[i].winding);
        wfio_sheet_text(sheet, wfio_winding_text(text, regions[i].winding),
                        (wf_point){x + regions[i].x + 0.5, y + regions[i].y + 0.38 * size}, size,
                        0.5, under.red + 2 * under.green < 390 ? WHITE : INK);
    }
}
