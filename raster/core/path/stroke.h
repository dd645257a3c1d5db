/* The stroker's two halves: stroke_path.c makes polylines, and stroke_outline.c outlines them. */
#ifndef WF_STROKE_H
#define WF_STROKE_H

#include "core/path/path.h"

typedef struct Joint {
    wf_point at;
    bool smooth; /* it lies inside a curve, so the stroke's own join does not apply */
} Joint;

typedef struct Polyline {
    ARRAY(Joint) joints; /* no two in a row are equal */
    bool closed;         /* then the last is not the first again */
    wf_point heading;    /* the direction of a single joint */
} Polyline;

bool wfi_is_stroke(const wf_stroke *stroke);
/* At most how many dashes a contour of this length has. */
double wfi_dash_count(const wf_stroke *stroke, double length);
/* wf_path_append_stroke, which also adds its work to a count of segments. */
wf_status wfi_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *given,
                            double tolerance, size_t *work);
void wfi_outline_polyline(wf_path *out, const Polyline *line, const wf_stroke *stroke,
                          double tolerance);

/* The stroke's own limit on points, lower than a fill's because they are all held at once. */
#define MOST_STROKE_POINTS ((size_t)WF_MAX_SEGMENTS / 8)

#endif
