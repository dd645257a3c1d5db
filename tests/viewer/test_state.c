/* The viewer's reaction to events, without a window. */
#include "../../viewer/draw.h"
#include "support/check.h"

static State viewer;

static void start(const char *data) {
    REQUIRE(state_start(&viewer, 1000, 800));
    if (data) REQUIRE(open_document(&viewer, NULL, data, false, &(wf_problem){0}));
}

static void type(const char *keys) {
    for (; *keys; keys++) state_handle(&viewer, &(Event){.kind = EVENT_KEY, .key = *keys});
}

/* At a point of the shape, in the third panel. */
static void pointer(EventKind kind, double x, double y) {
    const wf_point at = wf_transform_point(to_panel(&viewer), (wf_point){x, y});
    const wf_box panel = viewer.layout.panels[WF_RULE_POSITIVE];
    state_handle(&viewer, &(Event){.kind = kind, .at = {panel.x0 + at.x, panel.y0 + at.y}});
}

static int32_t winding_at(double x, double y) {
    wf_answer answer;
    assert_ok(wf_query(viewer.path, (wf_point){x, y}, 0.01, &answer));
    return answer.winding;
}

#define expect_area(rule, area) assert_near(viewer.areas[rule], area, 1e-3 * (area) + 1e-9)

TEST(the_star_winds_twice_and_reverses) {
    start(NULL);
    assert_int_equal(winding_at(0, 0), 2);
    /* Five kites between the centre, a tip and two inner corners. */
    expect_area(WF_RULE_NONZERO, 5 * 100 * (100 * cos(TAU / 5) / cos(TAU / 10)) * sin(TAU / 10));
    type("r");
    assert_int_equal(winding_at(0, 0), -2);
    expect_area(WF_RULE_POSITIVE, 0);
    type("]].");
    assert_int_equal(winding_at(0, 0), 3);
    type("[");
    assert_string_equal(present_shape(&viewer)->name, "star {6/2}");
    assert_int_equal(winding_at(0, 0), 2);
    type("q");
    assert_int_equal(viewer.request, REQUEST_QUIT);
    state_release(&viewer);
}

TEST(a_drag_is_one_step_to_undo) {
    start("M0 0H10V10H0Z");
    pointer(EVENT_PRESS, 10, 10);
    pointer(EVENT_MOVE, 10, 8);
    pointer(EVENT_MOVE, 10, 4);
    pointer(EVENT_RELEASE, 10, 4);
    expect_area(WF_RULE_POSITIVE, 70);
    type("u");
    expect_area(WF_RULE_POSITIVE, 100);
    type("UU");
    expect_area(WF_RULE_POSITIVE, 70);
    assert_non_null(strstr(viewer.message, "nothing to redo"));
    state_release(&viewer);
}

TEST(vertices_are_added_and_deleted) {
    start("M0 0H10V10H0Z");
    pointer(EVENT_DOUBLE_CLICK, 2, 5);
    expect_area(WF_RULE_POSITIVE, 90);
    pointer(EVENT_RIGHT_CLICK, 2, 5);
    pointer(EVENT_RIGHT_CLICK, 0, 0);
    expect_area(WF_RULE_POSITIVE, 50);
    pointer(EVENT_RIGHT_CLICK, 10, 0);
    pointer(EVENT_RIGHT_CLICK, 10, 10);
    assert_int_equal(present_shape(&viewer)->count, 0);
    state_release(&viewer);
}

TEST(curves_keep_their_course_when_split_or_reversed) {
    start("M10 0A10 10 0 0 1-10 0A10 10 0 0 1 10 0Z M20 0C20 5 28 5 28 0Q24-6 20 0Z");
    const double lens = 0.6 * 40 + 2.0 / 3 * 24, disc = 50 * TAU;
    const wf_point on_curves[] = {{6, 8}, {21.25, 2.8125}, {26, -2.25}};
    for (size_t i = 0; i < LENGTH(on_curves); i++) {
        pointer(EVENT_MOVE, on_curves[i].x, on_curves[i].y);
        type("a");
    }
    assert_int_equal(present_shape(&viewer)->count, 11);
    expect_area(WF_RULE_NEGATIVE, lens);
    type("c");
    expect_area(WF_RULE_POSITIVE, disc + lens);
    state_release(&viewer);
}

