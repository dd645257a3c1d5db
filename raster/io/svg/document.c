#include "io/svg/document.h"

static const char *const attribute_names[ATTRIBUTE_COUNT] = {
    [AT_FONT_SIZE] = "font-size",
    [AT_COLOR] = "color",
    [AT_FILL] = "fill",
    [AT_FILL_OPACITY] = "fill-opacity",
    [AT_FILL_RULE] = "fill-rule",
    [AT_CLIP_RULE] = "clip-rule",
    [AT_STROKE] = "stroke",
    [AT_STROKE_OPACITY] = "stroke-opacity",
    [AT_STROKE_WIDTH] = "stroke-width",
    [AT_STROKE_LINECAP] = "stroke-linecap",
    [AT_STROKE_LINEJOIN] = "stroke-linejoin",
    [AT_STROKE_MITERLIMIT] = "stroke-miterlimit",
    [AT_STROKE_DASHARRAY] = "stroke-dasharray",
    [AT_STROKE_DASHOFFSET] = "stroke-dashoffset",
    [AT_VISIBILITY] = "visibility",
    [AT_MARKER] = "marker",
    [AT_MARKER_START] = "marker-start",
    [AT_MARKER_MID] = "marker-mid",
    [AT_MARKER_END] = "marker-end",
    [AT_PAINT_ORDER] = "paint-order",
    [AT_COLOR_INTERPOLATION] = "color-interpolation",
    [AT_FONT_FAMILY] = "font-family",
    [AT_FONT_WEIGHT] = "font-weight",
    [AT_FONT_STYLE] = "font-style",
    [AT_LETTER_SPACING] = "letter-spacing",
    [AT_WORD_SPACING] = "word-spacing",
    [AT_TEXT_ANCHOR] = "text-anchor",
    [AT_DOMINANT_BASELINE] = "dominant-baseline",
    [AT_WHITE_SPACE] = "white-space",
    [AT_UNKNOWN_TEXT] = "",
    [AT_DISPLAY] = "display",
    [AT_OPACITY] = "opacity",
    [AT_CLIP_PATH] = "clip-path",
    [AT_MASK] = "mask",
    [AT_MASK_TYPE] = "mask-type",
    [AT_FILTER] = "filter",
    [AT_OVERFLOW] = "overflow",
    [AT_TRANSFORM] = "transform",
    [AT_TRANSFORM_ORIGIN] = "transform-origin",
    [AT_TRANSFORM_BOX] = "transform-box",
    [AT_TRANSLATE] = "translate",
    [AT_ROTATE] = "rotate",
    [AT_SCALE] = "scale",
    [AT_VECTOR_EFFECT] = "vector-effect",
    [AT_STOP_COLOR] = "stop-color",
    [AT_STOP_OPACITY] = "stop-opacity",
    [AT_BACKGROUND_COLOR] = "background-color",
    [AT_BASELINE_SHIFT] = "baseline-shift",
    [AT_ALIGNMENT_BASELINE] = "alignment-baseline",
    [AT_ANIMATION] = "animation",
    [AT_UNKNOWN] = "",
    [AT_X] = "x",
    [AT_Y] = "y",
    [AT_WIDTH] = "width",
    [AT_HEIGHT] = "height",
    [AT_CX] = "cx",
    [AT_CY] = "cy",
    [AT_R] = "r",
    [AT_RX] = "rx",
    [AT_RY] = "ry",
    [AT_D] = "d",
    [AT_X1] = "x1",
    [AT_Y1] = "y1",
    [AT_X2] = "x2",
    [AT_Y2] = "y2",
    [AT_DX] = "dx",
    [AT_DY] = "dy",
    [AT_POINTS] = "points",
    [AT_PATH_LENGTH] = "pathLength",
    [AT_ID] = "id",
    [AT_CLASS] = "class",
    [AT_STYLE] = "style",
    [AT_HREF] = "href",
    [AT_VIEW_BOX] = "viewBox",
    [AT_ASPECT_RATIO] = "preserveAspectRatio",
    [AT_UNITS] = "",
    [AT_CONTENT_UNITS] = "maskContentUnits",
    [AT_REQUIRED_EXTENSIONS] = "requiredExtensions",
    [AT_SYSTEM_LANGUAGE] = "systemLanguage",
    [AT_TYPE] = "type",
    [AT_MEDIA] = "media",
};

