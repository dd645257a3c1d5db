#include "state.h"

#include <stdarg.h>
#include <string.h>

#include "samples.h"

enum { MOST_STAR_POINTS = 99, TICKS_TO_PLAY = 240 };

void state_say(State *state, bool is_error, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(state->message, sizeof state->message, format, values);
    va_end(values);
    state->message_is_error = is_error;
}

/* Area is exact at any resolution, so a few pixels are enough. */
static void measure_areas(State *state) {
    enum { SIDE = 64 };
    const wf_box box = wf_path_bounds(state->path, wf_transform_identity());
    const wf_point scale = {SIDE / (box.x1 - box.x0), SIDE / (box.y1 - box.y0)};
    wf_fill_options options = wf_fill_defaults();
    options.transform =
        (wf_transform){scale.x, 0, 0, scale.y, -box.x0 * scale.x, -box.y0 * scale.y};
    options.tolerance = 0.001;
    options.max_crossings = MOST_CROSSINGS;
    for (options.rule = 0; options.rule < WF_RULE_COUNT; options.rule++) {
        float coverages[SIDE * SIDE];
        double *area = &state->areas[options.rule];
        *area = 0;
        if (box.x0 >= box.x1 || box.y0 >= box.y1) continue;
        if (wf_fill_shares(state->filler, state->path, &options,
                           &(wf_share_map){coverages, SIDE, SIDE, SIDE}))
            *area = (double)NAN;
        for (size_t i = 0; i < LENGTH(coverages) && !isnan(*area); i++)
            *area += coverages[i] > 1e-6F ? (double)coverages[i] / scale.x / scale.y : 0;
    }
}

static double reach_of_pointer(const State *state) {
    return 0.65 * state->layout.unit / to_panel(state).a;
}

static void find_handle(State *state) {
    if (state->gesture != GESTURE_NONE) return;
    state->has_handle = state->pointing && state->shows_outline &&
                        shape_find_handle(present_shape(state), from_panel(state, state->pointer),
                                          reach_of_pointer(state), &state->handle);
}

static void shape_changed(State *state) {
    const wf_status status = shape_to_path(present_shape(state), state->path);
    if (status) state_say(state, true, "%s", wf_status_message(status));
    measure_areas(state);
}

void state_adopt(State *state, Shape shape, bool is_new) {
    history_add(&state->history, shape);
    shape_changed(state);
    if (is_new) camera_fit(state);
}

/* A copy of the present shape, to change and adopt. */
static bool begin_edit(State *state, Shape *copy) {
    if (!shape_copy(copy, present_shape(state)))
        state_say(state, true, "%s", wf_status_message(WF_ERROR_MEMORY));
    return copy->segments;
}

static void reverse(State *state, bool all) {
    const Spot nearest =
        all || !state->pointing
            ? (Spot){0, 0, HUGE_VAL}
            : shape_find_spot(present_shape(state), from_panel(state, state->pointer));
    Shape copy;
    if (!all && isinf(nearest.distance)) {
        state_say(state, false, "Point at the contour to reverse.");
    } else if (begin_edit(state, &copy)) {
        for (size_t next = nearest.segment; next < copy.count;)
            next = (all ? 0 : copy.count) + shape_reverse_contour(&copy, next);
        state_adopt(state, copy, false);
        state_say(state, false,
                  all ? "Reversed: positive and negative swap." : "Reversed one contour.");
    }
}

static void add_vertex(State *state) {
    const Spot nearest = shape_find_spot(present_shape(state), from_panel(state, state->pointer));
    Shape copy;
    if (!state->pointing || isinf(nearest.distance)) {
        state_say(state, false, "Point at the edge that is to get a vertex.");
    } else if (begin_edit(state, &copy)) {
        shape_insert(&copy, nearest);
        if (nearest.distance > reach_of_pointer(state))
            shape_move(&copy, (Handle){nearest.segment + 1, ANCHOR},
                       from_panel(state, state->pointer));
        state_adopt(state, copy, false);
    }
}

static void delete_vertex(State *state) {
    Shape copy;
    if (!state->has_handle) {
        state_say(state, false, "Point at the vertex to delete.");
    } else if (begin_edit(state, &copy)) {
        shape_delete(&copy, state->handle);
        state_adopt(state, copy, false);
    }
}

