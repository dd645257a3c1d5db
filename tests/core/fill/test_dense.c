/* Drawings whose crossings are nearly all buried, tiles, and shared clips. */
#include "support/allocations.h"
#include "support/check.h"

enum { SIDE = 24, PIXELS = SIDE * SIDE };

static float *scene_coverage(const wf_scene *scene, wf_fill_options options, int32_t width,
                             int32_t height) {
    float *coverage = malloc((size_t)width * (size_t)height * sizeof *coverage);
    wf_filler *filler = wf_filler_new();
    REQUIRE(coverage);
    assert_ok(wf_fill_scene_shares(filler, scene, &options,
                                   &(wf_share_map){coverage, width, height, width}));
    wf_filler_free(filler);
    return coverage;
}

static wf_scene *scene_of(const wf_path *path) {
    wf_scene *scene = wf_scene_new();
    assert_ok(wf_scene_add(scene, path, NULL));
    return scene;
}

/* Winds +1. Its corners lie on a grid, so that many edges coincide, and it may reach out of view.
 */
static void add_mark(wf_path *path, uint64_t *state) {
    const double x = (random_below(state, 120) + random_below(state, 120)) / 8.0 - 4,
                 y = (random_below(state, 100) + random_below(state, 100)) / 8.0 - 1,
                 size = 1 + random_below(state, 16) / 8.0;
    if (random_below(state, 2)) {
        wf_path_add_polygon(path, (wf_point[]){{x, y}, {x + size, y + 0.25}, {x + 0.5, y + size}},
                            3);
    } else {
        add_box(path, x, y, x + size, y + size);
        if (random_below(state, 2)) add_box(path, x + 0.75, y + 0.25, x + 0.25, y + 0.75);
    }
}

typedef struct Collected {
    uint8_t levels[PIXELS];
} Collected;

static bool collect_once(void *user, int32_t y, const wf_span *spans, size_t count) {
    uint8_t *row = ((Collected *)user)->levels + (ptrdiff_t)y * SIDE;
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(row[spans[i].x], 0);
        memset(row + spans[i].x, spans[i].level, (size_t)spans[i].length);
    }
    return true;
}

static void expect_dense(const wf_scene *scene, const wf_path *all, wf_rule rule, uint64_t seed) {
    Outline outline = {0};
    outline_add(&outline, all, 0);
    double *wanted = reference_coverage(&outline, verdict_of_rule(rule), SIDE, SIDE, 4096);
    wf_fill_options options = options_for(rule, WF_MODE_AREA);
    float *alone = scene_coverage(scene, options, SIDE, SIDE);
    options.threads = 3;
    float *shared = scene_coverage(scene, options, SIDE, SIDE);
    assert_memory_equal(alone, shared, PIXELS * sizeof *alone);
    wf_filler *filler = wf_filler_new();
    Collected spans = {{0}};
    assert_ok(wf_fill_scene_spans(filler, scene, &options,
                                  &(wf_span_sink){collect_once, &spans, SIDE, SIDE}));
    for (size_t i = 0; i < PIXELS; i++)
        EXPECT(fabs((double)alone[i] - wanted[i]) <= COVERAGE_TOLERANCE &&
                   fabs(spans.levels[i] - 255 * wanted[i]) <= 1,
               "seed %d, pixel %zu: %.7f and level %d, not %.7f", (int)seed, i, (double)alone[i],
               spans.levels[i], wanted[i]);
    wf_filler_free(filler);
    free(alone);
    free(shared);
    free(wanted);
    free(outline.items);
}

TEST(heaps_match_the_reference) {
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t seeds = asked ? strtoull(asked, NULL, 10) / 10000 : 3;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        uint64_t state = seed;
        wf_path *all = wf_path_new(), *mark = wf_path_new(), *reversed = wf_path_new();
        wf_scene *scene = seed % 3 ? NULL : wf_scene_new();
        /* A frame and a bow tie wind against the marks. */
        if (seed % 3 == 2) {
            add_box(all, 20, 2, 3, 21);
            wf_path_add_polygon(all, (wf_point[]){{1, 1}, {15, 13}, {15, 1}, {1, 13}}, 4);
        }
        for (int32_t i = 0; i < 2500; i++) {
            wf_path_clear(mark);
            add_mark(mark, &state);
            wf_path_append(all, mark, wf_transform_identity());
            if (scene) wf_scene_add(scene, mark, NULL);
        }
        wf_path_append_reversed(reversed, all);
        const bool reverses = !scene && seed % 2;
        if (!scene) scene = scene_of(reverses ? reversed : all);
        expect_dense(scene, reverses ? reversed : all,
                     seed % 4 < 2 ? WF_RULE_NONZERO
                     : reverses   ? WF_RULE_NEGATIVE
                                  : WF_RULE_POSITIVE,
                     seed);
        wf_scene_free(scene);
        wf_path_free(all);
        wf_path_free(mark);
        wf_path_free(reversed);
    }
}

