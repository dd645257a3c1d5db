/* Several shapes: unions, intersections, differences and opacity. */
#include "support/check.h"

static void add_to_scene(wf_scene *scene, wf_path *path, double opacity) {
    wf_shape_options options = wf_shape_defaults();
    options.opacity = opacity;
    assert_ok(wf_scene_add(scene, path, &options));
    wf_path_free(path);
}

TEST(neighbours_leave_no_seam) {
    wf_scene *scene = wf_scene_new();
    add_to_scene(scene, box_path(0, 0, 1.5, 1), 1);
    add_to_scene(scene, box_path(3, 0, 1.5, 1), 1);
    expect_coverage("seam", fill_scene_levels(scene, wf_fill_defaults(), 3, 1), 3, 1, "1 1 1");
    wf_scene_free(scene);
}

/* Each shape has its own rule. The scene is 0 or ((1 or 2) and (3 less 4)). */
static bool formula(const int32_t windings[MOST_SHAPES], const void *user) {
    (void)user;
    bool in[5];
    for (size_t i = 0; i < LENGTH(in); i++) in[i] = rule_holds((wf_rule)((i + 2) % 4), windings[i]);
    return in[0] || ((in[1] || in[2]) && in[3] && !in[4]);
}

static wf_scene *formula_scene(uint64_t seed, int32_t side, Outline outlines[6]) {
    wf_scene *scene = wf_scene_new();
    size_t shape = 0;
    for (const char *step = "s&|ss)-ss))"; *step; step++) {
        if (*step == ')') {
            wf_scene_end(scene);
        } else if (*step != 's') {
            wf_scene_begin(scene,
                           *step == '|'   ? WF_COMBINE_UNION
                           : *step == '&' ? WF_COMBINE_INTERSECTION
                                          : WF_COMBINE_DIFFERENCE,
                           1);
        } else {
            /* Some shapes are the same, so that their edges coincide. */
            wf_path *path = degenerate_polygon(8 * seed + shape % (2 + seed % 4), side);
            wf_shape_options options = wf_shape_defaults();
            options.has_rule = true;
            options.rule = (wf_rule)((shape + 2) % 4);
            assert_ok(wf_scene_add(scene, path, &options));
            outline_add(&outlines[5], path, shape);
            outline_add(&outlines[shape++], path, 0);
            wf_path_free(path);
        }
    }
    return scene;
}

TEST(nested_groups_match_the_reference_in_area_mask_and_query) {
    enum { SIDE = 6 };
    wf_filler *filler = wf_filler_new();
    for (uint64_t seed = 0; seed < 150; seed++) {
        Outline outlines[6] = {{0}};
        wf_scene *scene = formula_scene(seed, SIDE, outlines);
        wf_index *index;
        float shares[SIDE * SIDE];
        assert_ok(wf_index_new_scene(scene, NULL, &index));
        assert_ok(
            wf_fill_scene_shares(filler, scene, NULL, &(wf_share_map){shares, SIDE, SIDE, SIDE}));
        uint8_t *binary =
            fill_scene_levels(scene, options_for(WF_RULE_NONZERO, WF_MODE_BINARY), SIDE, SIDE);
        double *wanted =
            reference_coverage(&outlines[5], (Verdict){formula, NULL}, SIDE, SIDE, EXACTLY);
        for (int32_t i = 0; i < SIDE * SIDE; i++) {
            const int32_t row = i / SIDE;
            const wf_point centre = {i % SIDE + 0.5, row + 0.5};
            int32_t windings[MOST_SHAPES];
            for (size_t shape = 0; shape < 5; shape++)
                windings[shape] = reference_answer(&outlines[shape], centre, 0x1p40).winding;
            wf_answer answer;
            assert_ok(wf_index_query(index, &centre, 1, &answer));
            assert_near((double)shares[i], wanted[i], COVERAGE_TOLERANCE);
            assert_int_equal(binary[i], 255 * formula(windings, NULL));
            assert_int_equal(answer.inside[WF_RULE_EVENODD], formula(windings, NULL));
        }
        for (size_t i = 0; i < LENGTH(outlines); i++) free(outlines[i].items);
        free(wanted);
        free(binary);
        wf_index_free(index);
        wf_scene_free(scene);
    }
    wf_filler_free(filler);
}

