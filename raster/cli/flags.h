/* The flags, as data: the parser, the help and the suggestions all read this one table. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "arguments.h"

typedef enum ValueKind {
    SWITCH,
    WORDS,
    CHOICE,
    COLOR,
    NUMBERS,
    WHOLE_NUMBERS,
    ABOVE_ZERO
} ValueKind;

typedef struct Flag {
    const char *name, *short_name;
    uint32_t commands; /* a bit for each command that takes it */
    ValueKind kind;
    const char *value;  /* how the help shows it; for a choice, the words between bars */
    size_t least, most; /* numbers in its value */
    const char *help;
} Flag;

extern const Flag flags[FLAG_COUNT];

static inline bool takes(CommandId command, FlagId flag) {
    return flags[flag].commands >> command & 1;
}

#endif
