/* The walk along contours, most of all where edges touch, coincide and cross at vertices. */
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

static bool is_walked(wf_filler *filler, const wf_path *path, double width, double height) {
    Walk *walk = &filler->walk;
    Flattener flat = flatten_whole(path, 1, &filler->workers.items[0]->points);
    walk->polygon.vertices.count = walk->polygon.contours.count = 0;
    return filler->instructions.kernels.take_contours(&walk->polygon, &flat,
                                                      (wf_box){0, 0, width, height}) &&
           wfi_walk_prepare(walk, filler->instructions.kernels.search, MOST_WALKED_CROSSINGS);
}

/* `make soak` raises the count. */
TEST(contours_on_a_lattice_are_walked_and_match_the_reference) {
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t count = asked ? strtoull(asked, NULL, 10) / 4 : 600;
    wf_filler *filler = wf_filler_new();
    uint64_t walked = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        /* The widest has three bands, and the tall one two. */
        const bool is_widest = seed % 401 == 1, is_tall = seed % 31 == 0;
        const int32_t width = is_widest ? MOST_WALKED_SIDE : 1 + (int32_t)(seed % 13),
                      height = is_widest ? 12
                               : is_tall ? 512
                                         : 1 + (int32_t)(seed % 11);
        wf_path *path = lattice_contours(seed, width, height);
        walked += is_walked(filler, path, width, height);
        expect_reference(filler, path, width, height, seed);
        wf_path_free(path);
    }
    EXPECT(walked > count * 3 / 4, "only %d were walked", (int)walked);
    wf_filler_free(filler);
}

/* Closed random walks with short steps, some of them along the lines of a lattice. */
static wf_path *scribbles(uint64_t seed, int32_t contours, int32_t most_steps, double side) {
    wf_path *path = wf_path_new();
    const double grain = seed % 2 ? 0x1p-20 : 0.25;
    for (int32_t c = 0; c < contours; c++) {
        wf_point at = {side * random_fraction(&seed), side * random_fraction(&seed)};
        for (int32_t i = 0, steps = 3 + random_below(&seed, most_steps); i < steps; i++) {
            (i ? wf_path_line_to : wf_path_move_to)(path, grain * round(at.x / grain),
                                                    grain * round(at.y / grain));
            at.x += 4 * random_fraction(&seed) - 2;
            at.y += 4 * random_fraction(&seed) - 2;
        }
    }
    return path;
}

TEST(contours_of_any_number_and_length_match_the_reference) {
    enum { SIDE = 60 };
    const char *asked = getenv("WINDFILL_POLYGONS");
    const uint64_t count = asked ? strtoull(asked, NULL, 10) / 2000 : 16;
    wf_filler *filler = wf_filler_new();
    uint64_t walked = 0, sorted = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        const int32_t contours = seed % 4 < 2 ? 200 : 1 + (int32_t)(seed % 9);
        wf_path *path = scribbles(seed, contours, 1 + 600 / contours, SIDE);
        walked += is_walked(filler, path, SIDE, SIDE);
        sorted += filler->walk.boxes.are_sorted;
        expect_reference(filler, path, SIDE, SIDE, seed);
        wf_path_free(path);
    }
    EXPECT(walked > count * 3 / 4 && sorted > count / 4, "%d were walked, and %d sorted",
           (int)walked, (int)sorted);
    wf_filler_free(filler);
}

/* The star {n/k} has n (k - 1) crossings. */
TEST(each_instruction_set_finds_all_the_crossings_of_a_star) {
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t set_count = wfi_list_instruction_sets(sets);
    wf_filler *filler = wf_filler_new();
    for (int32_t points = 5; points < 4000; points += points < 70 ? 2 : 2 * points + 2) {
        const int32_t step = points < 9 ? 2 : 4;
        wf_path *path = wf_path_new();
        add_star(path, (wf_point){500, 500}, 490, points, step);
        for (size_t i = 0; i < set_count; i++) {
            filler->instructions = sets[i];
            REQUIRE(is_walked(filler, path, 1000, 1000));
            assert_int_equal(filler->walk.crossings.points.count, points * (step - 1));
        }
        wf_path_free(path);
    }
    wf_filler_free(filler);
}

static size_t crossings_of(const wf_point *points, size_t count) {
    size_t crossings = 0;
    for (size_t a = 0; a < count; a++)
        for (size_t b = a + 2; b < count - !a; b++) {
            const wf_point p = points[a], q = points[a + 1], r = points[b],
                           s = points[(b + 1) % count];
            crossings += cross(minus(q, p), minus(r, p)) * cross(minus(q, p), minus(s, p)) < 0 &&
                         cross(minus(s, r), minus(p, r)) * cross(minus(s, r), minus(q, r)) < 0;
        }
    return crossings;
}

