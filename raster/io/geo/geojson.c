#include "io/geo/geojson.h"
#include "io/text/number.h"

static bool has_type(const Json *value, const char *type) {
    return is_word(json_string(value, "type"), type);
}

static bool has_no_area(const Json *geometry) {
    return has_type(geometry, "point") || has_type(geometry, "multipoint") ||
           has_type(geometry, "linestring") || has_type(geometry, "multilinestring");
}

static const Json *property_of(const Json *feature, const char *key, size_t length) {
    const Json *properties = wfio_json_member(feature, "properties");
    if (json_is(properties, JSON_OBJECT))
        FOR_EACH_ITEM (item, properties)
            if (!strncmp(item->key.text, key, length) && !item->key.text[length]) return item;
    return length == 2 && !strncmp(key, "id", 2) ? wfio_json_member(feature, "id") : NULL;
}

static bool passes_test(const Json *feature, const char *test) {
    const size_t length = strcspn(test, "=");
    const Json *property = property_of(feature, test, length);
    const char *wanted = test + length + (test[length] == '=');
    if (!property || property->kind >= JSON_ARRAY) return false;
    if (property->kind != JSON_NUMBER) return !strcmp(property->string.text, wanted);
    double number = 0;
    return wfio_take_number(&wanted, &number) && !*wanted && number == property->number;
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
    wf_annotations *set = pass->set;
    for (size_t i = 0; i < set->options.where_count; i++)
        if (!passes_test(feature, set->options.where[i])) return true;
    set->features++;
    if (!geometry) return true;
    if (geometry->kind != JSON_OBJECT)
        return REJECT(pass, geometry, "a feature's \"geometry\" must be an object or null");
    set->flat += count_flat(geometry);
    if (has_no_area(geometry)) return true;

    const char *key = set->options.class_property, *name = "feature";
    int64_t value = 1;
    ScalarText room;
    if (key) {
        const Json *property = property_of(feature, key, strlen(key));
        name = json_is(property, JSON_NULL) ? NULL : wfio_scalar_text(pass, property, &room);
        if (name && !*name) name = NULL;
        set->left_out += !name;
        if (!name) return true;
        const double number = property->number;
        value = property->kind == JSON_NUMBER && number >= 0 && number <= INT32_MAX &&
                        number == floor(number)
                    ? (int64_t)number
                    : -1;
    }
    Object object = {{0, (uint32_t)set->objects.count + 1}, geometry->range, 0};
    return wfio_find_label(pass, name, value, &object.shown.label) &&
           (PUSH(set->objects, object) || out_of_memory(pass->problem));
}

bool wfio_geojson_skim_feature(const Pass *pass, const Json *feature) {
    if (wfio_json_member(feature, "coordinates") || wfio_json_member(feature, "geometries") ||
        has_no_area(feature))
        return add_object(pass, feature, feature);
    const Json *geometry = wfio_json_member(feature, "geometry");
    if (geometry || has_type(feature, "feature")) return add_object(pass, feature, geometry);
    if (has_type(feature, "topology"))
        return REJECT(pass, feature, "this is TopoJSON; convert it to GeoJSON");
    return REJECT(pass, feature, "expected a GeoJSON feature, or a geometry with \"coordinates\"");
}

bool wfio_geojson_skim_root(const Pass *pass, const Json *root) {
    if (root->kind == JSON_ARRAY || json_is(wfio_json_member(root, "features"), JSON_ARRAY))
        return true;
    if (has_type(root, "featurecollection"))
        return REJECT(pass, root, "a FeatureCollection needs an array \"features\"");
    return wfio_geojson_skim_feature(pass, root);
}

bool wfio_geojson_finish(const Pass *pass) {
    wf_annotations *set = pass->set;
    const wf_read_options *options = &set->options;
    if (!set->format) return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE, "the input is empty");
    if (set->left_out && !set->objects.count)
        return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE, "no feature has a property \"%s\"",
                    options->class_property);
    if (set->left_out)
        wfio_warn(options, NOWHERE, "skipped %zu features that have no \"%s\"", set->left_out,
                  options->class_property);
    if (options->where_count && !set->features)
        wfio_warn(options, NOWHERE, "no feature has %s%s", options->where[0],
                  options->where_count > 1 ? " and the rest" : "");
    wfio_warn_of_flat(options, set->flat);
    /* Numbers are values only if all of them can be. */
    bool all_values = true;
    for (size_t i = 0; i < set->labels.count; i++) all_values &= set->labels.items[i].value >= 0;
    for (size_t i = 0; i < set->labels.count && !all_values; i++) set->labels.items[i].value = -1;
    return PUSH(set->images, (wf_image){"", 0, 0, 0, set->objects.count, WF_FORMAT_GEOJSON}) ||
           out_of_memory(pass->problem);
}

static bool draw_polygon(const Pass *pass, const Json *polygon) {
    if (polygon->kind != JSON_ARRAY)
        return REJECT(pass, polygon, "expected a polygon: an array of rings");
    FOR_EACH_ITEM (ring, polygon) {
        if (ring->kind != JSON_ARRAY)
            return REJECT(pass, ring, "expected a ring: an array of positions");
        FOR_EACH_ITEM (pair, ring) {
            wf_point point;
            if (!wfio_read_pair(pass, pair, &point)) return false;
            wfio_rings_add_point(pass->rings, point);
        }
        wfio_rings_end_ring(pass->rings);
    }
    wfio_rings_end_polygon(pass->rings);
    return true;
}

bool wfio_geojson_draw(const Pass *pass, const Json *geometry) {
    if (has_no_area(geometry) || geometry->kind == JSON_NULL) return true;
    const bool collection = has_type(geometry, "geometrycollection"),
               single = has_type(geometry, "polygon");
    if (!collection && !single && !has_type(geometry, "multipolygon"))
        return REJECT(pass, geometry, "unknown geometry type \"%.40s\"",
                      json_string(geometry, "type"));
    const char *key = collection ? "geometries" : "coordinates";
    const Json *parts = wfio_json_member(geometry, key);
    if (!json_is(parts, JSON_ARRAY))
        return REJECT(pass, geometry, "this geometry needs an array \"%s\"", key);
    if (single) return draw_polygon(pass, parts);
    FOR_EACH_ITEM (part, parts)
        if (!(collection ? wfio_geojson_draw : draw_polygon)(pass, part)) return false;
    return true;
}