static void flip_y(State *state) {
    Shape copy;
    if (!begin_edit(state, &copy)) return;
    copy.y_up = !copy.y_up;
    state_adopt(state, copy, true);
}

static void travel(State *state, int32_t step) {
    const Shape before = *present_shape(state);
    if (!history_step(&state->history, step)) {
        state_say(state, false, "There is nothing to %s.", step < 0 ? "undo" : "redo");
        return;
    }
    shape_changed(state);
    if (strcmp(before.name, present_shape(state)->name) != 0 ||
        before.y_up != present_shape(state)->y_up)
        camera_fit(state);
}

static void show_sample(State *state, size_t index) {
    Shape made;
    state->sample = index % sample_count();
    if (state->sample ? make_sample(&made, state->sample)
                      : make_star(&made, state->star_points, state->star_step))
        state_adopt(state, made, true);
    else
        state_say(state, true, "%s", wf_status_message(WF_ERROR_MEMORY));
}

static int32_t clamped(int32_t value, int32_t low, int32_t high) {
    return value < low ? low : value > high ? high : value;
}

static void change_star(State *state, int32_t more_points, int32_t longer_step) {
    state->star_points = clamped(state->star_points + more_points, 3, MOST_STAR_POINTS);
    state->star_step = clamped(state->star_step + longer_step, 1, (state->star_points - 1) / 2);
    show_sample(state, 0);
}

static void step_row(State *state, int32_t step) {
    state->row = clamped(state->row + (state->shows_scanline ? step : 0), -1, state->camera.rows);
    state->shows_scanline = true;
    state->playing = false;
}

static void zoom(State *state, double notches) {
    const wf_point size = panel_size(&state->layout);
    camera_zoom(state, pow(1.25, notches),
                state->pointing ? state->pointer : (wf_point){size.x / 2, size.y / 2});
}

static void press_key(State *state, int32_t key) {
    state->gesture = GESTURE_NONE;
    switch (key) {
    case 'q':
    case KEY_ESCAPE: state->request = REQUEST_QUIT; break;
    case 'h':
    case '?': state->shows_help = !state->shows_help; break;
    case 'w': state->shows_windings = !state->shows_windings; break;
    case 'l':
        state->shows_scanline = !state->shows_scanline;
        state->playing = false;
        break;
    case ' ':
        state->playing = !state->playing;
        state->shows_scanline = true;
        break;
    case KEY_UP:
    case KEY_DOWN: step_row(state, key == KEY_UP ? -1 : 1); break;
    case KEY_PAGE_UP:
    case KEY_PAGE_DOWN: step_row(state, key == KEY_PAGE_UP ? -20 : 20); break;
    case 'm': state->mode = state->mode == WF_MODE_AREA ? WF_MODE_BINARY : WF_MODE_AREA; break;
    case 'p': state->shows_pixels = !state->shows_pixels; break;
    case 'o': state->shows_outline = !state->shows_outline; break;
    case 'y': flip_y(state); break;
    case 'f': camera_fit(state); break;
    case '+':
    case '=':
    case '-': zoom(state, key == '-' ? -2 : 2); break;
    case 'r':
    case 'c': reverse(state, key == 'r'); break;
    case 'a': add_vertex(state); break;
    case 'x':
    case KEY_DELETE: delete_vertex(state); break;
    case 'u':
    case 'U': travel(state, key == 'u' ? -1 : 1); break;
    case 'n':
    case 'N': show_sample(state, state->sample + (key == 'n' ? 1 : sample_count() - 1)); break;
    case '[':
    case ']': change_star(state, key == '[' ? -1 : 1, 0); break;
    case ',':
    case '.': change_star(state, 0, key == ',' ? -1 : 1); break;
    case 's': state->request = REQUEST_PICTURE; break;
    case 'e': save_outline(state); break;
    default: break;
    }
}

