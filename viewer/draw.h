/* Drawing the state. Nothing here changes it. */
#ifndef VIEWER_DRAW_H
#define VIEWER_DRAW_H

#include "canvas.h"
#include "state.h"

/* The canvas must have the layout's size. */
void draw_window(Canvas *canvas, const State *state);

/* What the parts of one drawing share. */
typedef struct Frame {
    Canvas *canvas;
    const State *state;
    double unit;
    wf_transform to_panel;
    wf_picture panels[WF_RULE_COUNT];
    int32_t width, height; /* of a panel */
    bool is_dense;         /* the outline has too many points to show them */
    Findings findings;
} Frame;

#define FOR_EACH_PANEL(rule, frame)                                                                \
    for (wf_rule rule = 0; (rule) < WF_RULE_COUNT; (rule)++)                                       \
        if ((frame)->panels[rule].width)

/* The raster's pixels that a panel shows. */
typedef struct Grid {
    wf_point corner; /* of the first, in the panel */
    double side;
    int32_t columns, rows;
    wf_transform transform; /* from the shape to those pixels */
} Grid;

/* Single pixels are drawn with the outline, which passes under their values. */
void draw_fills(Frame *frame);
void draw_single_pixels(Frame *frame);
Grid raster_grid(const Frame *frame);
void draw_grid_lines(const Frame *frame, const wf_picture *panel, const Grid *grid);
wf_fill_options fill_options(const Frame *frame, wf_rule rule, wf_transform transform);
/* For each pixel of the grid, by how many levels it is off in the way that the state's marks ask
 * about. The caller frees them. NULL without marks, or after a failure. */
int16_t *find_marks(Frame *frame, wf_rule rule, const Grid *grid);
void prepare_outline(Frame *frame);
void draw_outline(Frame *frame, wf_rule rule);
/* The point under the pointer, and the line that the pen would draw. */
void draw_hover(Frame *frame);
void draw_controls(Frame *frame);
void draw_popups(Frame *frame);
void draw_probe(Frame *frame);
void draw_scanline(Frame *frame);
void draw_help(Frame *frame);

/* Whether the raster's pixels are large enough to be drawn one by one. */
static inline bool shows_single_pixels(const State *state) {
    return state->shows_pixels && state->camera.zoom >= (state->grid ? 2 : 6);
}

static inline const char *signed_text(char text[16], int32_t number) {
    snprintf(text, 16, number ? "%+d" : "%d", number);
    return text;
}

static inline bool frame_check(Frame *frame, wf_status status) {
    if (!frame->findings.status) frame->findings.status = status;
    return !status;
}

#endif
