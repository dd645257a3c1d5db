/* The computed properties of an element. */
#ifndef WF_SVG_STYLE_H
#define WF_SVG_STYLE_H

#include "io/svg/document.h"
#include "io/svg/values.h"
#include "io/text/rings.h"

typedef struct Paint {
    double alpha;       /* of the colour or the fallback: 0 for none, or CURRENT_COLOR */
    const char *server; /* what url() names, or NULL */
    size_t server_length;
    bool has_fallback;
} Paint;

typedef struct Style {
    Measures measures;
    Paint fill, stroke;
    double color_alpha, fill_opacity, stroke_opacity;
    wf_rule fill_rule, clip_rule;
    wf_stroke stroking;
    const char *dashes; /* NULL for none */
    bool hidden;
    uint32_t markers; /* a bit for each marker property that is set */
    /* Not inherited. */
    double opacity, stop_alpha, stop_opacity;
    wf_transform transform;
} Style;

Style wfio_svg_initial_style(wf_point viewport);
/* False, with the style unchanged, if the value is invalid. */
bool wfio_svg_apply(Style *style, Attribute property, const char *value);
Style wfio_svg_child_style(Svg *svg, Element *element, const Style *parent);
/* The style that the element has where it stands in the document, below `initial`. */
Style wfio_svg_style_in_place(Svg *svg, Element *element, const Style *initial);
/* A property that is not inherited unless it says so. NULL if it is not set. */
const char *wfio_svg_own_value(const Svg *svg, Element *element, Attribute property);

/* The element that a reference names, or NULL. One outside the file gets a warning. */
Element *wfio_svg_follow(Svg *svg, const Element *from, const char *target, size_t length);
/* How opaque a paint is on a shape with this outline: 0 where it is not drawn. */
double wfio_svg_paint_alpha(Svg *svg, const Element *shape, const Style *style, const Paint *paint,
                            const wf_path *outline);

/* svg_space.c: false if the element has no valid viewBox. */
bool wfio_svg_view_box(Svg *svg, const Element *viewport, wf_box *box);
/* For a viewport of this size: its size in its own user units, and the map from those. False if it
 * is empty, so that nothing in it is drawn. */
bool wfio_svg_view(Svg *svg, const Element *viewport, wf_point size, wf_point *inner_size,
                   wf_transform *fit);
/* The element's transform. An origin for it gets a warning. */
wf_transform wfio_svg_placed_transform(Svg *svg, Element *element, const Style *style);

/* svg_shapes.c: adds the outline of a shape element. False with the problem set. */
bool wfio_svg_outline(Svg *svg, const Element *shape, const Style *style, wf_path *path);
/* A geometry attribute, or `otherwise` if it is missing or invalid. */
double wfio_svg_length(Svg *svg, const Element *element, Attribute attribute, const Style *style,
                       double otherwise);

#endif
