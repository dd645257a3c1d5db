/* What the keys do. The toolbar presses the same ones. */
#include "edits.h"
#include "files.h"
#include "samples.h"

enum { MOST_STAR_POINTS = 99, SNAPPING_GRID = 32 };

static void travel(State *state, int32_t step) {
    const uint32_t serial = present_shape(state)->origin.serial;
    const bool y_up = present_shape(state)->y_up;
    if (!history_step(&state->history, step)) {
        state_say(state, false, "There is nothing to %s.", step < 0 ? "undo" : "redo");
        return;
    }
    state_refresh(state);
    const bool is_other = serial != present_shape(state)->origin.serial;
    state->is_drawing &= !is_other;
    if (is_other || y_up != present_shape(state)->y_up) camera_fit(state);
}

static void show_sample(State *state, size_t index) {
    Shape made;
    state->sample = index % sample_count();
    if (state->sample ? make_sample(&made, state->sample)
                      : make_star(&made, state->star_points, state->star_step))
        state_adopt(state, made, true);
    else
        state_say_no_memory(state);
}

static int32_t clamped(int32_t value, int32_t low, int32_t high) {
    return value < low ? low : value > high ? high : value;
}

static void change_star(State *state, int32_t more_points, int32_t longer_step) {
    state->star_points = clamped(state->star_points + more_points, 3, MOST_STAR_POINTS);
    state->star_step = clamped(state->star_step + longer_step, 1, (state->star_points - 1) / 2);
    show_sample(state, 0);
}

/* The scanline starts at the pointer, or else in the middle of the view. */
static void show_scanline(State *state) {
    if (state->shows_scanline) return;
    select_some_element(state);
    const wf_point at = state->pointing ? from_panel(state, state->pointer) : state->camera.centre;
    state->row = (int32_t)fmin(
        fmax(floor(wf_transform_point(to_raster(state), at).y), -WF_MAX_SIDE), WF_MAX_SIDE);
    state->shows_scanline = true;
}

static void step_row(State *state, int32_t step) {
    if (state->shows_scanline) state->row = clamped(state->row + step, -WF_MAX_SIDE, WF_MAX_SIDE);
    show_scanline(state);
    state->playing = false;
}

static void set_grid(State *state, int32_t grid) {
    const Camera before = state->camera;
    state->grid = grid;
    camera_keep(state, before, state->layout.panel_size.y);
}

/* The screen's own pixels come after the finest grid. */
static void step_grid(State *state, int32_t step) {
    static const int32_t grids[] = {6, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 24, 32, 48, 64};
    int32_t next = !state->grid && step < 0 ? 16 : step < 0 ? state->grid : 0;
    for (size_t i = 0; i < LENGTH(grids) && state->grid; i++) {
        const int32_t grid = grids[step > 0 ? LENGTH(grids) - 1 - i : i];
        if (step > 0 ? grid > state->grid : grid < state->grid) next = grid;
    }
    state->shows_pixels = true;
    set_grid(state, next);
}

static void toggle_snapping(State *state) {
    state->snaps = !state->snaps;
    if (!state->snaps || state->grid) return;
    state->shows_pixels = false;
    set_grid(state, SNAPPING_GRID);
}

static void toggle_enlarged(State *state) {
    const double panel_height = state->layout.panel_size.y;
    state->is_enlarged = !state->is_enlarged;
    state->pointing = false;
    lay_out(state, state->layout.width, state->layout.height, state->layout.density);
    camera_keep(state, state->camera, panel_height);
}

static void toggle_marks(State *state, Marks marks) {
    state->marks = state->marks == marks ? MARKS_NONE : marks;
    state->shows_windings &= !state->marks;
    if (state->marks == MARKS_SUMMED_AREA) select_some_element(state);
}

