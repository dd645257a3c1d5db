/* SVG path data, and numbers. */
#include <locale.h>
#include <unistd.h>

#include "io/reading.h"
#include "io/text/number.h"

TEST(small_cases_that_rasterizers_get_wrong) {
    static const struct {
        const char *data;
        wf_rule rule;
        wf_mode mode;
        const char *rows;
    } cases[] = {
        {"M0 .75H3V2H0Z M1 .75H2V3H1Z", WF_RULE_NONZERO, WF_MODE_AREA, ".25 .25 .25/1 1 1/0 1 0"},
        {"M0 .75H3V2H0Z M1 .75H2V3H1Z", WF_RULE_EVENODD, WF_MODE_AREA, ".25 0 .25/1 0 1/0 1 0"},
        {"M0 0H1.5V1H0Z M3 0H1.5V1H3Z", WF_RULE_NONZERO, WF_MODE_AREA, "1 1 1"},
        {"M0 0H1.5V1H0Z M3 0H1.5V1H3Z", WF_RULE_POSITIVE, WF_MODE_AREA, "1 .5 0"},
        {"M0 0H1.5V1H0Z M3 0H1.5V1H3Z", WF_RULE_NEGATIVE, WF_MODE_AREA, "0 .5 1"},
        {"M0 0L1 1V0L0 1Z", WF_RULE_NONZERO, WF_MODE_AREA, ".5"},
        {"M0 0L1 1V0L0 1Z", WF_RULE_POSITIVE, WF_MODE_AREA, ".25"},
        {"M0 0H1.5V1H0Z M0 0H1.5V1H0Z", WF_RULE_NONZERO, WF_MODE_AREA, "1 .5"},
        {"M0 0H1.5V1H0Z M0 0H1.5V1H0Z", WF_RULE_EVENODD, WF_MODE_AREA, "0 0"},
        {"M.5 .5H2.5V2.5Z", WF_RULE_NONZERO, WF_MODE_BINARY, "1 1 0/0 1 0/0 0 0"},
        {"M.5 .5L2.5 2.5H.5Z", WF_RULE_NONZERO, WF_MODE_BINARY, "0 0 0/1 0 0/0 0 0"},
        {"M2.5 2.5V.5H.5Z", WF_RULE_NONZERO, WF_MODE_BINARY, "1 1 0/0 1 0/0 0 0"},
        {"M.75 .75H3.25V3.25H.75Z", WF_RULE_NONZERO, WF_MODE_BINARY,
         "0 0 0 0/0 1 1 0/0 1 1 0/0 0 0 0"},
        {"M0 0H3V1H0Z M1 0H4V1H1Z M6 0H5V1H6Z", WF_RULE_EVENODD, WF_MODE_BINARY, "1 0 0 1 0 1"},
        {"M0 0H3V1H0Z M1 0H4V1H1Z M6 0H5V1H6Z", WF_RULE_NONZERO, WF_MODE_BINARY, "1 1 1 1 0 1"},
        {"M0 0H3V1H0Z M1 0H4V1H1Z M6 0H5V1H6Z", WF_RULE_POSITIVE, WF_MODE_BINARY, "1 1 1 1 0 0"},
        {"M0 0H3V1H0Z M1 0H4V1H1Z M6 0H5V1H6Z", WF_RULE_NEGATIVE, WF_MODE_BINARY, "0 0 0 0 0 1"},
        {"M-1e15 -1e15L1e15 1e15H-1e15Z", WF_RULE_NONZERO, WF_MODE_AREA, ".5 0/1 .5"},
        {"M0 .5H3Z M.5 0V1Z", WF_RULE_NONZERO, WF_MODE_AREA, "0 0 0"},
        {"M0 2a2 2 0 014 0a2 2 0 01-4 0z", WF_RULE_NONZERO, WF_MODE_AREA,
         ".3151 .9132 .9132 .3151/.9132 1 1 .9132/.9132 1 1 .9132/.3151 .9132 .9132 .3151"},
        {"m1 1 2e0 0 0 .1e1-2 0zm0 2h1v1h-1z", WF_RULE_NONZERO, WF_MODE_AREA,
         "0 0 0 0/0 1 1 0/0 0 0 0/0 1 0 0"},
        {"M.5.5h1v1h-1z", WF_RULE_NONZERO, WF_MODE_AREA, ".25 .25/.25 .25"}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        expect_drawing_with(cases[i].data, wf_read_defaults(),
                            options_for(cases[i].rule, cases[i].mode), cases[i].rows);
}

/* Frees both. */
static void expect_same_outline(wf_path *a, wf_path *b) {
    Outline first = {0}, second = {0};
    outline_add(&first, a, 0);
    outline_add(&second, b, 0);
    REQUIRE(first.count && first.count == second.count);
    for (size_t i = 0; i < first.count; i++)
        assert_near(hypot(first.items[i].to.x - second.items[i].to.x,
                          first.items[i].to.y - second.items[i].to.y),
                    0, 1e-9);
    free(first.items);
    free(second.items);
    wf_path_free(a);
    wf_path_free(b);
}

static wf_path *parsed(const char *data) {
    wf_path *path = wf_path_new();
    wf_problem problem;
    EXPECT(!wf_path_parse(path, data, &problem), "%s: %s", data, problem.message);
    return path;
}

TEST(short_forms_equal_long_ones) {
    static const char *const pairs[][2] = {
        {"m1 1c1 0 2 1 2 2s1 2 3 3", "M1 1C2 1 3 2 3 3C3 4 4 5 6 6"},
        {"m1 1q1 2 2 0t2 0 2 0", "M1 1Q2 3 3 1Q4 -1 5 1Q6 3 7 1"},
        {"M0 0Q1 2 2 0S3 3 4 0T5 5", "M0 0Q1 2 2 0C2 0 3 3 4 0Q4 0 5 5"},
        {"M1,2 3,4h1 1v-1-1zl1 1", "M1 2L3 4L4 4L5 4L5 3L5 2ZM1 2L2 3"},
        {"\t\nM+1.e1-.5E+1\fL1e-1.2", "M10 -5L0.1 0.2"},
        {"M1 1a2,3 20 1,0 2 1 1 1 0 011 1", "M1 1A2 3 20 1 0 3 2A1 1 0 0 1 4 3"}};
    for (size_t i = 0; i < LENGTH(pairs); i++)
        expect_same_outline(parsed(pairs[i][0]), parsed(pairs[i][1]));
}

TEST(errors_name_their_place) {
    expect_refusal("M0 0L1", 1, 7, "the path data ends");
    expect_refusal("# remark\nM0 0\n  L1 NaN", 3, 6, "finite number");
    expect_refusal("M0 0 X1 1", 1, 6, "a command");
    expect_refusal("M0 0A1 1 0 2 0 1 1", 1, 12, "arc flag");
    expect_refusal("M0 0L1e999 0", 1, 6, "too large");
    expect_refusal("M0 0L1,,2", 1, 8, "number");
    expect_refusal("M0 0Z1 1", 1, 6, "a command");
    expect_refusal("L1 1 2 2", 1, 1, "M or m");
    expect_refusal(" \n", 0, 0, "empty");
}

TEST(written_paths_read_back) {
    char name[] = "/tmp/windfill-XXXXXX";
    close(mkstemp(name));
    wf_path *path = parsed("M.1 .2L1e-7 3Q1 2 3 4C1 2 3 4 5 6ZM0 0A4 2 30 0 1 2 1A3 9 -70 0 0 1 2"),
            *back = wf_path_new();
    wf_drawing *drawing;
    assert_ok(wf_path_write_file(path, name, NULL));
    assert_ok(wf_drawing_read_file(name, NULL, &drawing, NULL));
    wf_path_append_scene(back, drawing->scene, 1);
    expect_same_outline(path, back);
    wf_drawing_free(drawing);
    unlink(name);
}

static void expect_like_strtod(const char *text) {
    const char *at = text;
    double value = 0;
    EXPECT(wfio_take_number(&at, &value) && !*at && value == strtod(text, NULL), "%s gives %a",
           text, value);
}

TEST(numbers_round_as_the_c_library_does) {
    char text[1200];
    for (uint64_t seed = 0, i = 0; i < 200000; i++) {
        const double value =
            ldexp(random_fraction(&seed),
                  i % 4 ? random_below(&seed, 90) - 25 : random_below(&seed, 2090) - 1070);
        snprintf(text, sizeof text, "%.*g", 1 + (int)(i % 21), value);
        expect_like_strtod(text);
        if (i % 16 == 0) assert_true(strtod(wfio_format_number(text, value), NULL) == value);
    }
    /* Halfway between two doubles, and a hair above it. */
    expect_like_strtod("9007199254740993");
    snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    expect_like_strtod(text);
    expect_like_strtod("0.00000000000000000e9");
    expect_like_strtod("1e-99999999999999999999");
}

TEST(a_locale_with_decimal_commas_changes_nothing) {
    char text[NUMBER_TEXT_SIZE];
    REQUIRE(setlocale(LC_ALL, "de_DE.UTF-8"));
    expect_same_outline(parsed("M0.500000000000000000000001 1.25L2,3"), parsed("M5e-1 125e-2L2 3"));
    wfio_format_number(text, -1.5e-30);
    setlocale(LC_ALL, "C");
    assert_string_equal(text, "-1.5e-30");
}

RUN_TESTS(T(small_cases_that_rasterizers_get_wrong), T(short_forms_equal_long_ones),
          T(errors_name_their_place), T(written_paths_read_back),
          T(numbers_round_as_the_c_library_does), T(a_locale_with_decimal_commas_changes_nothing))