TEST(a_binary_union_across_bands_is_the_or_of_its_shapes) {
    enum { SIDE = 400, PIXELS = SIDE * SIDE };
    const wf_fill_options options = options_for(WF_RULE_EVENODD, WF_MODE_BINARY);
    static uint8_t wanted[PIXELS];
    wf_scene *scene = wf_scene_new();
    for (uint64_t seed = 0; seed < 8; seed++) {
        wf_path *path = random_tangle(seed, 5, SIDE);
        uint8_t *levels = fill_levels(path, options, SIDE, SIDE);
        for (size_t i = 0; i < PIXELS; i++) wanted[i] |= levels[i];
        free(levels);
        add_to_scene(scene, path, 1);
    }
    uint8_t *levels = fill_scene_levels(scene, options, SIDE, SIDE);
    assert_memory_equal(levels, wanted, PIXELS);
    free(levels);
    wf_scene_free(scene);
}

TEST(translucent_shapes_are_composited_and_groups_count_once) {
    wf_scene *scene = wf_scene_new();
    add_to_scene(scene, box_path(0, 0, 2, 1), 0.5);
    add_to_scene(scene, box_path(1, 0, 3.5, 1), 0.5);
    wf_scene_begin(scene, WF_COMBINE_UNION, 0.5);
    add_to_scene(scene, box_path(0, 1, 2, 2), 1);
    add_to_scene(scene, box_path(1, 1, 2.5, 2), 1);
    add_to_scene(scene, box_path(3, 1, 4, 2), 0.5);
    wf_scene_end(scene);
    wf_scene_begin(scene, WF_COMBINE_INTERSECTION, 1);
    add_to_scene(scene, box_path(0, 2, 4, 3), 0.8);
    add_to_scene(scene, box_path(1.5, 0, 3, 9), 1);
    wf_scene_end(scene);
    add_to_scene(scene, box_path(0, 3, 1.5, 4), 1);
    add_to_scene(scene, box_path(1.5, 3, 3, 4), 1);
    add_to_scene(scene, box_path(0, 0, 4, 4), 0);
    expect_coverage("alpha", fill_scene_levels(scene, wf_fill_defaults(), 4, 4), 4, 4,
                    ".5 .75 .5 .25/.5 .5 .25 .25/0 .4 .8 0/1 1 1 0");
    expect_coverage("binary",
                    fill_scene_levels(scene, options_for(WF_RULE_NONZERO, WF_MODE_BINARY), 4, 4), 4,
                    4, "1 1 1 0/1 1 0 1/0 1 1 0/1 1 1 0");
    wf_scene_free(scene);
}

TEST(groups_must_balance_and_keep_within_the_limit) {
    wf_scene *scene = wf_scene_new();
    wf_filler *filler = wf_filler_new();
    for (int32_t i = 0; i < WF_MAX_GROUP_DEPTH; i++)
        assert_ok(wf_scene_begin(scene, WF_COMBINE_INTERSECTION, 1));
    assert_int_equal(wf_fill_scene(filler, scene, NULL, &(wf_mask){(uint8_t[1]){0}, 1, 1, 1}),
                     WF_ERROR_ARGUMENT);
    assert_int_equal(wf_scene_begin(scene, WF_COMBINE_UNION, 1), WF_ERROR_NESTING);
    wf_scene_free(scene);
    scene = wf_scene_new();
    assert_int_equal(wf_scene_end(scene), WF_ERROR_ARGUMENT);
    wf_scene_free(scene);
    wf_filler_free(filler);
}

RUN_TESTS(T(neighbours_leave_no_seam), T(nested_groups_match_the_reference_in_area_mask_and_query),
          T(a_binary_union_across_bands_is_the_or_of_its_shapes),
          T(translucent_shapes_are_composited_and_groups_count_once),
          T(groups_must_balance_and_keep_within_the_limit))
