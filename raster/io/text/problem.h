/* Reporting. Inside this library a function returns false after filling in a problem. */
#ifndef WF_PROBLEM_H
#define WF_PROBLEM_H

#include <stdarg.h>
#include <windfill/io.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

typedef struct Position {
    uint64_t line, column;
} Position;
#define NOWHERE ((Position){0, 0})

void wfio_describe(wf_problem *problem, wf_status status, Position at, const char *format,
                   va_list arguments) __attribute__((format(printf, 4, 0)));
PRINTF_LIKE(4)
void wfio_report(wf_problem *problem, wf_status status, Position at, const char *format, ...);
PRINTF_LIKE(3) void wfio_warn(const wf_read_options *options, Position at, const char *format, ...);

#define FAIL(...) (wfio_report(__VA_ARGS__), false)

/* True for WF_OK; otherwise it reports the status's own message. */
static inline bool succeeded(wf_problem *problem, wf_status status, Position at) {
    return !status || FAIL(problem, status, at, "%s", wf_status_message(status));
}

static inline bool out_of_memory(wf_problem *problem) {
    return FAIL(problem, WF_ERROR_MEMORY, NOWHERE, "out of memory");
}

/* Reports errno as the reason why `action` failed. */
void wfio_report_errno(wf_problem *problem, const char *action);
#define FAIL_ERRNO(problem, action) (wfio_report_errno(problem, action), false)

static inline bool lacks_package(wf_problem *problem, const char *purpose, const char *package) {
    return FAIL(problem, WF_ERROR_UNAVAILABLE, NOWHERE,
                "this build cannot read %s: install %s and build again", purpose, package);
}

/* Opens a public function: `problem` is then never NULL, and clear. */
#define CLEAR_PROBLEM(problem)                                                                     \
    wf_problem unwanted_problem;                                                                   \
    if (!(problem)) (problem) = &unwanted_problem;                                                 \
    (problem)->status = WF_OK;                                                                     \
    (problem)->line = (problem)->column = 0;                                                       \
    (problem)->message[0] = '\0'

static inline bool is_given(wf_problem *problem, bool arguments_valid) {
    return arguments_valid ||
           FAIL(problem, WF_ERROR_ARGUMENT, NOWHERE, "%s", wf_status_message(WF_ERROR_ARGUMENT));
}

#endif