Attribute wfio_svg_attribute(const char *name, size_t length) {
    Attribute found = length ? 0 : ATTRIBUTE_COUNT;
    while (found < ATTRIBUTE_COUNT &&
           (*attribute_names[found] != *name ||
            strncmp(attribute_names[found], name, length) != 0 || attribute_names[found][length]))
        found++;
    return found;
}

const char *wfio_svg_attribute_name(Attribute attribute) {
    return attribute_names[attribute];
}

bool wfio_svg_is_presentational(Attribute attribute) {
    return !(attribute >= AT_TRANSFORM_BOX && attribute <= AT_SCALE) && attribute != AT_MARKER &&
           attribute != AT_BACKGROUND_COLOR && attribute != AT_ANIMATION &&
           attribute != AT_WHITE_SPACE;
}

uint32_t wfio_svg_keep(Svg *svg, const char *text, size_t length) {
    for (; length && is_space(*text); length--) text++;
    while (length && is_space(text[length - 1])) length--;
    /* Offset 0 means none. */
    const size_t offset = svg->strings.count + 1;
    if (offset + length >= UINT32_MAX || !RESERVE(svg->strings, offset + length + 1))
        return out_of_memory(svg->problem);
    svg->strings.count = offset;
    append_bytes(&svg->strings, text, length);
    return (uint32_t)offset;
}

Element *wfio_svg_find(const Svg *svg, const char *id, size_t length) {
    const uint32_t index = wfio_names_find(&svg->ids, id, length);
    return index == NO_NAME ? NULL : &svg->elements.items[svg->element_of_id.items[index]];
}

void wfio_svg_omit(Svg *svg, const Element *where, Omission omission, const char *detail) {
    static const char *const messages[] = {
        [OMIT_TEXT] = "this kind of text is not drawn; convert it to paths",
        [OMIT_IMAGE] = "images are not drawn",
        [OMIT_FOREIGN_OBJECT] = "foreign objects are not drawn",
        [OMIT_FILTER] = "filters are not applied",
        [OMIT_MASK_CYCLE] = "a mask that refers to itself is not applied there",
        [OMIT_MARKER] = "markers are not drawn",
        [OMIT_PATTERN] = "patterns are not drawn",
        [OMIT_GRADIENT] = "translucent gradients are not drawn",
        [OMIT_ANIMATION] = "animation is not applied",
        [OMIT_OUTSIDE] = "references outside the file are not loaded",
        [OMIT_MISSING] = "a reference leads to no element of the right kind",
        [OMIT_SELECTOR] = "a selector is not understood, and its rule is skipped",
        [OMIT_AT_RULE] = "conditional and imported style rules are skipped",
        [OMIT_VALUE] = "a value is not understood, and is ignored",
        [OMIT_PATH_DATA] = "an outline is drawn only as far as an error",
        [OMIT_CLIP_SHAPE] = "clips other than a clipPath are not applied",
        [OMIT_PROPERTY] = "a property is not applied",
        [OMIT_NESTED_RULE] = "nested style rules are skipped",
        [OMIT_FONT] = "the font differs from the one asked for",
        [OMIT_GLYPH] = "no installed font has an outline for a character",
        [OMIT_COLOR] = "a paint's lightness is only estimated"};
    if (svg->warned >> omission & 1) return;
    svg->warned |= 1U << omission;
    wfio_warn(svg->reading->options, where->position, "%s%s%.120s", messages[omission],
              detail ? ": " : "", detail ? detail : "");
}

void wfio_svg_reject_value(Svg *svg, const Element *where, Attribute attribute, const char *value) {
    char detail[120];
    snprintf(detail, sizeof detail, "%s=\"%.*s\"", attribute_names[attribute],
             excerpt_length(value), value);
    wfio_svg_omit(svg, where, OMIT_VALUE, detail);
}

bool wfio_svg_spend(Svg *svg, const Element *where, size_t work) {
    svg->work_left -= (int64_t)work;
    return svg->work_left >= 0 ||
           FAIL(svg->problem, WF_ERROR_LIMIT, where->position,
                "references and style rules pass the limit of 67108864 (2^26) steps of work; "
                "simplify or split the file");
}
