/* cmocka, and checks of masks that name the pixel. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include <math.h>
#ifndef __wasi__ /* which has none; only the real cmocka needs it */
#include <setjmp.h>
#endif
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#include "reference.h"
#include "shapes.h"

#define TEST(name) static void name(__attribute__((unused)) void **unused)
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL);                           \
    }
#define T(name) cmocka_unit_test(name)

/* Fails the test. Unlike cmocka's own, it is known not to return. */
__attribute__((noreturn, format(printf, 3, 4))) void fail_at(const char *file, int line,
                                                             const char *format, ...);
#define EXPECT(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))
#define REQUIRE(condition) EXPECT(condition, "%s", #condition)
#define assert_ok(status) assert_int_equal(status, WF_OK)
#define assert_near(value, wanted, tolerance)                                                      \
    check_near(__FILE__, __LINE__, value, wanted, tolerance)
void check_near(const char *file, int line, double value, double wanted, double tolerance);

/* The promise for coverages, which is far stricter than the one for levels. */
#define COVERAGE_TOLERANCE 1e-5

wf_fill_options options_for(wf_rule rule, wf_mode mode);
/* Each returns packed rows, which the caller frees. */
uint8_t *fill_levels(const wf_path *path, wf_fill_options options, int32_t width, int32_t height);
uint8_t *fill_scene_levels(const wf_scene *scene, wf_fill_options options, int32_t width,
                           int32_t height);
/* The area that a scene covers on a square canvas, with curves flattened finely. */
double scene_area(const wf_scene *scene, int32_t side);
double path_area(const wf_path *path, wf_rule rule, int32_t side);

/* `rows` holds covered coverages, with / between rows. Each level must be within 1. Frees `levels`.
 */
void expect_coverage(const char *name, uint8_t *levels, int32_t width, int32_t height,
                     const char *rows);
/* Compares levels, coverages and touched pixels under all four rules with the exact reference. */
void expect_reference(wf_filler *filler, const wf_path *path, int32_t width, int32_t height,
                      uint64_t seed);

#endif
