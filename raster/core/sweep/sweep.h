/* The sweep: from an edge table to runs, the true borders between inside and outside. */
#ifndef WF_SWEEP_H
#define WF_SWEEP_H

#include "core/coverage/band.h"
#include "core/sweep/crossings.h"

/* A table with more chains outgrows the cache, and the sweep fetches ahead. */
enum { CACHED_CHAINS = 1 << 15 };

/* Stays with a worker from fill to fill. */
typedef struct sweep_memory {
    active_table active;
    event_queue queue;
    keyed_array order, spare;
    ARRAY(uint32_t) stale; /* places in the active table's pool */
} sweep_memory;

typedef struct sweep {
    const edge_table *table;
    fixed width; /* of the window */
    rule_test rule;
    /* By chain. Sweeps of different slabs share it: only the one in which a chain ends writes. */
    live **entries;
    sweep_memory *memory;

    /* Runs go into the band, or, where there is none, into `runs` with this weight. */
    const band *band;
    edge_table *runs;
    int32_t weight;

    uint64_t crossings, max_crossings;
    wf_status status;

    /* Set by wfi_sweep_start. */
    const keyed *turn, *last_turn;
    fixed bottom;
    fixed burst_y; /* `burst` swaps have happened at about this y */
    uint32_t burst;
} sweep;

/* Starts on the slab from `top` to `bottom`. `tall` lists at least the chains that cross `top`. */
void wfi_sweep_start(sweep *sweep, fixed top, fixed bottom, const uint32_t *tall,
                     size_t tall_count);
/* Sweeps down to y and puts out every run as far as that. A failure is left in `status`. */
void wfi_sweep_to(sweep *sweep, fixed y);
void wfi_sweep_release(sweep_memory *memory);

#endif
