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

RUN_TESTS(T(edges_up_to_the_longest_of_a_batch_and_beyond_match_the_reference))
