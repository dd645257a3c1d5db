#include "io/svg/values.h"

#include "io/text/number.h"

typedef struct Unit {
    const char *name;
    double size;
} Unit;

static bool take_finite(const char **at, double *value) {
    return wfio_take_number(at, value) && isfinite(*value);
}

static bool take_with_unit(const char **at, const Unit *units, size_t count, double *value) {
    if (!take_finite(at, value)) return false;
    for (size_t i = 0; i < count && (is_letter(**at) || **at == '%'); i++)
        if (take_word(at, units[i].name)) {
            *value *= units[i].size;
            break;
        }
    return !is_letter(**at) && isfinite(*value);
}

bool wfio_take_length(const char **at, const Measures *m, Axis axis, double *length) {
    const double whole = axis == AXIS_X   ? m->viewport.x
                         : axis == AXIS_Y ? m->viewport.y
                                          : sqrt(dot(m->viewport, m->viewport) / 2);
    const wf_point root = times(m->root_viewport, 0.01);
    /* Without a font, ex and ch are half an em, as CSS says. */
    const Unit units[] = {{"px", 1},
                          {"in", 96},
                          {"cm", 96 / 2.54},
                          {"mm", 96 / 25.4},
                          {"q", 96 / 101.6},
                          {"pt", 96.0 / 72},
                          {"pc", 16},
                          {"em", m->font_size},
                          {"ex", m->font_size / 2},
                          {"ch", m->font_size / 2},
                          {"rem", m->root_font_size},
                          {"vw", root.x},
                          {"vh", root.y},
                          {"vmin", min_real(root.x, root.y)},
                          {"vmax", max_real(root.x, root.y)}};
    if (!take_with_unit(at, units, LENGTH(units), length)) return false;
    if (take_word(at, "%")) *length = *length * whole / 100;
    return isfinite(*length);
}

bool wfio_parse_length(const char *text, const Measures *measures, Axis axis, double *length) {
    double value;
    if (!wfio_take_length(&text, measures, axis, &value) || *text) return false;
    *length = value;
    return true;
}

bool wfio_take_opacity(const char **at, double *opacity) {
    if (!take_with_unit(at, &(Unit){"%", 0.01}, 1, opacity)) return false;
    *opacity = clamp_real(*opacity, 0, 1);
    return true;
}

/* Transforms read their pixels this way too. */
bool wfio_take_angle(const char **at, double *angle) {
    static const Unit units[] = {
        {"px", 1}, {"deg", 1}, {"rad", 180 / PI}, {"grad", 0.9}, {"turn", 360}};
    return take_with_unit(at, units, LENGTH(units), angle);
}

static double tangent_of(double degrees) {
    const wf_point direction = unit_vector(degrees);
    return direction.y / direction.x;
}

/* One function of a transform list, in SVG's or CSS's spelling. */
static bool take_transform(const char **at, wf_transform *t) {
    char name[16] = "";
    for (size_t i = 0; is_letter(**at) && i + 1 < sizeof name; i++) name[i] = lower(*(*at)++);
    *at = skip_spaces(*at);
    if (!take_word(at, "(")) return false;
    double v[6] = {0};
    size_t count = 0;
    for (*at = skip_spaces(*at); !take_word(at, ")"); skip_list_separator(at))
        if (count == LENGTH(v) || !wfio_take_angle(at, &v[count++])) return false;
    const bool one = count == 1, few = one || count == 2;
    const wf_point turn = unit_vector(v[0]);
    if (is_word(name, "matrix") && count == 6)
        *t = (wf_transform){v[0], v[1], v[2], v[3], v[4], v[5]};
    else if ((is_word(name, "translate") && few) || (is_word(name, "translatex") && one))
        *t = (wf_transform){1, 0, 0, 1, v[0], v[1]};
    else if (is_word(name, "translatey") && one)
        *t = (wf_transform){1, 0, 0, 1, 0, v[0]};
    else if (is_word(name, "scale") && few)
        *t = (wf_transform){v[0], 0, 0, v[count - 1], 0, 0};
    else if ((is_word(name, "scalex") || is_word(name, "scaley")) && one)
        *t = (wf_transform){name[5] == 'x' ? v[0] : 1, 0, 0, name[5] == 'y' ? v[0] : 1, 0, 0};
    else if (is_word(name, "rotate") && (one || count == 3))
        *t = wf_transform_then((wf_transform){1, 0, 0, 1, -v[1], -v[2]},
                               (wf_transform){turn.x, turn.y, -turn.y, turn.x, v[1], v[2]});
    else if (is_word(name, "skewx") && one)
        *t = (wf_transform){1, 0, tangent_of(v[0]), 1, 0, 0};
    else if (is_word(name, "skewy") && one)
        *t = (wf_transform){1, tangent_of(v[0]), 0, 1, 0, 0};
    else
        return false;
    return true;
}

