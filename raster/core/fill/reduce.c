#include "core/fill/reduce.h"

uint64_t wfi_crossings_allowed(const Job *job, const SweepPlan *plan) {
    const uint64_t most = job->options->max_crossings;
    return plan->trial_crossings && plan->trial_crossings < most ? plan->trial_crossings : most;
}

wf_status wfi_tally_crossings(const Job *job, const SweepPlan *plan, uint64_t crossings) {
    if (plan->trial_crossings || crossings <= plan->free_crossings) return WF_OK;
    const uint64_t counted = crossings - plan->free_crossings;
    return atomic_fetch_add(&job->tally->crossings, counted) + counted > job->options->max_crossings
               ? WF_ERROR_CROSSINGS
               : WF_OK;
}

bool wfi_prepare_table(Worker *worker, EdgeTable *table) {
    if (!wfi_table_sort(table) || !RESERVE(worker->entries, table->chains.count)) return false;
    /* Fetching ahead looks at entries before they are set. */
    if (table->chains.count > CACHED_CHAINS)
        memset((void *)worker->entries.items, 0,
               table->chains.count * sizeof *worker->entries.items);
    return true;
}

wf_status wfi_sweep_table(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                          BoundarySink *take, void *user) {
    Worker *worker = reducer->worker;
    if (is_stopped(reducer->job)) return WF_STOPPED;
    if (!wfi_prepare_table(worker, table)) return WF_ERROR_MEMORY;
    if (!table->chains.count) return WF_OK;
    Sweep sweep = {.table = table,
                   .rule = plan->rule,
                   .lowest = plan->lowest,
                   .highest = plan->highest,
                   .entries = worker->entries.items,
                   .memory = &worker->sweep,
                   .take = take,
                   .user = user,
                   .max_crossings = wfi_crossings_allowed(reducer->job, plan)};
    const Fixed bottom = fixed_of_pixels(reducer->job->output.height);
    wfi_sweep_start(&sweep, 0, bottom, NULL, 0);
    wfi_sweep_to(&sweep, bottom);
    return sweep.status ? sweep.status : wfi_tally_crossings(reducer->job, plan, sweep.crossings);
}

typedef struct Recorder {
    EdgeTable *table;
    int32_t weight;
} Recorder;

static bool record_boundary(void *user, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    const Recorder *recorder = user;
    return wfi_table_add_boundary(recorder->table, trace, step, y, role * recorder->weight);
}

wf_status wfi_reduce(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                     EdgeTable *out, int32_t weight) {
    const EdgeTable before = *out;
    const wf_status status =
        wfi_sweep_table(reducer, table, plan, record_boundary, &(Recorder){out, weight});
    if (!status) return WF_OK;
    out->vertices.count = before.vertices.count;
    out->chains.count = before.chains.count;
    out->turns.count = before.turns.count;
    for (size_t side = 0; side < LENGTH(out->sides); side++)
        out->sides[side].count = before.sides[side].count;
    return status;
}

typedef struct AreaSum {
    Fixed origin; /* an x nearby, which keeps the sum's rounding small */
    double area;  /* twice that between the boundaries, in fixed units */
} AreaSum;

static bool add_area(void *user, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    AreaSum *sum = user;
    while (trace->at.y < y) {
        const Vertex from = advance_trace(trace, step, y), to = trace->at;
        sum->area += role * (double)(from.x + to.x - 2 * sum->origin) * (double)(to.y - from.y);
    }
    return true;
}

wf_status wfi_sweep_area(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                         double *area) {
    AreaSum sum = {table->vertices.count ? table->vertices.items->x : 0, 0};
    const wf_status status = wfi_sweep_table(reducer, table, plan, add_area, &sum);
    *area = -sum.area / 2 / ONE / ONE;
    return status;
}
