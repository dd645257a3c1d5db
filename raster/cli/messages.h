/* What goes to standard error. Each function that reports returns the exit status that goes with
 * it. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include <stdatomic.h>

#include "arguments.h"

#define PROGRAM "windfill"
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* `command` may be COMMAND_COUNT, before there is one. */
PRINTF_LIKE(2) ExitStatus misused(CommandId command, const char *format, ...);
PRINTF_LIKE(2) ExitStatus failed(const char *file, const char *format, ...);
ExitStatus failed_with(const char *file, wf_status status);
ExitStatus failed_at(const char *file, const wf_problem *problem);
PRINTF_LIKE(2) void remark(const char *file, const char *format, ...);

/* The warnings about one input. */
typedef struct Warnings {
    const char *file;
    atomic_size_t count;
} Warnings;

/* Options that follow the flags, and that report to `warnings`. */
wf_read_options read_options_for(const Arguments *arguments, Warnings *warnings);
/* EXIT_FAILED, with a message, if there were warnings under --strict. */
ExitStatus check_strict(const Arguments *arguments, const Warnings *warnings);

/* The nearest of some words to one that was mistyped. */
typedef struct Suggestion {
    const char *typed;
    size_t distance;
    char phrase[80]; /* "; did you mean X?", or empty */
} Suggestion;

Suggestion suggestion_for(const char *typed);
void consider(Suggestion *suggestion, const char *word, size_t length);

/* A line on a terminal, for work that takes a while. */
typedef struct Progress {
    double started, shown;
} Progress;

Progress progress_start(void);
void progress_show(Progress *progress, size_t done, size_t total, const char *unit);
void progress_end(const Progress *progress);

#endif
