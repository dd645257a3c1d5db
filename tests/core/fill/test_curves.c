/* Flattening in area mode keeps the area, and is the same in both directions. */
#include "core/fill/job.h"
#include "support/check.h"

enum { SIDE = 80 };

static double covered_area(const wf_path *path) {
    static float coverages[SIDE * SIDE];
    wf_filler *filler = wf_filler_new();
    assert_ok(wf_fill_shares(filler, path, NULL, &(wf_share_map){coverages, SIDE, SIDE, SIDE}));
    wf_filler_free(filler);
    double area = 0;
    for (size_t i = 0; i < LENGTH(coverages); i++) area += (double)coverages[i];
    return area;
}

TEST(a_disc_keeps_its_area) {
    for (int32_t step = 0; step < 65; step++) {
        const double radius = 1.5 * pow(1.05, step);
        wf_path *path = wf_path_new();
        wf_path_move_to(path, 40 + radius, 40);
        wf_path_arc_to(path, radius, radius, 0, false, true, 40 - radius, 40);
        wf_path_arc_to(path, radius, radius, 0, false, true, 40 + radius, 40);
        assert_near(covered_area(path) / (TAU / 2 * radius * radius), 1, 0.002);
        wf_path_free(path);
    }
}

TEST(a_parabola_keeps_two_thirds_of_its_triangle) {
    for (int32_t height = 1; height < SIDE; height++) {
        wf_path *path = wf_path_new();
        wf_path_move_to(path, 1, 0);
        wf_path_quad_to(path, 3, height, 7, 0);
        assert_near(covered_area(path) / (2 * height), 1, 0.002);
        wf_path_free(path);
    }
}

TEST(a_curve_cancels_its_reverse) {
    uint64_t seed = 1;
    for (int32_t i = 0; i < 200; i++) {
        double v[8];
        for (size_t j = 0; j < LENGTH(v); j++) v[j] = SIDE * random_fraction(&seed);
        wf_path *path = wf_path_new();
        wf_path_move_to(path, v[0], v[1]);
        wf_path_cubic_to(path, v[2], v[3], v[4], v[5], v[6], v[7]);
        wf_path_cubic_to(path, v[4], v[5], v[2], v[3], v[0], v[1]);
        assert_near(covered_area(path), 0, 1e-5);
        wf_path_free(path);
    }
}

/* A strip whose lower side is so many segments of mixed verbs and sizes. Each is the graph of a
 * polynomial, whose mean is that of its controls. */
static wf_path *wavy_strip(uint64_t seed, int32_t segments, double *area) {
    const double width = (SIDE - 2.0) / segments, most = seed % 2 ? 3 : SIDE - 10;
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 1, 0);
    wf_path_line_to(path, 1, 5);
    *area = 0;
    for (int32_t i = 0, degree = 2; i < segments; i++) {
        if (random_below(&seed, 1 + segments / 4) == 0) degree = 1 + random_below(&seed, 3);
        const double x = 1 + i * width, a = 5 + most * random_fraction(&seed),
                     b = 5 + most * random_fraction(&seed);
        if (degree == 1) wf_path_line_to(path, x + width, 5);
        if (degree == 2) wf_path_quad_to(path, x + width / 2, a, x + width, 5);
        if (degree == 3)
            wf_path_cubic_to(path, x + width / 3, a, x + 2 * width / 3, b, x + width, 5);
        *area += width * (10 + (degree > 1) * a + (degree > 2) * b) / (degree + 1);
    }
    wf_path_line_to(path, SIDE - 1, 0);
    return path;
}

TEST(a_path_of_any_length_keeps_its_area_alike_with_every_instruction_set) {
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t count = wfi_list_instruction_sets(sets);
    static float coverages[MOST_INSTRUCTION_SETS][SIDE * SIDE];
    wf_filler *filler = wf_filler_new();
    for (int32_t segments = 1; segments < 2 * LOOKAHEAD; segments++) {
        double area;
        wf_path *path = wavy_strip((uint64_t)segments, segments, &area);
        assert_near(covered_area(path) / area, 1, 0.002);
        for (size_t i = 0; i < count; i++) {
            filler->instructions = sets[i];
            assert_ok(wf_fill_shares(filler, path, NULL,
                                     &(wf_share_map){coverages[i], SIDE, SIDE, SIDE}));
            assert_memory_equal(coverages[i], coverages[0], sizeof coverages[0]);
        }
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

TEST(a_point_past_the_limit_is_reported_wherever_it_stands) {
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.transform.e = WF_MAX_COORDINATE - 2;
    for (int32_t place = 0; place <= 3 * LOOKAHEAD; place++)
        for (int32_t is_curved = 0; is_curved < 2; is_curved++) {
            wf_path *path = wf_path_new();
            wf_path_move_to(path, 1.875, 0);
            for (int32_t i = 0; i < 3 * LOOKAHEAD; i++) {
                const double x = i == place ? 2.125 : 1.875;
                if (is_curved)
                    wf_path_quad_to(path, x, i, 1.875, i);
                else
                    wf_path_line_to(path, x, i);
            }
            assert_int_equal(wf_fill(filler, path, &options, &(wf_mask){&(uint8_t){0}, 1, 1, 1}),
                             place < 3 * LOOKAHEAD ? WF_ERROR_COORDINATE : WF_OK);
            wf_path_free(path);
        }
    wf_filler_free(filler);
}

RUN_TESTS(T(a_path_of_any_length_keeps_its_area_alike_with_every_instruction_set),
          T(a_point_past_the_limit_is_reported_wherever_it_stands), T(a_disc_keeps_its_area),
          T(a_parabola_keeps_two_thirds_of_its_triangle), T(a_curve_cancels_its_reverse))
