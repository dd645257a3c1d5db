/* Where the panels are, and what part of the shape they show. */
#include "state.h"

#define FITTED_PART 0.86 /* of a panel, which leaves room for labels */
#define LEAST_ZOOM 0.05
#define MOST_ZOOM 100000.0

Layout layout_for(int32_t width, int32_t height, double density) {
    Layout layout = {.width = width, .height = height};
    const double unit = layout.unit =
        round(fmin(fmax(fmin(width / 68.0, height / 46.0), 12 * density), 30 * density));
    const double gap = round(unit / 2), top = round(2.3 * unit),
                 room = height - top - round(3.4 * unit), heading = round(3.1 * unit);
    const int32_t columns = width > 2.3 * room ? 4 : 2, rows = WF_RULE_COUNT / columns;
    const double card_width = fmax(floor((width - gap) / columns - gap), 2),
                 card_height = fmax(floor((room + gap) / rows - gap), heading + 2);
    for (int32_t i = 0; i < WF_RULE_COUNT; i++) {
        const int32_t row = i / columns;
        const double x = gap + (i % columns) * (card_width + gap),
                     y = top + row * (card_height + gap);
        layout.cards[i] = (wf_box){x, y, x + card_width, y + card_height};
        layout.panels[i] = (wf_box){x, y + heading, x + card_width, y + card_height};
    }
    return layout;
}

wf_point panel_size(const Layout *layout) {
    const wf_box panel = layout->panels[0];
    return (wf_point){panel.x1 - panel.x0, panel.y1 - panel.y0};
}

void camera_fit(State *state) {
    wf_box box = wf_path_bounds(state->path, wf_transform_identity());
    if (box.x0 > box.x1) box = (wf_box){0, 0, 1, 1};
    const wf_point size = panel_size(&state->layout);
    double scale = FITTED_PART * wf_transform_fit(box, (wf_box){0, 0, size.x, size.y}, false).a;
    if (!(scale > 0 && scale < 1e200)) scale = 1;
    const int32_t rows = (int32_t)ceil((box.y1 - box.y0) * scale);
    state->camera = (Camera){{(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2},
                             {box.x0, present_shape(state)->y_up ? box.y1 : box.y0},
                             scale,
                             1,
                             rows > 1 ? rows : 1};
    state->row = state->camera.rows / 2;
}

static wf_transform scaled_about(const State *state, double scale, wf_point from, wf_point to) {
    const double down = present_shape(state)->y_up ? -scale : scale;
    return (wf_transform){scale, 0, 0, down, to.x - from.x * scale, to.y - from.y * down};
}

wf_transform to_panel(const State *state) {
    const wf_point size = panel_size(&state->layout);
    return scaled_about(state, state->camera.scale * state->camera.zoom, state->camera.centre,
                        (wf_point){size.x / 2, size.y / 2});
}

wf_transform to_raster(const State *state) {
    return scaled_about(state, state->camera.scale, state->camera.origin, (wf_point){0, 0});
}

wf_point from_panel(const State *state, wf_point p) {
    const wf_transform t = to_panel(state);
    return (wf_point){(p.x - t.e) / t.a, (p.y - t.f) / t.d};
}

double scanline_y(const State *state) {
    const wf_transform t = to_raster(state);
    return (state->row + 0.5 - t.f) / t.d;
}

void camera_zoom(State *state, double factor, wf_point about) {
    const wf_point before = from_panel(state, about);
    state->camera.zoom = fmin(fmax(state->camera.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    const wf_point after = from_panel(state, about);
    state->camera.centre.x += before.x - after.x;
    state->camera.centre.y += before.y - after.y;
}