TEST(buried_crossings_do_not_count) {
    uint64_t state = 1;
    wf_path *dots = wf_path_new(), *scribble = random_tangle(1, 3000, SIDE);
    for (int32_t i = 0; i < 20000; i++) add_mark(dots, &state);
    wf_fill_options options = wf_fill_defaults();
    options.max_crossings = 100000;
    uint8_t *levels = fill_levels(dots, options, SIDE, SIDE);
    assert_int_equal(levels[PIXELS / 2 + SIDE / 2], 255);
    free(levels);
    const wf_stroke stroke = wf_stroke_defaults();
    wf_shape_options stroked = wf_shape_defaults();
    stroked.stroke = &stroke;
    wf_scene *scene = wf_scene_new();
    wf_scene_add(scene, scribble, &stroked);
    levels = fill_scene_levels(scene, options, SIDE, SIDE);
    assert_int_equal(levels[PIXELS / 2 + SIDE / 2], 255);
    free(levels);
    wf_scene_free(scene);
    wf_path_free(dots);
    wf_path_free(scribble);
}

TEST(a_tile_of_nested_rings_has_no_crossings) {
    enum { WHOLE = 600 };
    wf_path *rings = wf_path_new();
    for (int32_t i = 0; i < 2000; i++)
        add_star(rings, (wf_point){300.3, 300.1}, 10 + 0.14 * i, 61, 1);
    wf_fill_options options = options_for(WF_RULE_EVENODD, WF_MODE_AREA);
    options.max_crossings = 0;
    uint8_t *whole = fill_levels(rings, options, WHOLE, WHOLE);
    for (int32_t tile = 0; tile < 9; tile++) {
        options.window_x = tile % 3 * 200;
        options.window_y = tile / 3 * 200;
        uint8_t *part = fill_levels(rings, options, 200, 200);
        for (int32_t y = 0; y < 200; y++)
            for (int32_t x = 0; x < 200; x++)
                assert_near(part[y * 200 + x],
                            whole[(options.window_y + y) * WHOLE + options.window_x + x], 1);
        free(part);
    }
    free(whole);
    wf_path_free(rings);
}

static void add_clipped(wf_scene *scene, wf_path *content, double opacity, const wf_path *clip) {
    wf_shape_options options = wf_shape_defaults();
    options.opacity = opacity;
    wf_scene_begin(scene, WF_COMBINE_INTERSECTION, 1);
    wf_scene_add(scene, content, &options);
    wf_scene_add(scene, clip, NULL);
    assert_ok(wf_scene_end(scene));
    wf_path_free(content);
}

TEST(a_clip_is_stored_once_and_serves_every_tile) {
    enum { SQUARES = 20 };
    wf_path *clip = wf_path_new();
    add_star(clip, (wf_point){12, 12}, 9, 20000, 1);
    for (int32_t faint = 0; faint < 2; faint++) {
        wf_scene *scene = wf_scene_new();
        const size_t before = allocated_bytes();
        for (int32_t y = 2; y < 2 + SQUARES; y++)
            for (int32_t x = 2; x < 2 + SQUARES; x++)
                add_clipped(scene, box_path(x, y, x + 1, y + 1), faint ? 0.5 : 1, clip);
        assert_true(allocated_bytes() - before < sizeof(wf_point) * 20 * 20000);
        for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_BINARY; mode++) {
            wf_fill_options options = options_for(WF_RULE_NONZERO, mode);
            uint8_t *wanted = fill_levels(clip, options, SIDE, SIDE);
            const double opacity = faint && mode == WF_MODE_AREA ? 0.5 : 1;
            for (options.window_y = 0; options.window_y < SIDE; options.window_y += 4) {
                float *strip = scene_coverage(scene, options, SIDE, 4);
                for (int32_t i = 0; i < 4 * SIDE; i++)
                    assert_near(255 * (double)strip[i],
                                opacity * wanted[options.window_y * SIDE + i], 1);
                free(strip);
            }
            free(wanted);
        }
        wf_scene_free(scene);
    }
    wf_path_free(clip);
}

