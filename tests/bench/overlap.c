/* The manual's picture: a small letter of overlapping contours, filled by us and by FreeType, and
 * magnified. Pixels that are off by more than 20 levels are framed. */
#include "../../viewer/canvas.h"
#include "bench.h"
#include "engine.h"
#include "support/reference.h"

enum { COLUMNS = 11, ROWS = 13, CELL = 36, MARGIN = 24, TOP = 56, PANEL = COLUMNS * CELL + MARGIN };

static void draw_panel(Canvas *canvas, int32_t left, const char *title, const uint8_t *levels,
                       const double *coverages) {
    paint_text(canvas, &canvas->picture, title, (wf_point){left, TOP - 18}, 26, 0, INK);
    for (int32_t y = 0, i = 0; y < ROWS; y++)
        for (int32_t x = 0; x < COLUMNS; x++, i++) {
            const wf_box box = {left + x * CELL, TOP + y * CELL, left + (x + 1) * CELL - 1,
                                TOP + (y + 1) * CELL - 1};
            const double frame = fabs(levels[i] - 255 * coverages[i]) > 20 ? 3 : 0;
            const uint8_t grey = (uint8_t)(255 - levels[i]);
            char text[8];
            snprintf(text, sizeof text, "%d", levels[i]);
            wf_picture_paint_box(&canvas->picture, box, RGB(0xf03b20));
            wf_picture_paint_box(
                &canvas->picture,
                (wf_box){box.x0 + frame, box.y0 + frame, box.x1 - frame, box.y1 - frame},
                (wf_color){grey, grey, grey, 255});
            if (levels[i] % 255)
                paint_text(canvas, &canvas->picture, text,
                           (wf_point){(box.x0 + box.x1) / 2, box.y1 - 12}, 14, 0.5,
                           grey < 128 ? WHITE : INK);
        }
}

void draw_overlap(const char *file) {
    static Canvas canvas;
    wf_drawing *letter;
    wf_path *large = wf_path_new(), *path = wf_path_new();
    MUST(!wf_drawing_read_file("samples/letter.path", NULL, &letter, NULL) &&
         canvas_resize(&canvas, 2 * PANEL + MARGIN, TOP + ROWS * CELL + MARGIN));
    wf_path_append_scene(large, letter->scene, 1);
    wf_path_append(path, large, (wf_transform){0.1, 0, 0, 0.1, -0.2, 0.5});
    Outline outline = {0};
    outline_add(&outline, path, 0);
    double *coverages =
        reference_coverage(&outline, verdict_of_rule(WF_RULE_NONZERO), COLUMNS, ROWS, EXACTLY);

    uint8_t levels[COLUMNS * ROWS];
    const wf_mask mask = {levels, COLUMNS, ROWS, COLUMNS};
    wf_picture_paint_box(&canvas.picture,
                         (wf_box){0, 0, canvas.picture.width, canvas.picture.height}, BACKDROP);
    MUST(!wf_fill(canvas.filler, path, NULL, &mask));
    draw_panel(&canvas, MARGIN, "windfill", levels, coverages);
    void *prepared = freetype_engine.prepare(path, WF_RULE_NONZERO, &mask);
    freetype_engine.fill(prepared, &mask);
    freetype_engine.release(prepared);
    draw_panel(&canvas, MARGIN + PANEL, "FreeType", levels, coverages);

    wf_writer *writer;
    MUST(!wf_writer_open(file, WF_CONTAINER_PNG, WF_SAMPLE_RGBA, canvas.picture.width,
                         canvas.picture.height, &writer, NULL) &&
         !wf_writer_add_rows(writer, canvas.picture.pixels, canvas.picture.height, NULL) &&
         !wf_writer_finish(writer, NULL));
    wf_writer_free(writer);
    free(coverages);
    free(outline.items);
    wf_path_free(large);
    wf_path_free(path);
    wf_drawing_free(letter);
    canvas_release(&canvas);
}
