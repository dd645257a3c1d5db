/* The outline, its arrows and its handles. They are filled once and painted in all four panels. */
#include "draw.h"
#include "edits.h"

/* With more in view they would hide the shape, so only the one under the pointer shows. */
enum { MOST_HANDLES = 150 };

static wf_point handle_in_panel(const Frame *frame, Handle handle) {
    return wf_transform_point(frame->to_panel, handle_point(present_shape(frame->state), handle));
}

static bool is_in_view(const Frame *frame, wf_point p) {
    return p.x > -9 && p.y > -9 && p.x < frame->width + 9 && p.y < frame->height + 9;
}

static size_t count_anchors_in_view(const Frame *frame) {
    size_t count = 0;
    for (size_t i = 0; i < present_shape(frame->state)->count; i++)
        count += is_in_view(frame, handle_in_panel(frame, (Handle){i, ANCHOR}));
    return count;
}

/* Anchors are rings, and control points smaller dots. */
static void add_handles(const Frame *frame, double anchor_radius, double control_radius) {
    const Shape *shape = present_shape(frame->state);
    for (size_t i = 0; i < shape->count; i++)
        for (Handle each = {i, ANCHOR}; each.control < controls_of(shape->segments[i].verb);
             each.control++) {
            const wf_point at = handle_in_panel(frame, each);
            const double radius = each.control == ANCHOR ? anchor_radius : control_radius;
            if (radius > 0 && is_in_view(frame, at)) add_disc(frame->canvas->path, at, radius);
        }
}

static void add_control_arms(const Frame *frame, double width) {
    const Shape *shape = present_shape(frame->state);
    for (size_t i = 1; i < shape->count; i++)
        for (int32_t end = 0, controls = controls_of(shape->segments[i].verb); controls && end < 2;
             end++) {
            const wf_point control = handle_in_panel(frame, (Handle){i, end * (controls - 1)});
            if (is_in_view(frame, control))
                add_line(frame->canvas->path,
                         handle_in_panel(frame, (Handle){i - 1 + (size_t)end, ANCHOR}), control,
                         width);
        }
}

static wf_mask mask_of(const Frame *frame, uint8_t *levels) {
    return (wf_mask){levels, frame->width, frame->height, frame->width};
}

static bool has_outline(const Frame *frame) {
    return frame->state->shows_outline && present_shape(frame->state)->count;
}

void prepare_outline(Frame *frame) {
    Canvas *canvas = frame->canvas;
    frame->is_dense = count_anchors_in_view(frame) > MOST_HANDLES;
    if (!has_outline(frame)) return;
    const bool with_handles = !frame->is_dense && !(frame->state->grid && shows_text(frame->state));
    const double unit = frame->unit,
                 width = with_handles ? fmax(unit / 11, 1.2) : fmax(unit / 22, 0.8),
                 radius = 0.22 * unit;
    const wf_mask lines = mask_of(frame, canvas->lines), dots = mask_of(frame, canvas->dots);
    frame_check(frame, wf_path_append_guides(canvas->path, frame->state->path, frame->to_panel,
                                             (wf_box){0, 0, frame->width, frame->height}, width));
    if (with_handles) {
        add_handles(frame, radius, 0.6 * radius);
        add_control_arms(frame, width / 5);
    }
    fill_path(canvas, &lines, 0, 0);
    if (with_handles) add_handles(frame, radius - width, 0);
    fill_path(canvas, &dots, 0, 0);
}

void draw_outline(Frame *frame, wf_rule rule) {
    if (!has_outline(frame)) return;
    const wf_mask lines = mask_of(frame, frame->canvas->lines),
                  dots = mask_of(frame, frame->canvas->dots);
    wf_picture_paint(&frame->panels[rule], &lines, 0, 0, faded(INK, frame->is_dense ? 150 : 255));
    wf_picture_paint(&frame->panels[rule], &dots, 0, 0, WHITE);
}

void draw_hover(Frame *frame) {
    const State *state = frame->state;
    const size_t count = present_shape(state)->count;
    const bool has_pen = state->tool == TOOL_PEN && state->pointing;
    const wf_point pen =
        wf_transform_point(frame->to_panel, snapped(state, from_panel(state, state->pointer)));
    FOR_EACH_PANEL (rule, frame) {
        if (state->has_handle)
            add_disc(frame->canvas->path, handle_in_panel(frame, state->handle), frame->unit / 3);
        if (has_pen) add_disc(frame->canvas->path, pen, frame->unit / 5);
        if (has_pen && state->is_drawing && count)
            add_line(frame->canvas->path, handle_in_panel(frame, (Handle){count - 1, ANCHOR}), pen,
                     frame->unit / 11);
        paint_path(frame->canvas, &frame->panels[rule], RGB(0xe8710a));
    }
}
