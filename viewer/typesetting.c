/* Text in a font, and the font's axes. */
#include "files.h"

enum { EM = 1000 };

/* One step of the history holds the text however often it changes, unless its outline is edited. */
static void typeset(State *state, bool is_new, bool refits, Warnings *warnings) {
    Typeface *typeface = &state->typeface;
    const wf_read_options options = options_with(warnings);
    wf_path *path = wf_path_new();
    wf_problem problem;
    Shape shape;
    if (!wf_path_append_text(path, typeface->font, typeface->text, EM, (wf_point){0, 0}, &options,
                             &problem) &&
        shape_from_path(&shape, path, typeface->name, false)) {
        shape.origin.em = EM;
        is_new |= present_shape(state)->is_unsaved;
        shape.origin.serial = typeface->serial = is_new ? ++state->serials : typeface->serial;
        if (is_new)
            state_adopt(state, shape, true);
        else
            history_replace(&state->history, shape);
        state_refresh(state);
        if (refits) camera_fit(state);
    }
    wf_path_free(path);
    say_outcome(state, typeface->name, &problem, warnings);
}

static void list_axes(Typeface *typeface) {
    typeface->axis_count = 0;
    while (typeface->axis_count < MOST_AXES &&
           wf_font_get_axis(typeface->font, typeface->axis_count,
                            &typeface->axes[typeface->axis_count]))
        typeface->axis_count++;
}

bool open_font(State *state, const char *name, const char *text, wf_problem *problem) {
    Typeface *typeface = &state->typeface;
    Warnings warnings = {0};
    const wf_read_options options = options_with(&warnings);
    const char *shown_name = name ? base_name(name) : "sans-serif";
    wf_font *font;
    if (wf_font_choose(name, 0, &options, &font, problem)) {
        say_outcome(state, shown_name, problem, &warnings);
        return false;
    }
    wf_font_free(typeface->font);
    typeface->font = font;
    list_axes(typeface);
    snprintf(typeface->name, sizeof typeface->name, "%s", shown_name);
    if (text || !*typeface->text)
        snprintf(typeface->text, sizeof typeface->text, "%s", text ? text : "Rag");
    typeset(state, true, true, &warnings);
    state->is_typing = shows_text(state);
    return true;
}

bool set_axis(State *state, const char *tag, double value, wf_problem *problem) {
    if (wf_font_set_axis(state->typeface.font, tag, value, problem)) return false;
    list_axes(&state->typeface);
    typeset(state, false, false, &(Warnings){0});
    return true;
}

void type_text(State *state, const char *more) {
    char *text = state->typeface.text;
    size_t length = strlen(text);
    if (more && length + strlen(more) < sizeof state->typeface.text)
        memcpy(text + length, more, strlen(more) + 1);
    while (!more && length && (text[--length] & 0xc0) == 0x80) continue;
    if (!more) text[length] = '\0';
    typeset(state, false, true, &(Warnings){0});
}
