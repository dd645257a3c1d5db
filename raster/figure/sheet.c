#include "figure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "messages.h"

/* Smaller windows would vanish under their outlines. */
enum { LEAST_GUIDED_SIDE = 48, MOST_NUMBERS = 60 };

static void note(Figure *figure, wf_status status) {
    if (!figure->status) figure->status = status;
}

ExitStatus figure_read(Figure *made, const Arguments *arguments) {
    *made = (Figure){.input = input_name(arguments),
                     .outline = wf_path_new(),
                     .scratch = wf_path_new(),
                     .filler = wf_filler_new()};
    ExitStatus status = choose_container(arguments, &made->container);
    if (!status) status = read_input(arguments, &made->drawing);
    if (status) return status;
    const Subject subject = subject_of(made->input, made->drawing);
    if ((status = place(arguments, &subject, &made->placement))) return status;
    note(made, wf_path_append_scene(made->outline, made->drawing->scene,
                                    input_tolerance(&made->placement.options)));
    return made->status ? failed_with(made->input, made->status) : EXIT_DONE;
}

void figure_release(Figure *figure) {
    wf_drawing_free(figure->drawing);
    wf_path_free(figure->outline);
    wf_path_free(figure->scratch);
    wf_filler_free(figure->filler);
    free(figure->sheet.pixels);
    free(figure->levels);
    free(figure->map.windings);
}

void figure_map_windings(Figure *figure) {
    if (figure->map.windings || figure->status) return;
    const int32_t width = figure->placement.width, height = figure->placement.height;
    figure->map = (wf_winding_map){malloc((size_t)width * (size_t)height * sizeof(int32_t)), width,
                                   height, width};
    note(figure, figure->map.windings ? wf_fill_windings(figure->filler, figure->outline,
                                                         &figure->placement.options, &figure->map)
                                      : WF_ERROR_MEMORY);
}

ExitStatus figure_check_size(const Arguments *arguments, double width, double height) {
    if (width * height * sizeof(wf_color) <= WF_MAX_PNG_BYTES && width <= WF_MAX_SIDE &&
        height <= WF_MAX_SIDE)
        return EXIT_DONE;
    return failed(arguments->flags[FLAG_OUTPUT].text,
                  "a picture of %.0fx%.0f passes the limit of 1073741824 (2^30) bytes of pixels; "
                  "choose a smaller --size, or a --window",
                  width, height);
}

ExitStatus figure_write(Figure *figure, const Arguments *arguments, double width, double height,
                        void (*draw)(struct Figure *figure)) {
    ExitStatus status = figure_check_size(arguments, width, height);
    if (status) return status;
    const size_t count = (size_t)(width * height);
    wf_picture *sheet = &figure->sheet;
    *sheet = (wf_picture){malloc(count * sizeof(wf_color)), (int32_t)width, (int32_t)height,
                          (ptrdiff_t)width};
    figure->levels = malloc(count);
    if (!sheet->pixels || !figure->levels) return failed_with(figure->input, WF_ERROR_MEMORY);
    memset(sheet->pixels, 255, count * sizeof(wf_color));
    figure_map_windings(figure);
    if (!figure->status) draw(figure);
    if (figure->status) return failed_with(figure->input, figure->status);

    const bool grey = figure->container == WF_CONTAINER_PGM;
    for (size_t i = 0; grey && i < count; i++)
        figure->levels[i] = (uint8_t)((54 * sheet->pixels[i].red + 183 * sheet->pixels[i].green +
                                       19 * sheet->pixels[i].blue) /
                                      256);
    const char *output = arguments->flags[FLAG_OUTPUT].text;
    wf_writer *writer;
    status = open_output(output, figure->container, grey ? WF_SAMPLE_UINT8 : WF_SAMPLE_RGBA,
                         sheet->width, sheet->height, &writer);
    if (!status)
        status = add_output_rows(output, writer, grey ? (void *)figure->levels : sheet->pixels,
                                 sheet->height);
    if (!status) status = finish_output(output, writer);
    wf_writer_free(writer);
    return status;
}

