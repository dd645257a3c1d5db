#include "warnings.h"

#include "messages.h"

enum { MOST_WARNINGS = 40 };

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
