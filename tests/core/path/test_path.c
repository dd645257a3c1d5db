/* Building paths: arcs, bounds, and failures that stick. */
#include "support/check.h"

static void expect_box(wf_box box, double x0, double y0, double x1, double y1) {
    assert_near(box.x0, x0, 1e-9);
    assert_near(box.y0, y0, 1e-9);
    assert_near(box.x1, x1, 1e-9);
    assert_near(box.y1, y1, 1e-9);
}

static wf_box arc_bounds(double rx, double ry, double degrees, bool large, bool sweep,
                         wf_point to) {
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 0, 0);
    assert_ok(wf_path_arc_to(path, rx, ry, degrees, large, sweep, to.x, to.y));
    const wf_box box = wf_path_bounds(path, wf_transform_identity());
    wf_path_free(path);
    return box;
}

TEST(arcs_follow_their_flags) {
    const wf_point to = {6, 0};
    expect_box(arc_bounds(5, 5, 0, false, true, to), 0, -1, 6, 0);
    expect_box(arc_bounds(5, 5, 0, false, false, to), 0, 0, 6, 1);
    expect_box(arc_bounds(5, 5, 77, true, true, to), -2, -9, 8, 0);
    expect_box(arc_bounds(-5, 5, 0, true, false, to), -2, 0, 8, 9);
    expect_box(arc_bounds(10, 5, 90, true, false, to), -2, 0, 8, 18);
}

TEST(arcs_with_odd_radii_are_corrected) {
    expect_box(arc_bounds(1, 2, 0, false, true, (wf_point){6, 0}), 0, -6, 6, 0);
    expect_box(arc_bounds(1e-300, 1e-300, 0, true, false, (wf_point){6, 0}), 0, 0, 6, 3);
    expect_box(arc_bounds(0, 2, 0, true, true, (wf_point){6, 1}), 0, 0, 6, 1);
    expect_box(arc_bounds(1e200, 1e200, 0, false, true, (wf_point){6, 0}), 0, 0, 6, 0);
    assert_true(arc_bounds(5, 5, 0, true, true, (wf_point){0, 0}).x0 > 0);
}

TEST(bounds_are_tight_under_a_transform) {
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 0, 0);
    wf_path_cubic_to(path, 0, 4, 2, 4, 2, 0);
    wf_path_quad_to(path, 4, -1, 2, -2);
    wf_path_move_to(path, 99, 99);
    expect_box(wf_path_bounds(path, wf_transform_identity()), 0, -2, 3, 3);
    wf_path_clear(path);
    add_circle(path, 0, 0, 1);
    expect_box(wf_path_bounds(path, (wf_transform){3, 5, 4, 12, 1, 0}), -4, -13, 6, 13);
    wf_path_free(path);
}

TEST(drawing_goes_on_from_the_start_of_a_closed_contour) {
    wf_path *path = box_path(1, 1, 2, 2);
    wf_path_line_to(path, 0, 1);
    wf_path_line_to(path, 0, 0);
    assert_near(path_area(path, WF_RULE_POSITIVE, 2), 1.5, 1e-6);
    wf_path_free(path);
}

TEST(a_failure_sticks_until_the_path_is_cleared) {
    wf_path *path = wf_path_new();
    wf_filler *filler = wf_filler_new();
    const wf_mask mask = {(uint8_t[1]){0}, 1, 1, 1};
    assert_int_equal(wf_path_line_to(path, 1, 1), WF_ERROR_ARGUMENT);
    wf_path_clear(path);
    wf_path_move_to(path, 0, 0);
    wf_path_quad_to(path, (double)NAN, 0, 1, 1);
    assert_int_equal(wf_path_line_to(path, 1, 1), WF_ERROR_COORDINATE);
    assert_int_equal(wf_fill(filler, path, NULL, &mask), WF_ERROR_COORDINATE);
    wf_path_clear(path);
    assert_ok(wf_fill(filler, path, NULL, &mask));
    assert_int_equal(wf_path_append_reversed(path, path), WF_ERROR_ARGUMENT);
    assert_int_equal(wf_path_move_to(NULL, 0, 0), WF_ERROR_MEMORY);
    wf_filler_free(filler);
    wf_path_free(path);
}

TEST(a_polygon_is_added_in_one_call) {
    wf_path *path = wf_path_new();
    assert_ok(wf_path_add_polygon(path, NULL, 0));
    assert_ok(wf_path_add_polygon(path, (wf_point[]){{0, 0}, {4, 0}, {0, 3}}, 3));
    assert_ok(wf_path_add_polygon(path, (wf_point[]){{4, 4}, {3, 4}, {3, 3}, {4, 3}}, 4));
    assert_near(path_area(path, WF_RULE_POSITIVE, 4), 7, 1e-5);
    assert_int_equal(wf_path_add_polygon(path, (wf_point[]){{0, 0}, {HUGE_VAL, 0}}, 2),
                     WF_ERROR_COORDINATE);
    assert_int_equal(wf_path_add_polygon(NULL, &(wf_point){0, 0}, 1), WF_ERROR_MEMORY);
    wf_path_free(path);
}

RUN_TESTS(T(a_polygon_is_added_in_one_call), T(arcs_follow_their_flags),
          T(arcs_with_odd_radii_are_corrected), T(bounds_are_tight_under_a_transform),
          T(drawing_goes_on_from_the_start_of_a_closed_contour),
          T(a_failure_sticks_until_the_path_is_cleared))
