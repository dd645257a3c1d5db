/* The window around the panels: the title, each rule's heading, and the lines below. */
#include <string.h>

#include "draw.h"

/* Cuts the text short where it would pass `room`. Returns the rest. */
static const char *paint_within(Frame *frame, const char *text, wf_point baseline, double room,
                                wf_color color) {
    char line[512];
    size_t length = (size_t)snprintf(line, sizeof line, "%.500s", text);
    while (length && wf_lettering_width(line, frame->unit) > room) {
        const char *space = strrchr(line, ' ');
        line[length = space ? (size_t)(space - line) : length - 1] = '\0';
    }
    paint_text(frame->canvas, &frame->canvas->picture, line, baseline, frame->unit, 0, color);
    return text + length + (text[length] == ' ');
}

static void draw_title(Frame *frame) {
    const State *state = frame->state;
    const Shape *shape = present_shape(state);
    const double unit = frame->unit, y = 1.55 * unit;
    const char *hint = "h or ? lists the keys";
    const double hint_start = state->layout.width - unit - wf_lettering_width(hint, unit);
    char name[44], facts[160];
    snprintf(name, sizeof name, "%.*s", hint_start < 40 * unit ? 22 : 40, shape->name);
    const double x = unit + paint_text(frame->canvas, &frame->canvas->picture, name,
                                       (wf_point){unit, y}, 1.25 * unit, 0, INK);
    snprintf(facts, sizeof facts, "y %s, %s mode, zoom %.*f%s", shape->y_up ? "up" : "down",
             state->mode == WF_MODE_AREA ? "area" : "binary", state->camera.zoom < 10 ? 1 : 0,
             state->camera.zoom, shows_single_pixels(state) ? ", single pixels (p)" : "");
    paint_within(frame, facts, (wf_point){x, y}, hint_start - unit - x, SOFT_INK);
    paint_text(frame->canvas, &frame->canvas->picture, hint, (wf_point){hint_start, y}, unit, 0,
               SOFT_INK);
}

static void draw_heading(Frame *frame, wf_rule rule) {
    const wf_rule_caption caption = wf_panel_caption(rule);
    const State *state = frame->state;
    wf_box box = state->layout.cards[rule];
    box.y1 = state->layout.panels[rule].y0;
    const wf_picture heading = picture_part(&frame->canvas->picture, box);
    const double unit = frame->unit, left = 0.7 * unit, right = heading.width - left,
                 area = state->areas[rule];
    char text[48];
    snprintf(text, sizeof text,
             isnan(area)                  ? "area unknown"
             : area >= 1000 && area < 1e9 ? "area %.0f"
                                          : "area %.4g",
             area);
    wf_picture_paint_box(&frame->canvas->picture, box, HEADING);
    paint_text(frame->canvas, &heading, caption.title, (wf_point){left, 1.4 * unit}, 1.25 * unit, 0,
               INK);
    paint_text(frame->canvas, &heading, caption.condition, (wf_point){left, 2.6 * unit}, unit, 0,
               SOFT_INK);
    paint_text(frame->canvas, &heading, text, (wf_point){right, 2.6 * unit}, unit, 1, SOFT_INK);
    paint_text(frame->canvas, &heading, frame->verdicts[rule], (wf_point){right, 1.4 * unit}, unit,
               1, strstr(frame->verdicts[rule], "inside") ? PLUS_INK : INK);
}

static void draw_footer(Frame *frame) {
    const State *state = frame->state;
    const double unit = frame->unit, room = state->layout.width - 2 * unit;
    const wf_point first = {unit, state->layout.height - 2 * unit},
                   second = {unit, state->layout.height - 0.7 * unit};
    const char *message =
        frame->status == WF_ERROR_CROSSINGS
            ? "Over a million crossings are in view: press m for binary mode, or zoom in."
        : frame->status ? wf_status_message(frame->status)
                        : state->message;
    const wf_color color = frame->status || state->message_is_error ? ALERT : PLUS_INK;
    if (wf_lettering_width(message, unit) > room) {
        paint_within(frame, paint_within(frame, message, first, room, color), second, room, color);
        return;
    }
    const char *advice =
        state->shows_scanline
            ? "A span's number is the sum of the signs to its right. Up and Down step, Space plays."
        : state->shows_windings
            ? "Blue winds positively and orange negatively. What a rule leaves out is hatched."
            : "Drag a vertex. r reverses, w shows windings, l the scanline, n the next sample.";
    paint_within(frame,
                 *frame->readout ? frame->readout
                                 : "Point at the shape to see its winding number there.",
                 first, room, INK);
    paint_within(frame, *message ? message : advice, second, room, *message ? color : SOFT_INK);
}

void draw_window(Canvas *canvas, const State *state) {
    const Layout *layout = &state->layout;
    Frame frame = {
        .canvas = canvas, .state = state, .unit = layout->unit, .to_panel = to_panel(state)};
    wf_picture_paint_box(&canvas->picture, (wf_box){0, 0, layout->width, layout->height}, BACKDROP);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        frame.panels[rule] = picture_part(&canvas->picture, layout->panels[rule]);
        wf_picture_paint_box(&canvas->picture, layout->panels[rule], WHITE);
    }
    /* In a window too small for the layout the last panel is the one cut shortest. */
    frame.width = frame.panels[WF_RULE_COUNT - 1].width;
    frame.height = frame.panels[WF_RULE_COUNT - 1].height;
    if (frame.width && frame.height) {
        draw_fills(&frame);
        if (state->shows_outline) draw_outline(&frame);
        if (state->shows_scanline)
            draw_scanline(&frame);
        else if (state->pointing && state->gesture == GESTURE_NONE)
            draw_probe(&frame);
    }
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) draw_heading(&frame, rule);
    draw_title(&frame);
    draw_footer(&frame);
    if (state->shows_help) draw_help(&frame);
}
