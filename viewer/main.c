#include <stdlib.h>
#include <string.h>

#include "files.h"
#include "help.h"
#include "window.h"

#define USAGE                                                                                      \
    "Usage: windfill-view [FILE | -d PATHDATA] [--id NAME] [--where KEY=VALUE] [--y-up]\n"         \
    "       windfill-view --text STRING [--font FONT] [--variation AXIS=N,...]\n"                  \
    "Both take --grid PIXELS, and --size WxH for the window.\n"

enum { MOST_REPEATS = 64, MOST_GRID = 4096 };

typedef struct Settings {
    Opening opening;
    const char *wheres[MOST_REPEATS], *variations[MOST_REPEATS];
    size_t variation_count;
    const char *text, *font, *size, *grid;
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

static bool set_axes(State *state, const char *list, wf_problem *problem) {
    for (const char *at = list; *(at += strspn(at, ", ")); at += strcspn(at, ",")) {
        char tag[16], *end = NULL;
        const size_t length = strcspn(at, "=,");
        snprintf(tag, sizeof tag, "%.*s", (int)length, at);
        const double value = at[length] == '=' ? strtod(at + length + 1, &end) : 0;
        if (!end || end == at + length + 1 || (*end && *end != ',')) {
            *problem =
                (wf_problem){WF_ERROR_ARGUMENT, 0, 0, "--variation takes AXIS=N, such as wght=700"};
            return false;
        }
        if (!set_axis(state, tag, value, problem)) return false;
    }
    camera_fit(state);
    return true;
}

/* A failure is shown in the window, and printed too. */
static void open_first(State *state, const Settings *settings) {
    const Opening *opening = &settings->opening;
    wf_problem problem = {.status = WF_OK};
    const char *name = opening->data    ? "-d"
                       : opening->file  ? opening->file
                       : settings->font ? settings->font
                                        : "sans-serif";
    wf_font *font = NULL;
    const bool is_font = opening->file && strcmp(opening->file, "-") != 0 &&
                         !wf_font_open(opening->file, 0, &font, NULL);
    wf_font_free(font);
    if (is_font || settings->text || settings->font || settings->variation_count) {
        bool whole =
            open_font(state, is_font ? opening->file : settings->font, settings->text, &problem);
        for (size_t i = 0; i < settings->variation_count && whole; i++)
            whole = set_axes(state, settings->variations[i], &problem);
        say_outcome(state, base_name(name), &problem, &(Warnings){0});
    } else if (opening->file || opening->data) {
        open_document(state, opening, &problem);
    }
    if (problem.status) wf_problem_print(&problem, name, stderr);
}

static int view(const Settings *settings, int32_t grid) {
    static State state;
    const bool started = state_start(&state, (int32_t)settings->width, (int32_t)settings->height);
    if (!started) fprintf(stderr, "windfill-view: %s\n", wf_status_message(WF_ERROR_MEMORY));
    state.grid = grid;
    if (started) camera_fit(&state);
    if (started) open_first(&state, settings);
    const bool shown = started && run_window(&state);
    state_release(&state);
    return !shown;
}

/* False if the word is no flag with a value. */
static bool take_value(char ***word, Settings *settings) {
    Opening *opening = &settings->opening;
    const struct {
        const char *flag, **place;
        size_t *count;
    } flags[] = {{"--size", &settings->size, NULL},
                 {"--grid", &settings->grid, NULL},
                 {"--id", &opening->id, NULL},
                 {"--text", &settings->text, NULL},
                 {"--font", &settings->font, NULL},
                 {"--where", settings->wheres, &opening->where_count},
                 {"--variation", settings->variations, &settings->variation_count}};
    for (size_t i = 0; i < LENGTH(flags); i++) {
        const char *value = flags[i].count && *flags[i].count == MOST_REPEATS
                                ? NULL
                                : value_of(word, flags[i].flag);
        if (!value) continue;
        flags[i].place[flags[i].count ? (*flags[i].count)++ : 0] = value;
        return true;
    }
    return false;
}

static int print_help(void) {
    puts(USAGE "\nShows a shape under the four winding rules. FILE is a font, or anything that "
               "windfill fill\n"
               "reads, and can also be dropped on the window.\n\nExample:\n  windfill-view -d 'M0 "
               "0H6V6H0Z M3 3V9H9V3Z'");
    print_keys(stdout);
    return 0;
}

int main(int argc, char **argv) {
    Settings settings = {.width = 1100, .height = 860};
    Opening *opening = &settings.opening;
    opening->where = settings.wheres;
    for (char **word = argv + (argc > 0); *word; word++) {
        if (!strcmp(*word, "--version")) return puts("windfill-view " WF_VERSION) < 0;
        if (!strcmp(*word, "--help") || !strcmp(*word, "-h")) return print_help();
        if (take_value(&word, &settings)) continue;
        const char *data = value_of(&word, "-d");
        if (!data && !strcmp(*word, "--y-up"))
            opening->y_up = true;
        else if (!data && **word == '-' && (*word)[1])
            return misused(!strncmp(*word, "--y", 3) ? "unknown flag (did you mean --y-up?)"
                                                     : "unknown flag, or one without its value",
                           *word);
        else if (opening->file || opening->data)
            return misused("one shape is enough, but this is another", *word);
        else if (!(opening->data = data))
            opening->file = *word;
    }
    if (settings.size && !parse_size(settings.size, &settings))
        return misused("--size takes WxH, from 1 to 16384", settings.size);
    if ((opening->data || (opening->file && settings.font)) && (settings.text || settings.font))
        return misused("one shape is enough, but text is another", "--text or --font");
    char *end = NULL;
    const long grid = settings.grid ? strtol(settings.grid, &end, 10) : 0;
    if (end && (*end || grid < 1 || grid > MOST_GRID))
        return misused("--grid takes pixels, from 1 to 4096", settings.grid);
    return view(&settings, (int32_t)grid);
}
