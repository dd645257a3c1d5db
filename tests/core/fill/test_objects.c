/* A scene as objects: labels, areas, steps, and which object holds a point. */
#include <string.h>
#include <windfill/objects.h>

#include "support/check.h"

enum { WIDTH = 6 };

/* In one row: the pixels 0 to 2, the pixels 2 and 4 as one object, and the pixel 4 again. */
static wf_scene *three_objects(void) {
    const double spans[][2] = {{0, 3}, {2, 3}, {4, 5}, {4, 5.25}};
    wf_scene *scene = wf_scene_new();
    for (size_t i = 0; i < LENGTH(spans); i++) {
        wf_path *path = box_path(spans[i][0], 0, spans[i][1], 1);
        if (i == 1) wf_scene_begin_object(scene);
        assert_ok(wf_scene_add(scene, path, NULL));
        if (i == 2) wf_scene_end(scene);
        wf_path_free(path);
    }
    return scene;
}

static void expect_labels(wf_label_map map, const void *wanted) {
    wf_scene *scene = three_objects();
    wf_filler *filler = wf_filler_new();
    const wf_fill_options options = options_for(WF_RULE_NONZERO, WF_MODE_BINARY);
    map.labels = (uint64_t[WIDTH]){0};
    map.stride = map.width = WIDTH;
    map.height = 1;
    assert_ok(wf_fill_labels(filler, scene, &options, &map));
    REQUIRE(!memcmp(map.labels, wanted, WIDTH * map.label_size));
    wf_filler_free(filler);
    wf_scene_free(scene);
}

TEST(the_topmost_object_gives_the_label) {
    const uint16_t values[] = {1, 2, 300};
    uint8_t outcomes[3] = {0};
    expect_labels((wf_label_map){.label_size = 2, .values = values},
                  (uint16_t[WIDTH]){1, 1, 2, 0, 300});
    expect_labels((wf_label_map){.label_size = 2,
                                 .values = values,
                                 .ranks = (uint32_t[]){2, 1, 0},
                                 .outcomes = outcomes},
                  (uint16_t[WIDTH]){1, 1, 1, 0, 2});
    assert_int_equal(outcomes[1], WF_OBJECT_HAS_PIXEL | WF_OBJECT_SHOWS);
    assert_int_equal(outcomes[2], WF_OBJECT_HAS_PIXEL);
}

TEST(sums_stop_at_the_limits_of_their_type) {
    expect_labels((wf_label_map){.label_size = 1,
                                 .values = (uint8_t[]){200, 100, 7},
                                 .merge = WF_MERGE_ADD_UNSIGNED},
                  (uint8_t[WIDTH]){200, 200, 255, 0, 107});
    expect_labels((wf_label_map){.label_size = 8,
                                 .values = (int64_t[]){INT64_MIN, -1, 3},
                                 .merge = WF_MERGE_ADD_SIGNED},
                  (int64_t[WIDTH]){INT64_MIN, INT64_MIN, INT64_MIN, 0, 2});
    expect_labels((wf_label_map){.label_size = 4,
                                 .values = (float[]){0.5F, 2, -1},
                                 .merge = WF_MERGE_ADD_FLOAT},
                  (float[WIDTH]){0.5F, 0.5F, 2.5F, 0, 1});
}

TEST(a_copy_by_steps_has_the_same_objects_with_their_areas) {
    wf_scene *scene = three_objects(), *copy = wf_scene_new();
    wf_filler *filler = wf_filler_new();
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step);)
        assert_ok(wf_scene_take_step(copy, &step));
    assert_int_equal(wf_scene_object_count(copy), 3);
    const double wanted[] = {4.25, 3, 2, 1.25};
    for (int64_t object = WF_NO_OBJECT; object < 3; object++) {
        double area = 0;
        assert_ok(wf_scene_area(filler, copy, object, NULL, &area));
        assert_near(area, wanted[object + 1], 1e-9);
    }
    wf_filler_free(filler);
    wf_scene_free(copy);
    wf_scene_free(scene);
}

TEST(points_are_located) {
    wf_scene *scene = three_objects();
    wf_index *index;
    int64_t objects[3];
    size_t count;
    assert_ok(wf_index_new_scene(scene, NULL, &index));
    assert_ok(wf_index_locate(index, (wf_point[]){{1, 0}, {2, 0.5}, {3, 0.5}}, 3, objects));
    REQUIRE(objects[0] == 0 && objects[1] == 1 && objects[2] == WF_NO_OBJECT);
    assert_ok(wf_index_locate_all(index, (wf_point){4.5, 0.5}, objects, 3, &count));
    REQUIRE(count == 2 && objects[0] == 1 && objects[1] == 2);
    wf_index_free(index);
    wf_scene_free(scene);
}

/* Boxes are scattered, crowded at one place, and a few cover nearly all. */
TEST(the_topmost_of_many_boxes_is_found) {
    enum { BOXES = 900, POINTS = 4000 };
    static wf_box boxes[BOXES];
    static wf_point points[POINTS];
    static int64_t objects[POINTS];
    wf_scene *scene = wf_scene_new();
    uint64_t seed = 3;
    for (size_t i = 0; i < BOXES; i++) {
        const double spread = i % 3 ? 256 : 8, size = i < 3 ? 200 : (double)(1 + i % 4);
        const double x = 4e6 + floor(spread * random_fraction(&seed)) / 8,
                     y = floor(spread * random_fraction(&seed)) / 8;
        boxes[i] = (wf_box){x, y, x + size / 8, y + size / 8};
        wf_path *path = box_path(x, y, boxes[i].x1, boxes[i].y1);
        wf_scene_add(scene, path, NULL);
        wf_path_free(path);
    }
    for (size_t i = 0; i < POINTS; i++) {
        const double spread = i % 4 ? 540 : 30;
        points[i].x = 4e6 + floor(spread * random_fraction(&seed) - 2) / 16;
        points[i].y = floor(spread * random_fraction(&seed) - 2) / 16;
    }
    wf_index *index;
    assert_ok(wf_index_new_scene(scene, NULL, &index));
    assert_ok(wf_index_locate(index, points, POINTS, objects));
    for (size_t i = 0; i < POINTS; i++) {
        const wf_point p = points[i];
        int64_t wanted = BOXES - 1;
        while (wanted >= 0 && !(p.x >= boxes[wanted].x0 && p.x < boxes[wanted].x1 &&
                                p.y >= boxes[wanted].y0 && p.y < boxes[wanted].y1))
            wanted--;
        assert_int_equal(objects[i], wanted);
    }
    wf_index_free(index);
    wf_scene_free(scene);
}

RUN_TESTS(T(the_topmost_of_many_boxes_is_found), T(the_topmost_object_gives_the_label),
          T(sums_stop_at_the_limits_of_their_type),
          T(a_copy_by_steps_has_the_same_objects_with_their_areas), T(points_are_located))
