/* windfill winding */
#include <math.h>
#include <string.h>

#include "figure.h"

enum { MOST_ENTRIES = 48 };

/* The window, with a margin if the shape would touch its borders, above rows of swatches. */
typedef struct Legend {
    int32_t windings[MOST_ENTRIES + 1]; /* ascending; those nearest to 0 if there are more */
    size_t count;
    bool shortened;
    double unit, entry_width, margin, width, top, height;
    size_t columns;
} Legend;

static void enter(Legend *legend, int32_t winding) {
    int32_t *list = legend->windings;
    size_t place = 0;
    while (place < legend->count && list[place] < winding) place++;
    if (place < legend->count && list[place] == winding) return;
    memmove(list + place + 1, list + place, (legend->count++ - place) * sizeof *list);
    list[place] = winding;
    if (legend->count <= MOST_ENTRIES) return;
    legend->shortened = true;
    if (-(int64_t)list[0] > list[--legend->count])
        memmove(list, list + 1, legend->count * sizeof *list);
}

static Legend legend_for(const Figure *figure) {
    Legend legend = {.count = 0};
    const wf_winding_map *map = &figure->map;
    for (size_t i = 0; i < (size_t)map->width * (size_t)map->height; i++)
        if (!i || map->windings[i] != map->windings[i - 1]) enter(&legend, map->windings[i]);
    char text[16];
    legend.unit = round(fmax(map->width / 26.0, 14));
    legend.entry_width =
        2.3 * legend.unit +
        fmax(
            wf_lettering_width(winding_text(text, legend.windings[0]), legend.unit),
            wf_lettering_width(winding_text(text, legend.windings[legend.count - 1]), legend.unit));
    legend.margin = figure->placement.fitted ? legend.unit : 0;
    legend.width = fmax(map->width + 2 * legend.margin, 16 * legend.unit);
    legend.columns = (size_t)((legend.width - legend.unit) / legend.entry_width);
    legend.top = map->height + 2 * legend.margin;
    legend.height =
        legend.top +
        round(legend.unit * (2.6 + 1.6 * ceil((double)legend.count / (double)legend.columns)));
    return legend;
}

static wf_color shade_of(const Figure *figure, int32_t winding) {
    (void)figure;
    return wf_winding_color(winding);
}

static void draw_windings(Figure *figure) {
    const Legend legend = legend_for(figure);
    const wf_winding_map *map = &figure->map;
    const int32_t margin = (int32_t)legend.margin;
    for (int32_t y = 0; y < map->height; y++)
        for (int32_t x = 0; x < map->width; x++)
            figure->sheet.pixels[(margin + y) * figure->sheet.stride + margin + x] =
                wf_winding_color(map->windings[y * map->stride + x]);
    figure_guides(figure, margin, margin);
    figure_numbers(figure, margin, margin, shade_of);

    const double unit = legend.unit;
    figure_box(figure, (wf_box){0, legend.top, legend.width, legend.height}, 0,
               (wf_color){243, 246, 250, 255});
    figure_text(figure, legend.shortened ? "winding numbers nearest 0" : "winding number",
                (wf_point){unit, legend.top + 1.5 * unit}, unit, 0, SOFT_INK);
    for (size_t i = 0; i < legend.count; i++) {
        const size_t row = i / legend.columns;
        const wf_point at = {round(unit + (double)(i % legend.columns) * legend.entry_width),
                             round(legend.top + unit * (2.3 + 1.6 * (double)row))};
        char text[16];
        figure_box(figure, (wf_box){at.x - 1, at.y - 1, at.x + unit + 1, at.y + unit + 1}, 3,
                   SOFT_INK);
        figure_box(figure, (wf_box){at.x, at.y, at.x + unit, at.y + unit}, 2,
                   wf_winding_color(legend.windings[i]));
        figure_text(figure, winding_text(text, legend.windings[i]),
                    (wf_point){at.x + 1.3 * unit, at.y + 0.88 * unit}, unit, 0, INK);
    }
}

static wf_status make_numbers(void *user, wf_filler *filler, const wf_fill_options *options,
                              void *pixels, int32_t rows) {
    const Figure *figure = user;
    return wf_fill_windings(
        filler, figure->outline, options,
        &(wf_winding_map){pixels, figure->placement.width, rows, figure->placement.width});
}

static ExitStatus write_picture(Figure *figure, const Arguments *arguments) {
    const ExitStatus status =
        figure_check_size(arguments, figure->placement.width, figure->placement.height);
    if (status) return status;
    figure_map_windings(figure);
    const Legend legend =
        figure->status ? (struct Legend){.width = 1, .height = 1} : legend_for(figure);
    return figure_write(figure, arguments, legend.width, legend.height, draw_windings);
}

ExitStatus run_winding(const Arguments *arguments) {
    Figure figure;
    ExitStatus status = figure_read(&figure, arguments);
    if (!status && figure.container == WF_CONTAINER_NPY)
        status = write_strips(&(Strips){figure.input, arguments->flags[FLAG_OUTPUT].text,
                                        WF_CONTAINER_NPY, WF_SAMPLE_INT32, &figure.placement,
                                        make_numbers, &figure, NULL});
    else if (!status)
        status = write_picture(&figure, arguments);
    figure_release(&figure);
    return status;
}
