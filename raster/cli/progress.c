#include "progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

/* In seconds: quick work shows nothing, and the line changes no faster than it can be read. */
#define FIRST_DELAY 0.3
#define INTERVAL 0.1

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Progress progress_start(void) {
    return (Progress){seconds_now(), 0};
}

void progress_show(Progress *progress, size_t done, size_t total, const char *unit) {
    const double now = seconds_now();
    if (now - progress->started < FIRST_DELAY || now - progress->shown < INTERVAL ||
        !isatty(STDERR_FILENO))
        return;
    progress->shown = now;
    /* The cursor goes back to the start, so that a message overwrites the line. */
    fprintf(stderr, "%zu of %zu %s (%zu%%)\r", done, total, unit, 100 * done / total);
}

void progress_end(const Progress *progress) {
    if (progress->shown > 0) fprintf(stderr, "%60s\r", "");
}
