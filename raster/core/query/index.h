/* The prepared index: the edges of each shape, under a copy of the scene's tree. An R-tree holds
 * the pieces, which are the nodes that the scene simply unites. */
#ifndef WF_QUERY_INDEX_H
#define WF_QUERY_INDEX_H

#include "core/path/scene.h"
#include "core/query/bins.h"
#include "core/query/box_grid.h"
#include "core/query/monotone.h"

/* A node of the scene. */
typedef struct Part {
    Bins *bins;            /* NULL for a group, or a small shape */
    uint32_t first, count; /* the points of a small shape, which is one closed contour */
    uint32_t end;          /* the index past its last descendant */
    uint32_t object;
    int32_t weight; /* in its group; 0 if it is clear */
    RuleTest test;  /* of a group, or of a shape with a rule of its own */
    bool is_shape, has_rule, mirrored, clips;
} Part;

struct wf_index {
    size_t count;
    Part *parts;     /* by node; a plain path has one */
    BoxTree *pieces; /* NULL for a plain path */
    BoxGrid grid;    /* of the same pieces */
    PointArray points;
    double y_sign; /* by which points are mirrored, as the scene was */
    Monotone monotone;
};

#endif
