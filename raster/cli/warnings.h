/* The options with which inputs are read, and the readers' warnings. */
#ifndef CLI_WARNINGS_H
#define CLI_WARNINGS_H

#include <stdatomic.h>

#include "arguments.h"

/* The warnings about one input. */
typedef struct Warnings {
    const char *file;
    atomic_size_t count;
} Warnings;

__attribute__((format(printf, 2, 3))) void warn(Warnings *warnings, const char *format, ...);
/* Options that follow the flags, and that report to `warnings`. */
wf_read_options read_options_for(const Arguments *arguments, Warnings *warnings);
/* EXIT_FAILED, with a message, if there were warnings under --strict. */
ExitStatus check_strict(const Arguments *arguments, const Warnings *warnings);

#endif
