/* Where the input lands on the canvas, and which part of the canvas is written. */
#ifndef CLI_PLACEMENT_H
#define CLI_PLACEMENT_H

#include "arguments.h"

/* What is to be placed. Only the scenes' bounds are used, and only where the flags need them. */
typedef struct subject {
    const char *name;
    wf_drawing drawing; /* its scene is not used */
    wf_scene *const *scenes;
    size_t scene_count;
} subject;

typedef struct placement {
    wf_fill_options options; /* with the transform, the window's corner and all other flags */
    int32_t width, height;   /* of the window */
    bool fitted;             /* the shape's own bounds fill the canvas */
} placement;

static inline subject subject_of(const char *name, const wf_drawing *drawing) {
    return (subject){name, *drawing, &drawing->scene, 1};
}

exit_status place(const arguments *arguments, const subject *subject, placement *placement);
/* The tightest box around the scenes' outlines. */
wf_status bounds_of(const subject *subject, wf_transform transform, wf_box *bounds);
/* A tolerance, in the input's units, that comes to the options' tolerance on the canvas or less. */
double input_tolerance(const wf_fill_options *options);

#endif
