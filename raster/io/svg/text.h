/* Text elements. */
#ifndef WF_SVG_TEXT_H
#define WF_SVG_TEXT_H

#include "io/svg/painter.h"

/* False with the problem set. */
bool wfio_svg_draw_text(Painter *painter, Element *text, const Context *context);

#endif
