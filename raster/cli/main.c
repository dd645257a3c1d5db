#include <errno.h>
#include <signal.h>
#include <string.h>

#include "messages.h"

const Command commands[COMMAND_COUNT] = {
    [FILL] = {"fill", "INPUT -o OUT [flags]", "Write the mask of a shape",
              "-d 'M8 8H56L32 56Z' --size 64x64 --rule evenodd -o mask.png", run_fill},
    [COMPARE] = {"compare", "INPUT -o OUT [flags]", "Draw the four rules side by side",
                 "-d 'M0 95L-59-86L95 26H-95L59-86Z' --y-up -o rules.png", run_compare},
    [WINDING] = {"winding", "INPUT -o OUT [flags]",
                 "Draw the winding numbers, or write them as int32 .npy",
                 "-d 'M0 0H6V6H0Z M3 3H9V9H3Z' -o winding.png", run_winding},
    [QUERY] = {"query", "INPUT (--points FILE | --point X,Y) [flags]",
               "Print each point's winding number and verdicts as CSV",
               "-d 'M0 0H4V4H0Z' --point 1,1 --point -1,2", run_query},
    [TEXT] = {"text", "STRING --font FILE --px N -o OUT [flags]", "Write the mask of a text",
              "Hello --font Inter.ttf --px 64 --variation wght=700 -o hello.png", run_text},
    [LABEL] = {"label", "FILE... -o OUT [flags]", "Write label masks from COCO, LabelMe or GeoJSON",
               "instances.json -o masks --preview", run_label}};

static void print_overview(FILE *stream) {
    fputs("Usage: windfill COMMAND [arguments]\n\nExact masks under the even-odd, non-zero, "
          "positive and negative rules.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    fprintf(stream, "\nExample:\n  windfill compare %s\n\n", commands[COMPARE].example);
    fputs("windfill COMMAND --help lists a command's flags, and --version gives the version.\n"
          "Exit status: 0 done, 1 bad input or a failed write, 2 bad usage.\n",
          stream);
}

static ExitStatus run_command(CommandId id, char **words, size_t count, bool help) {
    Arguments arguments;
    ExitStatus status =
        parse_arguments(&arguments, id, help ? (char *[]){"--help"} : words, help ? 1 : count);
    if (!status && has(&arguments, FLAG_HELP))
        print_command_help(id);
    else if (!status)
        status = commands[id].run(&arguments);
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
