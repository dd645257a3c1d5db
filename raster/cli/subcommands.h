/* The subcommands, each in a file of its name. */
#ifndef CLI_SUBCOMMANDS_H
#define CLI_SUBCOMMANDS_H

#include "arguments.h"

ExitStatus run_fill(const Arguments *arguments);
ExitStatus run_compare(const Arguments *arguments);
ExitStatus run_winding(const Arguments *arguments);
ExitStatus run_query(const Arguments *arguments);
ExitStatus run_text(const Arguments *arguments);
ExitStatus run_label(const Arguments *arguments);

ExitStatus run_info(const Arguments *arguments);

#endif