static bool press_view_key(State *state, int32_t key) {
    switch (key) {
    case 'h':
    case '?': state->shows_help = !state->shows_help; break;
    case 'w':
        state->shows_windings = !state->shows_windings;
        state->marks = MARKS_NONE;
        if (state->shows_windings) select_some_element(state);
        break;
    case 'l':
        if (state->shows_scanline)
            state->shows_scanline = false;
        else
            show_scanline(state);
        state->playing = false;
        break;
    case ' ':
        state->playing = !state->playing;
        show_scanline(state);
        state->row = clamped(state->row, 0, state->camera.rows);
        break;
    case KEY_UP:
    case KEY_DOWN: step_row(state, key == KEY_UP ? -1 : 1); break;
    case KEY_PAGE_UP:
    case KEY_PAGE_DOWN: step_row(state, key == KEY_PAGE_UP ? -20 : 20); break;
    case 'd': toggle_marks(state, MARKS_DIFFERENCES); break;
    case 'v': toggle_marks(state, MARKS_SUMMED_AREA); break;
    case 'm': state->mode = state->mode == WF_MODE_AREA ? WF_MODE_BINARY : WF_MODE_AREA; break;
    case 'p': state->shows_pixels = !state->shows_pixels; break;
    case 'o': state->shows_outline = !state->shows_outline; break;
    case 'g':
    case 'G': step_grid(state, key == 'g' ? -1 : 1); break;
    case 'z': toggle_enlarged(state); break;
    case 'y': flip_y(state); break;
    case 'f': camera_fit(state); break;
    case '+':
    case '=':
    case '-': zoom_by(state, key == '-' ? -2 : 2); break;
    default: return false;
    }
    return true;
}

/* Shows the shape that would be lost, if there is one. */
static void quit(State *state) {
    const size_t unsaved = history_find_unsaved(&state->history);
    state->asks_to_quit = unsaved < state->history.count;
    if (!state->asks_to_quit)
        state->request = REQUEST_QUIT;
    else if (unsaved != state->history.present)
        travel(state, (int32_t)unsaved - (int32_t)state->history.present);
}

static void answer(State *state, int32_t key) {
    state->asks_to_quit = false;
    if (key == 'q' || key == KEY_QUIT)
        state->request = REQUEST_QUIT;
    else if ((key == 's' || key == KEY_SAVE || key == KEY_ENTER) && save_outline(state))
        quit(state);
}

static void step_shape(State *state, int32_t step) {
    if (shows_album(state))
        step_image(state, step);
    else
        show_sample(state, state->sample + (step > 0 ? 1 : sample_count() - 1));
}

static void press_shape_key(State *state, int32_t key) {
    switch (key) {
    case KEY_ESCAPE:
    case KEY_ENTER:
        if (key == KEY_ESCAPE && !state->is_drawing && !state->shows_help) quit(state);
        state->is_drawing = state->shows_help = false;
        break;
    case 'q':
    case KEY_QUIT: quit(state); break;
    case '1':
    case '2':
    case '3':
    case '4':
        state->tool = (Tool)(key - '1');
        state->is_drawing = false;
        state->shows_outline = true;
        break;
    case 'k': toggle_snapping(state); break;
    case 'b': start_empty(state); break;
    case 't':
        if (shows_text(state))
            state->is_typing = true;
        else
            open_font(state, NULL, NULL, &(wf_problem){0});
        break;
    case 'r':
    case 'c': reverse_contours(state, key == 'r'); break;
    case 'a': add_vertex(state); break;
    case 'x':
    case KEY_DELETE: delete_vertex(state); break;
    case 'u':
    case KEY_UNDO: travel(state, -1); break;
    case 'U':
    case KEY_REDO: travel(state, 1); break;
    case 'n':
    case 'N': step_shape(state, key == 'n' ? 1 : -1); break;
    case '[':
    case ']': change_star(state, key == '[' ? -1 : 1, 0); break;
    case ',':
    case '.': change_star(state, 0, key == ',' ? -1 : 1); break;
    case 's': state->request = REQUEST_PICTURE; break;
    case 'e':
    case KEY_SAVE: save_outline(state); break;
    case KEY_COPY: state->request = REQUEST_COPY; break;
    case KEY_PASTE: state->request = REQUEST_PASTE; break;
    default: break;
    }
}

void press_key(State *state, int32_t key) {
    state->gesture = GESTURE_NONE;
    if (state->asks_to_quit) {
        answer(state, key);
    } else if (state->is_typing && key <= KEY_ENTER) {
        if (key == KEY_DELETE) type_text(state, NULL);
        state->is_typing = key != KEY_ESCAPE && key != KEY_ENTER;
    } else if (!press_view_key(state, key)) {
        press_shape_key(state, key);
    }
}
