/* An independent reference for strokes: the pen at thousands of places on each segment, with the
 * caps and joins written out from SVG 2. */
#ifndef WF_SUPPORT_SWEPT_PEN_H
#define WF_SUPPORT_SWEPT_PEN_H

#include "reference.h"

typedef struct PenSample {
    wf_point at, heading;
    double distance;
    bool after_corner;
} PenSample;

typedef struct SweptPen {
    ARRAY(PenSample) samples; /* the caller frees them */
    wf_stroke stroke;
    bool closed;
} SweptPen;

/* The path has one contour, and no segment of it is a single point. */
SweptPen sweep_pen(const wf_path *path, wf_stroke stroke);
bool pen_covers(const SweptPen *pen, wf_point point);
/* Whether `inside` is the reference's verdict at the point, or at one within `slack` of it. */
bool pen_allows(const SweptPen *pen, wf_point point, double slack, bool inside);

#endif
