/* What must hold between different fills of one shape. */
#include "core/fill/job.h"
#include "support/check.h"

enum { SIDE = 12, PIXELS = SIDE * SIDE, SEEDS = 200 };

/* Compares `b` with the part of `a` that starts at (x, y), and frees both. */
static void expect_part(uint8_t *a, int32_t a_width, int32_t x, int32_t y, uint8_t *b,
                        int32_t width, int32_t height, wf_mode mode) {
    for (int32_t i = 0; i < width * height; i++) {
        const int32_t whole = a[(y + i / width) * a_width + x + i % width];
        EXPECT(abs(whole - b[i]) <= (mode == WF_MODE_AREA), "pixel (%d, %d): %d against %d",
               i % width, i / width, whole, b[i]);
    }
    free(a);
    free(b);
}

TEST(reversal_swaps_positive_and_negative) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        wf_path *path = degenerate_polygon(seed, SIDE), *reversed = wf_path_new();
        assert_ok(wf_path_append_reversed(reversed, path));
        const wf_mode mode = seed % 2 ? WF_MODE_AREA : WF_MODE_BINARY;
        expect_part(fill_levels(path, options_for(WF_RULE_POSITIVE, mode), SIDE, SIDE), SIDE, 0, 0,
                    fill_levels(reversed, options_for(WF_RULE_NEGATIVE, mode), SIDE, SIDE), SIDE,
                    SIDE, mode);
        wf_path_free(path);
        wf_path_free(reversed);
    }
}

TEST(positive_plus_negative_is_nonzero) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        wf_path *path = degenerate_polygon(seed, SIDE);
        uint8_t *masks[WF_RULE_COUNT];
        for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++)
            masks[rule] = fill_levels(path, options_for(rule, WF_MODE_AREA), SIDE, SIDE);
        for (size_t i = 0; i < PIXELS; i++)
            assert_near(masks[WF_RULE_POSITIVE][i] + masks[WF_RULE_NEGATIVE][i],
                        masks[WF_RULE_NONZERO][i], 1);
        for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) free(masks[rule]);
        wf_path_free(path);
    }
}

TEST(a_whole_pixel_shift_shifts_the_mask) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        wf_path *path = degenerate_polygon(seed, SIDE);
        const wf_fill_options plain = options_for(seed % 4, seed / 4 % 2);
        wf_fill_options shifted = plain;
        shifted.transform.e = 5;
        shifted.transform.f = 3;
        expect_part(fill_levels(path, shifted, SIDE + 5, SIDE + 3), SIDE + 5, 5, 3,
                    fill_levels(path, plain, SIDE, SIDE), SIDE, SIDE, plain.mode);
        wf_path_free(path);
    }
}

TEST(a_window_equals_that_part_of_the_whole) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        wf_path *path = degenerate_polygon(seed, SIDE);
        add_circle(path, (double)(seed % 13), 4000 + (double)(seed % 7), 3996.3);
        wf_path_cubic_to(path, -300, 20, 320, -30, 3, 9);
        const wf_fill_options whole = options_for(seed % 4, seed / 4 % 2);
        wf_fill_options part = whole;
        part.window_x = (int32_t)(seed % 7);
        part.window_y = (int32_t)(seed % 9);
        expect_part(fill_levels(path, whole, SIDE, SIDE), SIDE, part.window_x, part.window_y,
                    fill_levels(path, part, 5, 4), 5, 4, whole.mode);
        wf_path_free(path);
    }
}

TEST(a_mirror_keeps_the_sign) {
    wf_path *path = box_path(0, 0, 1, 1), *copy = wf_path_new();
    const wf_transform flip = {1, 0, 0, -1, 0, 2};
    wf_path_append(copy, path, flip);
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++) {
        wf_fill_options options = options_for(WF_RULE_POSITIVE, mode);
        expect_coverage("copy", fill_levels(copy, options, 1, 2), 1, 2, "0/1");
        options.transform = flip;
        expect_coverage("flip", fill_levels(path, options, 1, 2), 1, 2, "0/1");
    }
    wf_path_free(path);
    wf_path_free(copy);
}

TEST(halves_of_a_polygon_neither_share_nor_miss_a_pixel) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        /* The cut runs from the top border to the bottom one, mostly through pixel centres. */
        uint64_t random = seed;
        wf_point cut[7] = {{0, SIDE}, {0, 0}};
        for (int32_t i = 0; i < 5; i++)
            cut[2 + i] = (wf_point){random_below(&random, 2 * SIDE) / (seed % 3 ? 2.0 : 2.1),
                                    i % 4 ? 3 * i - 0.5 : 3 * i};
        wf_path *left = wf_path_new(), *right = wf_path_new();
        wf_path_add_polygon(left, cut, LENGTH(cut));
        cut[0].x = cut[1].x = SIDE;
        wf_path_add_polygon(right, cut, LENGTH(cut));
        const wf_fill_options options = options_for(WF_RULE_NONZERO, WF_MODE_BINARY);
        uint8_t *a = fill_levels(left, options, SIDE, SIDE),
                *b = fill_levels(right, options, SIDE, SIDE);
        for (size_t i = 0; i < PIXELS; i++) assert_int_equal(a[i] + b[i], 255);
        free(a);
        free(b);
        wf_path_free(left);
        wf_path_free(right);
    }
}

