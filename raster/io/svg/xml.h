/* From XML to the elements of a document. */
#ifndef WF_SVG_XML_H
#define WF_SVG_XML_H

#include "io/svg/document.h"

bool wfio_svg_parse(Svg *svg);

#endif
