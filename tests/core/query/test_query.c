/* Point queries, against integer arithmetic and against the binary mask. */
#include "support/check.h"

typedef struct Subject {
    wf_path *path;
    wf_index *index;
    Outline outline;
} Subject;

static Subject prepare(wf_path *path, wf_point monotone_direction) {
    Subject subject = {.path = path};
    wf_index_options options = wf_index_defaults();
    options.monotone_direction = monotone_direction;
    assert_ok(wf_index_new(path, &options, &subject.index));
    outline_add(&subject.outline, path, 0);
    return subject;
}

static void release(Subject *subject) {
    wf_path_free(subject->path);
    wf_index_free(subject->index);
    free(subject->outline.items);
}

static void expect_same(wf_answer got, wf_answer wanted, wf_point p, const char *who) {
    EXPECT(got.winding == wanted.winding && got.crossings == wanted.crossings &&
               got.on_outline == wanted.on_outline &&
               !memcmp(got.inside, wanted.inside, sizeof got.inside),
           "%s at (%a, %a): %d, %u, %d instead of %d, %u, %d", who, p.x, p.y, got.winding,
           got.crossings, got.on_outline, wanted.winding, wanted.crossings, wanted.on_outline);
}

static void expect_answer(const Subject *subject, wf_point p, wf_answer wanted) {
    wf_answer got;
    int32_t winding;
    assert_ok(wf_query(subject->path, p, 0.02, &got));
    expect_same(got, wanted, p, "one-off");
    assert_ok(wf_index_query(subject->index, &p, 1, &got));
    expect_same(got, wanted, p, "index");
    assert_ok(wf_index_windings(subject->index, &p, 1, &winding));
    assert_int_equal(winding, wanted.winding);
}

/* On each vertex, level with it, on each edge, and a step beside those. */
static void probe_edges(const Subject *subject, double step, double scale) {
    for (size_t i = 0; i < subject->outline.count; i++) {
        const wf_point a = subject->outline.items[i].from, b = subject->outline.items[i].to;
        const wf_point spots[] = {a, {(a.x + b.x) / 2, (a.y + b.y) / 2}, {b.x, a.y}};
        for (int32_t j = 0; j < 27; j++) {
            const int32_t across = j / 3 % 3 - 1, down = j / 9 - 1;
            const wf_point p = {spots[j % 3].x + across * step, spots[j % 3].y + down * step};
            expect_answer(subject, p, reference_answer(&subject->outline, p, scale));
        }
    }
}

TEST(ties_follow_the_definition) {
    for (uint64_t seed = 0; seed < 250; seed++) {
        Subject subject = prepare(degenerate_polygon(seed, 8), (wf_point){(double)(seed % 3), 1});
        probe_edges(&subject, 0x1p-41, 0x1p41);
        release(&subject);
    }
}

/* Between 2^49 and 1e15, one unit in the last place is an eighth. */
TEST(large_coordinates_are_exact_to_the_last_place) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        uint64_t random = seed;
        wf_point corners[7];
        for (size_t i = 0; i < LENGTH(corners); i++) {
            corners[i].x = floor(6e14 + 3e14 * random_fraction(&random)) * (i % 3 ? 1 : -1);
            corners[i].y = floor(6e14 + 3e14 * random_fraction(&random));
        }
        wf_path *path = wf_path_new();
        wf_path_add_polygon(path, corners, LENGTH(corners));
        Subject subject = prepare(path, (wf_point){0, 0});
        probe_edges(&subject, 0.125, 8);
        release(&subject);
    }
}

/* Scaling by a power of two changes no answer, though every product underflows. */
TEST(tiny_coordinates_are_exact) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        Subject plain = prepare(degenerate_polygon(seed, 4), (wf_point){0, 0});
        wf_path *path = wf_path_new();
        wf_path_append(path, plain.path, (wf_transform){0x1p-1030, 0, 0, 0x1p-1030, 0, 0});
        Subject tiny = prepare(path, (wf_point){0, 0});
        for (int32_t i = 0; i < 100; i++) {
            const int32_t row = i / 10;
            const wf_point p = {i % 10 / 2.0, row / 2.0};
            expect_answer(&tiny, (wf_point){p.x * 0x1p-1030, p.y * 0x1p-1030},
                          reference_answer(&plain.outline, p, 0x1p40));
        }
        release(&plain);
        release(&tiny);
    }
}

