/* The pen: a line as long as the stroke is wide, which lies across the path. */
#ifndef WF_PATH_STROKE_PEN_H
#define WF_PATH_STROKE_PEN_H

#include "core/path/stroke.h"

typedef enum Motion {
    MOTION_CURVED,   /* it moves and turns a little */
    MOTION_STRAIGHT, /* along a line that is longer than the tolerance */
    MOTION_CORNER    /* it stays, and the stroke's join applies */
} Motion;

typedef struct PenPosition {
    wf_point at;
    wf_point heading; /* of length 1 */
    Motion motion;    /* from the position before */
} PenPosition;

typedef struct Pen {
    wf_path *out; /* failures stick to it */
    const wf_stroke *stroke;
    StrokeRequest *request;
    double radius, tolerance;
    ARRAY(PenPosition) positions; /* since the pen was last lifted */
    bool needs_cap;               /* at the first of them */
} Pen;

void wfi_pen_move(Pen *pen, PenPosition position);
/* Adds the outline of what the pen has swept, and forgets its positions. */
void wfi_pen_lift(Pen *pen, bool with_cap);

#endif
