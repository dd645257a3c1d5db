/* The toolbar, the text field and the sliders, and what pops up over the window. */
#include "draw.h"
#include "toolbar.h"

static void draw_label(Frame *frame, wf_box box, const char *text, wf_color ground) {
    const double size = BUTTON_TEXT * frame->unit;
    wf_picture_paint_box(&frame->canvas->picture, box, ground);
    paint_text(frame->canvas, &frame->canvas->picture, text,
               (wf_point){(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 + 0.36 * size}, size, 0.5,
               ink_on(ground));
}

static void draw_text_field(Frame *frame) {
    const wf_box box = frame->state->layout.text_field;
    const double unit = frame->unit;
    wf_picture_paint_box(&frame->canvas->picture, box, frame->state->is_typing ? PLUS_INK : WHITE);
    const wf_picture field = picture_part(&frame->canvas->picture,
                                          (wf_box){box.x0 + 1, box.y0 + 1, box.x1 - 1, box.y1 - 1});
    const char *text = frame->state->typeface.text;
    wf_picture_paint_box(&field, (wf_box){0, 0, field.width, field.height}, WHITE);
    const double start = fmin(unit / 3, field.width - unit - text_width(frame->canvas, text, unit));
    const double end = round(
        paint_text(frame->canvas, &field, text, (wf_point){start, 1.05 * unit}, unit, 0, INK));
    if (frame->state->is_typing)
        wf_picture_paint_box(&field, (wf_box){end + 1, 2, end + 3, field.height - 2}, PLUS_INK);
}

static void draw_slider(Frame *frame, size_t index) {
    const wf_picture *window = &frame->canvas->picture;
    const wf_font_axis *axis = &frame->state->typeface.axes[index];
    const wf_box box = frame->state->layout.sliders[index],
                 track = slider_track(&frame->state->layout, index);
    const double y = (box.y0 + box.y1) / 2,
                 share = axis->most > axis->least
                             ? (axis->value - axis->least) / (axis->most - axis->least)
                             : 0;
    char text[32];
    snprintf(text, sizeof text, "%.4s %.4g", axis->tag, axis->value);
    draw_label(frame, (wf_box){box.x0, box.y0, track.x0 - frame->unit / 2, box.y1}, text, BACKDROP);
    add_line(frame->canvas->path, (wf_point){track.x0, y}, (wf_point){track.x1, y},
             frame->unit / 6);
    add_disc(frame->canvas->path, (wf_point){track.x0 + share * (track.x1 - track.x0), y},
             0.42 * frame->unit);
    paint_path(frame->canvas, window, PLUS_INK);
}

void draw_controls(Frame *frame) {
    const State *state = frame->state;
    for (size_t i = 0; BUTTONS[i].key; i++)
        draw_label(frame, state->layout.buttons[i], BUTTONS[i].label,
                   is_button_on(state, BUTTONS[i].key) ? PLUS_INK : WHITE);
    if (!shows_text(state)) return;
    draw_text_field(frame);
    for (size_t i = 0; i < state->typeface.axis_count; i++) draw_slider(frame, i);
}

static void draw_tooltip(Frame *frame, const Button *button) {
    const Layout *layout = &frame->state->layout;
    const wf_box above = layout->buttons[button - BUTTONS];
    const double width = round(wf_lettering_width(button->tip, round(BUTTON_TEXT * frame->unit)) +
                               frame->unit),
                 x = fmax(fmin(above.x0, layout->width - width), 0);
    wf_picture_paint_box(&frame->canvas->picture, above, faded(FILLED, 70));
    draw_label(frame, (wf_box){x, above.y1 + 3, x + width, 2 * above.y1 - above.y0 + 3},
               button->tip, INK);
}

static void draw_question(Frame *frame) {
    const wf_picture *window = &frame->canvas->picture;
    const wf_box *answers = frame->state->layout.answers;
    const double unit = frame->unit;
    wf_picture_paint_box(window, (wf_box){0, 0, window->width, window->height}, faded(INK, 110));
    wf_picture_paint_box(window,
                         (wf_box){answers[0].x0 - unit, answers[0].y0 - 3.4 * unit,
                                  answers[2].x1 + unit, answers[2].y1 + unit},
                         WHITE);
    paint_text(frame->canvas, window, "This shape has changes that are not saved.",
               (wf_point){answers[0].x0, answers[0].y0 - 1.4 * unit}, 1.25 * unit, 0, INK);
    for (size_t i = 0; i < LENGTH(ANSWERS); i++)
        draw_label(frame, answers[i], ANSWERS[i].label, i ? BACKDROP : PLUS_INK);
}

void draw_popups(Frame *frame) {
    const State *state = frame->state;
    const Button *button = button_at(&state->layout, state->in_window);
    if (state->asks_to_quit)
        draw_question(frame);
    else if (state->shows_help)
        draw_help(frame);
    else if (button)
        draw_tooltip(frame, button);
}
