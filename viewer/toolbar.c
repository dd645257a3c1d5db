#include "toolbar.h"

const Button BUTTONS[] = {
    {'1', "Point", "Select an element, drag a point, or pan (1)", false},
    {'2', "Pen", "Draw a contour by clicking; click its first point to end it (2)", false},
    {'3', "Bend", "Drag an edge into a curve (3)", false},
    {'4', "Move", "Drag a whole contour (4)", false},
    {'k', "Snap", "Snap to the pixel grid (k)", false},
    {'r', "Reverse", "Reverse the shape; c reverses the nearest contour alone (r)", false},
    {KEY_UNDO, "Undo", "Undo (u, Ctrl+Z)", false},
    {KEY_REDO, "Redo", "Redo (U, Ctrl+Y)", false},
    {'b', "New", "Start from an empty canvas (b)", true},
    {'t', "Text", "Type text; drop a font on the window to use it (t)", false},
    {'N', "<", "The previous sample, or image of a COCO file (N, Left)", false},
    {'n', ">", "The next sample, or image of a COCO file (n, Right)", false},
    {KEY_PASTE, "Paste", "Paste path data or SVG (Ctrl+V)", false},
    {KEY_COPY, "Copy", "Copy the shape as path data (Ctrl+C)", false},
    {KEY_SAVE, "Save", "Save the shape as path data (Ctrl+S)", false},
    {'s', "Picture", "Save the window as a PNG (s)", false},
    {'h', "Keys", "List the keys (h)", false},
    {'w', "Windings", "Colour and number the winding numbers (w)", true},
    {'l', "Scanline", "Follow one row across the edges; Up and Down step (l)", false},
    {' ', "Play", "Play the scanline (Space)", false},
    {'d', "Differences", "Mark where each rule differs from non-zero (d)", false},
    {'v', "Summed area", "Mark where summing signed area before the rule goes wrong (v)", false},
    {'o', "Outline", "Show the outline and its points (o)", false},
    {'m', "Binary", "Sample pixel centres, without anti-aliasing (m)", false},
    {'y', "Y up", "Turn y up or down (y)", false},
    {'p', "Pixels", "Show single pixels when they are large (p)", true},
    {'g', "Coarser", "A coarser pixel grid (g)", false},
    {'G', "Finer", "A finer pixel grid, up to the screen's own (G)", false},
    {'-', "-", "Zoom out (-, wheel)", true},
    {'+', "+", "Zoom in (+, wheel)", false},
    {'f', "Fit", "Fit the shape (f)", false},
    {'z', "Enlarge", "Show one panel alone; or click its heading (z)", false},
    {0}};
_Static_assert(LENGTH(BUTTONS) <= MOST_BUTTONS, "the layout has a box for each button");

const Button ANSWERS[3] = {{'s', "Save and quit (s)", "", false},
                           {'q', "Quit (q)", "", false},
                           {KEY_ESCAPE, "Stay (Esc)", "", false}};

const Button *button_at(const Layout *layout, wf_point at) {
    for (size_t i = 0; BUTTONS[i].key; i++)
        if (is_within(layout->buttons[i], at)) return &BUTTONS[i];
    return NULL;
}

bool is_button_on(const State *state, int32_t key) {
    switch (key) {
    case 'k': return state->snaps;
    case 't': return state->is_typing;
    case 'w': return state->shows_windings;
    case 'l': return state->shows_scanline;
    case ' ': return state->playing;
    case 'd': return state->marks == MARKS_DIFFERENCES;
    case 'v': return state->marks == MARKS_SUMMED_AREA;
    case 'o': return state->shows_outline;
    case 'm': return state->mode == WF_MODE_BINARY;
    case 'y': return present_shape(state)->y_up;
    case 'p': return state->shows_pixels;
    case 'z': return state->is_enlarged;
    default: return key == '1' + (int32_t)state->tool;
    }
}

wf_box slider_track(const Layout *layout, size_t slider) {
    const wf_box box = layout->sliders[slider];
    return (wf_box){box.x0 + 5.5 * layout->unit, box.y0, box.x1 - layout->unit, box.y1};
}
