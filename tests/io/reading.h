/* Reading a drawing from a string, with its warnings. */
#ifndef TEST_READING_H
#define TEST_READING_H

#include <windfill/io.h>

#include "support/check.h"

typedef struct Outcome {
    wf_drawing *drawing;
    wf_problem problem, warning; /* the last one */
    size_t warnings;
} Outcome;

static inline void note_warning(void *user, const wf_problem *warning) {
    Outcome *outcome = user;
    outcome->warning = *warning;
    outcome->warnings++;
}

static inline Outcome read_with(const char *text, wf_read_options options) {
    Outcome outcome = {0};
    options.warn = note_warning;
    options.user = &outcome;
    wf_drawing_read(text, strlen(text), &options, &outcome.drawing, &outcome.problem);
    return outcome;
}

/* The drawing's own coordinates are taken as pixels. `rows` sets the size too. */
static inline Outcome expect_drawing_with(const char *text, wf_read_options options,
                                          wf_fill_options fill, const char *rows) {
    int32_t width = 1, height = 1;
    for (const char *at = rows; *at; at++) {
        width += height == 1 && *at == ' ';
        height += *at == '/';
    }
    const Outcome outcome = read_with(text, options);
    EXPECT(outcome.drawing, "%s: %s", text, outcome.problem.message);
    fill.tolerance = 0.001;
    expect_coverage(text, fill_scene_levels(outcome.drawing->scene, fill, width, height), width,
                    height, rows);
    wf_drawing_free(outcome.drawing);
    return outcome;
}

static inline void expect_drawing(const char *text, const char *rows) {
    const Outcome outcome = expect_drawing_with(text, wf_read_defaults(), wf_fill_defaults(), rows);
    EXPECT(!outcome.warnings, "%s: %s", text, outcome.warning.message);
}

/* A column of 0 is not checked. */
static inline void expect_problem(const wf_problem *problem, uint64_t line, uint64_t column,
                                  const char *words) {
    EXPECT(problem->line == line && (!column || problem->column == column) &&
               strstr(problem->message, words),
           "expected \"%s\" at %d:%d, got \"%s\" at %d:%d", words, (int)line, (int)column,
           problem->message, (int)problem->line, (int)problem->column);
}

static inline void expect_refusal(const char *text, uint64_t line, uint64_t column,
                                  const char *words) {
    const Outcome outcome = read_with(text, wf_read_defaults());
    EXPECT(!outcome.drawing && outcome.problem.status, "not refused: %.200s", text);
    expect_problem(&outcome.problem, line, column, words);
}

static inline void expect_warning(const char *text, const char *rows, uint64_t line,
                                  const char *words) {
    const Outcome outcome = expect_drawing_with(text, wf_read_defaults(), wf_fill_defaults(), rows);
    EXPECT(outcome.warnings == 1, "%s: %zu warnings", text, outcome.warnings);
    expect_problem(&outcome.warning, line, 0, words);
}

#endif
