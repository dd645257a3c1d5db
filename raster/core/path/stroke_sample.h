/* Leading the pen along segments. */
#ifndef WF_PATH_STROKE_SAMPLE_H
#define WF_PATH_STROKE_SAMPLE_H

#include "core/path/curve.h"
#include "core/path/stroke_pen.h"

/* The direction in which a segment starts. It must not be a single point. */
wf_point wfi_start_heading(const Curve *segment);
/* Whether the stroke of a segment can reach the view. */
bool wfi_pen_may_show(const Pen *pen, const Curve *segment);
/* Turns to a new segment's heading with the stroke's join, or puts the pen down at its start. */
void wfi_pen_join(Pen *pen, wf_point at, wf_point heading);
/* Moves the pen to the end of the segment. It is lifted where nothing can show. */
void wfi_pen_follow(Pen *pen, const Curve *segment);

#endif
