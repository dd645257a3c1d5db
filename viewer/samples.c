#include "samples.h"

static const struct {
    const char *name, *about, *text;
} samples[] = {
#include "samples.inc"
};

size_t sample_count(void) {
    return 1 + LENGTH(samples);
}

bool make_sample(Shape *shape, size_t index) {
    if (!index) return make_star(shape, 5, 2);
    const char *text = samples[index - 1].text;
    wf_path *path = wf_path_new();
    wf_path_parse(path, text, NULL);
    const bool made = shape_from_path(shape, path, samples[index - 1].name, false);
    shape->origin.about = samples[index - 1].about;
    wf_path_free(path);
    return made;
}

bool make_star(Shape *shape, int32_t points, int32_t step) {
    const double quarter_turn = acos(0);
    wf_path *path = wf_path_new();
    for (int32_t start = 0, drawn = 0; drawn < points; start++)
        for (int32_t i = 0; !i || i * step % points; i++, drawn++) {
            const double angle = 4 * quarter_turn * (start + i * step) / points;
            (i ? wf_path_line_to : wf_path_move_to)(path, -100 * sin(angle), 100 * cos(angle));
        }
    char name[32];
    snprintf(name, sizeof name, "star {%d/%d}", points, step);
    const bool made = shape_from_path(shape, path, name, true);
    shape->origin.about = "The middle is wound around more than once. [ ] , . change the star.";
    wf_path_free(path);
    return made;
}
