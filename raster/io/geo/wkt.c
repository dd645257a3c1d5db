/* Well-known text: any number of geometries, in any letter case. */
#include "io/geo/wkt.h"
#include "io/geo/features.h"
#include "io/text/number.h"
#include "io/text/rings.h"

typedef enum Content { CONTENT_NO_AREA, CONTENT_RINGS, CONTENT_GEOMETRIES, CONTENT_CURVES } Content;

typedef struct GeometryType {
    const char *name;
    Content content;
    int32_t lists; /* around each point, line or polygon */
} GeometryType;

typedef struct Parser {
    const char *text, *at;
    wf_problem *problem;
    bool outlines;
    RingBuilder *rings; /* NULL to draw nothing */
    size_t flat;        /* points and lines */
} Parser;

static bool take_char(const char **at, char c) {
    *at = skip_spaces(*at);
    if (**at != c) return false;
    (*at)++;
    return true;
}

static bool take_empty(const char **at) {
    *at = skip_spaces(*at);
    return take_word(at, "empty");
}

/* Reads the SRID, the type's name and its dimensions. */
static const GeometryType *take_type(const char **at) {
    static const GeometryType types[] = {
        {"point", CONTENT_NO_AREA, 0},           {"linestring", CONTENT_NO_AREA, 0},
        {"linearring", CONTENT_NO_AREA, 0},      {"circularstring", CONTENT_NO_AREA, 0},
        {"multipoint", CONTENT_NO_AREA, 1},      {"multilinestring", CONTENT_NO_AREA, 1},
        {"polygon", CONTENT_RINGS, 0},           {"triangle", CONTENT_RINGS, 0},
        {"multipolygon", CONTENT_RINGS, 1},      {"tin", CONTENT_RINGS, 1},
        {"polyhedralsurface", CONTENT_RINGS, 1}, {"geometrycollection", CONTENT_GEOMETRIES, 1},
        {"curvepolygon", CONTENT_CURVES, 0},     {"multisurface", CONTENT_CURVES, 0},
        {"compoundcurve", CONTENT_CURVES, 0},    {"multicurve", CONTENT_CURVES, 0}};
    *at = skip_spaces(*at);
    if (take_word(at, "srid") &&
        !(take_char(at, '=') && (*at = skip_spaces(*at), wfio_take_number(at, &(double){0})) &&
          take_char(at, ';')))
        return NULL;
    *at = skip_spaces(*at);
    for (size_t i = 0; i < LENGTH(types); i++) {
        if (!take_word(at, types[i].name)) continue;
        *at = skip_spaces(*at);
        take_word(at, "z");
        take_word(at, "m");
        return &types[i];
    }
    return NULL;
}

/* Spreadsheets put a column's name above the geometries, and quotes around each. */
static const char *skip_heading(const char *text) {
    const char *at = text + (*text == '"');
    const bool named =
        take_word(&at, "wkt") || take_word(&at, "geometry") || take_word(&at, "geom");
    at += strspn(at, "\",; ");
    return named && *at == '\n' ? at : text;
}

static const char *skip_between(const char *at) {
    for (at += strspn(at, " \t\n\",;"); *at == '#'; at += strspn(at, " \t\n\",;"))
        at += strcspn(at, "\n");
    return at;
}

bool wfio_looks_like_wkt(const char *text) {
    const char *at = skip_between(skip_heading(text));
    if (take_word(&(const char *){at}, "srid=")) return true;
    if (!take_type(&at)) return false;
    return take_empty(&at) ||
           (take_char(&at, '(') && !(is_letter(at[0]) && is_letter(at[1]) &&
                                     !wfio_looks_like_wkt(at) && !take_empty(&at)));
}

static bool expected(Parser *parser, const char *what) {
    const char *at = skip_spaces(parser->at);
    const Position place = position_in(parser->text, at);
    if (!*at)
        return FAIL(parser->problem, WF_ERROR_INPUT, place, "expected %s, but the text ends", what);
    return FAIL(parser->problem, WF_ERROR_INPUT, place, "expected %s, found \"%.*s\"", what,
                excerpt_length(at), at);
}

static bool read_position(Parser *parser, wf_point *point) {
    double values[4] = {0};
    for (size_t count = 0; count < LENGTH(values); count++) {
        const char *at = skip_spaces(parser->at);
        const bool taken = (count >= 2 && take_word(&at, "nan")) ||
                           ((!count || at > parser->at) && wfio_take_number(&at, &values[count]) &&
                            isfinite(values[count]));
        if (!taken && count < 2) return expected(parser, "a finite number");
        if (!taken) break;
        parser->at = at;
    }
    *point = (wf_point){values[0], values[1]};
    return true;
}

static bool open_list(Parser *parser) {
    return take_char(&parser->at, '(') || expected(parser, "\"(\" or EMPTY");
}
static bool close_list(Parser *parser) {
    return take_char(&parser->at, ')') || expected(parser, "\",\" or \")\"");
}

