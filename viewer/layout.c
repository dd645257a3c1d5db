/* Where the controls and the panels are. */
#include "toolbar.h"

/* Boxes of one height in rows, as words in a paragraph. */
typedef struct Flow {
    double left, right, height, gap;
    wf_point next;
} Flow;

static wf_box take_box(Flow *flow, double width) {
    if (flow->next.x > flow->left && flow->next.x + width > flow->right)
        flow->next = (wf_point){flow->left, flow->next.y + flow->height + flow->gap};
    const wf_box box = {flow->next.x, flow->next.y, flow->next.x + round(width),
                        flow->next.y + flow->height};
    flow->next.x = box.x1 + flow->gap;
    return box;
}

/* Returns where they end. */
static double lay_out_controls(const State *state, Layout *layout) {
    const double unit = layout->unit, margin = round(unit / 2);
    Flow flow = {margin,
                 layout->width - margin,
                 round(1.5 * unit),
                 round(unit / 6),
                 {margin, round(2.2 * unit)}};
    for (size_t i = 0; BUTTONS[i].key; i++) {
        if (BUTTONS[i].starts_group) flow.next.x += round(0.7 * unit);
        layout->buttons[i] =
            take_box(&flow, wf_lettering_width(BUTTONS[i].label, round(BUTTON_TEXT * unit)) + unit);
    }
    if (shows_text(state)) {
        flow.next.x = flow.right;
        layout->text_field = take_box(&flow, 20 * unit);
        for (size_t i = 0; i < state->typeface.axis_count; i++)
            layout->sliders[i] = take_box(&flow, 15 * unit);
    }
    const double end = flow.next.y + flow.height + margin;
    flow.next = (wf_point){round(layout->width / 2.0 - 13.7 * unit),
                           round(layout->height / 2.0 + 0.6 * unit)};
    for (size_t i = 0; i < LENGTH(layout->answers); i++)
        layout->answers[i] = take_box(&flow, 9 * unit);
    return end;
}

void lay_out(State *state, int32_t width, int32_t height, double density) {
    Layout *layout = &state->layout;
    const double unit =
        round(fmin(fmax(fmin(width / 68.0, height / 50.0), 12 * density), 30 * density));
    *layout = (Layout){.width = width, .height = height, .density = density, .unit = unit};
    const double gap = round(unit / 2), top = lay_out_controls(state, layout),
                 room = height - top - round(3.4 * unit), heading = round(3.1 * unit);
    const int32_t columns = state->is_enlarged   ? 1
                            : width > 2.6 * room ? 4
                                                 : 2,
                  rows = state->is_enlarged ? 1 : WF_RULE_COUNT / columns;
    const double card_width = fmax(floor((width - gap) / columns - gap), 2),
                 card_height = fmax(floor((room + gap) / rows - gap), heading + 2);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        if (state->is_enlarged && rule != state->panel) continue;
        const int32_t place = state->is_enlarged ? 0 : (int32_t)rule, row = place / columns;
        const double x = gap + (place % columns) * (card_width + gap),
                     y = top + row * (card_height + gap);
        layout->cards[rule] = (wf_box){x, y, x + card_width, y + card_height};
        layout->panels[rule] = (wf_box){x, y + heading, x + card_width, y + card_height};
    }
    layout->panel_size = (wf_point){card_width, card_height - heading};
}
