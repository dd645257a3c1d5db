/* What part of the shape the panels show. */
#include "state.h"

#define FITTED_PART 0.86 /* of a panel, which leaves room for labels */
#define LEAST_ZOOM 0.05
#define MOST_ZOOM 100000.0

/* The reach of a scene is loose around curves and strokes. */
static wf_box tight_bounds(const wf_scene *scene) {
    wf_box box = NO_BOX;
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step);) {
        if (step.kind != WF_STEP_SHAPE || step.clips) continue;
        const wf_transform *t = &step.options.transform;
        const wf_box own = wf_path_bounds(step.path, *t);
        const double rim =
            step.options.stroke ? step.options.stroke->width / 2 * hypot(t->a, t->b) : 0;
        box = (wf_box){fmin(box.x0, own.x0 - rim), fmin(box.y0, own.y0 - rim),
                       fmax(box.x1, own.x1 + rim), fmax(box.y1, own.y1 + rim)};
    }
    return box;
}

void camera_fit(State *state) {
    const Shape *shape = present_shape(state);
    const wf_box frame = shape->origin.frame;
    wf_box box = tight_bounds(present_scene(state));
    box = (wf_box){fmin(box.x0, frame.x0), fmin(box.y0, frame.y0), fmax(box.x1, frame.x1),
                   fmax(box.y1, frame.y1)};
    if (box.x0 > box.x1) box = (wf_box){0, 0, 1, 1};
    const wf_point size = state->layout.panel_size;
    double fitted = FITTED_PART * wf_transform_fit(box, (wf_box){0, 0, size.x, size.y}, false).a;
    if (!(fitted > 0 && fitted < 1e200)) fitted = 1;
    /* The grid lies on the frame, or on the baseline of text, so that edits do not move it. */
    const wf_box gridded = frame.x0 < frame.x1 ? frame : box;
    const double extent = shape->origin.em > 0
                              ? shape->origin.em
                              : fmax(gridded.x1 - gridded.x0, gridded.y1 - gridded.y0);
    const double scale = state->grid && extent > 1e-200 ? state->grid / extent : fitted;
    wf_point origin = {gridded.x0, shape->y_up ? gridded.y1 : gridded.y0};
    if (shape->origin.em > 0)
        origin = (wf_point){0, (shape->y_up ? ceil : floor)(origin.y * scale) / scale};
    const int32_t rows = (int32_t)fmin(fmax(ceil((box.y1 - box.y0) * scale), 1), WF_MAX_SIDE);
    state->camera = (Camera){
        {(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2}, origin, scale, fitted / scale, rows, false};
    state->row = rows / 2;
}

void camera_keep(State *state, Camera before, double panel_height) {
    const double row = (double)state->row / before.rows;
    camera_fit(state);
    state->row = (int32_t)fmin(fmax(row * state->camera.rows, -WF_MAX_SIDE), WF_MAX_SIDE);
    if (!before.is_moved) return;
    state->camera.is_moved = true;
    state->camera.centre = before.centre;
    state->camera.zoom = before.scale * before.zoom / panel_height * state->layout.panel_size.y /
                         state->camera.scale;
}

static wf_transform scaled_about(const State *state, double scale, wf_point from, wf_point to) {
    const double down = present_shape(state)->y_up ? -scale : scale;
    return (wf_transform){scale, 0, 0, down, to.x - from.x * scale, to.y - from.y * down};
}

wf_transform to_panel(const State *state) {
    const wf_point size = state->layout.panel_size;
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
    state->camera.is_moved = true;
    const wf_point after = from_panel(state, about);
    state->camera.centre.x += before.x - after.x;
    state->camera.centre.y += before.y - after.y;
}
