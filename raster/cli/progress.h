/* A line on a terminal, for work that takes a while. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stddef.h>

typedef struct Progress {
    double started, shown;
} Progress;

Progress progress_start(void);
void progress_show(Progress *progress, size_t done, size_t total, const char *unit);
void progress_end(const Progress *progress);

#endif
