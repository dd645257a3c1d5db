/* Limits, bad arguments and memory. */
#include "support/allocations.h"
#include "support/check.h"

enum { SIDE = 40 };
static uint8_t pixels[SIDE * SIDE];
static const wf_mask mask = {pixels, SIDE, SIDE, SIDE};

static wf_status status_of(wf_path *path, wf_fill_options options, wf_mask target) {
    wf_filler *filler = wf_filler_new();
    const wf_status status = wf_fill(filler, path, &options, &target);
    wf_filler_free(filler);
    wf_path_free(path);
    return status;
}

TEST(coordinates_and_sides_have_limits) {
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_BINARY; mode++) {
        wf_fill_options options = options_for(WF_RULE_NONZERO, mode);
        assert_ok(status_of(box_path(0, 0, 1e15, 1), options, mask));
        assert_int_equal(status_of(box_path(0, 0, 1e15 + 0.125, 1), options, mask),
                         WF_ERROR_COORDINATE);
        assert_int_equal(
            status_of(wf_path_new(), options, (wf_mask){pixels, 1, WF_MAX_SIDE + 1, 1}),
            WF_ERROR_SIZE);
        assert_int_equal(status_of(wf_path_new(), options, (wf_mask){pixels, 0, 1, 1}),
                         WF_ERROR_SIZE);
        options.window_x = WF_MAX_SIDE - SIDE;
        assert_ok(status_of(box_path(0, 0, 2e7, 1), options, mask));
        options.window_x++;
        assert_int_equal(status_of(wf_path_new(), options, mask), WF_ERROR_SIZE);
        options.window_x = 0;
        options.transform = (wf_transform){1e308, 0, -1e308, 1, 0, 0};
        assert_int_equal(status_of(box_path(9, 9, 9, 9), options, mask), WF_ERROR_COORDINATE);
    }
}

TEST(too_many_segments_are_refused_before_they_fill_memory) {
    /* A quarter of the second difference over the tolerance is the square of the steps: 2^27. */
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 0, 0);
    wf_path_quad_to(path, 16, 32, 32, 0);
    wf_fill_options options = wf_fill_defaults();
    options.tolerance = 16 * 0x1p-54;
    const size_t before = allocated_bytes();
    assert_int_equal(status_of(path, options, mask), WF_ERROR_SEGMENTS);
    assert_true(allocated_bytes() - before < 300000000);
}

TEST(the_limit_on_crossings_is_exact_and_spares_binary_mode) {
    for (int32_t i = 0; i < 3; i++) {
        /* {7/3} has 14 crossings. */
        wf_path *path = wf_path_new(), *star = wf_path_new();
        add_star(star, (wf_point){0, 0}, 15, 7, 3);
        wf_path_append(path, star, (wf_transform){1, 0.1, -0.1, 1, 20, 20});
        wf_path_free(star);
        wf_fill_options options =
            options_for(WF_RULE_NONZERO, i == 2 ? WF_MODE_BINARY : WF_MODE_AREA);
        options.max_crossings = i ? 13 : 14;
        assert_int_equal(status_of(path, options, mask), i == 1 ? WF_ERROR_CROSSINGS : WF_OK);
    }
}

TEST(bad_arguments_get_a_status_with_a_message) {
    wf_fill_options options[4] = {options_for(4, 0), options_for(0, 3), wf_fill_defaults(),
                                  wf_fill_defaults()};
    options[2].tolerance = 0;
    options[3].threads = -1;
    for (size_t i = 0; i < LENGTH(options); i++)
        assert_int_equal(status_of(wf_path_new(), options[i], mask), WF_ERROR_ARGUMENT);
    assert_int_equal(status_of(wf_path_new(), wf_fill_defaults(), (wf_mask){pixels, 4, 4, 3}),
                     WF_ERROR_ARGUMENT);
    assert_int_equal(status_of(wf_path_new(), wf_fill_defaults(), (wf_mask){NULL, 4, 4, 4}),
                     WF_ERROR_ARGUMENT);
    for (wf_status status = WF_OK; status <= WF_ERROR_UNAVAILABLE; status++)
        assert_true(strcmp(wf_status_message(status), wf_status_message(99)));
}

static wf_scene *rich_scene(void) {
    wf_path *path = random_tangle(5, 24, SIDE), *ring = wf_path_new(), *mirrored = wf_path_new();
    add_circle(ring, 20, 20, 14);
    wf_path_append(mirrored, ring, (wf_transform){-1, 0, 0, 1, 38, 0});
    wf_stroke stroke = wf_stroke_defaults();
    stroke.dashes = (const double[]){5, 2};
    stroke.dash_count = 2;
    wf_shape_options translucent = wf_shape_defaults();
    translucent.stroke = &stroke;
    translucent.opacity = 0.5;
    wf_scene *scene = wf_scene_new();
    wf_scene_add(scene, path, NULL);
    wf_scene_begin(scene, WF_COMBINE_INTERSECTION, 1);
    wf_scene_add(scene, ring, &translucent);
    wf_scene_add(scene, mirrored, NULL);
    wf_scene_end(scene);
    wf_path_free(path);
    wf_path_free(ring);
    wf_path_free(mirrored);
    return scene;
}

