/* The command line, parsed. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <windfill/io.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef enum ExitStatus { EXIT_DONE, EXIT_FAILED, EXIT_USAGE } ExitStatus;

typedef enum CommandId { FILL, COMPARE, WINDING, QUERY, TEXT, LABEL, COMMAND_COUNT } CommandId;

typedef enum FlagId {
    FLAG_DATA,
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_FONT,
    FLAG_PX,
    FLAG_VARIATION,
    FLAG_FACE,
    FLAG_ORIGIN,
    FLAG_POINTS,
    FLAG_POINT,
    FLAG_3D,
    FLAG_PLANE_TOLERANCE,
    FLAG_AS_WRITTEN,
    FLAG_BY,
    FLAG_INSTANCES,
    FLAG_LABELS,
    FLAG_PREVIEW,
    FLAG_RULE,
    FLAG_MODE,
    FLAG_INVERT,
    FLAG_COLOR,
    FLAG_BACKGROUND,
    FLAG_DTYPE,
    FLAG_SIZE,
    FLAG_FIT,
    FLAG_BOUNDS,
    FLAG_RESOLUTION,
    FLAG_TRANSFORM,
    FLAG_Y_UP,
    FLAG_WINDOW,
    FLAG_WORLD_FILE,
    FLAG_ID,
    FLAG_WHERE,
    FLAG_TOLERANCE,
    FLAG_MAX_CROSSINGS,
    FLAG_THREADS,
    FLAG_STRICT,
    FLAG_HELP,
    FLAG_COUNT
} FlagId;

typedef struct FlagValue {
    bool given;
    const char *text;
    double numbers[6]; /* of a list of numbers */
    size_t count;
    int32_t choice; /* the place of a word among the flag's choices */
    wf_color color;
} FlagValue;

typedef struct StringList {
    const char **items;
    size_t count;
} StringList;

typedef struct Arguments {
    CommandId command;
    FlagValue flags[FLAG_COUNT];
    StringList operands;
    StringList points, variations, wheres; /* every value of the flags that may be repeated */
} Arguments;

typedef struct Command {
    const char *name, *usage, *summary, *example;
    ExitStatus (*run)(const Arguments *arguments);
} Command;

extern const Command commands[COMMAND_COUNT];

static inline bool has(const Arguments *arguments, FlagId flag) {
    return arguments->flags[flag].given;
}

static inline double number_or(const Arguments *arguments, FlagId flag, double otherwise) {
    return has(arguments, flag) ? arguments->flags[flag].numbers[0] : otherwise;
}

/* Parses the words after the subcommand. Release the arguments whatever it returns. */
ExitStatus parse_arguments(Arguments *arguments, CommandId command, char **words, size_t count);
void release_arguments(Arguments *arguments);
/* Finite numbers between commas, or an x. Returns how many, or 0 if the text is anything else. */
size_t parse_numbers(const char *text, double *numbers, size_t most);
void print_command_help(CommandId command);

ExitStatus run_fill(const Arguments *arguments);
ExitStatus run_compare(const Arguments *arguments);
ExitStatus run_winding(const Arguments *arguments);
ExitStatus run_query(const Arguments *arguments);
ExitStatus run_text(const Arguments *arguments);
ExitStatus run_label(const Arguments *arguments);

#endif