/* Paints the scratch path, which is in the sheet's pixels, within a box, and clears it. */
static void paint_scratch(Figure *figure, wf_box within, wf_color color) {
    const wf_box bounds = wf_path_bounds(figure->scratch, wf_transform_identity());
    const wf_box box = {floor(fmax(fmax(bounds.x0, within.x0), 0)),
                        floor(fmax(fmax(bounds.y0, within.y0), 0)),
                        ceil(fmin(fmin(bounds.x1, within.x1), figure->sheet.width)),
                        ceil(fmin(fmin(bounds.y1, within.y1), figure->sheet.height))};
    note(figure, wf_path_status(figure->scratch));
    if (box.x0 < box.x1 && box.y0 < box.y1 && !figure->status) {
        wf_fill_options options = wf_fill_defaults();
        options.window_x = (int32_t)box.x0;
        options.window_y = (int32_t)box.y0;
        const wf_mask mask = {figure->levels, (int32_t)(box.x1 - box.x0),
                              (int32_t)(box.y1 - box.y0), (ptrdiff_t)(box.x1 - box.x0)};
        /* Outlines cross far more often than the edges that they stand for. */
        wf_status status = wf_fill(figure->filler, figure->scratch, &options, &mask);
        options.mode = WF_MODE_BINARY;
        if (status == WF_ERROR_CROSSINGS)
            status = wf_fill(figure->filler, figure->scratch, &options, &mask);
        note(figure, status);
        if (!status)
            wf_picture_paint(&figure->sheet, &mask, options.window_x, options.window_y, color);
    }
    wf_path_clear(figure->scratch);
}

#define ANYWHERE ((wf_box){0, 0, WF_MAX_SIDE, WF_MAX_SIDE})

void figure_box(Figure *figure, wf_box b, double r, wf_color color) {
    const wf_point ends[8] = {{b.x1 - r, b.y0}, {b.x1, b.y0 + r}, {b.x1, b.y1 - r},
                              {b.x1 - r, b.y1}, {b.x0 + r, b.y1}, {b.x0, b.y1 - r},
                              {b.x0, b.y0 + r}, {b.x0 + r, b.y0}};
    for (size_t i = 0; i < LENGTH(ends); i += 2) {
        (i ? wf_path_line_to : wf_path_move_to)(figure->scratch, ends[i].x, ends[i].y);
        wf_path_arc_to(figure->scratch, r, r, 0, false, true, ends[i + 1].x, ends[i + 1].y);
    }
    paint_scratch(figure, ANYWHERE, color);
}

void figure_text(Figure *figure, const char *text, wf_point baseline, double size, double align,
                 wf_color color) {
    baseline = (wf_point){baseline.x - align * wf_lettering_width(text, size), round(baseline.y)};
    note(figure, wf_path_append_lettering(figure->scratch, text, baseline, size));
    paint_scratch(figure, ANYWHERE, color);
}

static double longer_side(const Figure *figure) {
    return fmax(figure->placement.width, figure->placement.height);
}

void figure_guides(Figure *figure, int32_t x, int32_t y) {
    const Placement *placement = &figure->placement;
    wf_transform transform = placement->options.transform;
    if (longer_side(figure) < LEAST_GUIDED_SIDE ||
        transform.a * transform.d == transform.b * transform.c)
        return;
    transform.e += x - placement->options.window_x;
    transform.f += y - placement->options.window_y;
    /* Busy outlines get finer lines. */
    size_t segments = 0;
    for (wf_path_cursor cursor = {{0}}; wf_path_next(figure->outline, &cursor, &(wf_segment){0});)
        segments++;
    const double width = fmax(longer_side(figure) / (segments > 400 ? 700 : 220), 0.8),
                 overhang = 4 * width;
    const wf_box window = {x, y, x + placement->width, y + placement->height};
    note(figure, wf_path_append_guides(figure->scratch, figure->outline, transform, window, width));
    paint_scratch(figure,
                  (wf_box){window.x0 - overhang, window.y0 - overhang, window.x1 + overhang,
                           window.y1 + overhang},
                  INK);
}

const char *winding_text(char text[16], int32_t winding) {
    snprintf(text, 16, winding ? "%+d" : "%d", winding);
    return text;
}

void figure_numbers(Figure *figure, int32_t x, int32_t y,
                    wf_color (*shade)(const struct Figure *figure, int32_t winding)) {
    const double size = fmax(longer_side(figure) / 19, 11);
    wf_region regions[MOST_NUMBERS];
    size_t count = 0;
    note(figure,
         wf_find_regions(&figure->map, (int32_t)(0.7 * size), regions, LENGTH(regions), &count));
    for (size_t i = 0; count <= LENGTH(regions) && i < count; i++) {
        char text[16];
        const wf_color under = shade(figure, regions[i].winding);
        figure_text(figure, winding_text(text, regions[i].winding),
                    (wf_point){x + regions[i].x + 0.5, y + regions[i].y + 0.38 * size}, size, 0.5,
                    under.red + 2 * under.green < 390 ? WHITE : INK);
    }
}
