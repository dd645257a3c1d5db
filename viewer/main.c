#include <stdlib.h>
#include <string.h>

#include "help.h"
#include "window.h"

#define USAGE "Usage: windfill-view [FILE | -d PATHDATA] [--y-up] [--size WxH]\n"

typedef struct Settings {
    const char *file, *data;
    bool y_up;
    long width, height;
} Settings;

static int misused(const char *cause, const char *word) {
    wf_problem problem = {.status = WF_ERROR_ARGUMENT};
    snprintf(problem.message, sizeof problem.message, "%s: %s", cause, word);
    wf_problem_print(&problem, "windfill-view", stderr);
    fputs(USAGE, stderr);
    return 2;
}

/* The value of `flag`, from "flag=value" or the next word. NULL if the word is another. */
static const char *value_of(char ***word, const char *flag) {
    const size_t length = strlen(flag);
    if (strncmp(**word, flag, length) != 0) return NULL;
    return (**word)[length] == '='           ? **word + length + 1
           : !(**word)[length] && (*word)[1] ? *++*word
                                             : NULL;
}

static bool parse_size(const char *text, Settings *settings) {
    char *end;
    settings->width = strtol(text, &end, 10);
    settings->height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    return !*end && settings->width > 0 && settings->height > 0 && settings->width <= 16384 &&
           settings->height <= 16384;
}

static int view(const Settings *settings) {
    static State state;
    wf_problem problem;
    const bool started = state_start(&state, (int32_t)settings->width, (int32_t)settings->height);
    if (!started) fprintf(stderr, "windfill-view: %s\n", wf_status_message(WF_ERROR_MEMORY));
    if (started && (settings->file || settings->data) &&
        !open_document(&state, settings->file, settings->data, settings->y_up, &problem))
        wf_problem_print(&problem, settings->data ? "-d" : settings->file, stderr);
    const bool shown = started && run_window(&state);
    state_release(&state);
    return !shown;
}

int main(int argc, char **argv) {
    Settings settings = {.width = 1100, .height = 860};
    for (char **word = argv + (argc > 0); *word; word++) {
        if (!strcmp(*word, "--version")) return puts("windfill-view " WF_VERSION) < 0;
        if (!strcmp(*word, "--help") || !strcmp(*word, "-h")) {
            puts(USAGE "\nShows a shape under the four winding rules. FILE is anything that "
                       "windfill fill\n"
                       "reads, and can also be dropped on the window.\n\nExample:\n  windfill-view "
                       "-d 'M0 0H6V6H0Z M3 3V9H9V3Z'");
            print_keys(stdout);
            return 0;
        }
        const char *size = value_of(&word, "--size"), *data = size ? NULL : value_of(&word, "-d");
        if (size && !parse_size(size, &settings))
            return misused("--size takes WxH, from 1 to 16384", size);
        if (size) continue;
        if (!data && !strcmp(*word, "--y-up"))
            settings.y_up = true;
        else if (!data && **word == '-' && (*word)[1])
            return misused(!strncmp(*word, "--y", 3) ? "unknown flag (did you mean --y-up?)"
                                                     : "unknown flag, or one without its value",
                           *word);
        else if (settings.file || settings.data)
            return misused("one shape is enough, but this is another", *word);
        else if (!(settings.data = data))
            settings.file = *word;
    }
    return view(&settings);
}
