/* Text on the canvas. */
#include <stdlib.h>

#include "canvas.h"

static GlyphCache *case_for(Canvas *canvas, double size) {
    for (size_t i = 0; i < LETTER_SIZES; i++)
        if (canvas->cases[i].size == size) return &canvas->cases[i];
    GlyphCache *oldest = &canvas->cases[canvas->next_case++ % LETTER_SIZES];
    free(oldest->levels);
    const int32_t side = (int32_t)(1.2 * size) + 4;
    *oldest = (GlyphCache){.size = size,
                           .side = side,
                           .levels = calloc(LENGTH(oldest->ready), (size_t)side * (size_t)side)};
    return oldest;
}

/* The built-in letters are ASCII. False if they suffice, or if no font is installed. */
static bool add_foreign_text(Canvas *canvas, const char *text, wf_point baseline, double size) {
    const char *at = text;
    while (*at && !(*at & 0x80)) at++;
    return *at && (canvas->font || !wf_font_find(NULL, NULL, &canvas->font, NULL)) &&
           !wf_path_append_text(canvas->path, canvas->font, text, size, baseline, NULL, NULL);
}

double text_width(Canvas *canvas, const char *text, double size) {
    const double width = add_foreign_text(canvas, text, (wf_point){0, 0}, round(size))
                             ? fmax(wf_path_bounds(canvas->path, wf_transform_identity()).x1, 0)
                             : wf_lettering_width(text, round(size));
    wf_path_clear(canvas->path);
    return width;
}

double paint_text(Canvas *canvas, const wf_picture *picture, const char *text, wf_point baseline,
                  double size, double align, wf_color color) {
    GlyphCache *letters = case_for(canvas, size = round(size));
    const int32_t side = letters->side, ascent = (int32_t)(0.85 * size) + 1;
    const double width = text_width(canvas, text, size);
    double x = baseline.x - align * width;
    if (add_foreign_text(canvas, text, (wf_point){x, round(baseline.y)}, size)) {
        paint_path(canvas, picture, color);
        return x + width;
    }
    for (; *text && letters->levels; text++) {
        if ((*text & 0xc0) == 0x80) continue;
        const char letter[2] = {(char)(*text >= ' ' && *text <= '~' ? *text : '?'), '\0'};
        const int32_t phase = (int32_t)((x - floor(x)) * LETTER_PHASES) % LETTER_PHASES,
                      slot = (*letter - ' ') * LETTER_PHASES + phase;
        const wf_mask mask = {letters->levels + (ptrdiff_t)slot * side * side, side, side, side};
        if (!letters->ready[slot]) {
            wf_path_append_lettering(canvas->path, letter,
                                     (wf_point){1 + (double)phase / LETTER_PHASES, ascent}, size);
            fill_path(canvas, &mask, 0, 0);
            letters->ready[slot] = true;
        }
        if (x > -side && x < picture->width && fabs(baseline.y) < WF_MAX_SIDE)
            wf_picture_paint(picture, &mask, (int32_t)floor(x) - 1,
                             (int32_t)round(baseline.y) - ascent, color);
        x += wf_lettering_width(letter, size);
    }
    return x;
}
