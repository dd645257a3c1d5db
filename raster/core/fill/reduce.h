/* Reducing an edge table to its boundaries, which a later sweep takes in its place. */
#ifndef WF_FILL_REDUCE_H
#define WF_FILL_REDUCE_H

#include "core/fill/job.h"

/* Which part of a scene counts as inside. */
typedef enum Region {
    REGION_MARKED, /* where its alpha is above 0 */
    REGION_OPAQUE  /* where it is 1 */
} Region;

/* One thread's work on a job. */
typedef struct Reducer {
    const Job *job;
    Worker *worker;
    bool is_task; /* so it may start no tasks of its own */
} Reducer;

/* So many of a shape's own crossings are in proportion to its size, and do not count in a scene. */
enum { FREE_CROSSINGS_PER_VERTEX = 4 };

/* How to sweep a table. */
typedef struct SweepPlan {
    RuleTest rule;
    int32_t lowest, highest; /* as in a Sweep */
    /* 0; else the sweep is a trial, which gives up after so many crossings and counts none. */
    uint64_t trial_crossings;
    uint64_t free_crossings; /* that do not count against the job's limit */
} SweepPlan;

/* The crossings after which the sweep stops. */
uint64_t wfi_crossings_allowed(const Job *job, const SweepPlan *plan);
/* Counts a finished sweep's crossings against the job's limit. */
wf_status wfi_tally_crossings(const Job *job, const SweepPlan *plan, uint64_t crossings);
/* Sorts the table, and makes room for the worker's entries by chain. False without memory. */
bool wfi_prepare_table(Worker *worker, EdgeTable *table);

/* Sweeps a whole table into a sink. */
wf_status wfi_sweep_table(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                          BoundarySink *take, void *user);
/* The area that the table's boundaries enclose, in pixels. */
wf_status wfi_sweep_area(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                         double *area);
/* Adds the table's boundaries to `out`, with their roles times `weight`; after a failure, none. */
wf_status wfi_reduce(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                     EdgeTable *out, int32_t weight);

#endif
