#include "messages.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MOST_WARNINGS = 40 };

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

static void on_warning(void *user, const wf_problem *warning) {
    Warnings *warnings = user;
    const size_t earlier = warnings->count++;
    wf_problem shown = *warning;
    snprintf(shown.message, sizeof shown.message, "warning: %.470s", warning->message);
    if (earlier < MOST_WARNINGS) failed_at(warnings->file, &shown);
    if (earlier == MOST_WARNINGS) remark(warnings->file, "warning: further warnings are not shown");
}

wf_read_options read_options_for(const Arguments *arguments, Warnings *warnings) {
    wf_read_options options = wf_read_defaults();
    const CommandId command = arguments->command;
    options.warn = on_warning;
    options.user = warnings;
    options.override_rules =
        has(arguments, FLAG_RULE) || command == COMPARE || command == WINDING || command == QUERY;
    options.orient_rings = command == QUERY && !has(arguments, FLAG_AS_WRITTEN);
    options.id = arguments->flags[FLAG_ID].text;
    options.where = arguments->wheres.items;
    options.where_count = arguments->wheres.count;
    options.class_property = arguments->flags[FLAG_BY].text;
    return options;
}

ExitStatus check_strict(const Arguments *arguments, const Warnings *warnings) {
    return has(arguments, FLAG_STRICT) && warnings->count
               ? failed(warnings->file, "failing on warnings, as --strict asks")
               : EXIT_DONE;
}

Suggestion suggestion_for(const char *typed) {
    return (Suggestion){.typed = typed, .distance = strlen(typed) / 2 + 2};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edit distance, with a swap of neighbours as one edit. */
void consider(Suggestion *suggestion, const char *word, size_t length) {
    enum { LONGEST = 40 };
    const char *typed = suggestion->typed;
    const size_t typed_length = strlen(typed);
    if (typed_length >= LONGEST || length >= LONGEST) return;
    size_t d[LONGEST][LONGEST];
    for (size_t i = 0; i <= typed_length; i++)
        for (size_t j = 0; j <= length; j++) {
            d[i][j] = !i || !j ? i + j
                               : least(least(d[i - 1][j], d[i][j - 1]) + 1,
                                       d[i - 1][j - 1] +
                                           (tolower((unsigned char)typed[i - 1]) != word[j - 1]));
            if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1])
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    const size_t distance =
        typed_length > 2 && !strncmp(typed, word, typed_length) ? 1 : d[typed_length][length];
    if (distance >= suggestion->distance) return;
    suggestion->distance = distance;
    snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean %.*s?", (int)length,
             word);
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Progress progress_start(void) {
    return (Progress){seconds_now(), 0};
}

void progress_show(Progress *progress, size_t done, size_t total, const char *unit) {
    const double now = seconds_now();
    if (now - progress->started < 0.3 || now - progress->shown < 0.1 || !isatty(STDERR_FILENO))
        return;
    progress->shown = now;
    /* The cursor goes back to the start, so that a message overwrites the line. */
    fprintf(stderr, "%zu of %zu %s (%zu%%)\r", done, total, unit, 100 * done / total);
}

void progress_end(const Progress *progress) {
    if (progress->shown > 0) fprintf(stderr, "%60s\r", "");
}
