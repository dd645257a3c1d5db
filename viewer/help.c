#include "help.h"

#include "draw.h"

/* A row with no keys is a heading. The window shows two columns. */
static const struct {
    const char *keys, *action;
} rows[] = {{"", "Look"},
            {"w", "winding numbers"},
            {"l", "scanline"},
            {"Up  Down", "step a row (Page: 20)"},
            {"Space", "play the rows"},
            {"d", "where the rules differ"},
            {"v", "errors of summed area"},
            {"m", "area or binary mode"},
            {"wheel  +  -", "zoom, down to pixels"},
            {"p", "pixels or smooth zoom"},
            {"g  G", "coarser; finer grid"},
            {"drag  f", "pan; fit"},
            {"z", "enlarge one panel"},
            {"o  y", "outline; y up or down"},
            {"", "Keep"},
            {"s", "save the view as PNG"},
            {"e  Ctrl+S", "save the path data"},
            {"Ctrl+C  V", "copy; paste"},
            {"", "Edit"},
            {"1  2", "point; pen"},
            {"3  4", "bend; move a contour"},
            {"k", "snap to the grid"},
            {"a", "add vertex (double-click)"},
            {"x  Del", "delete it (right-click)"},
            {"r", "reverse the shape"},
            {"c", "reverse the nearest contour"},
            {"u  U", "undo; redo (Ctrl+Z, Ctrl+Y)"},
            {"", "Shapes"},
            {"b", "empty canvas"},
            {"t", "type text"},
            {"n  N", "next; previous sample or image"},
            {"[  ]", "the star's points"},
            {",  .", "the star's step"},
            {"", "Window"},
            {"h  ?", "this list"},
            {"q  Esc", "quit"}};

void print_keys(FILE *stream) {
    for (size_t i = 0; i < LENGTH(rows); i++)
        fprintf(stream, *rows[i].keys ? "  %-14s%s\n" : "\n%s%s:\n", rows[i].keys, rows[i].action);
}

void draw_help(Frame *frame) {
    const size_t per_column = LENGTH(rows) / 2;
    const wf_picture *window = &frame->canvas->picture;
    const double unit = frame->unit, step = 1.5 * unit, width = 41 * unit,
                 height = (double)per_column * step + 2 * unit;
    const wf_point corner = {round((window->width - width) / 2),
                             round((window->height - height) / 2)};
    wf_picture_paint_box(window, (wf_box){0, 0, window->width, window->height}, faded(INK, 110));
    wf_picture_paint_box(window, (wf_box){corner.x, corner.y, corner.x + width, corner.y + height},
                         WHITE);
    for (size_t i = 0; i < LENGTH(rows); i++) {
        const bool left = i < per_column, heading = !*rows[i].keys;
        const wf_point at = {corner.x + (left ? 1.5 : 21) * unit,
                             corner.y + 2 * unit + (double)(i % per_column) * step};
        paint_text(frame->canvas, window, rows[i].keys, at, unit, 0, PLUS_INK);
        paint_text(frame->canvas, window, rows[i].action,
                   (wf_point){at.x + (heading ? 0
                                      : left  ? 6.3
                                              : 4.3) *
                                         unit,
                              at.y},
                   heading ? 1.25 * unit : unit, 0, heading ? SOFT_INK : INK);
    }
}
