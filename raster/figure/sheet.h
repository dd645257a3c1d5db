/* A sheet to draw a figure on, with the scene's outline and winding numbers. Failures stick to it.
 */
#ifndef WF_FIGURE_SHEET_H
#define WF_FIGURE_SHEET_H

#include <windfill/figure.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

#define WHITE ((wf_color){255, 255, 255, 255})
#define INK ((wf_color){26, 32, 44, 255})
#define SOFT_INK ((wf_color){96, 108, 128, 255})

typedef struct Sheet {
    const wf_scene *scene;
    wf_fill_options fill;
    wf_figure_options options;
    wf_path *outline; /* of the whole scene, in its own coordinates */
    wf_path *scratch;
    wf_filler *filler;
    wf_picture picture;
    uint8_t *levels;    /* as many as the picture has pixels */
    wf_winding_map map; /* of the window */
    wf_status status;
} Sheet;

/* Makes the outline and its winding numbers. */
void wfio_sheet_survey(Sheet *sheet);
/* Gives the sheet a size. False, with the status set, if that is too large. */
bool wfio_sheet_resize(Sheet *sheet, double width, double height);
/* Makes the picture, all white. False if the sheet has failed. */
bool wfio_sheet_blank(Sheet *sheet);
/* Frees all but the picture. */
void wfio_sheet_release(Sheet *sheet);

void wfio_sheet_box(Sheet *sheet, wf_box box, double radius, wf_color color);
/* `align` is 0 for text that starts at x, and 0.5 for text that is centred on it. */
void wfio_sheet_text(Sheet *sheet, const char *text, wf_point baseline, double size, double align,
                     wf_color color);
/* These draw the window with its corner at (x, y). */
void wfio_sheet_guides(Sheet *sheet, int32_t x, int32_t y);
/* `shade` gives the colour on which a winding number is written. */
void wfio_sheet_numbers(Sheet *sheet, int32_t x, int32_t y,
                        wf_color (*shade)(const struct Sheet *sheet, int32_t winding));

/* With its sign, as "+2". */
const char *wfio_winding_text(char text[16], int32_t winding);

#endif
