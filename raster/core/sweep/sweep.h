/* The sweep: from an edge table to boundaries, the true borders between inside and outside. */
#ifndef WF_SWEEP_H
#define WF_SWEEP_H

#include "core/coverage/band.h"
#include "core/sweep/crossings.h"

/* A table with more chains outgrows the cache, and the sweep fetches ahead. */
enum { CACHED_CHAINS = 1 << 15 };

/* Stays with a worker from fill to fill. */
typedef struct SweepMemory {
    ActiveTable active;
    EventQueue queue;
    KeyedArray order, spare;
    ARRAY(uint32_t) stale; /* places in the active table's pool */
} SweepMemory;

typedef struct Sweep {
    const EdgeTable *table;
    Fixed width; /* of the window */
    RuleTest rule;
    /* By chain. Sweeps of different slabs share it: only the one in which a chain ends writes. */
    ActiveChain **entries;
    SweepMemory *memory;

    /* Boundaries go into the band, or, where there is none, into `boundaries` with this weight. */
    const Band *band;
    EdgeTable *boundaries;
    int32_t weight;

    uint64_t crossings, max_crossings;
    wf_status status;

    /* Set by wfi_sweep_start. */
    const Keyed *turn, *last_turn;
    Fixed bottom;
    Fixed burst_y; /* `burst` swaps have happened at about this y */
    uint32_t burst;
} Sweep;

/* Starts on the slab from `top` to `bottom`. `tall` lists at least the chains that cross `top`. */
void wfi_sweep_start(Sweep *sweep, Fixed top, Fixed bottom, const uint32_t *tall,
                     size_t tall_count);
/* Sweeps down to y and puts out every boundary as far as that. A failure is left in `status`. */
void wfi_sweep_to(Sweep *sweep, Fixed y);
void wfi_sweep_release(SweepMemory *memory);

#endif
