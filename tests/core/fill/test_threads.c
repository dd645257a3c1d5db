/* Threads change nothing but the time. */
#include "core/fill/job.h"
#include "support/check.h"

enum { SIDE = 1024, PIXELS = SIDE * SIDE };

TEST(the_output_does_not_depend_on_the_count) {
    wf_path *path = random_tangle(7, 400, SIDE), *islands = ragged_islands(1, 6400, 2 * SIDE);
    wf_scene *scene = wf_scene_new();
    wf_scene_add(scene, path, NULL);
    wf_scene_add(scene, islands, NULL);
    float *shares = malloc(2 * sizeof(float) * PIXELS);
    REQUIRE(shares);
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_BINARY; mode++)
        for (int32_t threads = 1; threads <= 3; threads++) {
            wf_filler *filler = wf_filler_new();
            wf_fill_options options = options_for(WF_RULE_EVENODD, mode);
            options.threads = threads;
            float *out = shares + (threads > 1 ? PIXELS : 0);
            assert_ok(wf_fill_scene_shares(filler, scene, &options,
                                           &(wf_share_map){out, SIDE, SIDE, SIDE}));
            assert_int_equal(filler->workers.count, threads);
            assert_memory_equal(out, shares, PIXELS * sizeof *out);
            wf_filler_free(filler);
        }
    free(shares);
    wf_scene_free(scene);
    wf_path_free(path);
    wf_path_free(islands);
}

TEST(slabs_match_the_reference) {
    wf_path *path = random_tangle(3, 350, SIDE);
    wf_fill_options options = options_for(WF_RULE_POSITIVE, WF_MODE_AREA);
    options.threads = 0;
    uint8_t *levels = fill_levels(path, options, SIDE, SIDE);
    Outline outline = {0};
    outline_add(&outline, path, 0);
    double *wanted = reference_coverage(&outline, verdict_of_rule(options.rule), SIDE, SIDE, 300);
    for (size_t i = 0; i < PIXELS; i++) assert_near(levels[i], 255 * wanted[i], 1);
    free(wanted);
    free(levels);
    free(outline.items);
    wf_path_free(path);
}

TEST(a_small_fill_starts_no_thread) {
    wf_path *path = random_tangle(1, 20, 256);
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.threads = 8;
    static uint8_t pixels[256 * 256];
    assert_ok(wf_fill(filler, path, &options, &(wf_mask){pixels, 256, 256, 256}));
    assert_int_equal(filler->workers.count, 1);
    wf_filler_free(filler);
    wf_path_free(path);
}

typedef struct Asker {
    const wf_index *index;
    int32_t winding;
    Thread thread;
} Asker;

static void query_centre(void *argument) {
    Asker *asker = argument;
    wf_index_windings(asker->index, &(wf_point){0, 0}, 1, &asker->winding);
}

TEST(threads_share_an_index) {
    wf_path *path = wf_path_new();
    add_star(path, (wf_point){0, 0}, 10, 7, 3);
    wf_index *index;
    assert_ok(wf_index_new(path, NULL, &index));
    Asker askers[3];
    for (Asker *asker = askers; asker < askers + LENGTH(askers); asker++) {
        *asker = (Asker){.index = index, .thread = {.run = query_centre, .argument = asker}};
#ifdef WF_NO_THREADS
        query_centre(asker);
#else
        REQUIRE(wfi_thread_start(&asker->thread));
#endif
    }
    for (size_t i = 0; i < LENGTH(askers); i++) {
        wfi_thread_join(&askers[i].thread);
        assert_int_equal(askers[i].winding, 3);
    }
    wf_index_free(index);
    wf_path_free(path);
}

TEST(threads_share_the_edge_table_of_a_long_path) {
    enum { SIDE = 256 };
    wf_path *path = ragged_islands(1, 200000, SIDE);
    wf_fill_options options = wf_fill_defaults();
    uint8_t *alone = fill_levels(path, options, SIDE, SIDE / 2);
    options.threads = 3;
    uint8_t *shared = fill_levels(path, options, SIDE, SIDE / 2);
    assert_memory_equal(alone, shared, SIDE * SIDE / 2);
    free(alone);
    free(shared);
    wf_path_free(path);
}

RUN_TESTS(T(threads_share_the_edge_table_of_a_long_path),
          T(the_output_does_not_depend_on_the_count), T(slabs_match_the_reference),
          T(a_small_fill_starts_no_thread), T(threads_share_an_index))
