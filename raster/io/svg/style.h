/* The computed properties of an element. */
#ifndef WF_SVG_STYLE_H
#define WF_SVG_STYLE_H

#include "io/svg/document.h"
#include "io/svg/text_style.h"
#include "io/text/rings.h"

typedef struct Paint {
    Color color;        /* or the fallback; its alpha is 0 for none */
    const char *server; /* what url() names, or NULL */
    size_t server_length;
    bool has_fallback;
} Paint;

typedef struct Style {
    Measures measures;
    Paint fill, stroke;
    Color color;
    TextStyle text;
    bool strokes_first, in_linear_light;
    double fill_opacity, stroke_opacity;
    wf_rule fill_rule, clip_rule;
    wf_stroke stroking;
    const char *dashes; /* NULL for none */
    bool hidden;
    uint32_t markers; /* a bit for each marker property that is set */
    /* Not inherited. */
    double opacity, stop_opacity;
    Color stop_color, background;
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

static inline Color resolved_color(Color color, const Style *style) {
    return color.alpha == CURRENT_COLOR ? style->color : color;
}

static inline bool is_set(const Svg *svg, Element *element, Attribute property) {
    const char *value = wfio_svg_own_value(svg, element, property);
    return value && !is_word(value, "none");
}

#endif
