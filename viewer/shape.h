/* The outline being edited. It is a value: an edit changes a copy, so undo keeps the old one. */
#ifndef VIEWER_SHAPE_H
#define VIEWER_SHAPE_H

#include <math.h>
#include <windfill/io.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef struct Shape {
    wf_segment *segments; /* none closes, as every contour does; `from` is not kept up */
    size_t count;
    bool y_up;
    char name[64];
} Shape;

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

/* These two return false without memory. The caller frees `segments`. */
bool shape_from_path(Shape *shape, const wf_path *path, const char *name, bool y_up);
/* The copy has room for one more segment. */
bool shape_copy(Shape *copy, const Shape *original);
wf_status shape_to_path(const Shape *shape, wf_path *path);

wf_point handle_point(const Shape *shape, Handle handle);
/* False if none lies within reach. */
bool shape_find_handle(const Shape *shape, wf_point near, double reach, Handle *found);
/* The distance is infinite for an empty shape. */
Spot shape_find_spot(const Shape *shape, wf_point near);

void shape_move(Shape *shape, Handle handle, wf_point to);
/* Splits the edge there, which leaves the outline as it was. */
void shape_insert(Shape *shape, Spot spot);
/* A control point takes its curve along, and the last two vertices their contour. */
void shape_delete(Shape *shape, Handle handle);
/* Reverses the contour that holds the segment, and returns the index past that contour. */
size_t shape_reverse_contour(Shape *shape, size_t segment);

#endif
