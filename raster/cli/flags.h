/* The commands and their flags, as data: the parser, the help and the suggestions all read it. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include <windfill/io.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef enum ExitStatus { EXIT_DONE, EXIT_FAILED, EXIT_USAGE } ExitStatus;

typedef enum CommandId {
    FILL,
    COMPARE,
    WINDING,
    QUERY,
    TEXT,
    LABEL,
    INFO,
    COMMAND_COUNT
} CommandId;

typedef enum FlagId {
    FLAG_DATA,
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_TEXT,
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
    FLAG_ALL,
    FLAG_BURN,
    FLAG_NODATA,
    FLAG_ORDER,
    FLAG_PER_CLASS,
    FLAG_INSTANCES,
    FLAG_LABELS,
    FLAG_PREVIEW,
    FLAG_RULE,
    FLAG_MODE,
    FLAG_STROKE,
    FLAG_INK,
    FLAG_INVERT,
    FLAG_COLOR,
    FLAG_BACKGROUND,
    FLAG_DTYPE,
    FLAG_SIZE,
    FLAG_FIT,
    FLAG_MARGIN,
    FLAG_LIKE,
    FLAG_BOUNDS,
    FLAG_RESOLUTION,
    FLAG_TRANSFORM,
    FLAG_Y_UP,
    FLAG_Y_DOWN,
    FLAG_WINDOW,
    FLAG_WORLD_FILE,
    FLAG_CRS,
    FLAG_ID,
    FLAG_WHERE,
    FLAG_TOLERANCE,
    FLAG_MAX_CROSSINGS,
    FLAG_THREADS,
    FLAG_JSON,
    FLAG_STRICT,
    FLAG_HELP,
    FLAG_COUNT
} FlagId;

typedef struct Command {
    const char *name, *usage, *summary, *example;
} Command;

extern const Command commands[COMMAND_COUNT];

typedef enum ValueKind {
    SWITCH,
    WORDS,
    CHOICE,
    COLOR,
    SIZE,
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

void print_command_help(CommandId id);

#endif
