/* The window around the panels: the title, each rule's heading, and the lines below. */
#include <string.h>

#include "draw.h"

/* Cuts the text short where it would pass `room`. Returns the rest. */
static const char *paint_within(Frame *frame, const char *text, wf_point baseline, double room,
                                wf_color color) {
    char line[512];
    size_t length = (size_t)snprintf(line, sizeof line, "%.500s", text);
    while (length && text_width(frame->canvas, line, frame->unit) > room) {
        const char *space = strrchr(line, ' ');
        line[length = space ? (size_t)(space - line) : length - 1] = '\0';
    }
    paint_text(frame->canvas, &frame->canvas->picture, line, baseline, frame->unit, 0, color);
    return text + length + (text[length] == ' ');
}

static void draw_title(Frame *frame) {
    static const char *const agreements[] = {"even-odd and non-zero differ (d)",
                                             "even-odd and non-zero agree", "all four rules agree",
                                             ""};
    const State *state = frame->state;
    const Shape *shape = present_shape(state);
    const double unit = frame->unit, y = 1.55 * unit;
    char name[160], facts[200], element[64] = "", grid[48] = "";
    snprintf(name, sizeof name, "%s%s", shape->is_unsaved ? "* " : "", shape->origin.name);
    const wf_picture half =
        picture_part(&frame->canvas->picture, (wf_box){0, 0, 0.45 * state->layout.width, 2 * unit});
    const double x = unit + fmin(paint_text(frame->canvas, &half, name, (wf_point){unit / 2, y},
                                            1.25 * unit, 0, INK),
                                 half.width);
    if (shape->document && shape->document->count > 1 && has_selection(state))
        snprintf(element, sizeof element, "element %zu of %zu; ", shape->element + 1,
                 shape->document->count);
    if (state->grid)
        snprintf(grid, sizeof grid, "%d px %s; ", state->grid,
                 shape->origin.em > 0 ? "to the em" : "across");
    snprintf(facts, sizeof facts, "%s%s%s", element, grid, agreements[state->agreement]);
    paint_within(frame, facts, (wf_point){x, y}, state->layout.width - unit - x, SOFT_INK);
}

static bool is_own_rule(const Shape *shape, wf_rule rule) {
    if (!shape->document || !shape->document->states_rules || shape->element == NO_ELEMENT)
        return false;
    const wf_shape_options *options = &shape->document->elements[shape->element].options;
    return !options->stroke && options->rule == rule;
}

static void write_area(char text[80], const Origin *origin, double area) {
    if (origin->em > 0) area /= origin->em * origin->em;
    const int decimals = area > 0 ? (int)fmin(fmax(3 - floor(log10(area)), 0), 20) : 0;
    if (isnan(area))
        snprintf(text, 80, "area unknown");
    else
        snprintf(text, 80, "area %.*f sq %s", decimals, area, origin->em > 0 ? "em" : origin->unit);
}

static void draw_heading(Frame *frame, wf_rule rule) {
    const wf_rule_caption caption = wf_panel_caption(rule);
    const State *state = frame->state;
    wf_box box = state->layout.cards[rule];
    box.y1 = state->layout.panels[rule].y0;
    const wf_picture heading = picture_part(&frame->canvas->picture, box);
    const double unit = frame->unit, left = 0.7 * unit, right = heading.width - left;
    const bool is_own = is_own_rule(present_shape(state), rule);
    char text[80];
    write_area(text, &present_shape(state)->origin, state->areas[rule]);
    wf_picture_paint_box(&frame->canvas->picture, box, is_own ? RGB(0xfdf0c8) : HEADING);
    paint_text(frame->canvas, &heading, caption.title, (wf_point){left, 1.4 * unit}, 1.25 * unit, 0,
               INK);
    const double taken =
        paint_text(frame->canvas, &heading, is_own ? "its own fill-rule" : caption.condition,
                   (wf_point){left, 2.6 * unit}, unit, 0, SOFT_INK);
    if (taken + unit + wf_lettering_width(text, unit) < right)
        paint_text(frame->canvas, &heading, text, (wf_point){right, 2.6 * unit}, unit, 1, SOFT_INK);
    paint_text(frame->canvas, &heading, frame->findings.verdicts[rule],
               (wf_point){right, 1.4 * unit}, unit, 1,
               strstr(frame->findings.verdicts[rule], "inside") ? PLUS_INK : INK);
}

