#include "io/svg/style.h"

#include "io/text/number.h"

Style wfio_svg_initial_style(wf_point viewport) {
    return (Style){.measures = {viewport, viewport, 16, 16},
                   .fill.color.alpha = 1,
                   .color.alpha = 1,
                   .text = {.families = "serif", .weight = 400},
                   .fill_opacity = 1,
                   .stroke_opacity = 1,
                   .fill_rule = WF_RULE_NONZERO,
                   .clip_rule = WF_RULE_NONZERO,
                   .stroking = wf_stroke_defaults(),
                   .opacity = 1,
                   .stop_color.alpha = 1,
                   .stop_opacity = 1,
                   .transform = wf_transform_identity()};
}

/* SVG 1.1 lets an ICC colour follow, which changes nothing here. */
static bool parse_color(const char *text, Color *color) {
    if (!wfio_take_color(&text, color)) return false;
    text = skip_spaces(text);
    return !*text || take_word(&text, "icc-color(");
}

static bool parse_paint(const char *text, Paint *paint) {
    *paint = (struct Paint){0};
    if (!wfio_take_url(&text, &paint->server, &paint->server_length)) paint->server = NULL;
    paint->has_fallback = *text;
    return (paint->server && !*text) || is_word(text, "none") || parse_color(text, &paint->color);
}

static bool parse_opacity(const char *text, double *opacity) {
    return wfio_take_opacity(&text, opacity) && !*text;
}

static bool parse_rule(const char *text, wf_rule *rule) {
    *rule = is_word(text, "evenodd") ? WF_RULE_EVENODD : WF_RULE_NONZERO;
    return CHOICE(text, "evenodd", "nonzero") >= 0;
}

static bool parse_font_size(const char *text, Measures *m) {
    static const double sizes[] = {9, 10, 13, 16, 18, 24, 32};
    const int32_t named =
        CHOICE(text, "xx-small", "x-small", "small", "medium", "large", "x-large", "xx-large");
    const int32_t relative = CHOICE(text, "smaller", "larger");
    Measures of_font = *m;
    of_font.viewport.x = m->font_size;
    if (named >= 0) m->font_size = sizes[named];
    if (relative >= 0) m->font_size *= relative ? 1.2 : 1 / 1.2;
    return named >= 0 || relative >= 0 ||
           (wfio_parse_length(text, &of_font, AXIS_X, &m->font_size) && m->font_size >= 0);
}

static bool parse_dashes(const char *text, Style *style) {
    style->dashes = is_word(text, "none") ? NULL : text;
    for (double length; style->dashes && *text; skip_list_separator(&text))
        if (!wfio_take_length(&text, &style->measures, AXIS_DIAGONAL, &length) || length < 0 ||
            length > WF_MAX_COORDINATE)
            return false;
    return true;
}

static bool parse_stroking(Style *style, Attribute property, const char *text) {
    wf_stroke *stroking = &style->stroking;
    int32_t choice;
    switch (property) {
    case AT_STROKE_WIDTH:
        return wfio_parse_length(text, &style->measures, AXIS_DIAGONAL, &stroking->width) &&
               stroking->width >= 0;
    case AT_STROKE_DASHOFFSET:
        return wfio_parse_length(text, &style->measures, AXIS_DIAGONAL, &stroking->dash_offset);
    case AT_STROKE_MITERLIMIT:
        return wfio_take_number(&text, &stroking->miter_limit) && !*text &&
               stroking->miter_limit >= 1 && isfinite(stroking->miter_limit);
    case AT_STROKE_LINECAP:
        choice = CHOICE(text, "butt", "round", "square");
        stroking->cap = (wf_cap)choice;
        return choice >= 0;
    case AT_STROKE_LINEJOIN:
        choice = CHOICE(text, "miter", "round", "bevel");
        stroking->join = (wf_join)choice;
        return choice >= 0;
    default: return parse_dashes(text, style);
    }
}

