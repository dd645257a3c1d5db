/* The winding numbers in colour, with a legend. */
#include "figure/layouts.h"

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

static Legend legend_for(const Sheet *sheet) {
    Legend legend = {.count = 0};
    const wf_winding_map *map = &sheet->map;
    for (size_t i = 0; i < (size_t)map->width * (size_t)map->height; i++)
        if (!i || map->windings[i] != map->windings[i - 1]) enter(&legend, map->windings[i]);
    char text[16];
    legend.unit = round(fmax(map->width / 26.0, 14));
    legend.entry_width =
        2.3 * legend.unit +
        fmax(wf_lettering_width(wfio_winding_text(text, legend.windings[0]), legend.unit),
             wf_lettering_width(wfio_winding_text(text, legend.windings[legend.count - 1]),
                                legend.unit));
    legend.margin = sheet->options.padded ? legend.unit : 0;
    legend.width = fmax(map->width + 2 * legend.margin, 16 * legend.unit);
    legend.columns = (size_t)((legend.width - legend.unit) / legend.entry_width);
    legend.top = map->height + 2 * legend.margin;
    legend.height =
        legend.top +
        round(legend.unit * (2.6 + 1.6 * ceil((double)legend.count / (double)legend.columns)));
    return legend;
}

static wf_color shade_of(const Sheet *sheet, int32_t winding) {
    (void)sheet;
    return wf_winding_color(winding);
}

void wfio_draw_windings(Sheet *sheet) {
    wfio_sheet_resize(sheet, sheet->options.width, sheet->options.height);
    wfio_sheet_survey(sheet);
    if (sheet->status) return;
    const Legend legend = legend_for(sheet);
    if (!wfio_sheet_resize(sheet, legend.width, legend.height) || !wfio_sheet_blank(sheet)) return;
    const wf_winding_map *map = &sheet->map;
    const int32_t margin = (int32_t)legend.margin;
    for (int32_t y = 0; y < map->height; y++)
        for (int32_t x = 0; x < map->width; x++)
            sheet->picture.pixels[(margin + y) * sheet->picture.stride + margin + x] =
                wf_winding_color(map->windings[y * map->stride + x]);
    wfio_sheet_guides(sheet, margin, margin);
    wfio_sheet_numbers(sheet, margin, margin, shade_of);

    const double unit = legend.unit;
    wfio_sheet_box(sheet, (wf_box){0, legend.top, legend.width, legend.height}, 0,
                   (wf_color){243, 246, 250, 255});
    wfio_sheet_text(sheet, legend.shortened ? "winding numbers nearest 0" : "winding number",
                    (wf_point){unit, legend.top + 1.5 * unit}, unit, 0, SOFT_INK);
    for (size_t i = 0; i < legend.count; i++) {
        const size_t row = i / legend.columns;
        const wf_point at = {round(unit + (double)(i % legend.columns) * legend.entry_width),
                             round(legend.top + unit * (2.3 + 1.6 * (double)row))};
        char text[16];
        wfio_sheet_box(sheet, (wf_box){at.x - 1, at.y - 1, at.x + unit + 1, at.y + unit + 1}, 3,
                       SOFT_INK);
        wfio_sheet_box(sheet, (wf_box){at.x, at.y, at.x + unit, at.y + unit}, 2,
                       wf_winding_color(legend.windings[i]));
        wfio_sheet_text(sheet, wfio_winding_text(text, legend.windings[i]),
                        (wf_point){at.x + 1.3 * unit, at.y + 0.88 * unit}, unit, 0, INK);
    }
}
