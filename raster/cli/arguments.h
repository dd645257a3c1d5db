/* The command line, parsed. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <windfill/io.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef enum exit_status { EXIT_DONE, EXIT_FAILED, EXIT_USAGE } exit_status;

typedef enum command_id { FILL, COMPARE, WINDING, QUERY, TEXT, LABEL, COMMAND_COUNT } command_id;

typedef enum flag_id {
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
} flag_id;

typedef struct flag_value {
    bool given;
    const char *text;
    double numbers[6]; /* of a list of numbers */
    size_t count;
    int32_t choice; /* the place of a word among the flag's choices */
    wf_color color;
} flag_value;

typedef struct string_list {
    const char **items;
    size_t count;
} string_list;

typedef struct arguments {
    command_id command;
    flag_value flags[FLAG_COUNT];
    string_list operands;
    string_list points, variations, wheres; /* every value of the flags that may be repeated */
} arguments;

typedef struct command {
    const char *name, *usage, *summary, *example;
    exit_status (*run)(const arguments *arguments);
} command;

extern const command commands[COMMAND_COUNT];

static inline bool has(const arguments *arguments, flag_id flag) {
    return arguments->flags[flag].given;
}

static inline double number_or(const arguments *arguments, flag_id flag, double otherwise) {
    return has(arguments, flag) ? arguments->flags[flag].numbers[0] : otherwise;
}

/* Parses the words after the subcommand. Release the arguments whatever it returns. */
exit_status parse_arguments(arguments *arguments, command_id command, char **words, size_t count);
void release_arguments(arguments *arguments);
/* Finite numbers between commas, or an x. Returns how many, or 0 if the text is anything else. */
size_t parse_numbers(const char *text, double *numbers, size_t most);
void print_command_help(command_id command);

exit_status run_fill(const arguments *arguments);
exit_status run_compare(const arguments *arguments);
exit_status run_winding(const arguments *arguments);
exit_status run_query(const arguments *arguments);
exit_status run_text(const arguments *arguments);
exit_status run_label(const arguments *arguments);

#endif
