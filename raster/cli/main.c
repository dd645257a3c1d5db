#include <errno.h>
#include <signal.h>
#include <string.h>

#include "messages.h"
#include "subcommands.h"
#include "suggestion.h"

static void print_overview(FILE *stream) {
    fputs("Usage: windfill COMMAND [arguments]\n\nExact masks under the even-odd, non-zero, "
          "positive and negative rules.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    fprintf(stream, "\nExample:\n  windfill compare %s\n\n", commands[COMPARE].example);
    fputs("windfill COMMAND --help lists a command's flags, and --version gives the version.\n"
          "windfill-view shows the four rules side by side, live, and lets you draw.\n"
          "Exit status: 0 done, 1 bad input or a failed write, 2 bad usage.\n",
          stream);
}

static ExitStatus run_command(CommandId id, char **words, size_t count, bool help) {
    static ExitStatus (*const subcommands[COMMAND_COUNT])(const Arguments *) = {
        [FILL] = run_fill, [COMPARE] = run_compare, [WINDING] = run_winding, [QUERY] = run_query,
        [TEXT] = run_text, [LABEL] = run_label,     [INFO] = run_info};
    Arguments arguments;
    ExitStatus status =
        parse_arguments(&arguments, id, help ? (char *[]){"--help"} : words, help ? 1 : count);
    if (!status && has(&arguments, FLAG_HELP))
        print_command_help(id);
    else if (!status)
        status = subcommands[id](&arguments);
    release_arguments(&arguments);
    return status;
}

static ExitStatus run(char **words, size_t count) {
    if (!count) {
        print_overview(stderr);
        return EXIT_USAGE;
    }
    if (!strcmp(*words, "--version")) return puts(PROGRAM " " WF_VERSION) < 0;
    const bool help = !strcmp(*words, "--help") || !strcmp(*words, "-h") || !strcmp(*words, "help");
    if (help && count == 1) {
        print_overview(stdout);
        return EXIT_DONE;
    }
    const char *name = words[help];
    Suggestion nearest = suggestion_for(name);
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        if (!strcmp(name, commands[id].name)) return run_command(id, words + 1, count - 1, help);
        consider(&nearest, commands[id].name, strlen(commands[id].name));
    }
    consider(&nearest, "--version", strlen("--version"));
    consider(&nearest, "--help", strlen("--help"));
    return misused(COMMAND_COUNT, "unknown command \"%s\"%s", name, nearest.phrase);
}

int main(int argc, char **argv) {
    /* A closed pipe ends the command quietly, and a limit on file size is a failed write. */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_IGN);
    const ExitStatus status = run(argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (fflush(stdout) || ferror(stdout))
        return (int)failed("<stdout>", "cannot write: %s", strerror(errno));
    return (int)status;
}
