/* Flattening in area mode keeps the area, and is the same in both directions. */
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

RUN_TESTS(T(a_disc_keeps_its_area), T(a_parabola_keeps_two_thirds_of_its_triangle),
          T(a_curve_cancels_its_reverse))
