#include "io/svg/style.h"

#include "io/text/number.h"

Style wfio_svg_initial_style(wf_point viewport) {
    return (Style){.measures = {viewport, viewport, 16, 16},
                   .fill.alpha = 1,
                   .color_alpha = 1,
                   .fill_opacity = 1,
                   .stroke_opacity = 1,
                   .fill_rule = WF_RULE_NONZERO,
                   .clip_rule = WF_RULE_NONZERO,
                   .stroking = wf_stroke_defaults(),
                   .opacity = 1,
                   .stop_alpha = 1,
                   .stop_opacity = 1,
                   .transform = wf_transform_identity()};
}

/* The word's place in the list, which ends with NULL, or -1. */
static int32_t choice_of(const char *text, const char *const *words) {
    for (int32_t i = 0; words[i]; i++)
        if (is_word(text, words[i])) return i;
    return -1;
}
#define CHOICE(text, ...) choice_of(text, (const char *const[]){__VA_ARGS__, NULL})

/* SVG 1.1 lets an ICC colour follow, which changes nothing here. */
static bool parse_color(const char *text, double *alpha) {
    if (!wfio_take_color(&text, alpha)) return false;
    text = skip_spaces(text);
    return !*text || take_word(&text, "icc-color(");
}

static bool parse_paint(const char *text, Paint *paint) {
    *paint = (struct Paint){0};
    if (!wfio_take_url(&text, &paint->server, &paint->server_length)) paint->server = NULL;
    paint->has_fallback = *text;
    return (paint->server && !*text) || is_word(text, "none") || parse_color(text, &paint->alpha);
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
    switch (property) {
    case AT_FONT_SIZE: return parse_font_size(text, &style->measures);
    case AT_COLOR: return is_word(text, "currentcolor") || parse_color(text, &style->color_alpha);
    case AT_FILL: return parse_paint(text, &style->fill);
    case AT_STROKE: return parse_paint(text, &style->stroke);
    case AT_STOP_COLOR: return parse_color(text, &style->stop_alpha);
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
        "medium", "black", "black", "1", "nonzero", "nonzero", "none", "1",    "1",   "butt",
        "miter",  "4",     "none",  "0", "visible", "none",    "none", "none", "none"};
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
    style.opacity = style.stop_alpha = style.stop_opacity = 1;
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

static double resolved(double alpha, const Style *style) {
    return alpha == CURRENT_COLOR ? style->color_alpha : alpha;
}

/* A gradient may take its stops and its units from the ones that it refers to. */
static double gradient_alpha(Svg *svg, const Element *shape, Element *gradient,
                             const wf_path *outline, double fallback) {
    const Style initial = wfio_svg_initial_style((wf_point){1, 1});
    const char *units = NULL;
    double least = 1, most = -1;
    for (int32_t depth = 0; gradient && gradient->tag == TAG_GRADIENT && depth < WF_MAX_NESTING;
         depth++) {
        if (!units) units = value_of(svg, gradient, AT_GRADIENT_UNITS);
        const bool has_stops = most >= 0;
        const Style own = wfio_svg_style_in_place(svg, gradient, &initial);
        FOR_EACH_CHILD (stop, gradient) {
            if (has_stops || !wfio_svg_spend(svg, stop, 1) || stop->tag != TAG_STOP) continue;
            const Style style = wfio_svg_child_style(svg, stop, &own);
            least = min_real(least, resolved(style.stop_alpha, &style) * style.stop_opacity);
            most = max_real(most, resolved(style.stop_alpha, &style) * style.stop_opacity);
        }
        const char *next = value_of(svg, gradient, AT_HREF);
        gradient = next ? wfio_svg_follow(svg, gradient, next, strlen(next)) : NULL;
    }
    const wf_box box = wf_path_bounds(outline, wf_transform_identity());
    if ((!units || strcmp(units, "userSpaceOnUse") != 0) && (box.x0 >= box.x1 || box.y0 >= box.y1))
        return fallback;
    if (least < most) wfio_svg_omit(svg, shape, OMIT_GRADIENT, NULL);
    return least == most ? most : 0;
}

double wfio_svg_paint_alpha(Svg *svg, const Element *shape, const Style *style, const Paint *paint,
                            const wf_path *outline) {
    if (!paint->server) return resolved(paint->alpha, style);
    Element *server = wfio_svg_follow(svg, shape, paint->server, paint->server_length);
    if (server && server->tag == TAG_GRADIENT)
        return gradient_alpha(svg, shape, server, outline, resolved(paint->alpha, style));
    if (server && server->tag == TAG_PATTERN) {
        wfio_svg_omit(svg, shape, OMIT_PATTERN, NULL);
        return 0;
    }
    if (!paint->has_fallback && *paint->server == '#')
        wfio_svg_omit(svg, shape, OMIT_MISSING, paint->server);
    return resolved(paint->alpha, style);
}
