/* Strokes, as SVG 2 defines their ideal shape: all that a perpendicular pen sweeps, with caps
 * and joins.
 *
 *     stroke_path.c     contours, and the stretches of them that dashes leave
 *     stroke_sample.c   a stretch as positions of the pen, as far as it is in view
 *     stroke_pen.c      the outline around those positions
 *
 * No contour of an outline winds negatively anywhere, so they can be united in any order. */
#ifndef WF_PATH_STROKE_H
#define WF_PATH_STROKE_H

#include "core/path/path.h"

/* Where a stroke is wanted, and how finely. */
typedef struct StrokeRequest {
    double tolerance;       /* in the path's units */
    wf_transform transform; /* from those to the view's */
    wf_box view;            /* the outline may be wrong outside it */
    size_t segments;        /* the work so far, against WF_MAX_SEGMENTS */
} StrokeRequest;

bool wfi_is_stroke(const wf_stroke *stroke);
/* How far from its path a stroke can reach. */
double wfi_stroke_reach(const wf_stroke *stroke);
/* At most how many dashes a contour of this length has. */
double wfi_dash_count(const wf_stroke *stroke, double length);
wf_status wfi_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *stroke,
                            StrokeRequest *request);

#endif
