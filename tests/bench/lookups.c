/* Which polygon holds each point: against GEOS's STRtree with prepared geometries. */
#include <geos_c.h>
#include <sys/stat.h>

#include "bench.h"

enum { POINTS = 200000, ROUNDS = 3, FOOTPRINTS = 100000 };

/* One polygon, as GEOS has it. */
typedef struct Polygon {
    GEOSGeometry *geometry;
    const GEOSPreparedGeometry *prepared;
    int64_t object;
} Polygon;
typedef ARRAY(Polygon) PolygonArray;

static GEOSGeometry *ring_of(const wf_path *path) {
    ARRAY(wf_point) points = {0};
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) MUST(PUSH(points, s.to));
    MUST(points.count);
    GEOSGeometry *ring = GEOSGeom_createLinearRing(
        GEOSCoordSeq_copyFromBuffer(&points.items->x, (unsigned int)points.count, 0, 0));
    free(points.items);
    return ring;
}

/* A polygon is a lone shape, or the difference of a shell and its holes. */
static PolygonArray polygons_of(const wf_scene *scene) {
    PolygonArray polygons = {0};
    ARRAY(GEOSGeometry *) rings = {0};
    bool in_difference = false;
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step);) {
        if (step.kind == WF_STEP_SHAPE)
            MUST(PUSH(rings, ring_of(step.path)));
        else
            in_difference = step.kind == WF_STEP_BEGIN && step.combine == WF_COMBINE_DIFFERENCE;
        if (in_difference || !rings.count) continue;
        GEOSGeometry *geometry =
            GEOSGeom_createPolygon(rings.items[0], rings.items + 1, (unsigned int)rings.count - 1);
        MUST(PUSH(polygons, (Polygon){geometry, GEOSPrepare(geometry), (int64_t)step.object}));
        rings.count = 0;
    }
    free((void *)rings.items);
    return polygons;
}

typedef struct Probe {
    GEOSGeometry *point;
    int64_t topmost;
} Probe;

static void try_candidate(void *item, void *user) {
    const Polygon *polygon = item;
    Probe *probe = user;
    if (polygon->object > probe->topmost && GEOSPreparedContains(polygon->prepared, probe->point))
        probe->topmost = polygon->object;
}

static void race(const char *name, const wf_scene *scene) {
    static wf_point points[POINTS];
    static Probe probes[POINTS];
    static int64_t objects[POINTS];
    const wf_box box = wf_scene_reach(scene);
    uint64_t seed = 1;
    for (size_t i = 0; i < POINTS; i++) {
        points[i].x = box.x0 + random_fraction(&seed) * (box.x1 - box.x0);
        points[i].y = box.y0 + random_fraction(&seed) * (box.y1 - box.y0);
        probes[i].point = GEOSGeom_createPointFromXY(points[i].x, points[i].y);
    }
    const PolygonArray polygons = polygons_of(scene);
    GEOSSTRtree *tree = GEOSSTRtree_create(10);
    for (size_t i = 0; i < polygons.count; i++)
        GEOSSTRtree_insert(tree, polygons.items[i].geometry, &polygons.items[i]);
    wf_index *index;
    MUST(!wf_index_new_scene(scene, NULL, &index));
    double ours = HUGE_VAL, theirs = HUGE_VAL;
    for (int32_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < POINTS; i++) probes[i].topmost = WF_NO_OBJECT;
        KEEP_BEST(ours, MUST(!wf_index_locate(index, points, POINTS, objects)));
        KEEP_BEST(theirs, for (size_t i = 0; i < POINTS; i++)
                              GEOSSTRtree_query(tree, probes[i].point, try_candidate, &probes[i]));
    }
    for (size_t i = 0; i < POINTS; i++) {
        MUST(objects[i] == probes[i].topmost);
        GEOSGeom_destroy(probes[i].point);
    }
    printf("| which of %s | %.0f ns a point | %.2f of GEOS's STRtree, prepared (%.0f ns) |\n", name,
           ours / POINTS * 1e9, ours / theirs, theirs / POINTS * 1e9);
    wf_index_free(index);
    GEOSSTRtree_destroy(tree);
    for (size_t i = 0; i < polygons.count; i++) {
        GEOSPreparedGeom_destroy(polygons.items[i].prepared);
        GEOSGeom_destroy(polygons.items[i].geometry);
    }
    free(polygons.items);
}

/* Turned houses of 4 to 8 corners, which cover about a quarter of the town. */
static wf_scene *new_town(void) {
    wf_scene *scene = wf_scene_new();
    wf_path *path = wf_path_new();
    uint64_t seed = 2;
    for (int32_t i = 0; i < FOOTPRINTS; i++) {
        const int32_t corners = 4 + i % 5;
        const double x = 1e4 * random_fraction(&seed), y = 1e4 * random_fraction(&seed),
                     turn = random_fraction(&seed);
        wf_point points[8];
        for (int32_t k = 0; k < corners; k++)
            points[k] = (wf_point){x + 10 * cos(turn + TAU * k / corners),
                                   y + 10 * sin(turn + TAU * k / corners)};
        wf_path_clear(path);
        wf_path_add_polygon(path, points, (size_t)corners);
        MUST(!wf_scene_add(scene, path, NULL));
    }
    wf_path_free(path);
    return scene;
}

void race_lookups(const char *shared) {
    initGEOS(NULL, NULL);
    char file[4096];
    snprintf(file, sizeof file, "%s/data/geo/ne_50m_admin_0_countries.geojson", shared);
    wf_drawing *countries = NULL;
    double reading = HUGE_VAL;
    struct stat facts;
    for (int32_t round = 0; round < 3 * ROUNDS && !stat(file, &facts); round++) {
        wf_drawing_free(countries);
        KEEP_BEST(reading, MUST(!wf_drawing_read_file(file, NULL, &countries, NULL)));
    }
    if (countries) {
        printf("| the 50m countries: GeoJSON to a scene | %.0f ms | %.0f MB a second |\n",
               reading * 1e3, (double)facts.st_size / reading / 1e6);
        race("the 50m countries", countries->scene);
    }
    wf_drawing_free(countries);
    wf_scene *town = new_town();
    race("100,000 footprints", town);
    wf_scene_free(town);
    finishGEOS();
}
