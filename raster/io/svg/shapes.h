/* The outlines of SVG's shape elements. */
#ifndef WF_SVG_SHAPES_H
#define WF_SVG_SHAPES_H

#include "io/svg/style.h"

/* Adds the outline of a shape element. False with the problem set. */
bool wfio_svg_outline(Svg *svg, const Element *shape, const Style *style, wf_path *path);
double wfio_path_length(const wf_path *path);
/* A geometry attribute, or `otherwise` if it is missing or invalid. */
double wfio_svg_length(Svg *svg, const Element *element, Attribute attribute, const Style *style,
                       double otherwise);

#endif
