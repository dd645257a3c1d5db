/* The outline being edited. It is a value: an edit changes a copy, so undo keeps the old one. */
#ifndef VIEWER_SHAPE_H
#define VIEWER_SHAPE_H

#include <math.h>

#include "document.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* What stays the same while a shape is edited. */
typedef struct Origin {
    char name[128];
    const char *about; /* NULL, or what a sample shows */
    const char *unit;  /* of its lengths */
    wf_box frame;      /* what a fitted view holds besides the shape; may be empty */
    double em;         /* of text; else 0 */
    uint32_t serial;   /* of what was opened */
} Origin;

typedef struct Shape {
    /* None closes, and `from` is not kept up. A move's weight is OPEN_CONTOUR or 0. */
    wf_segment *segments;
    size_t count;
    Document *document; /* NULL, or the scene around it */
    size_t element;     /* of that, for which the segments stand; or NO_ELEMENT */
    bool is_edited;     /* the segments differ from that element */
    bool is_unsaved;
    bool y_up;
    Origin origin;
} Shape;

#define OPEN_CONTOUR 1.0
#define NO_BOX ((wf_box){HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL})
#define ANCHOR (-1)

/* A point that can be dragged: a segment's end, or one of its controls. */
typedef struct Handle {
    size_t segment;
    int32_t control; /* or ANCHOR */
} Handle;

/* A place on the outline, on the edge that leaves the end of a segment. */
typedef struct Spot {
    size_t segment;
    double t, distance;
} Spot;

static inline double distance_between(wf_point a, wf_point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}
static inline wf_point between(wf_point a, wf_point b, double t) {
    return (wf_point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}
static inline int32_t controls_of(wf_verb verb) {
    return verb == WF_VERB_CUBIC ? 2 : verb > WF_VERB_LINE;
}

/* These two return false without memory. The caller releases the shape. */
bool shape_from_path(Shape *shape, const wf_path *path, const char *name, bool y_up);
/* The copy has room for one more segment. */
bool shape_copy(Shape *copy, const Shape *original);
void shape_release(Shape *shape);
wf_status shape_to_path(const Shape *shape, wf_path *path);

wf_point handle_point(const Shape *shape, Handle handle);
/* False if none lies within reach. */
bool shape_find_handle(const Shape *shape, wf_point near, double reach, Handle *found);
/* The distance is infinite for an empty shape. */
Spot shape_find_spot(const Shape *shape, wf_point near);

void shape_move(Shape *shape, Handle handle, wf_point to);
/* Splits the edge there, which leaves the outline as it was. */
void shape_insert(Shape *shape, Spot spot);
/* Bends the edge so that its point at the spot, which has to be an inner one, comes to lie at `to`.
 * An edge that closes a contour needs room for one more segment. */
void shape_bend(Shape *shape, Spot spot, wf_point to);
void shape_move_contour(Shape *shape, size_t segment, wf_point by);
/* A control point takes its curve along, and the last two vertices their contour. */
void shape_delete(Shape *shape, Handle handle);
/* Reverses the contour that holds the segment, and returns the index past that contour. */
size_t shape_reverse_contour(Shape *shape, size_t segment);

#endif
