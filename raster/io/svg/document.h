/* An SVG document: its elements and their attributes, and what has been warned of. */
#ifndef WF_SVG_DOCUMENT_H
#define WF_SVG_DOCUMENT_H

#include "io/text/names.h"
#include "io/text/reading.h"

typedef enum Tag {
    TAG_OTHER, /* draws nothing where it stands */
    TAG_SVG,
    TAG_GROUP,
    TAG_SWITCH,
    TAG_USE,
    TAG_SYMBOL,
    TAG_CLIP_PATH,
    TAG_MASK,
    TAG_FILTER,
    TAG_GRADIENT,
    TAG_STOP,
    TAG_PATTERN,
    TAG_STYLE,
    TAG_CHARACTERS, /* within text */
    TAG_SPAN,
    TAG_TEXT,
    TAG_FLOWED_TEXT,
    TAG_IMAGE,
    TAG_FOREIGN_OBJECT,
    TAG_ANIMATION,
    TAG_PATH, /* this and the rest are shapes */
    TAG_RECT,
    TAG_CIRCLE,
    TAG_ELLIPSE,
    TAG_LINE,
    TAG_POLYLINE,
    TAG_POLYGON
} Tag;

typedef enum Attribute {
    /* Inherited properties. The font size comes first, as other lengths may depend on it. */
    AT_FONT_SIZE,
    AT_COLOR,
    AT_FILL,
    AT_FILL_OPACITY,
    AT_FILL_RULE,
    AT_CLIP_RULE,
    AT_STROKE,
    AT_STROKE_OPACITY,
    AT_STROKE_WIDTH,
    AT_STROKE_LINECAP,
    AT_STROKE_LINEJOIN,
    AT_STROKE_MITERLIMIT,
    AT_STROKE_DASHARRAY,
    AT_STROKE_DASHOFFSET,
    AT_VISIBILITY,
    AT_MARKER,
    AT_MARKER_START,
    AT_MARKER_MID,
    AT_MARKER_END,
    AT_PAINT_ORDER,
    AT_COLOR_INTERPOLATION,
    AT_FONT_FAMILY,
    AT_FONT_WEIGHT,
    AT_FONT_STYLE,
    AT_LETTER_SPACING,
    AT_WORD_SPACING,
    AT_TEXT_ANCHOR,
    AT_DOMINANT_BASELINE,
    AT_WHITE_SPACE,
    AT_UNKNOWN_TEXT, /* as AT_UNKNOWN, for one that bears on text alone */
    /* Other properties. */
    AT_DISPLAY,
    AT_OPACITY,
    AT_CLIP_PATH,
    AT_MASK,
    AT_MASK_TYPE,
    AT_FILTER,
    AT_OVERFLOW,
    AT_TRANSFORM,
    AT_TRANSFORM_ORIGIN,
    AT_TRANSFORM_BOX,
    AT_TRANSLATE,
    AT_ROTATE,
    AT_SCALE,
    AT_VECTOR_EFFECT,
    AT_STOP_COLOR,
    AT_STOP_OPACITY,
    AT_BACKGROUND_COLOR,
    AT_BASELINE_SHIFT,
    AT_ALIGNMENT_BASELINE,
    AT_ANIMATION,
    AT_UNKNOWN, /* a declaration that may change the mask and is not applied */
    /* Geometry, which a style may set on shapes. */
    AT_X,
    AT_Y,
    AT_WIDTH,
    AT_HEIGHT,
    AT_CX,
    AT_CY,
    AT_R,
    AT_RX,
    AT_RY,
    AT_D,
    /* Attributes alone. */
    AT_X1,
    AT_Y1,
    AT_X2,
    AT_Y2,
    AT_DX,
    AT_DY,
    AT_POINTS,
    AT_PATH_LENGTH,
    AT_ID,
    AT_CLASS,
    AT_STYLE,
    AT_HREF,
    AT_VIEW_BOX,
    AT_ASPECT_RATIO,
    AT_UNITS, /* of a clip, a gradient, or the region of a mask or filter */
    AT_CONTENT_UNITS,
    AT_REQUIRED_EXTENSIONS,
    AT_SYSTEM_LANGUAGE,
    AT_TYPE,
    AT_MEDIA,
    ATTRIBUTE_COUNT,
    FIRST_UNINHERITED = AT_DISPLAY,
    FIRST_GEOMETRY = AT_X,
    FIRST_PLAIN = AT_X1
} Attribute;

/* Followed in memory by its descendants. Strings are offsets into the document's, 0 for none. */
typedef struct Element {
    Tag tag;
    uint32_t size, parent_distance; /* in elements; the root's distance is 0 */
    uint32_t name, content;         /* only a style sheet and characters have content */
    uint32_t values[ATTRIBUTE_COUNT];
    Position position;
    uint32_t outline;     /* where the painter keeps its parsed path, plus 1; or 0 */
    uint16_t being_drawn; /* how many times over */
    bool drawn_before;
} Element;

/* Each gets one warning. */
typedef enum Omission {
    OMIT_TEXT,
    OMIT_IMAGE,
    OMIT_FOREIGN_OBJECT,
    OMIT_FILTER,
    OMIT_MASK_CYCLE,
    OMIT_MARKER,
    OMIT_PATTERN,
    OMIT_GRADIENT,
    OMIT_ANIMATION,
    OMIT_OUTSIDE,
    OMIT_MISSING,
    OMIT_SELECTOR,
    OMIT_AT_RULE,
    OMIT_VALUE,
    OMIT_PATH_DATA,
    OMIT_CLIP_SHAPE,
    OMIT_PROPERTY,
    OMIT_NESTED_RULE,
    OMIT_FONT,
    OMIT_GLYPH,
    OMIT_COLOR,
    OMISSION_COUNT
} Omission;

typedef struct Svg {
    const Reading *reading;
    wf_problem *problem;
    ARRAY(Element) elements;
    CharArray strings;
    Names ids;
    ARRAY(uint32_t) element_of_id;
    bool has_web_fonts;
    uint32_t warned;   /* by omission */
    int64_t work_left; /* see WF_MAX_SVG_WORK */
} Svg;

#define FOR_EACH_CHILD(child, parent)                                                              \
    for (Element * (child) = (parent) + 1; (child) < (parent) + (parent)->size;                    \
         (child) += (child)->size)

static inline Element *parent_of(Element *child) {
    return child->parent_distance ? child - child->parent_distance : NULL;
}

/* NULL if it is not set. */
static inline const char *value_of(const Svg *svg, const Element *element, Attribute attribute) {
    return element->values[attribute] ? svg->strings.items + element->values[attribute] : NULL;
}

/* Returns the offset of a trimmed copy, or 0 with the problem set. */
uint32_t wfio_svg_keep(Svg *svg, const char *text, size_t length);
/* ATTRIBUTE_COUNT for a name that means nothing here. */
Attribute wfio_svg_attribute(const char *name, size_t length);
const char *wfio_svg_attribute_name(Attribute attribute);
/* Whether the attribute of this name on an element sets it, and not only a style. */
bool wfio_svg_is_presentational(Attribute attribute);
Element *wfio_svg_find(const Svg *svg, const char *id, size_t length);
/* Warns, the first time. `detail` may be NULL. */
void wfio_svg_omit(Svg *svg, const Element *where, Omission omission, const char *detail);
void wfio_svg_reject_value(Svg *svg, const Element *where, Attribute attribute, const char *value);
/* False, with the problem set, once the work passes its limit. */
bool wfio_svg_spend(Svg *svg, const Element *where, size_t work);

#endif