TEST(queries_and_masks_agree_at_every_centre) {
    enum { SIDE = 10 };
    wf_filler *filler = wf_filler_new();
    for (uint64_t seed = 0; seed < 300; seed++) {
        const bool curved = seed % 3 == 0;
        wf_path *path = degenerate_polygon(seed, SIDE);
        if (curved) add_circle(path, 4.5, 3.5, (double)(seed % 7));
        if (curved) wf_path_cubic_to(path, -900, 30, 800, -20, 2.5, 7.5);
        Subject subject = prepare(path, (wf_point){0, 0});
        int32_t windings[SIDE * SIDE];
        assert_ok(
            wf_fill_windings(filler, path, NULL, &(wf_winding_map){windings, SIDE, SIDE, SIDE}));
        for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
            uint8_t *levels = fill_levels(path, options_for(rule, WF_MODE_BINARY), SIDE, SIDE);
            for (int32_t i = 0; i < SIDE * SIDE; i++) {
                const int32_t row = i / SIDE;
                const wf_point centre = {i % SIDE + 0.5, row + 0.5};
                wf_answer wanted =
                    curved ? (wf_answer){0} : reference_answer(&subject.outline, centre, 0x1p40);
                if (curved) assert_ok(wf_query(path, centre, 0.02, &wanted));
                expect_answer(&subject, centre, wanted);
                assert_int_equal(windings[i], wanted.winding);
                assert_int_equal(levels[i], 255 * wanted.inside[rule]);
            }
            free(levels);
        }
        release(&subject);
    }
    wf_filler_free(filler);
}

TEST(a_binary_mask_is_exact_for_far_vertices) {
    for (int32_t i = -8; i <= 8; i++) {
        wf_path *path = wf_path_new();
        wf_path_add_polygon(
            path, (wf_point[]){{-9e14, -9e14 + i / 8.0}, {7e14 + i % 3 / 8.0, 7e14}, {-9e14, 7e14}},
            3);
        Outline outline = {0};
        outline_add(&outline, path, 0);
        uint8_t *levels = fill_levels(path, options_for(WF_RULE_NONZERO, WF_MODE_BINARY), 6, 6);
        for (int32_t y = 0; y < 6; y++)
            for (int32_t x = 0; x < 6; x++)
                assert_int_equal(
                    levels[6 * y + x],
                    255 * reference_answer(&outline, (wf_point){x + 0.5, y + 0.5}, 8).winding);
        free(levels);
        free(outline.items);
        wf_path_free(path);
    }
}

TEST(large_outlines_agree_and_take_linear_memory) {
    enum { VERTICES = 4000 };
    for (StressKind kind = 0; kind <= STRESS_KINDS; kind++) {
        Subject subject = prepare(kind < STRESS_KINDS ? stress_shape(kind, VERTICES, 64)
                                                      : ragged_islands(1, VERTICES, 64),
                                  (wf_point){1, 0});
        assert_true(wf_index_bytes(subject.index) < (size_t)300 * VERTICES);
        uint64_t random = kind;
        for (int32_t i = 0; i < 400; i++) {
            wf_point p = subject.outline.items[random_below(&random, VERTICES / 2)].from;
            if (i % 2) p.x += random_fraction(&random) - 0.5;
            if (i % 3) p.y += random_fraction(&random) - 0.5;
            wf_answer wanted;
            assert_ok(wf_query(subject.path, p, 0.02, &wanted));
            expect_answer(&subject, p, wanted);
        }
        release(&subject);
    }
}

TEST(polygons_monotone_in_a_named_direction_are_exact) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        /* A zigzag over x, sheared so that it is monotone along (1, 1) alone. */
        uint64_t random = seed;
        wf_point corners[20];
        for (int32_t i = 0; i < 20; i++) {
            const int32_t along = i < 10 ? i - i % 2 : 20 - i,
                          height = random_below(&random, 9) - (i < 10 ? 0 : 6);
            corners[i] = (wf_point){along - height, height};
        }
        wf_path *path = wf_path_new();
        wf_path_add_polygon(path, corners, LENGTH(corners));
        Subject subject = prepare(path, (wf_point){1, 1}),
                plain = prepare(wf_path_new(), (wf_point){0, 0});
        wf_index_free(plain.index);
        assert_ok(wf_index_new(path, NULL, &plain.index));
        assert_true(wf_index_bytes(subject.index) > wf_index_bytes(plain.index));
        probe_edges(&subject, 0x1p-20, 0x1p20);
        release(&subject);
        release(&plain);
    }
}

