/* Where the input lands on the canvas, and which part of the canvas is written. */
#ifndef CLI_PLACEMENT_H
#define CLI_PLACEMENT_H

#include <windfill/grid.h>

#include "subject.h"

typedef struct Placement {
    wf_fill_options options; /* with the transform, the window's corner and all other flags */
    int32_t width, height;   /* of the window */
    bool fitted;             /* the shape's own bounds fill the canvas */
    bool is_georeferenced;   /* the input's coordinates are a map's */
    bool is_explained;       /* a message has said why the mask will be empty */
    const wf_grid *grid;     /* NULL, or that of --like and --crs */
} Placement;

/* Reads --like and --crs. The caller frees *grid, which may be NULL. */
ExitStatus read_grid(const Arguments *arguments, wf_grid **grid);
ExitStatus place(const Arguments *arguments, const wf_grid *grid, const Subject *subject,
                 Placement *placement);
/* The options that do not depend on the input. */
wf_fill_options fill_options_for(const Arguments *arguments);
/* From the input to the window's pixels. */
wf_transform window_transform(const Placement *placement);
/* The tightest box around a scene's outlines. */
wf_status bounds_of(const wf_scene *scene, wf_transform transform, wf_box *bounds);
/* A tolerance, in the input's units, that comes to the options' tolerance on the canvas or less. */
double input_tolerance(const wf_fill_options *options);

#endif