TEST(an_allocation_is_counted_once) {
    const size_t count = allocation_count(), bytes = allocated_bytes();
    wf_path *path = wf_path_new();
    assert_int_equal(allocation_count() - count, 1);
    assert_true(allocated_bytes() > bytes);
    wf_path_free(path);
}

TEST(a_warm_filler_allocates_nothing) {
    wf_path *path = stress_shape(STRESS_COPIES, 400, SIDE);
    wf_filler *filler = wf_filler_new();
    add_circle(path, 5, 5, 30);
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++) {
        const wf_fill_options options = options_for(WF_RULE_EVENODD, mode);
        assert_ok(wf_fill(filler, path, &options, &mask));
        const size_t before = allocation_count();
        assert_ok(wf_fill(filler, path, &options, &mask));
        assert_int_equal(allocation_count(), before);
    }
    wf_filler_free(filler);
    wf_path_free(path);
}

static bool ignore_spans(void *user, int32_t y, const wf_span *spans, size_t count) {
    (void)user, (void)y, (void)spans, (void)count;
    return true;
}

TEST(scratch_memory_does_not_grow_with_the_area) {
    /* The largest window that is walked, and one that is swept. */
    for (int32_t side = 1 << 14; side <= 1 << 15; side *= 2) {
        wf_path *path = random_tangle(2, 5, side);
        wf_filler *filler = wf_filler_new();
        const size_t before = allocated_bytes();
        for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_BINARY; mode++) {
            const wf_fill_options options = options_for(WF_RULE_NONZERO, mode);
            assert_ok(wf_fill_spans(filler, path, &options,
                                    &(wf_span_sink){ignore_spans, NULL, side, side}));
        }
        assert_true(allocated_bytes() - before < 2000000);
        wf_filler_free(filler);
        wf_path_free(path);
    }
}

typedef struct Trial {
    wf_fill_options options;
    const wf_scene *whole;
    const uint8_t *wanted;
} Trial;

/* After a failure the same filler must still give the right mask. */
static wf_status build_and_fill(const void *user) {
    const Trial *trial = user;
    wf_scene *scene = rich_scene();
    wf_filler *filler = wf_filler_new();
    const wf_status status = wf_fill_scene(filler, scene, &trial->options, &mask);
    if (filler && status) assert_ok(wf_fill_scene(filler, trial->whole, &trial->options, &mask));
    if (filler) assert_memory_equal(pixels, trial->wanted, sizeof pixels);
    wf_filler_free(filler);
    wf_scene_free(scene);
    return status;
}

static wf_status index_and_cast(const void *scene) {
    wf_path *outline = wf_path_new(), *flat = wf_path_new(), *box = box_path(0, 0, 1, 1);
    wf_index *indexes[2] = {NULL, NULL};
    wf_index_options options = wf_index_defaults();
    options.monotone_direction = (wf_point){1, 1};
    wf_path_append_scene(outline, scene, 0.1);
    wf_path_append_flattened(flat, outline, 0.1);
    wf_status status =
        wf_query_ray(flat, (wf_point){1, 20}, (wf_point){1, 0}, 0.1, NULL, 0, &(size_t){0});
    if (!status) status = wf_index_new_scene(scene, NULL, &indexes[0]);
    if (!status) status = wf_index_new(box, &options, &indexes[1]);
    for (size_t i = 0; i < LENGTH(indexes); i++) wf_index_free(indexes[i]);
    wf_path_free(outline);
    wf_path_free(flat);
    wf_path_free(box);
    return status;
}

TEST(each_failed_allocation_gives_a_status) {
    wf_scene *whole = rich_scene();
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++) {
        uint8_t *wanted = fill_scene_levels(whole, options_for(WF_RULE_EVENODD, mode), SIDE, SIDE);
        fail_each_allocation(build_and_fill,
                             &(Trial){options_for(WF_RULE_EVENODD, mode), whole, wanted});
        free(wanted);
    }
    fail_each_allocation(index_and_cast, whole);
    wf_scene_free(whole);
}

RUN_TESTS(T(coordinates_and_sides_have_limits),
          T(too_many_segments_are_refused_before_they_fill_memory),
          T(the_limit_on_crossings_is_exact_and_spares_binary_mode),
          T(bad_arguments_get_a_status_with_a_message), T(an_allocation_is_counted_once),
          T(a_warm_filler_allocates_nothing), T(scratch_memory_does_not_grow_with_the_area),
          T(each_failed_allocation_gives_a_status))
