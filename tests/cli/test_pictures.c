/* fill, compare and winding, through their PNG files. */
#include "command.h"

static void expect_mask(const char *arguments, const char *rows) {
    char line[512];
    snprintf(line, sizeof line, "windfill fill %s -o out.png", arguments);
    const Decoded picture = picture_from(line);
    assert_int_equal(picture.channels, 1);
    expect_coverage(line, picture.bytes, picture.width, picture.height, rows);
}

#define BOX "-d 'M0 0H1.5V1H0Z' "

TEST(placement_flags_place_the_shape) {
    expect_mask(BOX "--size 3x2", "1 .5 0/0 0 0");
    expect_mask(BOX "--size=3x2 --y-up --rule=positive", "0 0 0/1 .5 0");
    expect_mask(BOX "--size 3x3 --fit", ".5 .5 .5/1 1 1/.5 .5 .5");
    expect_mask(BOX "--size 3x2 --bounds -1,-1,2,1", "0 0 0/0 1 .5");
    expect_mask(BOX "--size 2x2 --bounds 0,0,4,2 --y-up", "0 0/.75 0");
    expect_mask(BOX "--size 3x1 --transform -1,0,0,1,3,0 --rule positive", "0 .5 1");
    expect_mask(BOX "--size 9x9 --window 1,0,2,1 --invert", ".5 1");
    expect_mask(BOX "--resolution 1", "1 .5");
    expect_mask(BOX "--size 2x1 --mode binary", "1 0");
    expect_mask(BOX "--size 2x1 --mode touched", "1 1");
    expect_mask("-d 'POLYGON((10 10,12 10,10 12))' --size 2x2", ".5 0/1 .5");
    expect_mask("-d 'POLYGON((0 0,2 0,0 2))' --size 2x2 --transform 1,0,0,1,0,0", "1 .5/.5 0");
    expect_mask("-d '<svg width=\"2\" height=\"1\" viewBox=\"0 0 20 10\"><path d=\"M0 "
                "0H15V10H0Z\"/></svg>'",
                "1 .5");
    expect_mask("-d '<svg width=\"2\" height=\"1\"><path d=\"M0 0H1.5V1H0Z\"/></svg>' --size 4x1",
                "1 1 1 0");
}

TEST(with_no_flags_the_longer_side_is_512) {
    const Decoded picture =
        picture_from("printf '5 5\\n7 5\\n7 6\\n5 6' | windfill fill - --format png -o - >out.png");
    assert_int_equal(picture.width, 512);
    assert_int_equal(picture.height, 256);
    for (int32_t i = 0; i < 512 * 256; i++) assert_int_equal(picture.bytes[i], 255);
    free(picture.bytes);
}

TEST(colours_give_rgba_that_is_not_premultiplied) {
    Decoded picture = picture_from("windfill fill " BOX "--size 3x1 --color '#f80' -o out.png");
    assert_memory_equal(picture.bytes, "\xff\x88\x00\xff\xff\x88\x00\x80\xff\x88\x00\x00", 12);
    free(picture.bytes);
    picture =
        picture_from("windfill fill " BOX "--size 3x1 --color red --background blue -o out.png");
    assert_memory_equal(picture.bytes, "\xff\x00\x00\xff\x80\x00\x7f\xff\x00\x00\xff\xff", 12);
    free(picture.bytes);
}

static bool is_blue(const Decoded *picture, double x, double y) {
    const uint8_t *pixel = picture->bytes + 4 * ((ptrdiff_t)(y * picture->height) * picture->width +
                                                 (ptrdiff_t)(x * picture->width));
    return pixel[2] > pixel[0] + 60;
}

TEST(compare_shows_the_star_under_each_rule) {
    for (int32_t reversed = 0; reversed < 2; reversed++) {
        const Decoded picture = picture_from(
            reversed ? "windfill compare $ROOT/samples/star-clockwise.txt --y-up -o out.png"
                     : "windfill compare $ROOT/samples/star.txt --y-up -o out.png");
        for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
            const double middle = 0.0035 + ((double)rule + 0.5) * 0.24825;
            assert_int_equal(is_blue(&picture, middle, 0.68), rule_holds(rule, reversed ? -2 : 2));
            assert_int_equal(is_blue(&picture, middle, 0.35), rule_holds(rule, reversed ? -1 : 1));
        }
        free(picture.bytes);
    }
}

TEST(winding_gives_each_number_a_colour_that_the_legend_repeats) {
    const Decoded picture = picture_from(
        "windfill winding -d 'M0 0H2V1H0Z M1 0H2V1H1Z M4 0H3V1H4Z' --size 4x1 -o out.png");
    const size_t row = 4 * (size_t)picture.width;
    for (size_t i = 0; i < 4; i++) {
        for (size_t j = 0; j < i; j++)
            assert_memory_not_equal(picture.bytes + 4 * i, picture.bytes + 4 * j, 4);
        size_t in_legend = 0;
        for (size_t at = row; at < row * (size_t)picture.height; at += 4)
            in_legend += !memcmp(picture.bytes + at, picture.bytes + 4 * i, 4);
        assert_true(in_legend > 100);
    }
    free(picture.bytes);
}

RUN_TESTS(T(placement_flags_place_the_shape), T(with_no_flags_the_longer_side_is_512),
          T(colours_give_rgba_that_is_not_premultiplied), T(compare_shows_the_star_under_each_rule),
          T(winding_gives_each_number_a_colour_that_the_legend_repeats))
