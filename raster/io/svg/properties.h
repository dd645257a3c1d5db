/* What is known of the CSS properties that are not applied. One that is not known to be harmless
 * gets a warning. */
#ifndef WF_SVG_PROPERTIES_H
#define WF_SVG_PROPERTIES_H

#include "io/svg/document.h"

/* AT_UNKNOWN, AT_UNKNOWN_TEXT, or ATTRIBUTE_COUNT if the declaration cannot change a mask. */
Attribute wfio_svg_classify(const Svg *svg, const char *name, const char *value);
/* Keeps "name: value" for the warning. 0 with the problem set. */
uint32_t wfio_svg_keep_declaration(Svg *svg, const char *name, const char *value);

#endif
