#include "io/svg/properties.h"

/* A name that ends in a hyphen stands for all that start with it. */
static const char HARMLESS[] =
    " -- -inkscape- inkscape- -moz- -ms- -o- -webkit-user- -webkit-tap- -webkit-font-smoothing"
    " -webkit-transition -webkit-transition- animation- block-progression bottom box-sizing"
    " buffered-rendering caret-color clear color-interpolation-filters color-profile"
    " color-rendering color-scheme cursor enable-background flex flex- float flood-"
    " forced-color-adjust image-rendering isolation left lighting-color line-height margin"
    " margin- max-height max-width min-height min-width overflow-wrap pointer-events position"
    " print-color-adjust right shape-margin shape-padding shape-rendering solid- speak"
    " text-align text-decoration-color text-decoration-style text-indent text-orientation"
    " text-rendering top touch-action transition transition- user-select vertical-align"
    " will-change word-break z-index";
static const char OF_TEXT[] =
    " direction font- glyph-orientation- inline-size kerning lengthadjust rotate shape-inside"
    " tab-size text- textlength unicode-bidi writing-mode";
/* With these values a property does what it would do if it were not set. */
static const char IDLE_VALUES[] =
    " none normal auto initial unset inherit 0 0px 100% ltr lr lr-tb horizontal-tb";

static bool is_listed(const char *list, const char *name) {
    for (size_t length; *(list = skip_spaces(list)); list += length) {
        length = strcspn(list, " ");
        size_t same = 0;
        while (same < length && lower(name[same]) == list[same]) same++;
        if (same == length && (!name[length] || list[length - 1] == '-')) return true;
    }
    return false;
}

Attribute wfio_svg_classify(const Svg *svg, const char *name, const char *value) {
    if (is_word(name, "all")) return AT_UNKNOWN;
    if (!*name || is_listed(HARMLESS, name) || is_listed(IDLE_VALUES, value))
        return ATTRIBUTE_COUNT;
    /* Blending changes colours, and no alpha. */
    if (is_word(name, "mix-blend-mode") && !svg->reading->options->ink) return ATTRIBUTE_COUNT;
    return is_listed(OF_TEXT, name) ? AT_UNKNOWN_TEXT : AT_UNKNOWN;
}

uint32_t wfio_svg_keep_declaration(Svg *svg, const char *name, const char *value) {
    char text[120];
    snprintf(text, sizeof text, "%.*s: %.*s", excerpt_length(name), name, excerpt_length(value),
             value);
    return wfio_svg_keep(svg, text, strlen(text));
}
