/* The pixels that GDAL burns for points, lines and touched outlines, as a path of rectangles. So
 * they are painted in turn with the polygons. No pixel depends on the window. */
#ifndef WF_PYTHON_PIXEL_RUNS_H
#define WF_PYTHON_PIXEL_RUNS_H

#include <windfill/windfill.h>

typedef enum Burn {
    BURN_POINTS,       /* the pixel that holds each point */
    BURN_THIN_LINE,    /* Bresenham's, from the pixel of one vertex to that of the next */
    BURN_TOUCHED_LINE, /* each pixel that the line meets */
    BURN_TOUCHED_RING  /* each pixel that the ring enters, and not one that it only borders */
} Burn;

typedef struct PixelRuns {
    wf_path *path; /* to be filled non-zero */
    wf_box window;
    double row, from, end; /* the run that may yet grow; `end` is past it */
} PixelRuns;

/* The points are in pixels, and within WF_MAX_COORDINATE. */
void burn_pixels(PixelRuns *runs, Burn burn, const wf_point *points, size_t count);

#endif