/* Stretches that go one way are passed over, so the loop is tried at each place among them. */
TEST(a_loop_of_any_length_is_found_anywhere_along_a_straight_course) {
    enum { MOST_POINTS = 330 };
    wf_filler *filler = wf_filler_new();
    for (size_t length = 3; length < 70; length += 1 + length / 20)
        for (size_t place = 40; place <= 40 + RUN_EDGES; place++) {
            const size_t count = place % 2 ? MOST_POINTS : 120 + length + place;
            wf_point points[MOST_POINTS];
            for (size_t i = 0; i < count; i++) {
                const double turned =
                    clamp_real(((double)i - (double)place) / (double)length, 0, 1);
                const wf_point at = {10 + 0.5 * (double)i + (double)length * sin(TAU * turned),
                                     150 - 0.01 * (double)i + (double)length * cos(TAU * turned)};
                points[i] = i + 1 < count ? at : (wf_point){100, 255};
                if (length % 2) points[i] = (wf_point){points[i].y, points[i].x};
            }
            wf_path *path = wf_path_new();
            wf_path_add_polygon(path, points, count);
            REQUIRE(is_walked(filler, path, 256, 256) && crossings_of(points, count));
            assert_int_equal(filler->walk.crossings.points.count, crossings_of(points, count));
            wf_path_free(path);
        }
    wf_filler_free(filler);
}

TEST(each_instruction_set_gives_up_on_the_same_shapes_and_gives_the_same_bytes) {
    enum { SIDE = 300, PIXELS = SIDE * SIDE };
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t set_count = wfi_list_instruction_sets(sets);
    static uint8_t levels[MOST_INSTRUCTION_SETS][PIXELS];
    wf_filler *filler = wf_filler_new();
    size_t outcomes[2] = {0, 0};
    for (StressKind kind = 0; kind < STRESS_KINDS; kind++)
        for (int32_t vertices = 60; vertices < 8000; vertices *= 5) {
            wf_path *path = stress_shape(kind, vertices, SIDE);
            size_t walked = 0;
            for (size_t i = 0; i < set_count; i++) {
                filler->instructions = sets[i];
                walked += is_walked(filler, path, SIDE, SIDE);
                assert_ok(wf_fill(filler, path, NULL, &(wf_mask){levels[i], SIDE, SIDE, SIDE}));
                assert_memory_equal(levels[i], levels[0], PIXELS);
            }
            EXPECT(walked == 0 || walked == set_count, "%s of %d vertices", stress_names[kind],
                   vertices);
            outcomes[walked > 0]++;
            wf_path_free(path);
        }
    REQUIRE(outcomes[false] && outcomes[true]);
    wf_filler_free(filler);
}

TEST(a_long_path_is_left_to_the_sweep_if_it_is_smooth_or_its_scanlines_are_crowded) {
    wf_path *smooth = wf_path_new(), *crowded = stress_shape(STRESS_COMB, 4 * LONG_PATH, 100),
            *scattered = wf_path_new();
    add_star(smooth, (wf_point){0, 0}, 100, LONG_PATH, 1);
    uint64_t seed = 1;
    while (scattered->points.count < 4 * (size_t)LONG_PATH)
        add_star(scattered, (wf_point){0, 1000 * random_fraction(&seed)}, 1, 3, 1);
    REQUIRE(!wfi_long_path_suits_walk(smooth));
    REQUIRE(!wfi_long_path_suits_walk(crowded));
    REQUIRE(wfi_long_path_suits_walk(scattered));
    wf_path_free(smooth);
    wf_path_free(crowded);
    wf_path_free(scattered);
}

TEST(thousands_of_slivers_in_one_pixel_add_up) {
    for (int32_t slivers = 50; slivers < 8000; slivers += slivers / 4)
        for (int32_t bits = 18; bits < 24; bits++) {
            wf_path *path = wf_path_new();
            const double width = ldexp(1, -bits);
            for (int32_t i = 0; i < slivers; i++) {
                const double x = ldexp(i, -13);
                add_box(path, x, 0, x + width, 1);
            }
            uint8_t *level = fill_levels(path, wf_fill_defaults(), 1, 1);
            assert_near(*level, 255 * slivers * width, 0.55);
            free(level);
            wf_path_free(path);
        }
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

RUN_TESTS(T(a_long_path_is_left_to_the_sweep_if_it_is_smooth_or_its_scanlines_are_crowded),
          T(thousands_of_slivers_in_one_pixel_add_up), T(a_half_covered_pixel_is_always_128),
          T(contours_on_a_lattice_are_walked_and_match_the_reference),
          T(contours_of_any_number_and_length_match_the_reference),
          T(each_instruction_set_finds_all_the_crossings_of_a_star),
          T(a_loop_of_any_length_is_found_anywhere_along_a_straight_course),
          T(each_instruction_set_gives_up_on_the_same_shapes_and_gives_the_same_bytes))
