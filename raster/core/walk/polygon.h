/* What the walk works on: closed polylines within the window, and a shaken copy of them.
 *
 * Edges that touch or coincide would make its decisions ambiguous. So they are made on the copy,
 * whose vertices have moved by up to 2^-19 of a pixel. */
#ifndef WF_WALK_POLYGON_H
#define WF_WALK_POLYGON_H

#include "core/base/fixed.h"
#include "core/path/flatten.h"

enum {
    MOST_WALKED_SIDE = 1 << 14, /* pixels, which leaves a double 18 bits for the shaking */
    VERTEX_BITS = 21,
    MOST_WALKED_VERTICES = 1 << VERTEX_BITS,
    SHAKE_BITS = 9,   /* in fixed units */
    VERTEX_SLACK = 48 /* room past the last vertex, which lanes may read or write */
};

typedef struct Contour {
    uint32_t first, last; /* its vertices; the last repeats the first */
    int32_t winding;      /* on the port side of its start: the left of an edge that runs down */
} Contour;

/* An edge has the number of the vertex at which it starts. */
typedef struct WalkedPolygon {
    VertexArray vertices;
    ARRAY(Contour) contours;
    PointArray shaken; /* whole numbers, at a scale that fills a double's mantissa */
    Vertex corner;     /* of the window, opposite the origin */
    int32_t down_direction;
} WalkedPolygon;

/* Adds what the flattener yields within the window. False if that fails or is too much. */
typedef bool ContourTaker(WalkedPolygon *polygon, Flattener *flat, wf_box window);

#endif
