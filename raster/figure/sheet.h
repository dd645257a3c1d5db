/* The pictures of `compare` and `winding`: a shape's outline and winding numbers, and a sheet to
 * draw on. Failures stick to the figure, and are reported when it is written. */
#ifndef CLI_FIGURE_H
#define CLI_FIGURE_H

#include "files.h"

#define WHITE ((wf_color){255, 255, 255, 255})
#define INK ((wf_color){26, 32, 44, 255})
#define SOFT_INK ((wf_color){96, 108, 128, 255})

typedef struct Figure {
    const char *input;
    wf_drawing *drawing;
    Placement placement;
    wf_container container;
    wf_path *outline; /* of the whole drawing, in its own coordinates */
    wf_path *scratch;
    wf_filler *filler;
    wf_picture sheet;
    uint8_t *levels;    /* as many as the sheet has pixels */
    wf_winding_map map; /* of the window */
    wf_status status;
} Figure;

/* Reads and places the input. Release the figure whatever this returns. */
ExitStatus figure_read(Figure *figure, const Arguments *arguments);
/* EXIT_FAILED, with a message, if a sheet of this size would be too large. */
ExitStatus figure_check_size(const Arguments *arguments, double width, double height);
/* Makes a white sheet and the winding map, and writes the sheet after `draw` has drawn on it. */
ExitStatus figure_write(Figure *figure, const Arguments *arguments, double width, double height,
                        void (*draw)(struct Figure *figure));
void figure_release(Figure *figure);
/* Fills in `map`, unless that is done. */
void figure_map_windings(Figure *figure);

void figure_box(Figure *figure, wf_box box, double radius, wf_color color);
/* `align` is 0 for text that starts at x, and 0.5 for text that is centred on it. */
void figure_text(Figure *figure, const char *text, wf_point baseline, double size, double align,
                 wf_color color);
/* These draw the window with its corner at (x, y). */
void figure_guides(Figure *figure, int32_t x, int32_t y);
/* `shade` gives the colour on which a winding number is written. */
void figure_numbers(Figure *figure, int32_t x, int32_t y,
                    wf_color (*shade)(const struct Figure *figure, int32_t winding));

/* With its sign, as "+2". */
const char *winding_text(char text[16], int32_t winding);

#endif
