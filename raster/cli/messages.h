/* What goes to standard error. Each function that reports returns the exit status that goes with
 * it. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "flags.h"

#define PROGRAM "windfill"
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* `command` may be COMMAND_COUNT, before there is one. */
PRINTF_LIKE(2) ExitStatus misused(CommandId command, const char *format, ...);
PRINTF_LIKE(2) ExitStatus failed(const char *file, const char *format, ...);
ExitStatus failed_with(const char *file, wf_status status);
ExitStatus failed_at(const char *file, const wf_problem *problem);
PRINTF_LIKE(2) void remark(const char *file, const char *format, ...);

#endif
