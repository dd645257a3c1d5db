#include "io/svg/space.h"

bool wfio_svg_view_box(Svg *svg, const Element *viewport, wf_box *box) {
    const char *text = value_of(svg, viewport, AT_VIEW_BOX);
    if (!text || !*text) return false;
    if (wfio_parse_view_box(text, box)) return true;
    wfio_svg_reject_value(svg, viewport, AT_VIEW_BOX, text);
    return false;
}

bool wfio_svg_view(Svg *svg, const Element *viewport, wf_point size, wf_point *inner_size,
                   wf_transform *fit) {
    wf_box box;
    *inner_size = size;
    *fit = wf_transform_identity();
    if (size.x <= 0 || size.y <= 0) return false;
    if (!wfio_svg_view_box(svg, viewport, &box)) return true;
    *inner_size = (wf_point){box.x1 - box.x0, box.y1 - box.y0};
    if (inner_size->x <= 0 || inner_size->y <= 0) return false;
    const char *aspect = value_of(svg, viewport, AT_ASPECT_RATIO);
    if (wfio_fit_view_box(aspect, box, size, fit)) return true;
    wfio_svg_reject_value(svg, viewport, AT_ASPECT_RATIO, aspect);
    return wfio_fit_view_box(NULL, box, size, fit);
}

static bool is_transformed(const Element *element) {
    return element->values[AT_TRANSFORM] || element->values[AT_TRANSLATE] ||
           element->values[AT_ROTATE] || element->values[AT_SCALE];
}

bool wfio_svg_needs_own_box(Svg *svg, Element *element) {
    const char *box =
        is_transformed(element) ? wfio_svg_own_value(svg, element, AT_TRANSFORM_BOX) : NULL;
    if (!box || is_word(box, "view-box")) return false;
    if (CHOICE(box, "fill-box", "content-box") < 0)
        wfio_svg_reject_value(svg, element, AT_TRANSFORM_BOX, box);
    return true;
}

/* One or two lengths or keywords, and perhaps a depth. What is not given stays. */
static bool parse_position(const char *text, const Measures *measures, wf_point *position) {
    static const char *const keywords[] = {"left", "right", "top", "bottom", "center"};
    double values[3] = {position->x, position->y, 0};
    const double sizes[2] = {measures->viewport.x, measures->viewport.y};
    size_t taken = 0; /* a bit for each axis that a keyword has set */
    for (size_t i = 0; *text; i++, text = skip_spaces(text)) {
        size_t word = 0;
        while (word < LENGTH(keywords) && !take_word(&text, keywords[word])) word++;
        if (word < 4) {
            values[word / 2] = sizes[word / 2] * (double)(word % 2);
            taken |= 1U << word / 2;
        } else if (word > 4 &&
                   (i > 2 || taken >> i & 1 ||
                    !wfio_take_length(&text, measures, i ? AXIS_Y : AXIS_X, &values[i]))) {
            return false;
        }
    }
    *position = (wf_point){values[0], values[1]};
    return true;
}

static bool parse_part(const char *text, Attribute property, const Measures *measures,
                       wf_transform *t) {
    wf_point pair = {0, 0};
    if (property == AT_TRANSLATE) {
        if (is_letter(*text) || !parse_position(text, measures, &pair)) return false;
        *t = (wf_transform){1, 0, 0, 1, pair.x, pair.y};
    } else if (property == AT_ROTATE) {
        if (take_word(&text, "z")) text = skip_spaces(text);
        if (!wfio_take_angle(&text, &pair.x) || *text) return false;
        pair = unit_vector(pair.x);
        *t = (wf_transform){pair.x, pair.y, -pair.y, pair.x, 0, 0};
    } else {
        if (is_letter(*text) || !parse_position(text, &(Measures){.viewport = {1, 1}}, &pair))
            return false;
        *t = (wf_transform){pair.x, 0, 0, strpbrk(text, " \t\n") ? pair.y : pair.x, 0, 0};
    }
    return true;
}

wf_transform wfio_svg_placed_transform(Svg *svg, Element *element, const Style *style, wf_box box,
                                       const char *origin) {
    wf_transform whole = style->transform;
    if (!is_transformed(element)) return whole;
    Measures measures = style->measures;
    measures.viewport = (wf_point){box.x1 - box.x0, box.y1 - box.y0};
    for (Attribute property = AT_SCALE; property >= AT_TRANSLATE; property--) {
        const char *text = wfio_svg_own_value(svg, element, property);
        wf_transform part;
        if (!text || is_word(text, "none")) continue;
        if (parse_part(text, property, &measures, &part))
            whole = wf_transform_then(whole, part);
        else
            wfio_svg_reject_value(svg, element, property, text);
    }
    const char *own = wfio_svg_own_value(svg, element, AT_TRANSFORM_ORIGIN);
    wf_point about = times(measures.viewport, 0.5);
    if (!own || !parse_position(own, &measures, &about)) {
        if (own) wfio_svg_reject_value(svg, element, AT_TRANSFORM_ORIGIN, own);
        parse_position(origin, &measures, &about);
    }
    about = plus(about, (wf_point){box.x0, box.y0});
    return wf_transform_then(
        wf_transform_then((wf_transform){1, 0, 0, 1, -about.x, -about.y}, whole),
        (wf_transform){1, 0, 0, 1, about.x, about.y});
}
