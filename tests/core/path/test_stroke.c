/* Strokes, against their areas and against distance. */
#include "support/check.h"
#include "support/swept_pen.h"

#define HALF_TURN (TAU / 2)

static wf_stroke pen(double width, wf_cap cap, wf_join join) {
    wf_stroke stroke = wf_stroke_defaults();
    stroke.width = width;
    stroke.cap = cap;
    stroke.join = join;
    return stroke;
}

static wf_stroke dashed(wf_stroke stroke, const double *dashes, size_t count, double offset) {
    stroke.dashes = dashes;
    stroke.dash_count = count;
    stroke.dash_offset = offset;
    return stroke;
}

static wf_path *polyline(const wf_point *points, size_t count) {
    wf_path *path = wf_path_new();
    for (size_t i = 0; i < count; i++)
        (i ? wf_path_line_to : wf_path_move_to)(path, points[i].x, points[i].y);
    return path;
}

static double stroked_area(const wf_path *path, wf_stroke stroke) {
    wf_path *outline = wf_path_new();
    assert_ok(wf_path_append_stroke(outline, path, &stroke, 1e-4));
    assert_near(path_area(outline, WF_RULE_NEGATIVE, 100), 0, 1e-4);
    const double area = path_area(outline, WF_RULE_NONZERO, 100);
    wf_path_free(outline);
    return area;
}
#define expect_area(path, stroke, area) assert_near(stroked_area(path, stroke), area, 0.02)

TEST(caps_add_their_areas) {
    wf_path *line = polyline((wf_point[]){{20, 20}, {50, 60}}, 2),
            *dot = polyline((wf_point[]){{20, 20}, {20, 20}}, 2);
    const double added[] = {0, HALF_TURN * 9, 36};
    for (wf_cap cap = WF_CAP_BUTT; cap <= WF_CAP_SQUARE; cap++) {
        expect_area(line, pen(6, cap, WF_JOIN_MITER), 300 + added[cap]);
        expect_area(dot, pen(6, cap, WF_JOIN_MITER), added[cap]);
    }
    wf_path_clear(dot);
    wf_path_move_to(dot, 9, 9);
    expect_area(dot, pen(6, WF_CAP_ROUND, WF_JOIN_MITER), 0);
    wf_path_close(dot);
    expect_area(dot, pen(6, WF_CAP_ROUND, WF_JOIN_MITER), added[WF_CAP_ROUND]);
    wf_path_free(line);
    wf_path_free(dot);
}

TEST(joins_add_their_areas_up_to_the_miter_limit) {
    wf_path *square = box_path(20, 20, 60, 60);
    const double sides = 4 * 40 * 10 - 4 * 25;
    wf_stroke miter = pen(10, WF_CAP_BUTT, WF_JOIN_MITER);
    miter.miter_limit = 1.42;
    expect_area(square, miter, sides + 100);
    miter.miter_limit = 1.41;
    expect_area(square, miter, sides + 50);
    expect_area(square, pen(10, WF_CAP_BUTT, WF_JOIN_BEVEL), sides + 50);
    expect_area(square, pen(10, WF_CAP_BUTT, WF_JOIN_ROUND), sides + HALF_TURN * 25);
    wf_path_free(square);
}

TEST(overlap_counts_once) {
    wf_path *path = polyline((wf_point[]){{20, 20}, {60, 20}, {30, 20}}, 3);
    expect_area(path, pen(4, WF_CAP_BUTT, WF_JOIN_ROUND), 160 + HALF_TURN * 2);
    wf_path_clear(path);
    add_circle(path, 50, 50, 5);
    expect_area(path, pen(30, WF_CAP_BUTT, WF_JOIN_MITER), HALF_TURN * 400);
    expect_area(path, pen(2, WF_CAP_BUTT, WF_JOIN_MITER), HALF_TURN * (36 - 16));
    wf_path_free(path);
}

