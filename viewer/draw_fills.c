/* What each rule fills: as a mask, or as coloured winding numbers. */
#include <stdlib.h>

#include "draw.h"

enum { MOST_NUMBERS = 80, HATCH_PERIOD = 8 };

wf_fill_options fill_options(const Frame *frame, wf_rule rule, wf_transform transform) {
    wf_fill_options options = wf_fill_defaults();
    options.rule = rule;
    options.transform = transform;
    options.mode = frame->state->mode;
    options.threads = 0;
    options.max_crossings = MOST_CROSSINGS;
    return options;
}

static double scanline_in_panel(const Frame *frame) {
    return wf_transform_point(frame->to_panel, (wf_point){0, scanline_y(frame->state)}).y;
}

/* Fades what the winding view is not about, and the rows that the scanline has yet to reach. */
static void draw_mask(Frame *frame, wf_rule rule) {
    const State *state = frame->state;
    const wf_picture *panel = &frame->panels[rule];
    const wf_fill_options options = fill_options(frame, rule, frame->to_panel);
    const Document *document = present_shape(state)->document;
    const bool is_background = state->shows_windings && has_selection(state);
    if (is_background && (!document || document->count == 1)) return;
    frame_check(frame,
                wf_panel_paint(panel, frame->canvas->filler, present_scene(state), &options));
    const double faded_from = is_background           ? 0
                              : state->shows_scanline ? scanline_in_panel(frame)
                                                      : frame->height;
    wf_picture_paint_box(panel, (wf_box){0, faded_from, frame->width, frame->height},
                         faded(WHITE, 205));
}

static void draw_marks(Frame *frame, wf_rule rule) {
    const Grid grid = {{0, 0}, 1, frame->width, frame->height, frame->to_panel};
    int16_t *errors = find_marks(frame, rule, &grid);
    /* A lone pixel would be missed, so a mark takes its neighbours too. */
    for (int32_t y = 0, i = 0; errors && y < frame->height; y++)
        for (int32_t x = 0; x < frame->width; x++, i++)
            if (errors[i])
                wf_picture_paint_box(&frame->panels[rule], (wf_box){x - 1, y - 1, x + 2, y + 2},
                                     MARK);
    free(errors);
}

/* Hatching, not another hue, tells what a rule leaves out. */
static void color_windings(const Frame *frame, wf_rule rule) {
    const wf_picture *panel = &frame->panels[rule];
    for (int32_t y = 0; y < frame->height; y++) {
        const int32_t *windings = frame->canvas->windings + (ptrdiff_t)y * frame->width;
        for (int32_t x = 0; x < frame->width;) {
            const int32_t winding = windings[x];
            const wf_color color = wf_winding_color(winding);
            const bool kept = wf_rule_holds(rule, winding);
            for (; x < frame->width && windings[x] == winding; x++)
                if (winding && (kept || (x + y) % HATCH_PERIOD < 2))
                    panel->pixels[y * panel->stride + x] = color;
        }
    }
}

static void number_region(Frame *frame, wf_rule rule, wf_region region) {
    char text[16];
    const wf_color under =
        wf_rule_holds(rule, region.winding) ? wf_winding_color(region.winding) : WHITE;
    if (frame->state->shows_scanline &&
        fabs(region.y - scanline_in_panel(frame)) < 3.3 * frame->unit)
        return;
    add_disc(frame->canvas->path, (wf_point){region.x, region.y}, 0.5 * frame->unit);
    paint_path(frame->canvas, &frame->panels[rule], under);
    paint_text(frame->canvas, &frame->panels[rule], signed_text(text, region.winding),
               (wf_point){region.x, region.y + 0.3 * frame->unit}, 0.8 * frame->unit, 0.5,
               ink_on(under));
}

void draw_fills(Frame *frame) {
    const State *state = frame->state;
    const wf_fill_options options = fill_options(frame, WF_RULE_NONZERO, frame->to_panel);
    const wf_winding_map map = {frame->canvas->windings, frame->width, frame->height, frame->width};
    wf_region regions[MOST_NUMBERS];
    size_t count = 0;
    const bool has_windings =
        state->shows_windings && has_selection(state) &&
        frame_check(frame, wf_fill_windings(frame->canvas->filler, state->path, &options, &map)) &&
        frame_check(frame,
                    wf_find_regions(&map, (int32_t)((frame->is_dense ? 1.2 : 0.3) * frame->unit),
                                    regions, LENGTH(regions), &count));
    const Grid grid = raster_grid(frame);
    FOR_EACH_PANEL (rule, frame) {
        draw_mask(frame, rule);
        if (has_windings) color_windings(frame, rule);
        if (state->snaps && grid.side >= 4) draw_grid_lines(frame, &frame->panels[rule], &grid);
        draw_outline(frame, rule);
        draw_marks(frame, rule);
        for (size_t i = 0; i < count && i < LENGTH(regions); i++)
            number_region(frame, rule, regions[i]);
    }
}
