/* The cascade of style sheets and style attributes. */
#ifndef WF_SVG_CSS_H
#define WF_SVG_CSS_H

#include "io/svg/document.h"

/* Replaces each element's properties with those that win the cascade. */
bool wfio_svg_cascade(Svg *svg);

#endif
