#include "io/geo/geojson.h"
#include "io/geo/features.h"
#include "io/text/foreign.h"

static bool has_type(const Json *value, const char *type) {
    return is_word(json_string(value, "type"), type);
}

static bool has_no_area(const Json *geometry) {
    return has_type(geometry, "point") || has_type(geometry, "multipoint") ||
           has_type(geometry, "linestring") || has_type(geometry, "multilinestring");
}

static size_t count_flat(const Json *geometry) {
    const Json *members = wfio_json_member(geometry, "geometries");
    size_t count = has_no_area(geometry);
    if (json_is(members, JSON_ARRAY))
        FOR_EACH_ITEM (member, members) count += count_flat(member);
    return count;
}

/* A feature, or a bare geometry, which has no properties. */
static bool add_object(const Pass *pass, const Json *feature, const Json *geometry) {
    if (geometry && geometry->kind != JSON_OBJECT)
        return REJECT(pass, geometry, "a feature's \"geometry\" must be an object or null");
    if (geometry && !wfio_json_member(geometry, "type") &&
        (wfio_json_member(geometry, "rings") || wfio_json_member(feature, "attributes")))
        return REJECT(pass, geometry, "this is Esri JSON; " CONVERT_WITH_OGR);
    return wfio_add_feature(pass, &(Feature){wfio_json_member(feature, "properties"),
                                             wfio_json_member(feature, "id"),
                                             geometry ? geometry->range : (TextRange){0, 0},
                                             count_flat(geometry), has_no_area(geometry)});
}

bool wfio_geojson_skim_feature(const Pass *pass, const Json *feature) {
    if (!has_type(feature, "feature") &&
        (wfio_json_member(feature, "coordinates") || wfio_json_member(feature, "geometries") ||
         has_no_area(feature)))
        return add_object(pass, feature, feature);
    const Json *geometry = wfio_json_member(feature, "geometry");
    if (geometry || has_type(feature, "feature")) return add_object(pass, feature, geometry);
    if (has_type(feature, "topology"))
        return REJECT(pass, feature, "this is TopoJSON; convert it to GeoJSON");
    return REJECT(pass, feature, "expected a GeoJSON feature, or a geometry with \"coordinates\"");
}

bool wfio_is_geojson_type(const char *type) {
    static const char *const types[] = {"featurecollection", "feature",      "geometrycollection",
                                        "polygon",           "multipolygon", "point",
                                        "multipoint",        "linestring",   "multilinestring"};
    for (size_t i = 0; i < LENGTH(types); i++) {
        const char *at = type;
        if (take_word(&at, types[i]) && (!*at || *at == '"')) return true;
    }
    return false;
}

bool wfio_geojson_skim_root(const Pass *pass, const Json *root) {
    if (has_type(root, "feature")) return wfio_geojson_skim_feature(pass, root);
    if (root->kind == JSON_ARRAY || json_is(wfio_json_member(root, "features"), JSON_ARRAY))
        return true;
    if (has_type(root, "featurecollection"))
        return REJECT(pass, root, "a FeatureCollection needs an array \"features\"");
    return wfio_geojson_skim_feature(pass, root);
}

static bool add_positions(const Pass *pass, const Json *positions) {
    if (positions->kind != JSON_ARRAY)
        return REJECT(pass, positions, "expected a ring: an array of positions");
    FOR_EACH_ITEM (pair, positions) {
        wf_point point;
        if (!wfio_read_pair(pass, pair, &point)) return false;
        wfio_rings_add_point(pass->rings, point);
    }
    return true;
}

static bool draw_polygon(const Pass *pass, const Json *polygon) {
    if (polygon->kind != JSON_ARRAY)
        return REJECT(pass, polygon, "expected a polygon: an array of rings");
    FOR_EACH_ITEM (ring, polygon) {
        if (!add_positions(pass, ring)) return false;
        wfio_rings_end_ring(pass->rings);
    }
    wfio_rings_end_polygon(pass->rings);
    return true;
}

static bool draw_line(const Pass *pass, const Json *line) {
    if (!add_positions(pass, line)) return false;
    wfio_rings_end_line(pass->rings);
    return true;
}

static bool draw_point(const Pass *pass, const Json *pair) {
    wf_point point;
    if (pair->size == 1 && pair->kind != JSON_POSITION) return true;
    if (!wfio_read_pair(pass, pair, &point)) return false;
    wfio_rings_add_point(pass->rings, point);
    wfio_rings_end_line(pass->rings);
    return true;
}

bool wfio_geojson_draw(const Pass *pass, const Json *geometry) {
    if (geometry->kind == JSON_NULL || (has_no_area(geometry) && !pass->known->options.outlines))
        return true;
    const char *type = json_string(geometry, "type"), *kind = type;
    const bool collection = is_word(type, "geometrycollection"),
               several = collection || take_word(&kind, "multi");
    bool (*draw)(const Pass *, const Json *) = collection                    ? wfio_geojson_draw
                                               : is_word(kind, "polygon")    ? draw_polygon
                                               : is_word(kind, "linestring") ? draw_line
                                               : is_word(kind, "point")      ? draw_point
                                                                             : NULL;
    if (!draw) return REJECT(pass, geometry, "unknown geometry type \"%.40s\"", type);
    const char *key = collection ? "geometries" : "coordinates";
    const Json *parts = wfio_json_member(geometry, key);
    if (!json_is(parts, JSON_ARRAY))
        return REJECT(pass, geometry, "this geometry needs an array \"%s\"", key);
    if (!several) return draw(pass, parts);
    FOR_EACH_ITEM (part, parts)
        if (!draw(pass, part)) return false;
    return true;
}
