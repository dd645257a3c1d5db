/* The outlines of SVG's shape elements. Each starts and runs as the specification says, which
 * matters to dashes and to the sign of the winding number. */
#include "io/svg/shapes.h"
#include "core/path/curve.h"
#include "io/text/number.h"

double wfio_svg_length(Svg *svg, const Element *element, Attribute attribute, const Style *style,
                       double otherwise) {
    const char *text = value_of(svg, element, attribute);
    if (!text || !*text || is_word(text, "auto") || !wfio_svg_spend(svg, element, strlen(text)))
        return otherwise;
    const bool vertical = attribute == AT_Y || attribute == AT_HEIGHT || attribute == AT_CY ||
                          attribute == AT_RY || attribute == AT_Y1 || attribute == AT_Y2;
    const bool is_size = attribute == AT_WIDTH || attribute == AT_HEIGHT ||
                         (attribute >= AT_R && attribute <= AT_RY);
    double length = 0;
    if (wfio_parse_length(text, &style->measures,
                          attribute == AT_R ? AXIS_DIAGONAL
                          : vertical        ? AXIS_Y
                                            : AXIS_X,
                          &length) &&
        (length >= 0 || !is_size))
        return length;
    wfio_svg_reject_value(svg, element, attribute, text);
    return otherwise;
}

/* A missing radius takes the other's value. */
static wf_point radii_of(Svg *svg, const Element *shape, const Style *style) {
    const double rx = wfio_svg_length(svg, shape, AT_RX, style, -1),
                 ry = wfio_svg_length(svg, shape, AT_RY, style, -1);
    return (wf_point){max_real(rx < 0 ? ry : rx, 0), max_real(ry < 0 ? rx : ry, 0)};
}

static void add_quarter(wf_path *path, double corner_x, double corner_y, double x, double y) {
    wf_path_conic_to(path, corner_x, corner_y, x, y, sqrt(0.5));
}

static void add_ellipse(wf_path *path, wf_point c, wf_point r) {
    if (r.x <= 0 || r.y <= 0) return;
    wf_path_move_to(path, c.x + r.x, c.y);
    add_quarter(path, c.x + r.x, c.y + r.y, c.x, c.y + r.y);
    add_quarter(path, c.x - r.x, c.y + r.y, c.x - r.x, c.y);
    add_quarter(path, c.x - r.x, c.y - r.y, c.x, c.y - r.y);
    add_quarter(path, c.x + r.x, c.y - r.y, c.x + r.x, c.y);
    wf_path_close(path);
}

static void add_rect(wf_path *path, wf_point corner, wf_point size, wf_point r) {
    if (size.x <= 0 || size.y <= 0) return;
    const wf_box b = {corner.x, corner.y, corner.x + size.x, corner.y + size.y};
    r = (wf_point){min_real(r.x, size.x / 2), min_real(r.y, size.y / 2)};
    if (r.x == 0 || r.y == 0) {
        wfio_add_rectangle(path, b);
        return;
    }
    wf_path_move_to(path, b.x0 + r.x, b.y0);
    wf_path_line_to(path, max_real(b.x1 - r.x, b.x0 + r.x), b.y0);
    add_quarter(path, b.x1, b.y0, b.x1, b.y0 + r.y);
    wf_path_line_to(path, b.x1, max_real(b.y1 - r.y, b.y0 + r.y));
    add_quarter(path, b.x1, b.y1, b.x1 - r.x, b.y1);
    wf_path_line_to(path, min_real(b.x0 + r.x, b.x1 - r.x), b.y1);
    add_quarter(path, b.x0, b.y1, b.x0, b.y1 - r.y);
    wf_path_line_to(path, b.x0, min_real(b.y0 + r.y, b.y1 - r.y));
    add_quarter(path, b.x0, b.y0, b.x0 + r.x, b.y0);
    wf_path_close(path);
}

static void add_points(Svg *svg, const Element *shape, const char *text, wf_path *path) {
    size_t count = 0;
    for (wf_point p; *text; skip_list_separator(&text), count++) {
        if (!wfio_take_number(&text, &p.x) ||
            (skip_list_separator(&text), !wfio_take_number(&text, &p.y))) {
            wfio_svg_omit(svg, shape, OMIT_PATH_DATA, "expected a number in \"points\"");
            break;
        }
        (count ? wf_path_line_to : wf_path_move_to)(path, p.x, p.y);
    }
    if (count > 1 && shape->tag == TAG_POLYGON) wf_path_close(path);
}

static void add_path_data(Svg *svg, const Element *shape, const char *text, wf_path *path) {
    wf_problem problem;
    if (!is_word(text, "none") && wf_path_parse(path, text, &problem))
        wfio_svg_omit(svg, shape, OMIT_PATH_DATA, problem.message);
}

static wf_point attribute_point(Svg *svg, const Element *shape, const Style *style, Attribute x,
                                Attribute y) {
    return (wf_point){wfio_svg_length(svg, shape, x, style, 0),
                      wfio_svg_length(svg, shape, y, style, 0)};
}

bool wfio_svg_outline(Svg *svg, const Element *shape, const Style *style, wf_path *path) {
    if (shape->tag == TAG_RECT) {
        add_rect(path, attribute_point(svg, shape, style, AT_X, AT_Y),
                 attribute_point(svg, shape, style, AT_WIDTH, AT_HEIGHT),
                 radii_of(svg, shape, style));
    } else if (shape->tag == TAG_CIRCLE || shape->tag == TAG_ELLIPSE) {
        const wf_point radii = shape->tag == TAG_CIRCLE
                                   ? attribute_point(svg, shape, style, AT_R, AT_R)
                                   : radii_of(svg, shape, style);
        add_ellipse(path, attribute_point(svg, shape, style, AT_CX, AT_CY), radii);
    } else if (shape->tag == TAG_LINE) {
        const wf_point from = attribute_point(svg, shape, style, AT_X1, AT_Y1),
                       to = attribute_point(svg, shape, style, AT_X2, AT_Y2);
        wf_path_move_to(path, from.x, from.y);
        wf_path_line_to(path, to.x, to.y);
    } else {
        const char *text = value_of(svg, shape, shape->tag == TAG_PATH ? AT_D : AT_POINTS);
        if (text && wfio_svg_spend(svg, shape, strlen(text)))
            (shape->tag == TAG_PATH ? add_path_data : add_points)(svg, shape, text, path);
    }
    return !svg->problem->status && succeeded(svg->problem, wf_path_status(path), shape->position);
}

/* By Gauss's two-point rule. */
double wfio_path_length(const wf_path *path) {
    enum { INTERVALS = 32 };
    double length = 0;
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(path, &cursor, &segment);) {
        if (segment.verb == WF_VERB_LINE || segment.verb == WF_VERB_CLOSE)
            length += magnitude(minus(segment.to, segment.from));
        if (segment.verb < WF_VERB_QUAD || segment.verb > WF_VERB_CUBIC) continue;
        const Curve curve = segment_curve(&segment, wf_transform_identity());
        for (int32_t i = 0; i < INTERVALS; i++)
            for (int32_t side = -1; side <= 1; side += 2)
                length += sqrt(squared_length(
                              curve_velocity(&curve, (i + 0.5 + side / sqrt(12)) / INTERVALS))) /
                          (2 * INTERVALS);
    }
    return length;
}
