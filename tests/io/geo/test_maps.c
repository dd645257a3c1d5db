/* WKT and the JSON formats. The tests of `label` have more on annotations. */
#include "io/reading.h"

#define SQUARE(x)                                                                                  \
    "{\"type\":\"Polygon\",\"coordinates\":[[[" #x ",0],[" #x ".5,0,7],[" #x ".5,1],[" #x ",1]]]}"
#define FEATURE(properties, geometry)                                                              \
    "{\"geometry\":" geometry ",\"type\":\"Feature\",\"properties\":" properties "}"

TEST(a_polygon_is_its_shell_less_its_holes_and_parts_unite) {
    static const char parts[] =
        "MULTIPOLYGON(((0 0,3 0,3 3,0 3,0 0),(1 1,2 1,2 2,1 2,1 1)),((2 0,4 0,4 1,2 1,2 0)))";
    wf_read_options options = wf_read_defaults();
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++)
        expect_drawing_with(parts, options, options_for(WF_RULE_NEGATIVE, mode),
                            "1 1 1 1/1 0 1 0/1 1 1 0");
    options.override_rules = true;
    expect_drawing_with(parts, options, options_for(WF_RULE_NONZERO, WF_MODE_AREA),
                        "1 1 1 1/1 1 1 0");
    expect_drawing_with(parts, options, options_for(WF_RULE_EVENODD, WF_MODE_AREA),
                        "1 1 0 1/1 0 1 0");
    options.orient_rings = true;
    expect_drawing_with(parts, options, options_for(WF_RULE_POSITIVE, WF_MODE_AREA),
                        "1 1 1 1/1 0 1 0");
    expect_drawing("POLYGON((0 0,4 0,4 1,0 1),(1 0,3 0,3 1,1 1),(2 0,2 1,9 1,9 .5,3 .5,3 0))",
                   "1 0 0 .5 0");
}

TEST(wkt_in_its_variations) {
    expect_drawing("SRID=4326;polygon z ((0 0 5,1 0 5,1 1 5))\nPOLYGON EMPTY\nPolygonZM((1 0 1 2, "
                   "2 0 1 2, 2 1 1 2))",
                   ".5 .5");
    expect_drawing("WKT\n\"GEOMETRYCOLLECTION(MULTIPOLYGON(EMPTY,((0 0,1 0,1 "
                   "1))),GEOMETRYCOLLECTION EMPTY)\"\n",
                   ".5");
    expect_warning(
        "POINT(1 2)\nMULTIPOINT(1 2,(3 4))\nLINESTRING M(0 0 1,1 1 2)\nTRIANGLE((0 0,1 0,1 1))",
        ".5", 0, "skipped 3");
    expect_refusal("POLYGON((0 0,1 0,1 1))\nPOLYGON((0 0,1))", 2, 15, "finite number");
    expect_refusal("POLYGON((0 0,1 0,1 1)", 1, 22, "the text ends");
    expect_refusal("CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))", 1, 1, "curved");
}

TEST(geojson_in_its_variations) {
    expect_drawing(SQUARE(0), ".5");
    expect_drawing("// remark\n" FEATURE("{\"a\\\"NaN\":NaN,\"b\":-Infinity}", SQUARE(0)), ".5");
    expect_drawing("\x1e" FEATURE("null", SQUARE(0)) "\n\x1e" FEATURE("{}", "null") "\n" FEATURE(
                       "{}", SQUARE(1)),
                   ".5 .5");
    expect_drawing("{\"crs\":{\"type\":\"name\"},\"features\":[" FEATURE(
                       "{}", SQUARE(1)) "],\"type\":\"FeatureCollection\"}",
                   "0 .5");
    expect_warning("{\"type\":\"GeometryCollection\",\"geometries\":[{\"type\":\"Point\","
                   "\"coordinates\":[0,0]}," SQUARE(0) "]}",
                   ".5", 0, "skipped 1");
    expect_refusal("{\"type\":\"Polygon\",\n\"coordinates\":[[[0,0],[1]]]}", 2, 23, "position");
    expect_refusal("{\"type\":\"Polygon\",\n\"coordinates\":[[", 2, 0, "ends too early");
    expect_refusal("{\"type\":\"Blob\",\"coordinates\":[]}", 1, 1, "unknown geometry");
    expect_refusal("{\"name\":1}", 1, 1, "not GeoJSON");
}

TEST(features_are_picked_by_their_properties) {
    static const char file[] = FEATURE("{\"a\":1.0,\"b\":\"x=y\"}", SQUARE(0))
        FEATURE("{\"a\":1,\"b\":true}", SQUARE(1)) FEATURE("{\"a\":2}", SQUARE(2));
    wf_read_options options = wf_read_defaults();
    options.where = (const char *const[]){"a=1", "b=x=y"};
    options.where_count = 1;
    expect_drawing_with(file, options, wf_fill_defaults(), ".5 .5 0");
    options.where_count = 2;
    expect_drawing_with(file, options, wf_fill_defaults(), ".5 0 0");
}

/* Its only data chunk is empty. */
TEST(a_broken_picture_in_a_labelme_mask_is_refused) {
    expect_refusal("{\"imageWidth\":4,\"imageHeight\":4,\"shapes\":[\n{\"label\":\"a\",\"shape_"
                   "type\":\"mask\","
                   "\"points\":[[0,0],[2,1]],\"mask\":"
                   "\"iVBORw0KGgoAAAANSUhEUgAAAAMAAAACCAAAAAC4HznGAAAAAElEQVQ1rwYe\"}]}",
                   2, 1, "not a PNG");
}

RUN_TESTS(T(a_broken_picture_in_a_labelme_mask_is_refused),
          T(a_polygon_is_its_shell_less_its_holes_and_parts_unite), T(wkt_in_its_variations),
          T(geojson_in_its_variations), T(features_are_picked_by_their_properties))
