#include "io/svg/document.h"

static const char *const attribute_names[ATTRIBUTE_COUNT] = {"font-size",
                                                             "color",
                                                             "fill",
                                                             "fill-opacity",
                                                             "fill-rule",
                                                             "clip-rule",
                                                             "stroke",
                                                             "stroke-opacity",
                                                             "stroke-width",
                                                             "stroke-linecap",
                                                             "stroke-linejoin",
                                                             "stroke-miterlimit",
                                                             "stroke-dasharray",
                                                             "stroke-dashoffset",
                                                             "visibility",
                                                             "marker",
                                                             "marker-start",
                                                             "marker-mid",
                                                             "marker-end",
                                                             "display",
                                                             "opacity",
                                                             "clip-path",
                                                             "mask",
                                                             "filter",
                                                             "overflow",
                                                             "transform",
                                                             "transform-origin",
                                                             "vector-effect",
                                                             "stop-color",
                                                             "stop-opacity",
                                                             "background",
                                                             "background-color",
                                                             "animation",
                                                             "x",
                                                             "y",
                                                             "width",
                                                             "height",
                                                             "cx",
                                                             "cy",
                                                             "r",
                                                             "rx",
                                                             "ry",
                                                             "d",
                                                             "x1",
                                                             "y1",
                                                             "x2",
                                                             "y2",
                                                             "points",
                                                             "pathLength",
                                                             "id",
                                                             "class",
                                                             "style",
                                                             "href",
                                                             "viewBox",
                                                             "preserveAspectRatio",
                                                             "clipPathUnits",
                                                             "gradientUnits",
                                                             "requiredExtensions",
                                                             "systemLanguage",
                                                             "type",
                                                             "media"};

Attribute wfio_svg_attribute(const char *name, size_t length) {
    Attribute found = 0;
    while (found < ATTRIBUTE_COUNT &&
           (*attribute_names[found] != *name ||
            strncmp(attribute_names[found], name, length) != 0 || attribute_names[found][length]))
        found++;
    return found;
}

const char *wfio_svg_attribute_name(Attribute attribute) {
    return attribute_names[attribute];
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
        [OMIT_TEXT] = "text is not drawn; convert it to paths",
        [OMIT_IMAGE] = "images are not drawn",
        [OMIT_FOREIGN_OBJECT] = "foreign objects are not drawn",
        [OMIT_FILTER] = "filters are not applied",
        [OMIT_MASK] = "masks are not applied",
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
        [OMIT_ORIGIN] = "transform-origin is not applied",
        [OMIT_VECTOR_EFFECT] = "vector-effect is not applied",
        [OMIT_BACKGROUND] = "the background is not drawn",
        [OMIT_PATH_LENGTH] = "pathLength is not applied to dashes"};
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
