/* Filling and stroking outlines. Each function returns false with the problem set. */
#ifndef WF_SVG_PAINT_H
#define WF_SVG_PAINT_H

#include "io/svg/painter.h"

bool wfio_svg_draw_shape(Painter *painter, Element *shape, const Context *context);
/* Paints an outline as the context's style says, or adds it to the clip. */
bool wfio_svg_paint(Painter *painter, Element *shape, const wf_path *outline,
                    const Context *context);
bool wfio_svg_paint_box(Painter *painter, const Element *where, wf_box box, Color color);
/* Adds a box that clips. A failure sticks to the scene. */
void wfio_svg_add_box(Painter *painter, wf_box box, const wf_transform *transform);
/* Notes that paint is left out within the box, which is in the context's units. */
bool wfio_svg_omit_within(Painter *painter, const Element *where, Omission omission, wf_box box,
                          const Context *context);
/* For an image, a foreign object or flowed text. */
bool wfio_svg_omit_content(Painter *painter, const Element *element, const Context *context);

#endif
