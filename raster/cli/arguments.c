#include "arguments.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "messages.h"
#include "suggestion.h"

size_t parse_numbers(const char *text, double *numbers, size_t most) {
    for (size_t count = 0; count < most;) {
        /* Cutting the number out first keeps strtod from taking the 0x of "0x10" for hexadecimal.
         */
        char digits[400], *end;
        text += strspn(text, " ");
        const size_t length = strspn(text, "0123456789+-.eE");
        if (!length || length >= sizeof digits) return 0;
        snprintf(digits, sizeof digits, "%.*s", (int)length, text);
        numbers[count] = strtod(digits, &end);
        if (*end || !isfinite(numbers[count++])) return 0;
        text += length + strspn(text + length, " ");
        if (!*text) return count;
        text += strchr(",xX", *text) != NULL;
    }
    return 0;
}

static bool parse_color(const char *text, wf_color *color) {
    static const char *const named[][2] = {
        {"black", "000"},     {"white", "fff"},     {"gray", "808080"},      {"grey", "808080"},
        {"silver", "c0c0c0"}, {"red", "f00"},       {"green", "008000"},     {"lime", "0f0"},
        {"blue", "00f"},      {"yellow", "ff0"},    {"cyan", "0ff"},         {"magenta", "f0f"},
        {"orange", "ffa500"}, {"purple", "800080"}, {"navy", "000080"},      {"teal", "008080"},
        {"maroon", "800000"}, {"olive", "808000"},  {"transparent", "0000"}, {"none", "0000"}};
    for (size_t i = 0; i < LENGTH(named); i++)
        if (!strcasecmp(text, named[i][0])) text = named[i][1];
    text += *text == '#';
    const size_t length = strlen(text), step = length > 4 ? 2 : 1;
    if (text[strspn(text, "0123456789abcdefABCDEF")] || (length != 3 * step && length != 4 * step))
        return false;
    uint8_t channels[4] = {0, 0, 0, 255};
    for (size_t i = 0; i < length / step; i++)
        channels[i] =
            (uint8_t)strtol((char[]){text[i * step], text[i * step + step - 1], '\0'}, NULL, 16);
    *color = (wf_color){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

static ExitStatus parse_choice(CommandId command, const Flag *flag, FlagValue *value) {
    Suggestion nearest = suggestion_for(value->text);
    for (const char *word = flag->value; *word; value->choice++) {
        const size_t length = strcspn(word, "|");
        if (!strncasecmp(word, value->text, length) && !value->text[length]) return EXIT_DONE;
        consider(&nearest, word, length);
        word += length + (word[length] == '|');
    }
    return misused(command, "%s takes %s, not \"%s\"%s", flag->name, flag->value, value->text,
                   nearest.phrase);
}

static bool parse_size(const char *text, double *size) {
    const size_t length = strlen(text);
    const bool no_width = length && strchr("xX", *text),
               no_height = length && strchr("xX", text[length - 1]);
    char inner[80];
    double given[2] = {0, 0};
    snprintf(inner, sizeof inner, "%.*s", (int)length - no_width - no_height, text + no_width);
    const size_t count =
        no_width && no_height ? 0 : parse_numbers(inner, given, no_width || no_height ? 1 : 2);
    size[0] = count == 2 || no_height ? given[0] : FREE_SIDE;
    size[1] = count == 2 ? given[1] : no_width ? given[0] : FREE_SIDE;
    size[2] = given[0];
    return count && given[0] >= 0 && given[1] >= 0 && given[0] == floor(given[0]) &&
           given[1] == floor(given[1]);
}

static ExitStatus parse_value(CommandId command, const Flag *flag, FlagValue *value) {
    if (flag->kind == CHOICE) return parse_choice(command, flag, value);
    if (flag->kind == COLOR && !parse_color(value->text, &value->color))
        return misused(command, "%s takes a colour such as #2b6cb0, #0008 or white, not \"%s\"",
                       flag->name, value->text);
    if (flag->kind == SIZE && !parse_size(value->text, value->numbers))
        return misused(
            command, "%s takes WxH, Wx, xH or the longer side (whole and not negative), not \"%s\"",
            flag->name, value->text);
    if (flag->kind < NUMBERS) return EXIT_DONE;
    value->count = parse_numbers(value->text, value->numbers, flag->most);
    bool valid = value->count >= flag->least;
    for (size_t i = 0; i < value->count; i++) {
        const double number = value->numbers[i];
        valid &= flag->kind == ABOVE_ZERO
                     ? number > 0
                     : flag->kind == NUMBERS || (number >= 0 && number == floor(number));
    }
    const char *kind = flag->kind == ABOVE_ZERO ? "above 0"
                       : flag->kind == NUMBERS  ? "finite"
                                                : "whole and not negative";
    return valid ? EXIT_DONE
                 : misused(command, "%s takes %s (%s), not \"%s\"", flag->name, flag->value, kind,
                           value->text);
}

/* `length` leaves out any "=value". Returns FLAG_COUNT after reporting. */
static FlagId find_flag(CommandId command, const char *word, size_t length) {
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    Suggestion nearest = suggestion_for(name);
    for (FlagId id = 0; id < FLAG_COUNT; id++) {
        const Flag *flag = &flags[id];
        const bool named =
            !strcmp(name, flag->name) || (flag->short_name && !strcmp(name, flag->short_name));
        if (named && takes(command, id)) return id;
        if (named) {
            misused(command, "%s does not apply to %s", name, commands[command].name);
            return FLAG_COUNT;
        }
        if (takes(command, id)) consider(&nearest, flag->name, strlen(flag->name));
    }
    misused(command, "unknown flag %s%s", name, nearest.phrase);
    return FLAG_COUNT;
}

static ExitStatus check_together(const Arguments *arguments) {
    static const FlagId rivals[][2] = {{FLAG_SIZE, FLAG_RESOLUTION},
                                       {FLAG_FIT, FLAG_RESOLUTION},
                                       {FLAG_INSTANCES, FLAG_LABELS},
                                       {FLAG_Y_UP, FLAG_Y_DOWN},
                                       {FLAG_LIKE, FLAG_SIZE},
                                       {FLAG_LIKE, FLAG_FIT},
                                       {FLAG_LIKE, FLAG_BOUNDS},
                                       {FLAG_LIKE, FLAG_RESOLUTION},
                                       {FLAG_LIKE, FLAG_MARGIN},
                                       {FLAG_BURN, FLAG_BY},
                                       {FLAG_BURN, FLAG_LABELS},
                                       {FLAG_BURN, FLAG_INSTANCES},
                                       {FLAG_BURN, FLAG_PER_CLASS},
                                       {FLAG_BURN, FLAG_PREVIEW},
                                       {FLAG_PER_CLASS, FLAG_INSTANCES},
                                       {FLAG_PER_CLASS, FLAG_NODATA},
                                       {FLAG_PER_CLASS, FLAG_PREVIEW},
                                       {FLAG_BY, FLAG_3D},
                                       {FLAG_BY, FLAG_DATA},
                                       {FLAG_BY, FLAG_TEXT},
                                       {FLAG_TEXT, FLAG_3D},
                                       {FLAG_INK, FLAG_STROKE}};
    const CommandId command = arguments->command;
    for (size_t i = 0; i < LENGTH(rivals); i++)
        if (has(arguments, rivals[i][0]) && has(arguments, rivals[i][1]))
            return misused(command, "give %s or %s, not both", flags[rivals[i][0]].name,
                           flags[rivals[i][1]].name);
    for (size_t i = 0; i < arguments->wheres.count; i++)
        if (!strchr(arguments->wheres.items[i], '='))
            return misused(command, "--where takes KEY=VALUE, not \"%s\"",
                           arguments->wheres.items[i]);
    const double *box = arguments->flags[FLAG_BOUNDS].numbers;
    if (has(arguments, FLAG_BOUNDS) && (box[0] >= box[2] || box[1] >= box[3]))
        return misused(command, "--bounds needs X0 < X1 and Y0 < Y1");
    const size_t inputs =
        arguments->operands.count + has(arguments, FLAG_DATA) + has(arguments, FLAG_TEXT);
    if (!inputs)
        return misused(command, "%s is missing",
                       command == TEXT    ? "the STRING"
                       : command == LABEL ? "a FILE"
                                          : "the INPUT (a file, -, or -d PATHDATA)");
    const bool takes_several =
        (command == LABEL || command == FILL) && inputs == arguments->operands.count;
    if (inputs > 1 && !takes_several)
        return misused(command, "one input is enough, but \"%s\" is another",
                       arguments->operands.count
                           ? arguments->operands.items[arguments->operands.count - 1]
                           : "--text");
    for (FlagId id = FLAG_FONT; id <= FLAG_ORIGIN; id++)
        if (has(arguments, id) && command != TEXT && !has(arguments, FLAG_TEXT))
            return misused(command, "%s needs --text STRING", flags[id].name);
    if (number_or(arguments, FLAG_MARGIN, 0) < 0)
        return misused(command, "--margin is not negative");
    if (takes(command, FLAG_OUTPUT) && !has(arguments, FLAG_OUTPUT))
        return misused(command, "-o OUT is missing");
    return EXIT_DONE;
}

static ExitStatus set_flag(Arguments *arguments, FlagId id, const char *text) {
    StringList *list = id == FLAG_POINT       ? &arguments->points
                       : id == FLAG_VARIATION ? &arguments->variations
                       : id == FLAG_WHERE     ? &arguments->wheres
                                              : NULL;
    if (list) list->items[list->count++] = text;
    arguments->flags[id] = (FlagValue){.given = true, .text = text};
    return parse_value(arguments->command, &flags[id], &arguments->flags[id]);
}

ExitStatus parse_arguments(Arguments *parsed, CommandId command, char **words, size_t count) {
    const char **room = calloc(4 * count + 1, sizeof *room);
    *parsed = (Arguments){.command = command, .operands.items = room};
    if (!room) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    parsed->points.items = room + count;
    parsed->variations.items = room + 2 * count;
    parsed->wheres.items = room + 3 * count;
    bool flags_ended = false;
    for (size_t i = 0; i < count && !has(parsed, FLAG_HELP); i++) {
        const char *word = words[i], *equals = strchr(word, '=');
        if (flags_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            parsed->operands.items[parsed->operands.count++] = word;
            continue;
        }
        flags_ended = !strcmp(word, "--");
        if (flags_ended) continue;
        const FlagId id = find_flag(command, word, strcspn(word, "="));
        if (id == FLAG_COUNT) return EXIT_USAGE;
        const Flag *flag = &flags[id];
        if (flag->kind == SWITCH && equals)
            return misused(command, "%s takes no value", flag->name);
        if (flag->kind != SWITCH && !equals && ++i == count)
            return misused(command, "%s needs a value: %s", word, flag->value);
        const ExitStatus status = set_flag(parsed, id, equals ? equals + 1 : words[i]);
        if (status) return status;
    }
    return has(parsed, FLAG_HELP) ? EXIT_DONE : check_together(parsed);
}

void release_arguments(Arguments *arguments) {
    free((void *)arguments->operands.items);
}
