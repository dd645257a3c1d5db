/* What `compare` and `winding` share: reading the input, and writing a figure of it. */
#ifndef CLI_FIGURE_H
#define CLI_FIGURE_H

#include "files.h"

typedef struct FigureInput {
    wf_drawing *drawing;
    Placement placement;
    wf_container container;
} FigureInput;

/* The caller frees the drawing, whatever this returns. */
ExitStatus read_figure_input(const Arguments *arguments, FigureInput *input);
ExitStatus write_figure(const Arguments *arguments, const FigureInput *input, wf_figure_kind kind);

#endif
