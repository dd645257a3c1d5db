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
/* The element's transform. An origin for it gets a warning. */
wf_transform wfio_svg_placed_transform(Svg *svg, Element *element, const Style *style);

#endif