TEST(zoom_keeps_the_point_under_the_pointer_and_a_drag_pans) {
    start(NULL);
    pointer(EVENT_MOVE, 20, 10);
    state_handle(&viewer, &(Event){.kind = EVENT_WHEEL, .amount = 10});
    assert_true(shows_single_pixels(&viewer));
    assert_near(from_panel(&viewer, viewer.pointer).x, 20, 1e-9);
    type("f");
    pointer(EVENT_PRESS, 0, 0);
    pointer(EVENT_MOVE, 30, 0);
    assert_near(viewer.camera.centre.x, -30, 1e-9);
    state_release(&viewer);
}

TEST(a_bad_file_leaves_the_shape_and_a_good_one_can_be_undone) {
    start(NULL);
    state_handle(&viewer, &(Event){.kind = EVENT_DROP, .file = "Makefile"});
    assert_true(viewer.message_is_error && strstr(viewer.message, "Makefile"));
    assert_int_equal(winding_at(0, 0), 2);
    state_handle(&viewer, &(Event){.kind = EVENT_DROP, .file = "samples/bow-tie.path"});
    expect_area(WF_RULE_NEGATIVE, 2400);
    type("u");
    assert_int_equal(winding_at(0, 0), 2);
    state_release(&viewer);
}

TEST(the_scanline_steps_and_plays) {
    start("M0 0H10V10H0Z");
    type("l");
    const int32_t row = viewer.row;
    assert_near(scanline_y(&viewer), 5, 0.05);
    state_handle(&viewer, &(Event){.kind = EVENT_KEY, .key = KEY_DOWN});
    state_handle(&viewer, &(Event){.kind = EVENT_TICK});
    assert_int_equal(viewer.row, row + 1);
    type(" ");
    state_handle(&viewer, &(Event){.kind = EVENT_TICK});
    assert_true(viewer.row > row + 1);
    state_release(&viewer);
}

/* Seeded events of every kind, with a redraw after each few, for the sanitizers to watch. */
TEST(any_sequence_of_events_can_be_drawn) {
    static const char keys[] = "wl mpoyf+-rcaxuUnN[],.h";
    static Canvas canvas;
    start(NULL);
    uint64_t seed = 1;
    for (int32_t i = 0; i < 1500; i++) {
        Event event = {(EventKind)random_below(&seed, EVENT_DROP),
                       keys[random_below(&seed, sizeof keys - 1)],
                       {0, 0},
                       random_below(&seed, 30) - 14,
                       NULL};
        event.at.x = 1 + random_below(&seed, 500);
        event.at.y = 1 + random_below(&seed, 400);
        if (i % 2) event.kind = EVENT_KEY;
        if (event.kind == EVENT_RESIZE) event.amount = 1 + i % 3 / 2.0;
        state_handle(&viewer, &event);
        if (i % 5) continue;
        REQUIRE(canvas_resize(&canvas, viewer.layout.width, viewer.layout.height));
        draw_window(&canvas, &viewer);
        assert_int_equal(canvas.picture.pixels[0].alpha, 255);
        assert_false(viewer.message_is_error && *viewer.message);
    }
    canvas_release(&canvas);
    state_release(&viewer);
}

RUN_TESTS(T(the_star_winds_twice_and_reverses), T(a_drag_is_one_step_to_undo),
          T(vertices_are_added_and_deleted), T(curves_keep_their_course_when_split_or_reversed),
          T(zoom_keeps_the_point_under_the_pointer_and_a_drag_pans),
          T(a_bad_file_leaves_the_shape_and_a_good_one_can_be_undone),
          T(the_scanline_steps_and_plays), T(any_sequence_of_events_can_be_drawn))
