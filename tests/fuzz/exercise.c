#include "exercise.h"

#include <unistd.h>

static void use_scene(const wf_scene *scene, size_t variant) {
    enum { SIDE = 16 };
    uint8_t pixels[SIDE * SIDE];
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.mode = (wf_mode)(variant % 3);
    options.max_crossings = 20000;
    /* Work within the limits may take seconds, which would starve the search. */
    const wf_box reach = wf_scene_reach(scene);
    const bool modest = reach.x0 > -1e4 && reach.y0 > -1e4 && reach.x1 < 1e4 && reach.y1 < 1e4;
    if (!modest) options.tolerance = 1e9;
    wf_fill_scene(filler, scene, &options, &(wf_mask){pixels, SIDE, SIDE, SIDE});
    wf_index *index = NULL;
    if (modest && variant % 4 == 0 && !wf_index_new_scene(scene, NULL, &index) &&
        wf_index_query(index, &(wf_point){1.5, 2.5}, 1, &(wf_answer){0}))
        abort();
    wf_index_free(index);
    wf_filler_free(filler);
}

void exercise_drawing(const uint8_t *data, size_t size, wf_format first, wf_format last) {
    wf_read_options options = wf_read_defaults();
    options.override_rules = size % 5 == 0;
    options.orient_rings = size % 10 == 0;
    options.id = size % 7 == 0 && first == WF_FORMAT_SVG ? "a" : NULL;
    options.ink = size % 3 == 0 && first == WF_FORMAT_SVG;
    options.outlines = size % 11 == 0;
    wf_drawing *drawing;
    wf_problem problem;
    const wf_status status = wf_drawing_read(data, size, &options, &drawing, &problem);
    if (status ? drawing || !*problem.message : !drawing) abort();
    if (drawing && drawing->format >= first && drawing->format <= last)
        use_scene(drawing->scene, size);
    wf_drawing_free(drawing);
}

const char *file_holding(const void *data, size_t size) {
    static FILE *file;
    static char name[32];
    if (!file) file = tmpfile();
    if (!file || ftruncate(fileno(file), 0) || pwrite(fileno(file), data, size, 0) != (ssize_t)size)
        abort();
    snprintf(name, sizeof name, "/dev/fd/%d", fileno(file));
    return name;
}
