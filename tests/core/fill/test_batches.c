/* Accumulation in batches, on edges of every length and slope. */
#include "core/fill/job.h"
#include "support/check.h"

/* The ends of its edges lie on the corners of cells, just beside them, or anywhere. */
static wf_path *sliver_of(uint64_t seed, double width, double height) {
    static const double offsets[] = {0, 0x1p-28, -0x1p-28, 0x1p-20, 0.5, 0.3};
    wf_point corners[3];
    for (size_t i = 0; i < LENGTH(corners); i++) {
        const double along = i < 2 ? (double)i : random_fraction(&seed);
        corners[i] = (wf_point){1 + floor(along * width), 1 + floor(along * height)};
        corners[i].x += offsets[(size_t)(6 * random_fraction(&seed))];
        corners[i].y += offsets[(size_t)(6 * random_fraction(&seed))] + (i == 2);
    }
    wf_path *path = wf_path_new();
    wf_path_add_polygon(path, corners, LENGTH(corners));
    return path;
}

TEST(edges_up_to_the_longest_of_a_batch_and_beyond_match_the_reference) {
    wf_filler *filler = wf_filler_new();
    for (int32_t length = 0; length < MOST_BORDERS + 8;
         length += length < 40 || length > MOST_BORDERS - 12 ? 1 : 11) {
        const int32_t across = length % 4;
        wf_path *shallow = sliver_of((uint64_t)length, length, across),
                *steep = sliver_of((uint64_t)length, across, length);
        expect_reference(filler, shallow, length + 2, across + 3, (uint64_t)length);
        expect_reference(filler, steep, across + 2, length + 3, (uint64_t)length);
        wf_path_free(shallow);
        wf_path_free(steep);
    }
    wf_filler_free(filler);
}

/* A million edges pass through each pixel. A tooth narrows evenly from its base to its tip. */
TEST(the_errors_of_many_long_edges_do_not_add_up) {
    enum { TEETH = 1 << 19, ROWS = 60 };
    wf_path *path = wf_path_new();
    uint64_t seed = 1;
    double areas[ROWS] = {0};
    wf_path_move_to(path, 0, 0);
    for (int32_t i = 0; i < TEETH; i++) {
        const double tip = ROWS * (1 + random_fraction(&seed)) / 2;
        wf_path_line_to(path, (i + 0.5) / TEETH, tip);
        wf_path_line_to(path, (i + 1.0) / TEETH, 0);
        for (int32_t y = 0; y < ROWS && y < tip; y++) {
            const double bottom = fmin(y + 1, tip);
            areas[y] += (bottom - y) * (1 - (y + bottom) / 2 / tip) / TEETH;
        }
    }
    uint8_t *levels = fill_levels(path, wf_fill_defaults(), 1, ROWS);
    for (int32_t y = 0; y < ROWS; y++) assert_near(levels[y], 255 * areas[y], 0.6);
    free(levels);
    wf_path_free(path);
}

TEST(the_errors_of_many_short_edges_do_not_add_up) {
    enum { STEPS = 3000000 };
    wf_path *path = wf_path_new();
    wf_path_move_to(path, 0, 1);
    for (int32_t i = 0; i <= STEPS; i++) wf_path_line_to(path, 0.8 * i / STEPS, (double)i / STEPS);
    uint8_t *level = fill_levels(path, wf_fill_defaults(), 1, 1);
    assert_int_equal(*level, 102);
    free(level);
    wf_path_free(path);
}

RUN_TESTS(T(the_errors_of_many_long_edges_do_not_add_up),
          T(the_errors_of_many_short_edges_do_not_add_up),
          T(edges_up_to_the_longest_of_a_batch_and_beyond_match_the_reference))
