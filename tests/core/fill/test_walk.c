/* The walk along small outlines, where edges touch, coincide and cross at vertices. */
#include "core/fill/job.h"
#include "support/check.h"

/* Contours through the points of a coarse lattice, which may reach past the window. */
static wf_path *lattice_contours(uint64_t seed, double width, double height) {
    wf_path *path = wf_path_new();
    const double divisions = (double)(2 + seed % 5), overhang = seed % 3 ? 0 : 1;
    const size_t contours = 1 + seed % 4;
    for (size_t c = 0; c < contours; c++) {
        wf_point points[7];
        const size_t count = 3 + (size_t)(5 * random_fraction(&seed));
        for (size_t i = 0; i < count; i++) {
            points[i].x =
                (floor(random_fraction(&seed) * (divisions + 1 + 2 * overhang)) - overhang) *
                width / divisions;
            points[i].y =
                (floor(random_fraction(&seed) * (divisions + 1 + 2 * overhang)) - overhang) *
                height / divisions;
        }
        wf_path_add_polygon(path, points, count);
        if (random_fraction(&seed) < 0.2) wf_path_add_polygon(path, points, count);
    }
    return path;
}

static bool is_walked(wf_filler *filler, const wf_path *path, wf_box window) {
    Worker *worker = filler->workers.items[0];
    Flattener flat = flatten_whole(path, 1, &worker->points);
    return wfi_walk_prepare(&worker->walk, &flat, window, filler->instructions.find_pairs);
}

/* `make soak` raises the count. */
TEST(contours_on_a_lattice_are_walked_and_match_the_reference) {
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t count = asked ? strtoull(asked, NULL, 10) / 4 : 600;
    wf_filler *filler = wf_filler_new();
    uint64_t walked = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        const bool is_widest = seed % 101 == 0;
        const int32_t width = is_widest ? MOST_WALKED_SIDE : 1 + (int32_t)(seed % 13),
                      height = is_widest ? 24 : 1 + (int32_t)(seed % 11);
        wf_path *path = lattice_contours(seed, width, height);
        walked += is_walked(filler, path, (wf_box){0, 0, width, height});
        expect_reference(filler, path, width, height, seed);
        wf_path_free(path);
    }
    EXPECT(walked > count * 3 / 4, "only %d were walked", (int)walked);
    wf_filler_free(filler);
}

TEST(outlines_on_either_side_of_each_limit_match_the_reference) {
    wf_filler *filler = wf_filler_new();
    for (int32_t size = 20; size < MOST_BOXES + 20; size += 3) {
        wf_path *path = wf_path_new(), *tangle = random_tangle((uint64_t)size, size / 3, 12);
        for (int32_t i = 0; i < size / 4; i++)
            add_star(path, (wf_point){1 + i % 11, 1 + i * 0.1}, 0.4, 3, 1);
        assert_int_equal(is_walked(filler, path, (wf_box){0, 0, 12, 12}),
                         size / 4 <= MOST_WALKED_CONTOURS);
        expect_reference(filler, path, 12, 12, (uint64_t)size);
        expect_reference(filler, tangle, 12, 12, (uint64_t)size);
        wf_path_free(tangle);
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

TEST(a_half_covered_pixel_is_always_128) {
    enum { SIDE = 6 };
    size_t halves = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        wf_path *path =
            lattice_contours(seed, 3 * (double)(2 + seed % 5) / 2, (double)(2 + seed % 5));
        const wf_rule rule = (wf_rule)(seed % WF_RULE_COUNT);
        Outline outline = {0};
        outline_add(&outline, path, 0);
        double *coverages =
            reference_coverage(&outline, verdict_of_rule(rule), SIDE, SIDE, EXACTLY);
        uint8_t *levels = fill_levels(path, options_for(rule, WF_MODE_AREA), SIDE, SIDE);
        for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
            if (fabs(coverages[i] - 0.5) > 1e-9) continue;
            assert_int_equal(levels[i], 128);
            halves++;
        }
        free(levels);
        free(coverages);
        free(outline.items);
        wf_path_free(path);
    }
    REQUIRE(halves > 100);
}

static uint64_t signature_of(const BoxPair *pairs, size_t count) {
    uint64_t sum = count;
    for (size_t i = 0; i < count; i++)
        sum += (pairs[i].first + UINT64_C(7919)) * (pairs[i].second + UINT64_C(104729));
    return sum;
}

TEST(each_instruction_set_finds_the_pairs_of_boxes) {
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t set_count = wfi_list_instruction_sets(sets);
    static ByteBoxes boxes;
    uint64_t seed = 1;
    for (size_t i = 0; i < BOX_ROOM; i++) {
        boxes.x0[i] = (uint8_t)(246 * random_fraction(&seed));
        boxes.y0[i] = (uint8_t)(246 * random_fraction(&seed));
        boxes.x1[i] = (uint8_t)(boxes.x0[i] + i % 11);
        boxes.y1[i] = (uint8_t)(boxes.y0[i] + 10);
    }
    BoxPair wanted[MOST_PAIRS], found[MOST_PAIRS];
    size_t count = 0;
    for (uint16_t b = 0; b < (uint16_t)MOST_BOXES; b++) {
        for (uint16_t a = 0; a + 2 <= b; a++)
            if (boxes.x0[a] <= boxes.x1[b] && boxes.x0[b] <= boxes.x1[a] &&
                boxes.y0[a] <= boxes.y1[b] && boxes.y0[b] <= boxes.y1[a])
                wanted[count++] = (BoxPair){a, b};
        boxes.count = b + 1U;
        for (size_t i = 0; i < set_count; i++)
            EXPECT(signature_of(found, sets[i].find_pairs(&boxes, found)) ==
                       signature_of(wanted, count),
                   "%s with %d boxes", sets[i].name, b + 1);
    }
    REQUIRE(count > 50);
}

RUN_TESTS(T(a_half_covered_pixel_is_always_128),
          T(contours_on_a_lattice_are_walked_and_match_the_reference),
          T(outlines_on_either_side_of_each_limit_match_the_reference),
          T(each_instruction_set_finds_the_pairs_of_boxes))
