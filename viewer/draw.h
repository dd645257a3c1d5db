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
    wf_status status;      /* the first failure of the library */
    char verdicts[WF_RULE_COUNT][48];
    char readout[400]; /* for the line below the panels */
} Frame;

void draw_fills(Frame *frame);
void draw_outline(Frame *frame);
void draw_probe(Frame *frame);
void draw_scanline(Frame *frame);
void draw_help(Frame *frame);

/* Whether the raster's pixels are large enough to be drawn one by one. */
static inline bool shows_single_pixels(const State *state) {
    return state->shows_pixels && state->camera.zoom >= 6;
}

static inline const char *signed_text(char text[16], int32_t number) {
    snprintf(text, 16, number ? "%+d" : "%d", number);
    return text;
}

static inline bool frame_check(Frame *frame, wf_status status) {
    if (!frame->status) frame->status = status;
    return !status;
}

#endif
