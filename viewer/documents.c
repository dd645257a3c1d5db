/* Opening and saving files. */
#include <string.h>
#include <sys/stat.h>

#include "state.h"

typedef struct Warnings {
    size_t count;
    wf_problem first;
} Warnings;

static void keep_warning(void *user, const wf_problem *warning) {
    Warnings *warnings = user;
    if (!warnings->count++) warnings->first = *warning;
}

static void say_problem(State *state, const char *name, const wf_problem *problem,
                        const char *ending) {
    char place[48] = "";
    if (problem->line)
        snprintf(place, sizeof place, ":%llu:%llu", (unsigned long long)problem->line,
                 (unsigned long long)problem->column);
    state_say(state, true, "%s%s: %s%s", name, place, problem->message, ending);
}

static wf_status shape_of_drawing(Shape *shape, const wf_drawing *drawing, const char *name,
                                  bool y_up) {
    const wf_box reach = wf_scene_reach(drawing->scene);
    const double extent = fmax(reach.x1 - reach.x0, reach.y1 - reach.y0);
    wf_path *path = wf_path_new(), *flat = wf_path_new();
    const double tolerance = extent > 1e-290 && isfinite(extent) ? extent / 20000 : 1;
    wf_path_append_scene(path, drawing->scene, tolerance);
    /* This is where a shape past the limits is found out. */
    wf_status status = wf_path_append_flattened(flat, path, 10 * tolerance);
    if (!status && !shape_from_path(shape, path, name, y_up || drawing->y_up))
        status = WF_ERROR_MEMORY;
    wf_path_free(path);
    wf_path_free(flat);
    return status;
}

bool open_document(State *state, const char *file, const char *data, bool y_up,
                   wf_problem *problem) {
    const char *slash = file ? strrchr(file, '/') : NULL, *name = slash  ? slash + 1
                                                                  : file ? file
                                                                         : "path data";
    Warnings warnings = {0};
    wf_read_options options = wf_read_defaults();
    options.warn = keep_warning;
    options.user = &warnings;
    options.override_rules = true;
    wf_drawing *drawing;
    Shape shape = {0};
    if (!(data ? wf_drawing_read(data, strlen(data), &options, &drawing, problem)
               : wf_drawing_read_file(file, &options, &drawing, problem))) {
        problem->status = shape_of_drawing(&shape, drawing, name, y_up);
        snprintf(problem->message, sizeof problem->message, "%s",
                 wf_status_message(problem->status));
        state_say(state, false, "%s",
                  drawing->width > 0
                      ? "The file's shapes are shown as one outline, without clips or opacity."
                      : "");
        if (!problem->status) state_adopt(state, shape, true);
    }
    wf_drawing_free(drawing);
    if (problem->status || warnings.count)
        say_problem(state, name, problem->status ? problem : &warnings.first,
                    !problem->status && warnings.count > 1 ? " (and other warnings)" : "");
    return !problem->status;
}

static void find_free_name(char name[48], const char *extension) {
    struct stat facts;
    uint32_t number = 0;
    do snprintf(name, 48, "windfill-%u.%s", ++number, extension);
    while (!lstat(name, &facts));
}

void save_outline(State *state) {
    char name[48];
    wf_problem problem;
    find_free_name(name, "path");
    if (wf_path_write_file(state->path, name, &problem))
        say_problem(state, name, &problem, "");
    else
        state_say(state, false, "Saved %s%s", name,
                  present_shape(state)->y_up ? "; its y points up, so open it with --y-up." : "");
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
        say_problem(state, name, &problem, "");
    else
        state_say(state, false, "Saved %s", name);
    wf_writer_free(writer);
}
