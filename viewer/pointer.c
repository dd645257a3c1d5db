/* What the mouse does. */
#include "edits.h"
#include "files.h"
#include "toolbar.h"

/* A press that moves less, in pixels, is a click. */
#define CLICK_SLACK 3.0

void find_handle(State *state) {
    if (state->gesture != GESTURE_NONE) return;
    state->has_handle = state->pointing && state->shows_outline &&
                        shape_find_handle(present_shape(state), from_panel(state, state->pointer),
                                          reach_of_pointer(state), &state->handle);
}

void zoom_by(State *state, double notches) {
    const wf_point size = state->layout.panel_size;
    camera_zoom(state, pow(1.25, notches),
                state->pointing ? state->pointer : (wf_point){size.x / 2, size.y / 2});
}

static void slide(State *state) {
    const wf_box track = slider_track(&state->layout, state->slider);
    const wf_font_axis axis = state->typeface.axes[state->slider];
    const double span = axis.most - axis.least, step = span >= 50 ? 1 : 0.01;
    const double value =
        round((axis.least + span * (state->in_window.x - track.x0) / (track.x1 - track.x0)) /
              step) *
        step;
    set_axis(state, axis.tag, fmin(fmax(value, axis.least), axis.most), &(wf_problem){0});
}

/* A whole drag is one step to undo. */
static void drag(State *state) {
    if (state->gesture == GESTURE_GRAB && !begin_edit(state)) return;
    state->gesture = GESTURE_DRAG;
    Shape *shape = &state->history.steps[state->history.present];
    const wf_point now = from_panel(state, state->pointer),
                   held = {now.x + state->grip.x, now.y + state->grip.y};
    if (state->tool == TOOL_BEND) {
        shape_bend(shape, state->spot, held);
    } else if (state->tool == TOOL_CONTOUR) {
        const wf_point to = snapped(state, held), from = handle_point(shape, state->handle);
        shape_move_contour(shape, state->handle.segment, (wf_point){to.x - from.x, to.y - from.y});
    } else {
        shape_move(shape, state->handle, snapped(state, held));
    }
    state_refresh(state);
}

static void move_pointer(State *state, wf_point at) {
    const wf_box *panels = state->layout.panels;
    const wf_point before = from_panel(state, state->pointer);
    state->in_window = at;
    if (state->gesture == GESTURE_NONE) {
        state->pointing = false;
        for (wf_rule i = 0; i < WF_RULE_COUNT && !state->asks_to_quit; i++)
            if (is_within(panels[i], at)) {
                state->pointing = true;
                state->panel = i;
            }
    }
    state->pointer = (wf_point){at.x - panels[state->panel].x0, at.y - panels[state->panel].y0};
    const double moved = distance_between(at, state->pressed_at);
    if (state->gesture == GESTURE_PRESS && moved > CLICK_SLACK) state->gesture = GESTURE_PAN;
    if (state->gesture == GESTURE_PAN) {
        const wf_point now = from_panel(state, state->pointer);
        state->camera.is_moved = true;
        state->camera.centre.x += before.x - now.x;
        state->camera.centre.y += before.y - now.y;
    }
    if (state->gesture == GESTURE_SLIDE) slide(state);
    if (state->gesture == GESTURE_DRAG || (state->gesture == GESTURE_GRAB && moved > 0))
        drag(state);
}

static void grab(State *state) {
    const Shape *shape = present_shape(state);
    const wf_point at = from_panel(state, state->pointer);
    bool holds = state->tool == TOOL_POINT && state->has_handle;
    if (state->tool == TOOL_BEND || state->tool == TOOL_CONTOUR) {
        state->spot = shape_find_spot(shape, at);
        state->spot.t = fmin(fmax(state->spot.t, 0.15), 0.85);
        state->handle = (Handle){state->spot.segment, ANCHOR};
        wf_answer answer;
        const bool is_inside = state->tool == TOOL_CONTOUR &&
                               !wf_query(state->path, at, reach_of_pointer(state), &answer) &&
                               answer.winding;
        holds = is_inside || state->spot.distance < 2 * reach_of_pointer(state);
        state->has_handle = false;
    }
    state->gesture = holds ? GESTURE_GRAB : GESTURE_PRESS;
    const wf_point held =
        holds && state->tool != TOOL_BEND ? handle_point(shape, state->handle) : at;
    state->grip = (wf_point){held.x - at.x, held.y - at.y};
}

static void press_control(State *state) {
    const Layout *layout = &state->layout;
    const wf_point at = state->in_window;
    for (size_t i = 0; shows_text(state) && i < state->typeface.axis_count; i++)
        if (is_within(layout->sliders[i], at)) {
            state->gesture = GESTURE_SLIDE;
            state->slider = i;
            slide(state);
            return;
        }
    state->is_typing = shows_text(state) && is_within(layout->text_field, at);
    const Button *button = button_at(layout, at);
    if (button) press_key(state, button->key);
    for (wf_rule i = 0; i < WF_RULE_COUNT && !button; i++)
        if (is_within(layout->cards[i], at)) {
            state->panel = i;
            press_key(state, 'z');
            return;
        }
}

static void press(State *state) {
    state->pressed_at = state->in_window;
    if (state->asks_to_quit) {
        for (size_t i = 0; i < LENGTH(state->layout.answers); i++)
            if (is_within(state->layout.answers[i], state->in_window))
                press_key(state, ANSWERS[i].key);
    } else if (state->shows_help) {
        state->shows_help = false;
    } else if (state->pointing) {
        state->is_typing = false;
        grab(state);
    } else {
        press_control(state);
    }
}

static void release(State *state) {
    const Gesture gesture = state->gesture;
    const Document *document = present_shape(state)->document;
    state->gesture = GESTURE_NONE;
    if (gesture == GESTURE_DRAG) state_refresh(state);
    if (gesture != GESTURE_PRESS) return;
    if (state->tool == TOOL_PEN && has_selection(state))
        draw_vertex(state);
    else if (document && document->count > 1)
        select_element(state, element_at(document, from_panel(state, state->pointer),
                                         reach_of_pointer(state)));
}

void handle_pointer(State *state, const Event *event) {
    if (event->kind == EVENT_LEAVE) {
        state->pointing &= state->gesture != GESTURE_NONE;
        state->in_window = (wf_point){-1, -1};
        return;
    }
    move_pointer(state, event->at);
    if (event->kind == EVENT_MOVE) return;
    find_handle(state);
    const bool ends_contour =
        state->is_drawing && state->pointing &&
        (event->kind == EVENT_DOUBLE_CLICK || event->kind == EVENT_RIGHT_CLICK);
    if (ends_contour)
        state->is_drawing = false;
    else if (event->kind == EVENT_RELEASE)
        release(state);
    else if (event->kind == EVENT_RIGHT_CLICK)
        delete_vertex(state);
    else if (event->kind == EVENT_DOUBLE_CLICK && state->pointing && !state->has_handle &&
             state->tool == TOOL_POINT)
        add_vertex(state);
    else
        press(state);
}
