#include "io/svg/space.h"

bool wfio_svg_view_box(Svg *svg, const Element *viewport, wf_box *box) {
    const char *text = value_of(svg, viewport, AT_VIEW_BOX);
    if (!text || !*text) return false;
    if (wfio_parse_view_box(text, box)) return true;
    wfio_svg_reject_value(svg, viewport, AT_VIEW_BOX, text);
    return false;
}

bool wfio_svg_view(Svg *svg, const Element *viewport, wf_point size, wf_point *inner_size,
                   wf_transform *fit) {
    wf_box box;
    *inner_size = size;
    *fit = wf_transform_identity();
    if (size.x <= 0 || size.y <= 0) return false;
    if (!wfio_svg_view_box(svg, viewport, &box)) return true;
    *inner_size = (wf_point){box.x1 - box.x0, box.y1 - box.y0};
    if (inner_size->x <= 0 || inner_size->y <= 0) return false;
    const char *aspect = value_of(svg, viewport, AT_ASPECT_RATIO);
    if (wfio_fit_view_box(aspect, box, size, fit)) return true;
    wfio_svg_reject_value(svg, viewport, AT_ASPECT_RATIO, aspect);
    return wfio_fit_view_box(NULL, box, size, fit);
}

wf_transform wfio_svg_placed_transform(Svg *svg, Element *element, const Style *style) {
    const char *origin = wfio_svg_own_value(svg, element, AT_TRANSFORM_ORIGIN);
    if (origin && element->values[AT_TRANSFORM] && origin[strspn(origin, "0px% ")])
        wfio_svg_omit(svg, element, OMIT_ORIGIN, NULL);
    return style->transform;
}
