/* Saving outlines and pictures. No file is ever replaced. */
#include <sys/stat.h>

#include "files.h"

static void find_free_name(char name[48], const char *extension) {
    struct stat facts;
    uint32_t number = 0;
    do snprintf(name, 48, "windfill-%u.%s", ++number, extension);
    while (!lstat(name, &facts));
}

/* The selected outline as its file has it, which the caller frees. */
static wf_path *own_outline(const State *state) {
    const Shape *shape = present_shape(state);
    wf_path *path = wf_path_new();
    if (!has_selection(state))
        wf_path_append_scene(path, present_scene(state), 0.01 / to_panel(state).a);
    else
        wf_path_append(
            path, state->path,
            shape->document
                ? wf_transform_inverse(shape->document->elements[shape->element].options.transform)
                : wf_transform_identity());
    return path;
}

char *outline_as_text(const State *state) {
    wf_path *path = own_outline(state);
    char *text = wf_path_data(path);
    wf_path_free(path);
    return text;
}

static bool save_path(State *state, const wf_path *path, size_t *saved) {
    char name[48];
    wf_problem problem;
    find_free_name(name, "path");
    if (wf_path_write_file(path, name, &problem)) {
        say_outcome(state, name, &problem, &(Warnings){0});
        return false;
    }
    state_say(state, false, "Saved %s%s%s", (*saved)++ ? "each edited element, the last as " : "",
              name, present_shape(state)->y_up ? "; its y points up, so open it with --y-up." : "");
    return true;
}

bool save_outline(State *state) {
    Shape *shape = &state->history.steps[state->history.present];
    size_t saved = 0;
    bool whole = true;
    for (size_t i = 0; shape->document && i < shape->document->count && whole; i++)
        if (shape->document->elements[i].is_edited && i != shape->element)
            whole = save_path(state, shape->document->elements[i].path, &saved);
    wf_path *path = own_outline(state);
    whole = whole && ((saved && !has_selection(state)) || save_path(state, path, &saved));
    wf_path_free(path);
    shape->is_unsaved &= !whole;
    return whole;
}

void save_picture(State *state, const wf_picture *picture) {
    char name[48];
    wf_problem problem;
    wf_writer *writer;
    find_free_name(name, "png");
    if (wf_writer_open(name, WF_CONTAINER_PNG, WF_SAMPLE_RGBA, picture->width, picture->height,
                       &writer, &problem) ||
        wf_writer_add_rows(writer, picture->pixels, picture->height, &problem) ||
        wf_writer_finish(writer, &problem))
        say_outcome(state, name, &problem, &(Warnings){0});
    else
        state_say(state, false, "Saved %s", name);
    wf_writer_free(writer);
}