static bool parse_property(Style *style, Attribute property, const char *text) {
    if (property >= AT_STROKE_WIDTH && property <= AT_STROKE_DASHOFFSET)
        return parse_stroking(style, property, text);
    if (property >= AT_MARKER && property <= AT_MARKER_END) {
        const uint32_t bits = property == AT_MARKER ? 7 : 1U << (property - AT_MARKER_START);
        style->markers = is_word(text, "none") ? style->markers & ~bits : style->markers | bits;
    }
    if (property >= AT_FONT_FAMILY && property <= AT_UNKNOWN_TEXT)
        return wfio_parse_text_property(&style->text, &style->measures, property, text);
    switch (property) {
    case AT_BACKGROUND_COLOR: return is_word(text, "none") || parse_color(text, &style->background);
    case AT_COLOR_INTERPOLATION: style->in_linear_light = is_word(text, "linearrgb"); return true;
    case AT_PAINT_ORDER:
        style->strokes_first =
            strstr(text, "stroke") &&
            (!strstr(text, "fill") || strstr(text, "stroke") < strstr(text, "fill"));
        return true;
    case AT_FONT_SIZE: return parse_font_size(text, &style->measures);
    case AT_COLOR: return is_word(text, "currentcolor") || parse_color(text, &style->color);
    case AT_FILL: return parse_paint(text, &style->fill);
    case AT_STROKE: return parse_paint(text, &style->stroke);
    case AT_STOP_COLOR: return parse_color(text, &style->stop_color);
    case AT_FILL_OPACITY: return parse_opacity(text, &style->fill_opacity);
    case AT_STROKE_OPACITY: return parse_opacity(text, &style->stroke_opacity);
    case AT_OPACITY: return parse_opacity(text, &style->opacity);
    case AT_STOP_OPACITY: return parse_opacity(text, &style->stop_opacity);
    case AT_FILL_RULE: return parse_rule(text, &style->fill_rule);
    case AT_CLIP_RULE: return parse_rule(text, &style->clip_rule);
    case AT_TRANSFORM: return wfio_parse_transform(text, &style->transform);
    case AT_VISIBILITY:
        style->hidden = !is_word(text, "visible");
        return CHOICE(text, "visible", "hidden", "collapse") >= 0;
    default: return true;
    }
}

bool wfio_svg_apply(Style *style, Attribute property, const char *value) {
    static const char *const initial[FIRST_UNINHERITED] = {
        "medium", "black",  "black", "1",      "nonzero", "nonzero", "none",    "1",
        "1",      "butt",   "miter", "4",      "none",    "0",       "visible", "none",
        "none",   "none",   "none",  "normal", "sRGB",    "serif",   "normal",  "normal",
        "normal", "normal", "start", "auto",   "normal",  ""};
    if (is_word(value, "inherit") || is_word(value, "unset")) return true;
    if (is_word(value, "initial")) {
        if (property >= FIRST_UNINHERITED) return true;
        value = initial[property];
    }
    struct Style changed = *style;
    if (!parse_property(&changed, property, value)) return false;
    *style = changed;
    return true;
}

const char *wfio_svg_own_value(const Svg *svg, Element *element, Attribute property) {
    for (; element; element = parent_of(element)) {
        const char *value = value_of(svg, element, property);
        if (!value || !is_word(value, "inherit"))
            return value && *value && CHOICE(value, "initial", "unset") < 0 ? value : NULL;
    }
    return NULL;
}

Style wfio_svg_child_style(Svg *svg, Element *element, const Style *parent) {
    Style style = *parent;
    style.opacity = style.stop_opacity = 1;
    style.stop_color = (Color){.alpha = 1};
    style.background = (Color){0};
    style.transform = wf_transform_identity();
    for (Attribute property = 0; property < FIRST_GEOMETRY; property++) {
        if (!element->values[property]) continue;
        const char *value = property < FIRST_UNINHERITED
                                ? value_of(svg, element, property)
                                : wfio_svg_own_value(svg, element, property);
        if (!value || !*value || !wfio_svg_spend(svg, element, strlen(value))) continue;
        if (!wfio_svg_apply(&style, property, value))
            wfio_svg_reject_value(svg, element, property, value);
    }
    if (!parent_of(element)) style.measures.root_font_size = style.measures.font_size;
    return style;
}

Style wfio_svg_style_in_place(Svg *svg, Element *element, const Style *initial) {
    Element *line[WF_MAX_NESTING];
    size_t depth = 0;
    for (; element; element = parent_of(element)) line[depth++] = element;
    Style style = *initial;
    while (depth && wfio_svg_spend(svg, line[depth - 1], 1))
        style = wfio_svg_child_style(svg, line[--depth], &style);
    return style;
}

Element *wfio_svg_follow(Svg *svg, const Element *from, const char *target, size_t length) {
    if (length && *target == '#') return wfio_svg_find(svg, target + 1, length - 1);
    char detail[120];
    snprintf(detail, sizeof detail, "%.*s", (int)min_int((int64_t)length, sizeof detail), target);
    wfio_svg_omit(svg, from, OMIT_OUTSIDE, detail);
    return NULL;
}
