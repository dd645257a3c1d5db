/* On which side of a shaken edge a point lies, and what follows from that for a ray. */
#ifndef WF_WALK_SIDE_H
#define WF_WALK_SIDE_H

#include "core/base/xy.h"
#include "core/walk/polygon.h"

/* The differences are exact and rounding keeps the terms' order, so a measure other than 0 has the
 * right sign. */
typedef struct Side {
    double measure; /* above 0 to port */
    double term;    /* one of the two of which it is the difference */
} Side;

ALWAYS_INLINE Side side_of(const wf_point *edge, const wf_point *point) {
    const XY from = load_xy(edge), along = load_xy(edge + 1) - from, offset = load_xy(point) - from;
    const XY terms = along * (XY){offset[1], offset[0]};
    return (Side){terms[0] - terms[1], terms[0]};
}

/* It runs left from a point just after its contour's start, on the first edge. */
typedef struct StartRay {
    const wf_point *start, *closing_edge;
    double lowest_above; /* the y of a vertex that counts as above it */
} StartRay;

ALWAYS_INLINE StartRay ray_of(const WalkedPolygon *polygon, const Contour *contour) {
    const wf_point *start = polygon->shaken.items + contour->first;
    return (StartRay){start, polygon->shaken.items + contour->last - 1,
                      start->y - (start[1].y < start->y)};
}

/* 1 if the edge runs down across the ray, -1 if up, else 0. May set *is_doubtful. */
ALWAYS_INLINE int32_t descent_across(StartRay ray, const wf_point *edge, bool *is_doubtful) {
    const int32_t descent = (edge[1].y > ray.lowest_above) - (edge[0].y > ray.lowest_above);
    /* The first edge itself parts the ray from its port side if it rises. */
    const bool is_own = edge == ray.start;
    const double measure = side_of(edge, ray.start + (edge == ray.closing_edge)).measure + is_own;
    *is_doubtful |= is_own ? !descent : descent & (measure == 0);
    return descent & -(measure * descent < 0);
}

#endif
