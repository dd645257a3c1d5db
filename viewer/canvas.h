/* The window's pixels, and the means to paint on them. Every shape and letter is filled by the
 * library. Coordinates are relative to a picture, which may be a part of the canvas. */
#ifndef VIEWER_CANVAS_H
#define VIEWER_CANVAS_H

#include "shape.h"

#define RGB(value) ((wf_color){(value) >> 16, (value) >> 8 & 255, (value)&255, 255})
#define WHITE RGB(0xffffff)
#define INK RGB(0x1a202c)
#define SOFT_INK RGB(0x5a667a)
#define BACKDROP RGB(0xe2e7ee)
#define HEADING RGB(0xf3f6fa)
#define FILLED (wf_panel_caption(WF_RULE_NONZERO).fill)
#define PLUS_INK RGB(0x14509e)
#define MINUS_INK RGB(0xb4500a)
#define MARK RGB(0xe0218a)
#define ALERT RGB(0xb42318)

enum { LETTER_SIZES = 4, LETTERS = '~' - ' ' + 1, LETTER_PHASES = 3 };

/* Masks of the letters at one size, each filled when it is first used. */
typedef struct GlyphCache {
    double size;
    int32_t side;
    uint8_t *levels;
    bool ready[LETTERS * LETTER_PHASES];
} GlyphCache;

/* What drawing the panels finds out, for the text around them. */
typedef struct Findings {
    wf_status status; /* the first failure of the library */
    char verdicts[WF_RULE_COUNT][48];
    char readout[400]; /* for the line below the panels */
} Findings;

typedef struct Canvas {
    wf_picture picture; /* packed */
    /* Each as large as the picture. */
    wf_color *backdrop; /* all that does not follow the pointer, as of `revision` */
    uint64_t revision;
    Findings findings;
    uint8_t *levels, *lines, *dots;
    int32_t *windings;
    wf_filler *filler;
    wf_path *path; /* to build a shape in */
    GlyphCache cases[LETTER_SIZES];
    size_t next_case;
    wf_font *font; /* the system's, for text outside ASCII; NULL until that comes */
} Canvas;

/* Start from a zeroed canvas. False without memory. */
bool canvas_resize(Canvas *canvas, int32_t width, int32_t height);
void canvas_release(Canvas *canvas);

/* The whole pixels of a box, as far as they lie in the picture. */
wf_picture picture_part(const wf_picture *picture, wf_box box);
/* Fills the canvas's path into a mask, and clears the path. */
void fill_path(Canvas *canvas, const wf_mask *mask, int32_t x, int32_t y);
/* Paints the canvas's path, and clears it. */
void paint_path(Canvas *canvas, const wf_picture *picture, wf_color color);
/* `align` is 0, 0.5 or 1 for text that starts, is centred or ends at x. Returns where it ends. */
double paint_text(Canvas *canvas, const wf_picture *picture, const char *text, wf_point baseline,
                  double size, double align, wf_color color);

double text_width(Canvas *canvas, const char *text, double size);

/* These add to a path, winding +1. A line's ends are round. */
void add_line(wf_path *path, wf_point from, wf_point to, double width);
void add_disc(wf_path *path, wf_point centre, double radius);

static inline wf_color faded(wf_color color, uint8_t alpha) {
    color.alpha = alpha;
    return color;
}

static inline wf_color ink_on(wf_color under) {
    return under.red + 2 * under.green < 390 ? WHITE : INK;
}

#endif
