/* The viewer's reaction to events, without a window. */
#include "../../viewer/draw.h"
#include "../../viewer/files.h"
#include "../../viewer/toolbar.h"
#include "support/check.h"

static State viewer;

static void start(const char *data) {
    REQUIRE(state_start(&viewer, 1000, 800));
    if (data) REQUIRE(open_document(&viewer, &(Opening){.data = data}, &(wf_problem){0}));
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
    assert_string_equal(present_shape(&viewer)->origin.name, "star {6/2}");
    assert_int_equal(winding_at(0, 0), 2);
    type("q");
    assert_true(viewer.asks_to_quit && !viewer.request);
    assert_int_equal(winding_at(0, 0), -2);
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
    state_handle(&viewer, &(Event){.kind = EVENT_DROP, .text = "Makefile"});
    assert_true(viewer.message_is_error && strstr(viewer.message, "Makefile"));
    assert_int_equal(winding_at(0, 0), 2);
    state_handle(&viewer, &(Event){.kind = EVENT_DROP, .text = "samples/bow-tie.path"});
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

static void click(double x, double y) {
    pointer(EVENT_PRESS, x, y);
    pointer(EVENT_RELEASE, x, y);
}

static void drag(wf_point from, wf_point to) {
    pointer(EVENT_PRESS, from.x, from.y);
    pointer(EVENT_MOVE, to.x, to.y);
    pointer(EVENT_RELEASE, to.x, to.y);
}

static void press_button(int32_t key) {
    size_t i = 0;
    while (BUTTONS[i].key != key) i++;
    const wf_point at = {viewer.layout.buttons[i].x0 + 1, viewer.layout.buttons[i].y0 + 1};
    state_handle(&viewer, &(Event){.kind = EVENT_PRESS, .at = at});
    state_handle(&viewer, &(Event){.kind = EVENT_RELEASE, .at = at});
}

TEST(the_rule_applies_to_each_element) {
    start("<svg width='30' height='10'><path d='M0 0H20V10H0Z'/><path fill-rule='evenodd' "
          "transform='scale(2)' d='M5 0V5H15V0Z'/></svg>");
    expect_area(WF_RULE_EVENODD, 300);
    assert_true(viewer.agreement == TWO_RULES_AGREE && !has_selection(&viewer));
    click(15, 5);
    assert_int_equal(winding_at(25, 5), -1);
    drag((wf_point){30, 10}, (wf_point){30, 5});
    click(2, 5);
    assert_int_equal(winding_at(15, 5), 1);
    expect_area(WF_RULE_NONZERO, 200 + 62.5);
    assert_true(present_shape(&viewer)->is_unsaved &&
                present_shape(&viewer)->document->elements[1].is_edited);
    state_release(&viewer);
}

TEST(a_ring_is_drawn_with_the_mouse_alone) {
    static const wf_point corners[] = {{2.2, 1.9}, {30, 2},  {30, 30}, {2, 30},  {2, 2},
                                       {10, 10},   {10, 20}, {20, 20}, {20, 10}, {10, 10}};
    start(NULL);
    press_button('b');
    press_button('k');
    for (size_t i = 0; i < LENGTH(corners); i++) click(corners[i].x, corners[i].y);
    expect_area(WF_RULE_NONZERO, 28 * 28 - 100);
    press_button('3');
    drag((wf_point){15, 10}, (wf_point){15, 7});
    expect_area(WF_RULE_NONZERO, 28 * 28 - 100 - 2.0 / 3 * 30);
    press_button('4');
    drag((wf_point){20, 15}, (wf_point){24.2, 15});
    assert_true(winding_at(12, 15) == 1 && winding_at(23, 15) == 0);
    char *text = outline_as_text(&viewer);
    assert_non_null(strstr(text, "M2 2L30 2L30 30L2 30Z"));
    state_handle(&viewer, &(Event){.kind = EVENT_PASTE, .text = "M0 0H2V2Z"});
    expect_area(WF_RULE_NONZERO, 2);
    free(text);
    state_release(&viewer);
}

TEST(summed_area_errs_where_edges_coincide) {
    static Canvas canvas;
    /* Two squares share the left half of the first pixel. */
    start("M0 0H.5V1H0Z M0 0H.5V1H0Z M1 0H2V1H1Z");
    type("v");
    REQUIRE(canvas_resize(&canvas, 8, 8));
    Frame frame = {.canvas = &canvas, .state = &viewer};
    int16_t *errors =
        find_marks(&frame, WF_RULE_NONZERO, &(Grid){{0, 0}, 1, 2, 1, wf_transform_identity()});
    REQUIRE(errors);
    assert_true(errors[0] == 128 && errors[1] == 0);
    free(errors);
    canvas_release(&canvas);
    state_release(&viewer);
}

TEST(text_is_typed_and_an_axis_slides) {
    start(NULL);
    state_handle(&viewer,
                 &(Event){.kind = EVENT_DROP,
                          .text = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"});
    for (int32_t i = 0; i < 3; i++)
        state_handle(&viewer, &(Event){.kind = EVENT_KEY, .key = KEY_DELETE});
    type("q");
    state_handle(&viewer, &(Event){.kind = EVENT_TYPE, .text = "I"});
    assert_true(!strcmp(viewer.typeface.text, "I") && !viewer.request);
    const double regular = viewer.areas[WF_RULE_NONZERO];
    const wf_box slider = viewer.layout.sliders[0];
    state_handle(&viewer, &(Event){.kind = EVENT_PRESS, .at = {slider.x1 - 1, slider.y0 + 1}});
    assert_true(viewer.typeface.axes[0].value == 900 &&
                viewer.areas[WF_RULE_NONZERO] > 1.5 * regular);
    state_release(&viewer);
}

/* Seeded events of every kind, with a redraw after each few, for the sanitizers to watch. */
TEST(any_sequence_of_events_can_be_drawn) {
    static const char keys[] = "wl mpoyf+-rcaxuUnN[],.h1234kbdvgGz";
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
        if (i % 100 == 1)
            REQUIRE(
                open_document(&viewer, &(Opening){.file = "samples/icon.svg"}, &(wf_problem){0}));
        /* The toolbar could save files. */
        if (!button_at(&viewer.layout, event.at) || event.kind == EVENT_KEY)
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

RUN_TESTS(T(the_rule_applies_to_each_element), T(a_ring_is_drawn_with_the_mouse_alone),
          T(summed_area_errs_where_edges_coincide), T(text_is_typed_and_an_axis_slides),
          T(the_star_winds_twice_and_reverses), T(a_drag_is_one_step_to_undo),
          T(vertices_are_added_and_deleted), T(curves_keep_their_course_when_split_or_reversed),
          T(zoom_keeps_the_point_under_the_pointer_and_a_drag_pans),
          T(a_bad_file_leaves_the_shape_and_a_good_one_can_be_undone),
          T(the_scanline_steps_and_plays), T(any_sequence_of_events_can_be_drawn))
