/* Writing a drawing's mask, for `fill`, `text` and the classes of `label`. */
#ifndef CLI_MASK_H
#define CLI_MASK_H

#include "input.h"
#include "strips.h"

/* Checks the flags about the output, before any work is done. */
ExitStatus choose_mask_sample(const Arguments *arguments, wf_container container,
                              wf_sample *sample);
/* With --stroke, makes a scene of outlines in the canvas's pixels, which the caller frees;
 * otherwise *outlines is NULL. */
wf_status outline_scene(const Arguments *arguments, const wf_scene *scene,
                        const Placement *placement, wf_scene **outlines);

typedef struct MaskExtremes {
    bool is_empty, is_full;
} MaskExtremes;

/* `strips` lacks only `make` and `user`. */
ExitStatus write_scene_mask(const Arguments *arguments, const wf_scene *scene, Strips strips,
                            MaskExtremes *extremes);
/* Reads the input that `strips` names, places it on the grid, which may be NULL, and writes it. */
ExitStatus write_input_mask(const Arguments *arguments, const wf_grid *grid, Strips strips);
/* The same for a command with one input and one OUT. */
ExitStatus write_single_mask(const Arguments *arguments);

#endif
