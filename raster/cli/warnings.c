#include "warnings.h"

#include <stdarg.h>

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

void warn(Warnings *warnings, const char *format, ...) {
    wf_problem warning = {.status = WF_OK};
    va_list values;
    va_start(values, format);
    vsnprintf(warning.message, sizeof warning.message, format, values);
    va_end(values);
    on_warning(warnings, &warning);
}

wf_read_options read_options_for(const Arguments *arguments, Warnings *warnings) {
    wf_read_options options = wf_read_defaults();
    const CommandId command = arguments->command;
    options.warn = on_warning;
    options.user = warnings;
    options.override_rules = has(arguments, FLAG_RULE) || command == COMPARE ||
                             command == WINDING || (command == QUERY && !has(arguments, FLAG_BY));
    options.orient_rings = command == QUERY && !has(arguments, FLAG_AS_WRITTEN);
    options.id = arguments->flags[FLAG_ID].text;
    options.where = arguments->wheres.items;
    options.where_count = arguments->wheres.count;
    options.class_property = arguments->flags[has(arguments, FLAG_BURN) ? FLAG_BURN : FLAG_BY].text;
    options.classes_by_name = command == QUERY || has(arguments, FLAG_BURN) ||
                              has(arguments, FLAG_LABELS) || has(arguments, FLAG_INSTANCES) ||
                              has(arguments, FLAG_PER_CLASS);
    options.lists_keys = command == INFO;
    options.outlines = has(arguments, FLAG_STROKE);
    options.ink = has(arguments, FLAG_INK);
    return options;
}

ExitStatus check_strict(const Arguments *arguments, const Warnings *warnings) {
    return has(arguments, FLAG_STRICT) && warnings->count
               ? failed(warnings->file, "failing on warnings, as --strict asks")
               : EXIT_DONE;
}
