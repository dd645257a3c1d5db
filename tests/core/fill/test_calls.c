/* What a fill tells its caller, and what the caller can tell it. */
#include <string.h>
#include <windfill/objects.h>

#include "support/check.h"

static void expect_message(const wf_filler *filler, wf_status status, const char *words) {
    assert_int_equal(status, WF_ERROR_ARGUMENT);
    EXPECT(strstr(wf_filler_message(filler), words), "%s", wf_filler_message(filler));
}

TEST(the_first_mistakes_are_told_apart) {
    wf_filler *filler = wf_filler_new();
    wf_path *path = box_path(0, 0, 1, 1);
    wf_scene *scene = wf_scene_new();
    uint8_t pixels[4];
    const wf_mask mask = {pixels, 2, 2, 2};
    expect_message(filler, wf_fill(filler, path, &(wf_fill_options){0}, &mask), "wf_fill_defaults");
    expect_message(filler, wf_fill(filler, path, NULL, &(wf_mask){pixels, 2, 2, 0}), "stride");
    assert_ok(wf_fill(filler, path, NULL, &mask));
    REQUIRE(!strcmp(wf_filler_message(filler), "no error"));
    wf_scene_begin_object(scene);
    expect_message(filler, wf_fill_scene(filler, scene, NULL, &mask), "wf_scene_end");
    wf_path_clear(path);
    wf_path_line_to(path, 1, 1);
    expect_message(filler, wf_fill(filler, path, NULL, &mask), "wf_path_move_to");
    wf_scene_add(scene, path, NULL);
    expect_message(filler, wf_fill_scene(filler, scene, NULL, &mask), "wf_path_move_to");
    wf_path_clear(path);
    wf_path_arc_to(path, 1, 1, 0, false, false, 1, 1);
    expect_message(filler, wf_fill(filler, path, NULL, &mask), "wf_path_move_to");
    wf_scene_free(scene);
    wf_path_free(path);
    wf_filler_free(filler);
}

static bool count_down(void *user) {
    return (*(int32_t *)user)-- > 0;
}

TEST(a_fill_stops_wherever_it_is_told_to_and_the_filler_still_works) {
    enum { SIDE = 600 };
    static uint8_t pixels[SIDE * SIDE];
    wf_filler *filler = wf_filler_new();
    wf_path *path = box_path(1, 1, SIDE - 1, SIDE - 1);
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++) {
        wf_fill_options options = options_for(WF_RULE_NONZERO, mode);
        options.keep_going = count_down;
        wf_status status = WF_STOPPED;
        int32_t allowed = 0;
        for (; status == WF_STOPPED; allowed++) {
            options.user = &(int32_t){allowed};
            status = wf_fill(filler, path, &options, &(wf_mask){pixels, SIDE, SIDE, SIDE});
        }
        assert_ok(status);
        REQUIRE(allowed > 3);
        size_t sum = 0;
        for (size_t i = 0; i < sizeof pixels; i++) sum += pixels[i];
        assert_int_equal(sum, 255 * (SIDE - 2) * (SIDE - 2));
    }
    wf_path_free(path);
    wf_filler_free(filler);
}

RUN_TESTS(T(the_first_mistakes_are_told_apart),
          T(a_fill_stops_wherever_it_is_told_to_and_the_filler_still_works))