TEST(dashes_follow_their_pattern) {
    const wf_stroke butt = pen(2, WF_CAP_BUTT, WF_JOIN_MITER),
                    round = pen(2, WF_CAP_ROUND, WF_JOIN_MITER);
    wf_path *path = polyline((wf_point[]){{10, 10}, {35, 10}, {60, 10}}, 3);
    expect_area(path, dashed(butt, (double[]){12, 8}, 2, 0), 2 * (12 + 12 + 10));
    expect_area(path, dashed(butt, (double[]){12, 8}, 2, 7), 2 * (5 + 12 + 12));
    expect_area(path, dashed(butt, (double[]){12, 8}, 2, -7), 2 * (12 + 12 + 3));
    expect_area(path, dashed(butt, (double[]){5, 10, 15}, 3, 0), 2 * (5 + 15 + 10));
    expect_area(path, dashed(butt, (double[]){0, 0}, 2, 0), 100);
    expect_area(path, dashed(round, (double[]){0, 12}, 2, 0), 5 * HALF_TURN);
    /* One dash turns the corner at which the contour closes, with a miter. */
    wf_path_clear(path);
    add_box(path, 20, 20, 30, 30);
    expect_area(path, dashed(butt, (double[]){8, 32}, 2, 4), 16);
    /* Dashes on a circle end along its radii. */
    wf_path_clear(path);
    add_circle(path, 50, 50, 30);
    expect_area(path, dashed(pen(20, WF_CAP_BUTT, WF_JOIN_MITER), (double[]){TAU * 3}, 1, 0),
                HALF_TURN * (1600 - 400) / 2);
    wf_path_free(path);
}

TEST(a_round_stroke_is_all_that_lies_within_its_radius) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        wf_path *path = seed % 2 ? random_tangle(seed, 7, 12) : degenerate_polygon(seed, 12),
                *stroked = wf_path_new();
        wf_path_cubic_to(path, 20, (double)(seed % 13), -8, 9, 6, 3);
        wf_path_close(path);
        const wf_stroke stroke = pen(0.5 + (double)(seed % 6), WF_CAP_ROUND, WF_JOIN_ROUND);
        assert_ok(wf_path_append_stroke(stroked, path, &stroke, 0.005));
        uint8_t *levels =
            fill_levels(stroked, options_for(WF_RULE_NONZERO, WF_MODE_BINARY), 12, 12);
        Outline outline = {0};
        outline_add(&outline, path, 0);
        for (int32_t i = 0; i < 144; i++) {
            const int32_t row = i / 12;
            const double distance =
                distance_to(&outline, (wf_point){i % 12 + 0.5, row + 0.5}) - stroke.width / 2;
            EXPECT(fabs(distance) < 0.03 || !levels[i] == (distance > 0), "seed %d, pixel %d at %g",
                   (int)seed, i, distance);
        }
        free(levels);
        free(outline.items);
        wf_path_free(path);
        wf_path_free(stroked);
    }
}

TEST(a_wide_pen_fills_the_far_side_of_a_tight_curve) {
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 45, 50);
    wf_path_arc_to(path, 5, 5, 0, false, true, 55, 50);
    expect_area(path, pen(50, WF_CAP_BUTT, WF_JOIN_MITER), HALF_TURN * (30 * 30 + 20 * 20) / 2);
    /* A pie chart: one dash on a circle, with a pen that reaches the centre. */
    wf_path_clear(path);
    add_circle(path, 50, 50, 16);
    expect_area(path, dashed(pen(32, WF_CAP_BUTT, WF_JOIN_MITER), (double[]){60, 101}, 2, 0),
                32 * 60);
    wf_path_free(path);
}

TEST(a_segment_of_rounding_error_gets_no_joins) {
    const wf_stroke stroke = pen(10, WF_CAP_BUTT, WF_JOIN_MITER);
    for (int32_t turn = 0; turn < 8; turn++) {
        const wf_point slip = {2e-14 * cos(TAU * turn / 8), 2e-14 * sin(TAU * turn / 8)};
        wf_path *path = polyline((wf_point[]){{20, 20},
                                              {60, 20},
                                              {60 + slip.x, 20 + slip.y},
                                              {60, 60},
                                              {20, 60},
                                              {20 + slip.x, 20 + slip.y}},
                                 6);
        wf_path_close(path);
        expect_area(path, stroke, 50 * 50 - 30 * 30);
        wf_path_free(path);
    }
}