bool wfio_parse_transform(const char *text, wf_transform *transform) {
    wf_transform whole = wf_transform_identity();
    for (take_word(&text, "none"); *text; skip_list_separator(&text)) {
        wf_transform step;
        if (!take_transform(&text, &step)) return false;
        whole = wf_transform_then(step, whole);
    }
    if (!is_finite_transform(&whole)) return false;
    *transform = whole;
    return true;
}

bool wfio_parse_view_box(const char *text, wf_box *box) {
    double v[4];
    for (size_t i = 0; i < LENGTH(v); i++, skip_list_separator(&text))
        if (!take_finite(&text, &v[i])) return false;
    *box = (wf_box){v[0], v[1], v[0] + v[2], v[1] + v[3]};
    return !*text && v[2] >= 0 && v[3] >= 0 && isfinite(box->x1) && isfinite(box->y1);
}

static bool take_alignment(const char **at, const char *axis_name, double *fraction) {
    if (!take_word(at, axis_name)) return false;
    *fraction = take_word(at, "min")   ? 0
                : take_word(at, "mid") ? 0.5
                : take_word(at, "max") ? 1
                                       : -1;
    return *fraction >= 0;
}

bool wfio_fit_view_box(const char *text, wf_box box, wf_point size, wf_transform *transform) {
    const wf_point extent = {box.x1 - box.x0, box.y1 - box.y0};
    wf_point scale = {size.x / extent.x, size.y / extent.y}, align = {0.5, 0.5};
    bool stretches = false, slices = false;
    if (text && *text) {
        if (take_word(&text, "defer")) text = skip_spaces(text);
        stretches = take_word(&text, "none");
        if (!stretches &&
            !(take_alignment(&text, "x", &align.x) && take_alignment(&text, "y", &align.y)))
            return false;
        text = skip_spaces(text);
        slices = is_word(text, "slice");
        if (*text && !slices && !is_word(text, "meet")) return false;
    }
    if (!stretches)
        scale.x = scale.y = slices ? max_real(scale.x, scale.y) : min_real(scale.x, scale.y);
    *transform = (wf_transform){scale.x,
                                0,
                                0,
                                scale.y,
                                (size.x - extent.x * scale.x) * align.x - box.x0 * scale.x,
                                (size.y - extent.y * scale.y) * align.y - box.y0 * scale.y};
    return true;
}

bool wfio_take_url(const char **at, const char **target, size_t *length) {
    const char *p = *at;
    if (!take_word(&p, "url(")) return false;
    p = skip_spaces(p);
    const bool quoted = *p == '"' || *p == '\'';
    *target = p + quoted;
    *length = strcspn(*target, !quoted ? ") \t\n" : *p == '"' ? "\"" : "'");
    p = *target + *length;
    p = skip_spaces(p + (quoted && *p));
    if (*p != ')') return false;
    *at = skip_spaces(p + 1);
    return true;
}
