/* What the benchmarks share. */
#ifndef BENCH_H
#define BENCH_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <windfill/io.h>

#include "core/base/array.h"
#include "support/shapes.h"

static inline double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Lowers `best` to the time that the statement takes, if that is less. */
#define KEEP_BEST(best, ...)                                                                       \
    do {                                                                                           \
        const double started = seconds_now();                                                      \
        __VA_ARGS__;                                                                               \
        (best) = fmin(best, seconds_now() - started);                                              \
    } while (0)

#define MUST(condition)                                                                            \
    ((condition)                                                                                   \
         ? (void)0                                                                                 \
         : (fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition), exit(1)))

typedef struct MaskJob {
    int32_t width, height;
    wf_rule rule;
    wf_path *path;
} MaskJob;

typedef struct Workload {
    char name[64];
    ARRAY(MaskJob) jobs;
} Workload;

/* Reads FOLDER/bench/NAME.jobs, whose lines are WIDTH HEIGHT RULE PATHDATA. Without that file it
 * generates shapes of the same kind. */
Workload load_workload(const char *folder, const char *name);
void release_workload(Workload *workload);

/* Each prints one table. `shared` is the folder with the workloads and data, which may be absent.
 */
void race_fills(const char *shared, const char *only);
void time_scaling(const char *shared);
void time_growth(void);
void race_queries(const char *shared);
void race_lookups(const char *shared); /* more rows of that table */
void time_viewer(const char *shared);

void draw_overlap(const char *file);

#endif
