/* The characters of a text element, after white space is dealt with, and where each is to go. */
#ifndef WF_SVG_TEXT_CONTENT_H
#define WF_SVG_TEXT_CONTENT_H

#include "io/svg/style.h"

/* The text element, or a tspan or link within it. */
typedef struct Span {
    Element *element;
    Style style;
    size_t parent; /* the text element's is itself */
} Span;

typedef struct Letter {
    uint32_t span;
    double x, y, dx, dy; /* NaN where no list gives one */
} Letter;

typedef struct TextContent {
    ARRAY(Span) spans;
    ARRAY(uint32_t) codes;
    ARRAY(Letter) letters; /* by code */
    bool ends_in_loose_space;
} TextContent;

/* False with the problem set. The caller releases the content either way. */
bool wfio_svg_read_text(Svg *svg, Element *text, const Style *style, TextContent *content);
void wfio_svg_release_text(TextContent *content);

#endif
