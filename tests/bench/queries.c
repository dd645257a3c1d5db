/* Point queries: against GEOS, against a plain loop, and on growing convex polygons. */
#include <geos_c.h>

#include "bench.h"

enum { POINTS = 200000, ROUNDS = 5 };
typedef ARRAY(wf_point) Ring;

static Ring first_ring(const wf_path *path) {
    Ring ring = {0};
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s) && s.verb != WF_VERB_CLOSE &&
                       !(ring.count && s.verb == WF_VERB_MOVE);)
        MUST(PUSH(ring, s.to));
    MUST(ring.count);
    const wf_point start = ring.items[0];
    MUST(PUSH(ring, start));
    return ring;
}

static void scatter(wf_point *points, const wf_path *path) {
    const wf_box box = wf_path_bounds(path, wf_transform_identity());
    uint64_t seed = 1;
    for (size_t i = 0; i < POINTS; i++) {
        points[i].x = box.x0 + random_fraction(&seed) * (box.x1 - box.x0);
        points[i].y = box.y0 + random_fraction(&seed) * (box.y1 - box.y0);
    }
}

static wf_path *coastline(const char *shared, const char **name) {
    char file[4096];
    snprintf(file, sizeof file, "%s/data/geo/ne_10m_land_afro_eurasia.geojson", shared);
    wf_drawing *drawing;
    *name = "a generated island";
    if (wf_drawing_read_file(file, NULL, &drawing, NULL))
        return ragged_islands(1, 32 * 80000, 1000);
    *name = "Afro-Eurasia";
    wf_path *path = wf_path_new();
    wf_path_append_scene(path, drawing->scene, 1);
    wf_drawing_free(drawing);
    return path;
}

static void race_geos(const char *shared, wf_point *points) {
    static wf_answer answers[POINTS];
    static GEOSGeometry *probes[POINTS];
    static char contained[POINTS];
    const char *name;
    wf_path *path = coastline(shared, &name);
    const Ring ring = first_ring(path);
    wf_path_clear(path);
    wf_path_add_polygon(path, ring.items, ring.count);
    scatter(points, path);
    initGEOS(NULL, NULL);
    GEOSGeometry *polygon =
        GEOSGeom_createPolygon(GEOSGeom_createLinearRing(GEOSCoordSeq_copyFromBuffer(
                                   &ring.items->x, (unsigned int)ring.count, 0, 0)),
                               NULL, 0);
    const GEOSPreparedGeometry *prepared = GEOSPrepare(polygon);
    for (size_t i = 0; i < POINTS; i++)
        probes[i] = GEOSGeom_createPointFromXY(points[i].x, points[i].y);

    double ours = HUGE_VAL, theirs = HUGE_VAL, building = HUGE_VAL;
    wf_index *index = NULL;
    for (int32_t round = 0; round < ROUNDS; round++) {
        wf_index_free(index);
        KEEP_BEST(building, MUST(!wf_index_new(path, NULL, &index)));
        KEEP_BEST(ours, MUST(!wf_index_query(index, points, POINTS, answers)));
        KEEP_BEST(theirs, for (size_t i = 0; i < POINTS; i++) contained[i] =
                              GEOSPreparedContains(prepared, probes[i]));
    }
    for (size_t i = 0; i < POINTS; i++) {
        MUST(contained[i] == answers[i].inside[WF_RULE_EVENODD]);
        GEOSGeom_destroy(probes[i]);
    }
    printf("| %s, %zu vertices: index | %.0f ns a point | %.2f of GEOS, prepared (%.0f ns) |\n",
           name, ring.count - 1, ours / POINTS * 1e9, ours / theirs, theirs / POINTS * 1e9);
    printf("| the same: building the index | %.1f ms | %.1f MB |\n", building * 1e3,
           (double)wf_index_bytes(index) / 1e6);
    GEOSPreparedGeom_destroy(prepared);
    GEOSGeom_destroy(polygon);
    finishGEOS();
    wf_index_free(index);
    wf_path_free(path);
    free(ring.items);
}

static __attribute__((noinline)) uint32_t plain_crossings(const Ring *ring, wf_point p) {
    uint32_t crossings = 0;
    for (const wf_point *v = ring->items, *end = v + ring->count - 1; v < end; v++)
        if ((v[0].y > p.y) != (v[1].y > p.y) &&
            p.x < v[0].x + (p.y - v[0].y) / (v[1].y - v[0].y) * (v[1].x - v[0].x))
            crossings++;
    return crossings;
}

static void race_plain_loop(wf_point *points) {
    enum { QUERIES = 40 };
    wf_path *path = wf_path_new();
    for (int32_t i = 0; i < 1000000; i++) {
        const double angle = TAU * i / 1e6,
                     radius = 1 + 0.2 * sin(37 * angle) + 0.02 * sin(1500 * angle);
        (i ? wf_path_line_to : wf_path_move_to)(path, radius * cos(angle), radius * sin(angle));
    }
    const Ring ring = first_ring(path);
    scatter(points, path);
    double ours = HUGE_VAL, plain = HUGE_VAL;
    wf_answer answers[QUERIES];
    for (int32_t round = 0; round < ROUNDS; round++) {
        KEEP_BEST(ours, for (size_t i = 0; i < QUERIES; i++)
                            MUST(!wf_query(path, points[i], 1, &answers[i])));
        KEEP_BEST(plain, for (size_t i = 0; i < QUERIES; i++)
                             MUST(plain_crossings(&ring, points[i]) == answers[i].crossings));
    }
    printf("| 1,000,000 edges: one-off query | %.2f ms a point | %.2f of a plain crossing loop |\n",
           ours / QUERIES * 1e3, ours / plain);
    wf_path_free(path);
    free(ring.items);
}

static void time_convex(wf_point *points) {
    static int32_t windings[POINTS];
    for (int32_t vertices = 1000; vertices <= 1000000; vertices *= 10) {
        wf_path *path = wf_path_new();
        add_star(path, (wf_point){0, 0}, 1, vertices, 1);
        scatter(points, path);
        wf_index *index;
        MUST(!wf_index_new(path, NULL, &index));
        double best = HUGE_VAL;
        for (int32_t round = 0; round < ROUNDS; round++)
            KEEP_BEST(best, MUST(!wf_index_windings(index, points, POINTS, windings)));
        printf("| convex, %d vertices: index | %.0f ns a point | |\n", vertices,
               best / POINTS * 1e9);
        wf_index_free(index);
        wf_path_free(path);
    }
}

void race_queries(const char *shared) {
    static wf_point points[POINTS];
    printf("\nPoint queries, at random points in the bounding box\n\n| What | Time | "
           "|\n|---|---|---|\n");
    race_geos(shared, points);
    race_lookups(shared);
    race_plain_loop(points);
    time_convex(points);
}
