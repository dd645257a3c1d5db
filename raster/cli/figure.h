/* What `compare` and `winding` share: reading the input, and writing a figure of it. */
#ifndef CLI_FIGURE_H
#define CLI_FIGURE_H

#include "input.h"
#include "strips.h"

typedef struct FigureInput {
    Input input;
    wf_grid *grid;
    Placement placement;
    wf_container container;
} FigureInput;

/* Release the input whatever this returns. */
ExitStatus read_figure_input(const Arguments *arguments, FigureInput *input);
void release_figure_input(FigureInput *input);
ExitStatus write_figure(const Arguments *arguments, const FigureInput *input, wf_figure_kind kind);

#endif
