/* What a paint comes to, as far as a mask can follow it. */
#ifndef WF_SVG_PAINT_SERVER_H
#define WF_SVG_PAINT_SERVER_H

#include "io/svg/style.h"

typedef struct FlatPaint {
    Color color;
    Omission omission; /* why it is left out, or OMISSION_COUNT */
} FlatPaint;

FlatPaint wfio_svg_flatten_paint(Svg *svg, const Element *shape, const Style *style,
                                 const Paint *paint, const wf_path *outline);

#endif
