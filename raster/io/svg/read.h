/* Reading SVG, in three steps: the XML becomes a document, style sheets are folded into its
 * elements, and the elements are drawn into a scene. */
#ifndef WF_SVG_READ_H
#define WF_SVG_READ_H

#include "io/text/reading.h"

bool wfio_read_svg(const Reading *reading);

#endif