static void drag(State *state, wf_point from) {
    const wf_point before = from_panel(state, from), now = from_panel(state, state->pointer);
    Shape copy;
    if (state->gesture == GESTURE_PAN) {
        state->camera.centre.x += before.x - now.x;
        state->camera.centre.y += before.y - now.y;
        return;
    }
    /* A whole drag is one step to undo. */
    if (state->gesture == GESTURE_GRAB) {
        if (distance_between(from, state->pointer) == 0 || !begin_edit(state, &copy)) return;
        history_add(&state->history, copy);
        state->gesture = GESTURE_DRAG;
    }
    shape_move(&state->history.steps[state->history.present], state->handle,
               (wf_point){now.x + state->grip.x, now.y + state->grip.y});
    shape_changed(state);
}

static void move_pointer(State *state, wf_point at) {
    const wf_box *panels = state->layout.panels;
    const wf_point before = state->pointer;
    if (state->gesture == GESTURE_NONE) {
        state->pointing = false;
        for (wf_rule i = 0; i < WF_RULE_COUNT; i++)
            if (at.x >= panels[i].x0 && at.x < panels[i].x1 && at.y >= panels[i].y0 &&
                at.y < panels[i].y1) {
                state->pointing = true;
                state->panel = i;
            }
    }
    state->pointer = (wf_point){at.x - panels[state->panel].x0, at.y - panels[state->panel].y0};
    if (state->gesture != GESTURE_NONE) drag(state, before);
    find_handle(state);
}

static void grab(State *state) {
    if (!state->pointing) return;
    state->gesture = state->has_handle ? GESTURE_GRAB : GESTURE_PAN;
    const wf_point at = from_panel(state, state->pointer),
                   held =
                       state->has_handle ? handle_point(present_shape(state), state->handle) : at;
    state->grip = (wf_point){held.x - at.x, held.y - at.y};
}

static void resize(State *state, wf_point size, double density) {
    const Camera before = state->camera;
    const double shown = before.scale * before.zoom / panel_size(&state->layout).y,
                 row = (double)state->row / before.rows;
    state->layout = layout_for((int32_t)size.x, (int32_t)size.y, density);
    state->gesture = GESTURE_NONE;
    state->pointing = false;
    camera_fit(state);
    state->row = (int32_t)(row * state->camera.rows);
    state->camera.centre = before.centre;
    if (before.zoom != 1)
        state->camera.zoom = shown * panel_size(&state->layout).y / state->camera.scale;
}

void state_handle(State *state, const Event *event) {
    if (event->kind == EVENT_KEY || event->kind == EVENT_PRESS) state->message[0] = '\0';
    if (event->kind == EVENT_MOVE || (event->kind >= EVENT_PRESS && event->kind <= EVENT_RELEASE))
        move_pointer(state, event->at);
    switch (event->kind) {
    case EVENT_KEY: press_key(state, event->key); break;
    case EVENT_MOVE: return;
    case EVENT_LEAVE: state->pointing &= state->gesture != GESTURE_NONE; break;
    case EVENT_PRESS: grab(state); break;
    case EVENT_DOUBLE_CLICK:
        if (state->has_handle)
            grab(state);
        else
            press_key(state, 'a');
        break;
    case EVENT_RIGHT_CLICK: press_key(state, 'x'); break;
    case EVENT_RELEASE: state->gesture = GESTURE_NONE; break;
    case EVENT_WHEEL: zoom(state, event->amount); break;
    case EVENT_RESIZE: resize(state, event->at, event->amount); break;
    case EVENT_DROP:
        state->gesture = GESTURE_NONE;
        open_document(state, event->file, NULL, false, &(wf_problem){0});
        break;
    case EVENT_TICK:
        if (state->playing)
            state->row = (state->row + 1 + state->camera.rows / TICKS_TO_PLAY) % state->camera.rows;
        break;
    }
    find_handle(state);
}

bool state_start(State *started, int32_t width, int32_t height) {
    *started = (State){.path = wf_path_new(),
                       .filler = wf_filler_new(),
                       .star_points = 5,
                       .star_step = 2,
                       .layout = layout_for(width, height, 1),
                       .shows_pixels = true,
                       .shows_outline = true};
    if (started->path && started->filler) show_sample(started, 0);
    return started->history.count;
}

void state_release(State *state) {
    history_release(&state->history);
    wf_path_free(state->path);
    wf_filler_free(state->filler);
}