static bool read_positions(Parser *parser, bool is_ring) {
    if (!open_list(parser)) return false;
    do {
        wf_point point = {0, 0};
        if (!read_position(parser, &point)) return false;
        if (parser->rings && (is_ring || parser->outlines))
            wfio_rings_add_point(parser->rings, point);
    } while (take_char(&parser->at, ','));
    return close_list(parser);
}

static bool read_polygon(Parser *parser) {
    if (!open_list(parser)) return false;
    do {
        if (!take_empty(&parser->at) && !read_positions(parser, true)) return false;
        if (parser->rings) wfio_rings_end_ring(parser->rings);
    } while (take_char(&parser->at, ','));
    if (parser->rings) wfio_rings_end_polygon(parser->rings);
    return close_list(parser);
}

static bool read_geometry(Parser *parser, int32_t depth);

static bool read_member(Parser *parser, const GeometryType *type, int32_t depth) {
    if (type->content == CONTENT_GEOMETRIES) return read_geometry(parser, depth + 1);
    if (take_empty(&parser->at)) return true;
    if (type->content == CONTENT_RINGS) return read_polygon(parser);
    /* The points of a MULTIPOINT may go without brackets. */
    wf_point point = {0, 0};
    const bool bare = type->lists && *parser->at != '(', drawn = parser->rings && parser->outlines;
    if (!(bare ? read_position(parser, &point) : read_positions(parser, false))) return false;
    if (drawn && bare) wfio_rings_add_point(parser->rings, point);
    if (drawn) wfio_rings_end_line(parser->rings);
    return true;
}

static bool read_geometry(Parser *parser, int32_t depth) {
    const char *start = skip_spaces(parser->at);
    const GeometryType *type = take_type(&parser->at);
    if (!type) return expected(parser, "a geometry, such as POLYGON");
    if (take_empty(&parser->at)) return true;
    if (depth > WF_MAX_NESTING)
        return FAIL(parser->problem, WF_ERROR_LIMIT, position_in(parser->text, start),
                    "collections pass the nesting limit of 256 levels; flatten them");
    if (type->content == CONTENT_CURVES)
        return FAIL(
            parser->problem, WF_ERROR_INPUT, position_in(parser->text, start),
            "curved geometries are not read; convert them with ogr2ogr -nlt CONVERT_TO_LINEAR");
    parser->flat += type->content == CONTENT_NO_AREA;
    if (!type->lists) return read_member(parser, type, depth);
    if (!open_list(parser)) return false;
    do
        if (!read_member(parser, type, depth)) return false;
    while (take_char(&parser->at, ','));
    return close_list(parser);
}

bool wfio_read_wkt(const Reading *reading) {
    reading->drawing->format = WF_FORMAT_WKT;
    reading->drawing->y_up = true;
    RingBuilder rings = rings_into(reading->drawing->scene, reading->options, true);
    Parser parser = {reading->text,    skip_heading(skip_between(reading->text)),
                     reading->problem, reading->options->outlines,
                     &rings,           0};
    for (parser.at = skip_between(parser.at); *parser.at && !reading->problem->status;
         parser.at = skip_between(parser.at)) {
        if (!rings.one_path) wf_scene_begin_object(rings.scene);
        read_geometry(&parser, 1);
        if (!rings.one_path) wf_scene_end(rings.scene);
    }
    if (!wfio_rings_finish(&rings, reading->problem)) return false;
    wfio_warn_of_flat(reading->options, parser.flat);
    return true;
}

static Parser parser_at(const Pass *pass, size_t offset) {
    const char *text = pass->known->text.bytes.items;
    return (Parser){text, text + offset, pass->problem, pass->known->options.outlines, pass->rings,
                    0};
}

bool wfio_wkt_skim_geometry(const Pass *pass, size_t *offset, const Json *properties) {
    Parser parser = parser_at(pass, *offset);
    const GeometryType *type = take_type(&(const char *){parser.at});
    if (!read_geometry(&parser, 1)) return false;
    const TextRange range = {*offset, (size_t)(parser.at - parser.text)};
    *offset = range.end;
    return wfio_add_feature(pass, &(Feature){properties, NULL, range, parser.flat,
                                             type && type->content == CONTENT_NO_AREA});
}

bool wfio_wkt_skim(const Pass *pass) {
    const char *text = pass->known->text.bytes.items;
    for (const char *at = skip_between(skip_heading(skip_between(text))); *at;) {
        size_t offset = (size_t)(at - text);
        if (!wfio_wkt_skim_geometry(pass, &offset, NULL)) return false;
        at = skip_between(text + offset);
    }
    return true;
}

bool wfio_wkt_draw(const Pass *pass, TextRange geometry) {
    Parser parser = parser_at(pass, geometry.start);
    return read_geometry(&parser, 1);
}
