/* Covered area, against the reference and against geometry. */
#include "support/check.h"

/* `make soak` raises the count. */
TEST(degenerate_polygons_match_the_reference) {
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t count = asked ? strtoull(asked, NULL, 10) : 1500;
    wf_filler *filler = wf_filler_new();
    for (uint64_t seed = 0; seed < count; seed++) {
        const int32_t side = 1 + (int32_t)(seed % 9);
        wf_path *path = degenerate_polygon(seed, side);
        expect_reference(filler, path, side + (int32_t)(seed % 2), side, seed);
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

TEST(tangles_match_the_reference_across_bands) {
    wf_filler *filler = wf_filler_new();
    for (uint64_t seed = 0; seed < 6; seed++) {
        wf_path *path = random_tangle(seed, seed < 3 ? 30 : 120, seed < 3 ? 300 : 3);
        expect_reference(filler, path, seed < 3 ? 290 : 3, seed < 3 ? 280 : 3, seed);
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

TEST(stress_shapes_match_the_reference) {
    wf_filler *filler = wf_filler_new();
    for (StressKind kind = 0; kind < STRESS_KINDS; kind++) {
        wf_path *path = stress_shape(kind, 200, 32);
        expect_reference(filler, path, 32, 32, kind);
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

/* The count of crossings stands in for time: pair by pair, these would take a hundred million. */
TEST(stress_shapes_take_linear_work) {
    enum { VERTICES = 40000, SIDE = 64 };
    wf_fill_options options = options_for(WF_RULE_EVENODD, WF_MODE_AREA);
    options.max_crossings = (uint64_t)10 * VERTICES;
    for (StressKind kind = 0; kind < STRESS_KINDS; kind++) {
        wf_path *path = stress_shape(kind, VERTICES, SIDE);
        free(fill_levels(path, options, SIDE, SIDE));
        wf_path_free(path);
    }
}

TEST(thousands_of_edges_in_a_pixel_add_up) {
    enum { TEETH = 50000 };
    wf_path *path = wf_path_new();
    for (int32_t i = 0; i < TEETH; i++)
        wf_path_add_polygon(
            path,
            (wf_point[]){{(double)i / TEETH, 1}, {(i + 0.3) / TEETH, 0.1}, {(i + 1.0) / TEETH, 1}},
            3);
    assert_near(path_area(path, WF_RULE_NONZERO, 1), 0.45, COVERAGE_TOLERANCE);
    wf_path_free(path);
}

TEST(far_vertices_lose_no_accuracy) {
    /* The line y = x / 3 + 1, through points that doubles hold exactly. */
    wf_path *path = wf_path_new();
    wf_path_add_polygon(path, (wf_point[]){{-9e14, -3e14 + 1}, {6e14, 2e14 + 1}, {-9e14, 2e14}}, 3);
    expect_coverage("far", fill_levels(path, wf_fill_defaults(), 3, 3), 3, 3,
                    "0 0 0/.8333 .5 .1667/1 1 1");
    wf_path_free(path);
}

TEST(a_nearly_level_edge_across_a_wide_canvas_is_exact) {
    enum { WIDTH = 1 << 20 };
    wf_path *path = wf_path_new();
    wf_path_add_polygon(path, (wf_point[]){{0, 0}, {WIDTH, 0}, {WIDTH, 0.7}}, 3);
    uint8_t *levels = fill_levels(path, wf_fill_defaults(), WIDTH, 1);
    for (int32_t x = 0; x < WIDTH; x++)
        assert_near(levels[x], 255 * 0.7 * (x + 0.5) / WIDTH, 0.501);
    free(levels);
    wf_path_free(path);
}

TEST(curves_enclose_their_areas) {
    wf_path *path = wf_path_new();
    add_circle(path, 50, 50, 40);
    assert_near(path_area(path, WF_RULE_POSITIVE, 100), TAU / 2 * 1600, 0.005);
    /* A parabola holds two thirds of its control triangle. */
    wf_path_clear(path);
    wf_path_move_to(path, 10, 10);
    wf_path_quad_to(path, 30, 70, 90, 10);
    assert_near(path_area(path, WF_RULE_NEGATIVE, 100), 2.0 / 3 * 2400, 0.005);
    /* x = 3t^2 - 2t^3 and y = 3t(1 - t) enclose 3/5. */
    wf_path_clear(path);
    wf_path_move_to(path, 0, 0);
    wf_path_cubic_to(path, 0, 50, 80, 50, 80, 0);
    assert_near(path_area(path, WF_RULE_NONZERO, 100), 0.6 * 4000, 0.005);
    wf_path_free(path);
}

TEST(flattening_keeps_within_the_tolerance) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        uint64_t random = seed;
        double v[8];
        for (size_t i = 0; i < LENGTH(v); i++) v[i] = 24 * random_fraction(&random);
        wf_path *path = wf_path_new();
        wf_path_move_to(path, v[0], v[1]);
        if (seed % 3 == 0) wf_path_cubic_to(path, v[2], v[3], v[4], v[5], v[6], v[7]);
        if (seed % 3 == 1) wf_path_quad_to(path, v[2], v[3], v[6], v[7]);
        if (seed % 3 == 2) wf_path_conic_to(path, v[2], v[3], v[6], v[7], 0.1 + v[4] / 30);
        wf_path *flat = wf_path_new();
        wf_path_append_flattened(flat, path, 0.05);
        Outline fine = {0}, coarse = {0};
        outline_add(&fine, path, 0);
        outline_add(&coarse, flat, 0);
        for (size_t i = 0; i < fine.count; i++) {
            const double nearest = distance_to(&coarse, fine.items[i].to);
            EXPECT(nearest <= 0.05, "seed %d strays by %g", (int)seed, nearest);
        }
        free(fine.items);
        free(coarse.items);
        wf_path_free(flat);
        wf_path_free(path);
    }
}

TEST(a_huge_circle_is_refined_only_in_the_window) {
    wf_path *path = wf_path_new();
    add_circle(path, 1e12 + 1.5, 1, 1e12);
    wf_fill_options options = wf_fill_defaults();
    /* The whole circle would need more segments than the limit allows. */
    options.tolerance = 1e-4;
    expect_coverage("circle", fill_levels(path, options, 3, 2), 3, 2, "0 .5 1/0 .5 1");
    wf_path_free(path);
}

TEST(touched_marks_slivers_but_not_neighbours) {
    wf_path *path = box_path(4500000.1, 5200000.2, 4500000.3, 5200000.3);
    wf_fill_options options = options_for(WF_RULE_NONZERO, WF_MODE_TOUCHED);
    options.transform = (wf_transform){1 / 0.1, 0, 0, -1 / 0.1, -4500000.0 / 0.1, 5200000.4 / 0.1};
    expect_coverage("cells", fill_levels(path, options, 4, 3), 4, 3, "0 0 0 0/0 1 1 0/0 0 0 0");
    wf_path_clear(path);
    add_box(path, 0, 0.5, 2, 0.5 + 1e-6);
    expect_coverage("sliver",
                    fill_levels(path, options_for(WF_RULE_NONZERO, WF_MODE_TOUCHED), 3, 1), 3, 1,
                    "1 1 0");
    wf_path_free(path);
}

RUN_TESTS(T(degenerate_polygons_match_the_reference), T(tangles_match_the_reference_across_bands),
          T(stress_shapes_match_the_reference), T(stress_shapes_take_linear_work),
          T(thousands_of_edges_in_a_pixel_add_up), T(far_vertices_lose_no_accuracy),
          T(a_nearly_level_edge_across_a_wide_canvas_is_exact), T(curves_enclose_their_areas),
          T(flattening_keeps_within_the_tolerance), T(a_huge_circle_is_refined_only_in_the_window),
          T(touched_marks_slivers_but_not_neighbours))
