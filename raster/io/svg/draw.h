/* The walk through the elements. Each function returns false with the problem set. */
#ifndef WF_SVG_DRAW_H
#define WF_SVG_DRAW_H

#include "io/svg/painter.h"

/* The root's viewport is the caller's job. */
bool wfio_svg_draw(Painter *painter, Element *element, const Context *parent);
bool wfio_svg_draw_children(Painter *painter, Element *parent, const Context *context);
/* The box around the element's outlines, in its own user units. */
wf_box wfio_svg_bounds(Painter *painter, Element *element, const Context *context);
/* Marks the element as being drawn, within the limits. If that succeeds, the caller leaves it. */
bool wfio_svg_enter(Painter *painter, const Element *from, Element *element);
bool wfio_svg_leave(Painter *painter, Element *element);

#endif