/* Also shows that no byte beside the mask is written, with packed, padded and upside-down rows. */
TEST(every_instruction_set_gives_the_plain_bytes) {
    enum { HEIGHT = 9, GUARD = 64, WIDEST = 700, ROOM = 2 * GUARD + HEIGHT * (WIDEST + 3) };
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t count = wfi_list_instruction_sets(sets);
    wf_filler *filler = wf_filler_new();
    REQUIRE(filler);
    for (int32_t width = 1; width <= WIDEST; width += 1 + width / 40) {
        wf_path *path = degenerate_polygon((uint64_t)width, HEIGHT);
        wf_fill_options options = options_for((wf_rule)(width % 4), (wf_mode)(width % 3));
        options.transform.a = (double)width / HEIGHT;
        const ptrdiff_t pitch = width + (width % 5 < 2 ? 3 : 0),
                        stride = width % 7 ? pitch : -pitch;
        static uint8_t bytes[MOST_INSTRUCTION_SETS][ROOM];
        for (size_t i = 0; i < count; i++) {
            memset(bytes[i], 0xa5, ROOM);
            filler->instructions = sets[i];
            assert_ok(wf_fill(filler, path, &options,
                              &(wf_mask){bytes[i] + GUARD + (stride < 0 ? (HEIGHT - 1) * pitch : 0),
                                         width, HEIGHT, stride}));
            EXPECT(!memcmp(bytes[i], bytes[0], ROOM), "%s differs at a width of %d", sets[i].name,
                   width);
        }
        for (ptrdiff_t i = 0; i < ROOM; i++)
            if (i < GUARD || i >= GUARD + HEIGHT * pitch || (i - GUARD) % pitch >= width)
                assert_int_equal(bytes[0][i], 0xa5);
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

typedef struct Gatherer {
    uint8_t *levels;
    int32_t width;
    int64_t reached; /* the pixel past the last span */
    size_t batches_left;
} Gatherer;

static bool gather_spans(void *user, int32_t y, const wf_span *spans, size_t count) {
    Gatherer *gatherer = user;
    for (size_t i = 0; i < count; i++) {
        const int64_t start = (int64_t)y * gatherer->width + spans[i].x;
        REQUIRE(start >= gatherer->reached && spans[i].length > 0 && spans[i].level &&
                spans[i].x + spans[i].length <= gatherer->width);
        memset(gatherer->levels + start, spans[i].level, (size_t)spans[i].length);
        gatherer->reached = start + spans[i].length;
    }
    return --gatherer->batches_left;
}

TEST(spans_spell_the_mask_and_can_stop_the_fill) {
    enum { WIDE = 600 };
    wf_path *path = random_tangle(1, 150, WIDE);
    wf_filler *filler = wf_filler_new();
    for (wf_mode mode = WF_MODE_AREA; mode <= WF_MODE_TOUCHED; mode++) {
        const wf_fill_options options = options_for(WF_RULE_EVENODD, mode);
        Gatherer gatherer = {calloc(WIDE, WIDE), WIDE, 0, 3};
        const wf_span_sink sink = {gather_spans, &gatherer, WIDE, WIDE};
        assert_int_equal(wf_fill_spans(filler, path, &options, &sink), WF_STOPPED);
        assert_int_equal(gatherer.batches_left, 0);
        gatherer.reached = 0;
        assert_ok(wf_fill_spans(filler, path, &options, &sink));
        expect_part(fill_levels(path, options, WIDE, WIDE), WIDE, 0, 0, gatherer.levels, WIDE, WIDE,
                    WF_MODE_BINARY);
    }
    wf_filler_free(filler);
    wf_path_free(path);
}

RUN_TESTS(T(reversal_swaps_positive_and_negative), T(positive_plus_negative_is_nonzero),
          T(a_whole_pixel_shift_shifts_the_mask), T(a_window_equals_that_part_of_the_whole),
          T(a_mirror_keeps_the_sign), T(halves_of_a_polygon_neither_share_nor_miss_a_pixel),
          T(every_instruction_set_gives_the_plain_bytes),
          T(spans_spell_the_mask_and_can_stop_the_fill))
