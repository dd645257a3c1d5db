/* Changes to the present shape. Each is one step to undo. */
#ifndef VIEWER_EDITS_H
#define VIEWER_EDITS_H

#include "state.h"

/* Adds a copy of the present shape to the history and returns it, with room for one more segment.
 * Change it, and then refresh the state. NULL after a message. */
Shape *begin_edit(State *state);
void reverse_contours(State *state, bool all);
void add_vertex(State *state);
void delete_vertex(State *state);
/* With the pen: adds a vertex at the pointer, or closes the contour at its start. */
void draw_vertex(State *state);
void flip_y(State *state);
void start_empty(State *state);
/* NO_ELEMENT selects none. */
void select_element(State *state, size_t element);
/* Selects one if none is, as a view needs it. */
void select_some_element(State *state);

/* In the shape's units. */
double reach_of_pointer(const State *state);
/* The nearest corner of a pixel, if snapping is on. */
wf_point snapped(const State *state, wf_point point);

#endif
