/* The command line, parsed. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "flags.h"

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

static inline bool has(const Arguments *arguments, FlagId flag) {
    return arguments->flags[flag].given;
}

static inline double number_or(const Arguments *arguments, FlagId flag, double otherwise) {
    return has(arguments, flag) ? arguments->flags[flag].numbers[0] : otherwise;
}

/* In the numbers of --size: a side that follows from the other. With both, a third is the longer.
 */
#define FREE_SIDE (-1.0)

static inline bool has_whole_size(const Arguments *arguments) {
    const double *size = arguments->flags[FLAG_SIZE].numbers;
    return has(arguments, FLAG_SIZE) && size[0] != FREE_SIDE && size[1] != FREE_SIDE;
}

/* Parses the words after the subcommand. Release the arguments whatever it returns. */
ExitStatus parse_arguments(Arguments *arguments, CommandId command, char **words, size_t count);
void release_arguments(Arguments *arguments);
/* Finite numbers between commas, or an x. Returns how many, or 0 if the text is anything else. */
size_t parse_numbers(const char *text, double *numbers, size_t most);

#endif
