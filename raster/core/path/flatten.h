/* From a path to closed polylines on the canvas, one contour at a time. */
#ifndef WF_FLATTEN_H
#define WF_FLATTEN_H

#include "core/base/exact.h"
#include "core/path/path.h"

enum { LOOKAHEAD = 64 };

/* The next points of a path, on the canvas. Flatteners may share one, if they do not take turns. */
typedef struct Lookahead {
    wf_point points[LOOKAHEAD + 1];
    int32_t steps[LOOKAHEAD]; /* of a curve of this verb that starts at each */
    wf_verb verb;
    const wf_point *first; /* in the path */
    size_t starts;         /* that have steps */
} Lookahead;

typedef struct Flattener Flattener;

/* Takes groups until the end or the next move, which it returns; or NULL after a failure. */
typedef const VerbGroup *GroupAdder(Flattener *flat, const VerbGroup *group, const VerbGroup *end,
                                    const wf_point **next);

struct Flattener {
    const wf_path *path;
    wf_transform transform;
    double inverse_tolerance;
    GroupAdder *keep_area; /* NULL for vertices that lie on the curves */
    Lookahead *ahead;      /* for that */
    wf_box view;           /* curves outside it are not refined */
    PointArray *points;    /* the present contour; its last point repeats its first */
    size_t segments;       /* so far, against WF_MAX_SEGMENTS */
    wf_status status;
    const wf_box
        *blocks; /* NULL, or the next of a stored path's; those out of view become one line */
    size_t next_group, next_point;
    bool counted; /* the rest of the path is known to stay within the limit */
};

static inline Flattener flatten_whole(const wf_path *path, double tolerance, PointArray *points) {
    return (Flattener){.path = path,
                       .transform = wf_transform_identity(),
                       .inverse_tolerance = 1 / tolerance,
                       .view = WHOLE_PLANE,
                       .points = points};
}

/* A downward edge counts +1 for the points on its left, so passing it takes 1 away. */
static inline int32_t down_direction_of(const Flattener *flat) {
    return is_mirror(&flat->transform) ? 1 : -1;
}

/* Puts the next contour in `points`. False at the end of the path, or with `status` set. */
bool wfi_flatten_contour(Flattener *flat);

#endif
