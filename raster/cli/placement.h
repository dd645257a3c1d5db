/* Where the input lands on the canvas, and which part of the canvas is written. */
#ifndef CLI_PLACEMENT_H
#define CLI_PLACEMENT_H

#include "arguments.h"

/* What is to be placed. Only the scenes' bounds are used, and only where the flags need them. */
typedef struct Subject {
    const char *name;
    wf_drawing drawing; /* its scene is not used */
    wf_scene *const *scenes;
    size_t scene_count;
} Subject;

typedef struct Placement {
    wf_fill_options options; /* with the transform, the window's corner and all other flags */
    int32_t width, height;   /* of the window */
    bool fitted;             /* the shape's own bounds fill the canvas */
} Placement;

static inline Subject subject_of(const char *name, const wf_drawing *drawing) {
    return (Subject){name, *drawing, &drawing->scene, 1};
}

ExitStatus place(const Arguments *arguments, const Subject *subject, Placement *placement);
/* The tightest box around the scenes' outlines. */
wf_status bounds_of(const Subject *subject, wf_transform transform, wf_box *bounds);
/* A tolerance, in the input's units, that comes to the options' tolerance on the canvas or less. */
double input_tolerance(const wf_fill_options *options);

#endif
