#include "check.h"

void fail_at(const char *file, int line, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
    fputc('\n', stderr);
    _fail(file, line);
    abort();
}

void check_near(const char *file, int line, double value, double wanted, double tolerance) {
    if (!(fabs(value - wanted) <= tolerance))
        fail_at(file, line, "%.17g is not within %g of %.17g", value, tolerance, wanted);
}

wf_fill_options options_for(wf_rule rule, wf_mode mode) {
    wf_fill_options options = wf_fill_defaults();
    options.rule = rule;
    options.mode = mode;
    return options;
}

static uint8_t *levels_of(const wf_path *path, const wf_scene *scene, wf_fill_options options,
                          int32_t width, int32_t height) {
    const wf_mask mask = {malloc((size_t)width * (size_t)height), width, height, width};
    wf_filler *filler = wf_filler_new();
    assert_ok(scene ? wf_fill_scene(filler, scene, &options, &mask)
                    : wf_fill(filler, path, &options, &mask));
    wf_filler_free(filler);
    return mask.pixels;
}

uint8_t *fill_levels(const wf_path *path, wf_fill_options options, int32_t width, int32_t height) {
    return levels_of(path, NULL, options, width, height);
}

uint8_t *fill_scene_levels(const wf_scene *scene, wf_fill_options options, int32_t width,
                           int32_t height) {
    return levels_of(NULL, scene, options, width, height);
}

double scene_area(const wf_scene *scene, int32_t side) {
    const size_t size = (size_t)side * (size_t)side;
    const wf_share_map map = {calloc(size, sizeof(float)), side, side, side};
    wf_fill_options options = wf_fill_defaults();
    options.tolerance = 1e-5;
    wf_filler *filler = wf_filler_new();
    REQUIRE(map.shares);
    assert_ok(wf_fill_scene_shares(filler, scene, &options, &map));
    double area = 0;
    for (size_t i = 0; i < size; i++) area += (double)map.shares[i];
    wf_filler_free(filler);
    free(map.shares);
    return area;
}

double path_area(const wf_path *path, wf_rule rule, int32_t side) {
    wf_scene *scene = wf_scene_new();
    wf_shape_options shape = wf_shape_defaults();
    shape.has_rule = true;
    shape.rule = rule;
    wf_scene_add(scene, path, &shape);
    const double area = scene_area(scene, side);
    wf_scene_free(scene);
    return area;
}

void expect_coverage(const char *name, uint8_t *levels, int32_t width, int32_t height,
                     const char *rows) {
    for (int32_t i = 0; i < width * height; i++) {
        char *end;
        const double coverage = strtod(rows + (*rows == '/'), &end);
        EXPECT(end > rows, "%s: too few coverages are given", name);
        EXPECT(fabs(levels[i] - 255 * coverage) <= 1, "%s: pixel (%d, %d) is %d, not %.1f", name,
               i % width, i / width, levels[i], 255 * coverage);
        rows = end;
    }
    EXPECT(!*rows, "%s: too many coverages are given", name);
    free(levels);
}

void expect_reference(wf_filler *filler, const wf_path *path, int32_t width, int32_t height,
                      uint64_t seed) {
    const size_t size = (size_t)width * (size_t)height;
    uint8_t *levels = malloc(2 * size), *touched = levels + size;
    float *coverages = malloc(size * sizeof *coverages);
    REQUIRE(levels && coverages);
    Outline outline = {0};
    outline_add(&outline, path, 0);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++) {
        wf_fill_options options = options_for(rule, WF_MODE_AREA);
        assert_ok(wf_fill(filler, path, &options, &(wf_mask){levels, width, height, width}));
        assert_ok(wf_fill_shares(filler, path, &options,
                                 &(wf_share_map){coverages, width, height, width}));
        options.mode = WF_MODE_TOUCHED;
        assert_ok(wf_fill(filler, path, &options, &(wf_mask){touched, width, height, width}));
        double *wanted =
            reference_coverage(&outline, verdict_of_rule(rule), width, height, EXACTLY);
        for (size_t i = 0; i < size; i++) {
            /* Near the threshold of touching, either answer is right. */
            const bool touch_right =
                touched[i] ? wanted[i] > 1e-12 : wanted[i] < 2 * WF_TOUCHED_SHARE;
            EXPECT(fabs(levels[i] - 255 * wanted[i]) <= 1 &&
                       fabs((double)coverages[i] - wanted[i]) <= COVERAGE_TOLERANCE && touch_right,
                   "seed %llu, rule %d, pixel (%zu, %zu): level %d, coverage %.9f, touched %d, but "
                   "the coverage is %.9f",
                   (unsigned long long)seed, rule, i % (size_t)width, i / (size_t)width, levels[i],
                   (double)coverages[i], touched[i], wanted[i]);
        }
        free(wanted);
    }
    free(outline.items);
    free(levels);
    free(coverages);
}