TEST(a_translucent_member_leaves_its_opaque_siblings_exact) {
    wf_path *clip = box_path(0.5, 0, 8, 2), *left = box_path(0, 0, 2.5, 1),
            *right = box_path(2.5, 0, 5, 1), *far = box_path(7, 1, 8, 2);
    wf_shape_options faint = wf_shape_defaults();
    faint.opacity = 0.5;
    wf_scene *scene = wf_scene_new();
    wf_scene_begin(scene, WF_COMBINE_INTERSECTION, 1);
    wf_scene_begin(scene, WF_COMBINE_UNION, 1);
    wf_scene_add(scene, left, NULL);
    wf_scene_add(scene, far, &faint);
    wf_scene_end(scene);
    wf_scene_add(scene, clip, NULL);
    wf_scene_end(scene);
    wf_scene_add(scene, right, NULL);
    expect_coverage("siblings", fill_scene_levels(scene, wf_fill_defaults(), 8, 2), 8, 2,
                    ".5 1 1 1 1 0 0 0/0 0 0 0 0 0 0 .5");
    wf_scene_free(scene);
    wf_path *paths[] = {clip, left, right, far};
    for (size_t i = 0; i < LENGTH(paths); i++) wf_path_free(paths[i]);
}

TEST(rounding_does_not_add_up_over_many_edges) {
    wf_path *path = wf_path_new();
    add_star(path, (wf_point){0.5, 0.5}, 0.4, 100000, 1);
    assert_near(path_area(path, WF_RULE_NONZERO, 1), 50000 * 0.16 * sin(TAU / 100000), 1e-6);
    const wf_point corners[] = {{0.3, 0.2}, {7.7, 1.1}, {2.9, 7.6}, {0.3, 0.2}};
    for (int32_t steps = 1000; steps <= 100000; steps *= 10) {
        wf_path_clear(path);
        wf_path_add_polygon(path, corners, 3);
        wf_path_move_to(path, 0.3, 0.2);
        for (size_t side = 3; side > 0; side--)
            for (int32_t i = 1; i <= steps; i++)
                wf_path_line_to(
                    path, corners[side].x + (corners[side - 1].x - corners[side].x) * i / steps,
                    corners[side].y + (corners[side - 1].y - corners[side].y) * i / steps);
        uint8_t *touched = fill_levels(path, options_for(WF_RULE_NONZERO, WF_MODE_TOUCHED), 8, 8);
        for (size_t i = 0; i < 64; i++) assert_int_equal(touched[i], 0);
        free(touched);
    }
    wf_path_free(path);
}

static wf_status fill_with_new_filler(const void *scene) {
    static uint8_t pixels[PIXELS];
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.window_x = 16;
    const wf_status status =
        wf_fill_scene(filler, scene, &options, &(wf_mask){pixels, SIDE, SIDE, SIDE});
    wf_filler_free(filler);
    return status;
}

TEST(each_failed_allocation_in_a_heap_gives_a_status) {
    wf_scene *scene = wf_scene_new();
    for (int32_t i = 0; i < 600; i++) {
        wf_path *box = box_path(10 + i * 0.002, 1 + i % 7 * 0.1, 18 + i * 0.002, 9 + i % 7 * 0.1);
        wf_scene_add(scene, box, NULL);
        wf_path_free(box);
    }
    fail_each_allocation(fill_with_new_filler, scene);
    wf_scene_free(scene);
}

RUN_TESTS(T(heaps_match_the_reference), T(buried_crossings_do_not_count),
          T(a_tile_of_nested_rings_has_no_crossings),
          T(a_clip_is_stored_once_and_serves_every_tile),
          T(a_translucent_member_leaves_its_opaque_siblings_exact),
          T(rounding_does_not_add_up_over_many_edges),
          T(each_failed_allocation_in_a_heap_gives_a_status))