static const char *advice_for(const State *state) {
    static const char *const of_tools[] = {
        "Drag a vertex. Double-click an edge to add one, and right-click to delete one.",
        "Click to add vertices. Click the first one, or press Enter, to end the contour.",
        "Drag an edge to bend it.", "Drag a contour to move it."};
    const char *about = present_shape(state)->origin.about;
    if (state->is_typing) return "Type to change the text. Enter gives the keys back.";
    if (state->marks == MARKS_SUMMED_AREA)
        return "Pink: the levels by which a rasterizer is off if it sums signed area before it "
               "applies the rule.";
    if (state->marks)
        return "Pink: where this rule differs from non-zero; in that panel, from even-odd.";
    if (state->shows_scanline)
        return "Each crossing below the line changes the winding number above it. Up and Down "
               "step, Space plays.";
    if (state->shows_windings)
        return "Blue winds positively and orange negatively. What a rule leaves out is hatched.";
    return about && state->tool == TOOL_POINT ? about : of_tools[state->tool];
}

static void draw_footer(Frame *frame) {
    const State *state = frame->state;
    const double unit = frame->unit, room = state->layout.width - 2 * unit;
    const wf_point first = {unit, state->layout.height - 2 * unit},
                   second = {unit, state->layout.height - 0.7 * unit};
    const char *message =
        frame->findings.status == WF_ERROR_CROSSINGS
            ? "Over a million crossings are in view: press m for binary mode, or zoom in."
        : frame->findings.status ? wf_status_message(frame->findings.status)
                                 : state->message;
    const wf_color color = frame->findings.status || state->message_is_error ? ALERT : PLUS_INK;
    if (wf_lettering_width(message, unit) > room) {
        paint_within(frame, paint_within(frame, message, first, room, color), second, room, color);
        return;
    }
    paint_within(frame,
                 *frame->findings.readout ? frame->findings.readout
                 : has_selection(state)   ? "Point at the shape to see its winding number there."
                                          : "Click an element to probe or edit it.",
                 first, room, INK);
    paint_within(frame, *message ? message : advice_for(state), second, room,
                 *message ? color : SOFT_INK);
}

/* All that stays as it is while the pointer moves. */
static void draw_backdrop(Frame *frame) {
    const wf_picture *window = &frame->canvas->picture;
    wf_picture_paint_box(window, (wf_box){0, 0, window->width, window->height}, BACKDROP);
    FOR_EACH_PANEL (rule, frame)
        wf_picture_paint_box(window, frame->state->layout.panels[rule], WHITE);
    if (frame->width) {
        prepare_outline(frame);
        (shows_single_pixels(frame->state) ? draw_single_pixels : draw_fills)(frame);
        if (frame->state->shows_scanline && has_selection(frame->state)) draw_scanline(frame);
    }
    draw_title(frame);
    draw_controls(frame);
}

void draw_window(Canvas *canvas, const State *state) {
    const Layout *layout = &state->layout;
    Frame frame = {.canvas = canvas,
                   .state = state,
                   .unit = layout->unit,
                   .to_panel = to_panel(state),
                   .width = (int32_t)layout->panel_size.x,
                   .height = (int32_t)layout->panel_size.y};
    bool fits = true;
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        frame.panels[rule] = picture_part(&canvas->picture, layout->panels[rule]);
        fits &=
            layout->panels[rule].x1 <= layout->width && layout->panels[rule].y1 <= layout->height;
    }
    if (!fits) frame = (Frame){.canvas = canvas, .state = state, .unit = layout->unit};
    const size_t bytes = (size_t)layout->width * (size_t)layout->height * sizeof(wf_color);
    if (canvas->revision == state->revision) {
        memcpy(canvas->picture.pixels, canvas->backdrop, bytes);
        frame.findings = canvas->findings;
    } else {
        draw_backdrop(&frame);
        memcpy(canvas->backdrop, canvas->picture.pixels, bytes);
        canvas->findings = frame.findings;
        canvas->revision = state->revision;
    }
    if (fits) draw_hover(&frame);
    if (fits && !state->shows_scanline && state->pointing && state->gesture == GESTURE_NONE)
        draw_probe(&frame);
    FOR_EACH_PANEL (rule, &frame) draw_heading(&frame, rule);
    draw_footer(&frame);
    draw_popups(&frame);
}
