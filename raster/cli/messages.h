/* What goes to standard error. Each function that reports returns the exit status that goes with
 * it. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include <stdatomic.h>

#include "arguments.h"

#define PROGRAM "windfill"
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* `command` may be COMMAND_COUNT, before there is one. */
PRINTF_LIKE(2) exit_status misused(command_id command, const char *format, ...);
PRINTF_LIKE(2) exit_status failed(const char *file, const char *format, ...);
exit_status failed_with(const char *file, wf_status status);
exit_status failed_at(const char *file, const wf_problem *problem);
PRINTF_LIKE(2) void remark(const char *file, const char *format, ...);

/* The warnings about one input. */
typedef struct warnings {
    const char *file;
    atomic_size_t count;
} warnings;

/* Options that follow the flags, and that report to `warnings`. */
wf_read_options read_options_for(const arguments *arguments, warnings *warnings);
/* EXIT_FAILED, with a message, if there were warnings under --strict. */
exit_status check_strict(const arguments *arguments, const warnings *warnings);

/* The nearest of some words to one that was mistyped. */
typedef struct suggestion {
    const char *typed;
    size_t distance;
    char phrase[80]; /* "; did you mean X?", or empty */
} suggestion;

suggestion suggestion_for(const char *typed);
void consider(suggestion *suggestion, const char *word, size_t length);

/* A line on a terminal, for work that takes a while. */
typedef struct progress {
    double started, shown;
} progress;

progress progress_start(void);
void progress_show(progress *progress, size_t done, size_t total, const char *unit);
void progress_end(const progress *progress);

#endif
