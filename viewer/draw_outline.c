/* The outline, its arrows and its handles. They are filled once and painted in all four panels. */
#include "draw.h"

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

void draw_outline(Frame *frame) {
    Canvas *canvas = frame->canvas;
    const State *state = frame->state;
    const bool with_handles = count_anchors_in_view(frame) <= MOST_HANDLES;
    const double unit = frame->unit,
                 width = with_handles ? fmax(unit / 11, 1.2) : fmax(unit / 22, 0.8),
                 radius = 0.22 * unit;
    const wf_mask lines = {canvas->lines, frame->width, frame->height, frame->width},
                  dots = {canvas->dots, frame->width, frame->height, frame->width};
    frame_check(frame, wf_path_append_guides(canvas->path, state->path, frame->to_panel,
                                             (wf_box){0, 0, frame->width, frame->height}, width));
    if (with_handles) {
        add_handles(frame, radius, 0.6 * radius);
        add_control_arms(frame, width / 5);
    }
    fill_path(canvas, &lines, 0, 0);
    if (with_handles) add_handles(frame, radius - width, 0);
    fill_path(canvas, &dots, 0, 0);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        wf_picture_paint(&frame->panels[rule], &lines, 0, 0, INK);
        wf_picture_paint(&frame->panels[rule], &dots, 0, 0, WHITE);
        if (state->has_handle)
            add_disc(canvas->path, handle_in_panel(frame, state->handle), 1.5 * radius);
        paint_path(canvas, &frame->panels[rule], RGB(0xe8710a));
    }
}