static wf_path *random_contour(uint64_t *state) {
    wf_path *path = wf_path_new();
    for (int32_t i = 0, count = 2 + random_below(state, 3); i < count; i++) {
        wf_segment segment = {.verb = i ? (wf_verb)(1 + random_below(state, 4)) : WF_VERB_MOVE,
                              .weight = 0.2 + 0.8 * random_fraction(state)};
        wf_point *points[] = {&segment.to, &segment.controls[0], &segment.controls[1]};
        for (size_t j = 0; j < LENGTH(points); j++)
            *points[j] =
                (wf_point){20 * random_fraction(state) - 10, 20 * random_fraction(state) - 10};
        wf_path_add(path, &segment);
    }
    if (random_below(state, 3) == 0) wf_path_close(path);
    return path;
}

/* The window cuts most of these strokes, so this tests their culling too. */
TEST(strokes_match_the_swept_pen) {
    enum { SIDE = 16 };
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t seeds = asked ? strtoull(asked, NULL, 10) / 200 : 90;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        uint64_t state = seed;
        wf_path *path = random_contour(&state);
        const double dashes[] = {0.5 + 6 * random_fraction(&state),
                                 0.5 + 4 * random_fraction(&state), 2};
        const wf_stroke stroke =
            dashed(pen(0.3 * pow(80, random_fraction(&state)), (wf_cap)(seed % 3),
                       (wf_join)(seed / 3 % 3)),
                   dashes, (size_t)random_below(&state, 4), 9 * random_fraction(&state) - 4);
        const double scale = 0.5 + random_fraction(&state), skew = random_fraction(&state) - 0.5,
                     mirror = seed % 2 ? 1 : -1;
        wf_shape_options shape = wf_shape_defaults();
        shape.stroke = &stroke;
        shape.transform = (wf_transform){scale, 0, skew, mirror, 8, 8};
        wf_scene *scene = wf_scene_new();
        assert_ok(wf_scene_add(scene, path, &shape));
        uint8_t *levels =
            fill_scene_levels(scene, options_for(WF_RULE_NONZERO, WF_MODE_BINARY), SIDE, SIDE);
        SweptPen reference = sweep_pen(path, stroke);
        for (int32_t i = 0; i < SIDE * SIDE; i++) {
            const int32_t row = i / SIDE;
            const double y = (row + 0.5 - 8) * mirror, x = (i % SIDE + 0.5 - 8 - skew * y) / scale;
            EXPECT(pen_allows(&reference, (wf_point){x, y}, 0.05, levels[i]),
                   "seed %d, pixel %d is %d", (int)seed, i, levels[i]);
        }
        free(reference.samples.items);
        free(levels);
        wf_scene_free(scene);
        wf_path_free(path);
    }
}

TEST(too_many_dashes_are_refused) {
    wf_path *line = polyline((wf_point[]){{0, 0}, {2.0 * WF_MAX_DASHES + 1, 0}}, 2),
            *out = wf_path_new();
    const wf_stroke stroke = dashed(wf_stroke_defaults(), (double[]){1}, 1, 0);
    assert_int_equal(wf_path_append_stroke(out, line, &stroke, 0.1), WF_ERROR_DASHES);
    wf_path_free(line);
    wf_path_free(out);
}

RUN_TESTS(T(caps_add_their_areas), T(joins_add_their_areas_up_to_the_miter_limit),
          T(overlap_counts_once), T(dashes_follow_their_pattern),
          T(a_round_stroke_is_all_that_lies_within_its_radius),
          T(a_wide_pen_fills_the_far_side_of_a_tight_curve),
          T(a_segment_of_rounding_error_gets_no_joins), T(strokes_match_the_swept_pen),
          T(too_many_dashes_are_refused))
