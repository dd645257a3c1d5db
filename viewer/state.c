#include "state.h"

#include <stdarg.h>

#include "files.h"
#include "samples.h"

enum { TICKS_TO_PLAY = 240, MEASURED_SIDE = 128, MEASURED_PIXELS = MEASURED_SIDE * MEASURED_SIDE };

void state_say(State *state, bool is_error, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(state->message, sizeof state->message, format, values);
    va_end(values);
    state->message_is_error = is_error;
}

void state_say_no_memory(State *state) {
    state_say(state, true, "%s", wf_status_message(WF_ERROR_MEMORY));
}

/* Coverage is exact at any resolution, so a few pixels give the areas, and show any difference. */
static void measure(State *state) {
    static float coverages[WF_RULE_COUNT][MEASURED_PIXELS];
    const wf_box box = wf_scene_reach(present_scene(state));
    const wf_point scale = {MEASURED_SIDE / (box.x1 - box.x0), MEASURED_SIDE / (box.y1 - box.y0)};
    const bool is_empty = box.x0 >= box.x1 || box.y0 >= box.y1;
    wf_fill_options options = wf_fill_defaults();
    options.transform =
        (wf_transform){scale.x, 0, 0, scale.y, -box.x0 * scale.x, -box.y0 * scale.y};
    options.tolerance = 0.002;
    options.threads = 0;
    options.max_crossings = MOST_CROSSINGS;
    state->agreement = ALL_RULES_AGREE;
    for (options.rule = 0; options.rule < WF_RULE_COUNT; options.rule++) {
        float *own = coverages[options.rule];
        double *area = &state->areas[options.rule];
        *area = 0;
        if (is_empty) continue;
        if (wf_fill_scene_shares(
                state->filler, present_scene(state), &options,
                &(wf_share_map){own, MEASURED_SIDE, MEASURED_SIDE, MEASURED_SIDE})) {
            *area = (double)NAN;
            state->agreement = AGREEMENT_UNKNOWN;
        }
        for (size_t i = 0; i < MEASURED_PIXELS && !isnan(*area); i++) {
            *area += own[i] > 1e-6F ? (double)own[i] / scale.x / scale.y : 0;
            if (state->agreement == ALL_RULES_AGREE && fabsf(own[i] - coverages[0][i]) > 3e-5F)
                state->agreement = options.rule == WF_RULE_NONZERO ? RULES_DIFFER : TWO_RULES_AGREE;
        }
    }
}

void state_refresh(State *state) {
    const Shape *shape = present_shape(state);
    const wf_status status = shape_to_path(shape, state->path);
    if (status) state_say(state, true, "%s", wf_status_message(status));
    wf_scene_free(state->own_scene);
    state->own_scene = NULL;
    if (!shape->document)
        wf_scene_add(state->own_scene = wf_scene_new(), state->path, NULL);
    else if (shape->is_edited)
        state->own_scene = scene_with(shape->document->scene,
                                      &shape->document->elements[shape->element], state->path);
    /* A whole file is measured when the drag ends. */
    if (state->gesture != GESTURE_DRAG || !shape->document) measure(state);
    state->is_typing &= shows_text(state);
    state->revision++;
    lay_out(state, state->layout.width, state->layout.height, state->layout.density);
}

void state_adopt(State *state, Shape shape, bool is_new) {
    if (!shape.origin.serial) shape.origin.serial = ++state->serials;
    history_add(&state->history, shape);
    state->is_drawing = false;
    state->gesture = GESTURE_NONE;
    state_refresh(state);
    if (is_new) camera_fit(state);
}

static void resize(State *state, wf_point size, double density) {
    const double panel_height = state->layout.panel_size.y;
    lay_out(state, (int32_t)size.x, (int32_t)size.y, density);
    state->gesture = GESTURE_NONE;
    state->pointing = false;
    camera_keep(state, state->camera, panel_height);
}

void state_handle(State *state, const Event *event) {
    if (event->kind == EVENT_KEY || event->kind == EVENT_PRESS || event->kind == EVENT_DROP)
        state->message[0] = '\0';
    const bool only_points =
        (event->kind == EVENT_MOVE || event->kind == EVENT_LEAVE) && state->gesture == GESTURE_NONE;
    state->revision += !only_points;
    switch (event->kind) {
    case EVENT_KEY: press_key(state, event->key); break;
    case EVENT_WHEEL: zoom_by(state, event->amount); break;
    case EVENT_RESIZE: resize(state, event->at, event->amount); break;
    case EVENT_DROP: open_dropped(state, event->text); break;
    case EVENT_TYPE:
    case EVENT_PASTE:
        if (state->is_typing)
            type_text(state, event->text);
        else if (event->kind == EVENT_PASTE)
            open_document(state, &(Opening){.data = event->text}, &(wf_problem){0});
        break;
    case EVENT_TICK:
        if (state->playing)
            state->row = (state->row + 1 + state->camera.rows / TICKS_TO_PLAY) % state->camera.rows;
        break;
    default: handle_pointer(state, event); break;
    }
    find_handle(state);
}

bool state_start(State *state, int32_t width, int32_t height) {
    *state = (State){.path = wf_path_new(),
                     .filler = wf_filler_new(),
                     .star_points = 5,
                     .star_step = 2,
                     .layout = {.width = width, .height = height, .density = 1},
                     .in_window = {-1, -1},
                     .shows_pixels = true,
                     .shows_outline = true};
    Shape star;
    if (state->path && state->filler && make_sample(&star, 0)) state_adopt(state, star, true);
    return state->history.count;
}

void state_release(State *state) {
    history_release(&state->history);
    wf_path_free(state->path);
    wf_scene_free(state->own_scene);
    wf_filler_free(state->filler);
    wf_font_free(state->typeface.font);
    wf_annotations_free(state->album.annotations);
}
