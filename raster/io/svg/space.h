/* The coordinate systems that elements set up. */
#ifndef WF_SVG_SPACE_H
#define WF_SVG_SPACE_H

#include "io/svg/style.h"

/* False if the element has no valid viewBox. */
bool wfio_svg_view_box(Svg *svg, const Element *viewport, wf_box *box);
/* For a viewport of this size: its size in its own user units, and the map from those. False if it
 * is empty, so that nothing in it is drawn. */
bool wfio_svg_view(Svg *svg, const Element *viewport, wf_point size, wf_point *inner_size,
                   wf_transform *fit);
/* Whether the element's transform depends on the box around its content. */
bool wfio_svg_needs_own_box(Svg *svg, Element *element);
/* translate, rotate, scale and transform together, about their origin. `box` is what percentages
 * refer to, and `origin` holds if none is given. */
wf_transform wfio_svg_placed_transform(Svg *svg, Element *element, const Style *style, wf_box box,
                                       const char *origin);

#endif
