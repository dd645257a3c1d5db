/* The part of cmocka's interface that the core's tests use, for the other systems, for which Debian
 * has no cmocka. The first failure ends the program. */
#ifndef TEST_CROSS_CMOCKA_H
#define TEST_CROSS_CMOCKA_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
    void (*run)(void **state);
};

#define cmocka_unit_test(function)                                                                 \
    { function }
#define _fail(file, line) (fprintf(stderr, "%s:%d: failed\n", file, line), exit(1))
#define assert_true(condition) ((condition) ? (void)0 : _fail(__FILE__, __LINE__))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_int_equal(a, b) assert_true((long long)(a) == (long long)(b))
#define assert_memory_equal(a, b, size) assert_true(!memcmp(a, b, size))

static inline int run_cross_tests(const char *name, const struct CMUnitTest *tests, size_t count) {
    for (size_t i = 0; i < count; i++) tests[i].run(NULL);
    printf("%s: %zu passed, 0 failed\n", name, count);
    return 0;
}
#define cmocka_run_group_tests_name(name, tests, setup, teardown)                                  \
    run_cross_tests(name, tests, sizeof(tests) / sizeof *(tests))

#endif
