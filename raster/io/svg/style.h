/* The computed properties of an element. */
#ifndef WF_SVG_STYLE_H
#define WF_SVG_STYLE_H

#include "io/svg/document.h"
#include "io/svg/values.h"
#include "io/text/rings.h"

typedef struct paint {
    double alpha;       /* of the colour or the fallback: 0 for none, or CURRENT_COLOR */
    const char *server; /* what url() names, or NULL */
    size_t server_length;
    bool has_fallback;
} paint;

typedef struct style {
    measures measures;
    paint fill, stroke;
    double color_alpha, fill_opacity, stroke_opacity;
    wf_rule fill_rule, clip_rule;
    wf_stroke pen;
    const char *dashes; /* NULL for none */
    bool hidden;
    uint32_t markers; /* a bit for each marker property that is set */
    /* Not inherited. */
    double opacity, stop_alpha, stop_opacity;
    wf_transform transform;
} style;

style wfio_svg_initial_style(wf_point viewport);
/* False, with the style unchanged, if the value is invalid. */
bool wfio_svg_apply(style *style, attribute property, const char *value);
style wfio_svg_child_style(svg *svg, element *element, const style *parent);
/* The style that the element has where it stands in the document, below `initial`. */
style wfio_svg_style_in_place(svg *svg, element *element, const style *initial);
/* A property that is not inherited unless it says so. NULL if it is not set. */
const char *wfio_svg_own_value(const svg *svg, element *element, attribute property);

/* The element that a reference names, or NULL. One outside the file gets a warning. */
element *wfio_svg_follow(svg *svg, const element *from, const char *target, size_t length);
/* How opaque a paint is on a shape with this outline: 0 where it is not drawn. */
double wfio_svg_paint_alpha(svg *svg, const element *shape, const style *style, const paint *paint,
                            const wf_path *outline);

/* svg_space.c: false if the element has no valid viewBox. */
bool wfio_svg_view_box(svg *svg, const element *viewport, wf_box *box);
/* For a viewport of this size: its size in its own user units, and the map from those. False if it
 * is empty, so that nothing in it is drawn. */
bool wfio_svg_view(svg *svg, const element *viewport, wf_point size, wf_point *inner_size,
                   wf_transform *fit);
/* The element's transform. An origin for it gets a warning. */
wf_transform wfio_svg_placed_transform(svg *svg, element *element, const style *style);

/* svg_shapes.c: adds the outline of a shape element. False with the problem set. */
bool wfio_svg_outline(svg *svg, const element *shape, const style *style, wf_path *path);
/* A geometry attribute, or `otherwise` if it is missing or invalid. */
double wfio_svg_length(svg *svg, const element *element, attribute attribute, const style *style,
                       double otherwise);

#endif