TEST(the_signs_along_any_ray_add_up_to_the_winding_number) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        Subject subject = prepare(degenerate_polygon(seed, 6), (wf_point){0, 0});
        uint64_t random = seed;
        for (int32_t i = 0; i < 20; i++) {
            /* Half of the rays start on a vertex, and most group along an edge. */
            const Edge along =
                subject.outline.items[random_below(&random, (int32_t)subject.outline.count)];
            const wf_point origin =
                i % 2 ? along.from : (wf_point){i % 7, random_below(&random, 12) / 2.0};
            wf_point direction = {along.to.x - origin.x, along.to.y - origin.y};
            if (i % 5 == 0 || (direction.x == 0 && direction.y == 0))
                direction = (wf_point){i % 3 - 1, i % 3 == 1 ? -1 : 0};
            wf_hit hits[256];
            size_t count;
            assert_ok(
                wf_query_ray(subject.path, origin, direction, 0.02, hits, LENGTH(hits), &count));
            int32_t sum = 0;
            for (size_t j = 0; j < count; j++) {
                sum += hits[j].sign;
                assert_true(!j || hits[j - 1].distance <= hits[j].distance);
                assert_near(hypot(hits[j].point.x - origin.x, hits[j].point.y - origin.y),
                            hits[j].distance, 1e-9);
            }
            const wf_answer wanted = reference_answer(&subject.outline, origin, 0x1p40);
            assert_int_equal(sum, wanted.winding);
            if (direction.x > 0 && direction.y == 0) assert_int_equal(count, wanted.crossings);
        }
        release(&subject);
    }
}

TEST(a_ray_reports_places_and_distances) {
    wf_path *path = box_path(3, 0, 6, 9);
    wf_hit hits[2];
    size_t count;
    assert_ok(wf_query_ray(path, (wf_point){0, 0}, (wf_point){30, 40}, 0.02, hits, 1, &count));
    assert_int_equal(count, 2);
    assert_ok(wf_query_ray(path, (wf_point){0, 0}, (wf_point){30, 40}, 0.02, hits, 2, &count));
    for (int32_t i = 0; i < 2; i++) {
        assert_near(hits[i].point.y, 4 * (i + 1), 1e-12);
        assert_near(hits[i].distance, 5 * (i + 1), 1e-12);
        assert_int_equal(hits[i].sign, 2 * i - 1);
    }
    assert_int_equal(wf_query_ray(path, (wf_point){0, 0}, (wf_point){0, 0}, 0.02, hits, 2, &count),
                     WF_ERROR_ARGUMENT);
    wf_path_free(path);
}

static wf_point3 rotated_axes(wf_point3 p, int32_t times) {
    return times ? rotated_axes((wf_point3){p.z, p.x, p.y}, times - 1) : p;
}

/* On the plane z = x / 2 - y / 4 + 7, whose axes are then exchanged in a circle. */
static wf_point3 lifted(wf_point p, int32_t turns) {
    return rotated_axes((wf_point3){p.x, p.y, p.x / 2 - p.y / 4 + 7}, turns);
}

TEST(the_sign_in_3d_is_the_same_whichever_coordinate_is_dropped) {
    /* A bow tie, whose area vector is zero. Its left half is counter-clockwise. */
    const wf_point bow[] = {{0, 0}, {4, 4}, {4, 0}, {0, 4}}, probes[] = {{1, 2}, {2, 3}, {3, 2}};
    for (int32_t turns = 0; turns < 3; turns++) {
        wf_point3 vertices[4];
        wf_point flat[4];
        wf_plane plane;
        for (size_t i = 0; i < 4; i++) vertices[i] = lifted(bow[i], turns);
        assert_ok(wf_plane_fit(vertices, 4, 0, &plane));
        assert_near(rotated_axes(plane.normal, 3 - turns).x, -0.5 / sqrt(1.3125), 1e-12);
        for (size_t i = 0; i < 4; i++) assert_ok(wf_plane_project(&plane, vertices[i], &flat[i]));
        wf_path *path = wf_path_new();
        wf_path_add_polygon(path, flat, 4);
        for (int32_t i = 0; i < 3; i++) {
            wf_answer answer;
            assert_ok(wf_plane_project(&plane, lifted(probes[i], turns), flat));
            assert_ok(wf_query(path, *flat, 0.02, &answer));
            assert_int_equal(answer.winding, 1 - i);
        }
        vertices[2].y += 0.01;
        assert_int_equal(wf_plane_project(&plane, vertices[2], flat), WF_ERROR_NOT_PLANAR);
        assert_int_equal(wf_plane_fit(vertices, 4, 0, &plane), WF_ERROR_NOT_PLANAR);
        assert_ok(wf_plane_fit(vertices, 4, 0.01, &plane));
        wf_path_free(path);
    }
}

RUN_TESTS(T(ties_follow_the_definition), T(large_coordinates_are_exact_to_the_last_place),
          T(tiny_coordinates_are_exact), T(queries_and_masks_agree_at_every_centre),
          T(a_binary_mask_is_exact_for_far_vertices),
          T(large_outlines_agree_and_take_linear_memory),
          T(polygons_monotone_in_a_named_direction_are_exact),
          T(the_signs_along_any_ray_add_up_to_the_winding_number),
          T(a_ray_reports_places_and_distances),
          T(the_sign_in_3d_is_the_same_whichever_coordinate_is_dropped))
