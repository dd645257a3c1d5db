#include "messages.h"

#include <stdarg.h>
#include <string.h>

static const char *shown_name(const char *file) {
    return strcmp(file, "-") ? file : "<stdin>";
}

#define PRINT_ARGUMENTS(file, format)                                                              \
    wf_problem problem = {.status = WF_OK};                                                        \
    va_list values;                                                                                \
    va_start(values, format);                                                                      \
    vsnprintf(problem.message, sizeof problem.message, format, values);                            \
    va_end(values);                                                                                \
    failed_at(file, &problem)

ExitStatus failed_at(const char *file, const wf_problem *problem) {
    wf_problem_print(problem, shown_name(file), stderr);
    return EXIT_FAILED;
}

ExitStatus misused(CommandId command, const char *format, ...) {
    PRINT_ARGUMENTS(PROGRAM, format);
    fprintf(stderr, "See: windfill %s%s--help\n",
            command < COMMAND_COUNT ? commands[command].name : "",
            command < COMMAND_COUNT ? " " : "");
    return EXIT_USAGE;
}

ExitStatus failed(const char *file, const char *format, ...) {
    PRINT_ARGUMENTS(file, format);
    return EXIT_FAILED;
}

void remark(const char *file, const char *format, ...) {
    PRINT_ARGUMENTS(file, format);
}

ExitStatus failed_with(const char *file, wf_status status) {
    const char *flag = status == WF_ERROR_CROSSINGS  ? " (--mode binary, --max-crossings N)"
                       : status == WF_ERROR_SEGMENTS ? " (--tolerance PX)"
                                                     : "";
    return failed(file, "%s%s", wf_status_message(status), flag);
}
