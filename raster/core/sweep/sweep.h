/* The sweep: from an edge table to boundaries, the true borders between inside and outside. */
#ifndef WF_SWEEP_H
#define WF_SWEEP_H

#include "core/base/rule.h"
#include "core/sweep/crossings.h"

/* A table with more chains outgrows the cache, and the sweep fetches ahead. */
enum { CACHED_CHAINS = 1 << 15 };

/* An active chain that is being sorted. */
typedef struct RankedChain {
    int64_t key;
    uint32_t entry; /* its place in the active table's pool */
    uint32_t skip;  /* the place of the skip node that it will take, plus 1; or 0 */
} RankedChain;
ASSERT_SORTABLE(RankedChain);

/* Takes a boundary: follows the chain from the trace down to y, and leaves the trace there. `role`
 * is +1 with the inside on its right, and -1 with the inside on its left. False without memory. */
typedef bool BoundarySink(void *user, Trace *trace, ptrdiff_t step, Fixed y, int32_t role);

/* Stays with a worker from fill to fill. */
typedef struct SweepMemory {
    ActiveTable active;
    EventQueue queue;
    ARRAY(RankedChain) order;
    SortSpare spare;
    ARRAY(uint32_t) stale; /* places in the active table's pool */
} SweepMemory;

typedef struct Sweep {
    const EdgeTable *table;
    RuleTest rule;
    /* Where these differ they replace the rule: boundaries then keep the winding numbers between
     * them. */
    int32_t lowest, highest;
    /* By chain. Sweeps of different slabs share it: only the one in which a chain ends writes. */
    ActiveChain **entries;
    SweepMemory *memory;

    BoundarySink *take;
    void *user;

    uint64_t crossings, max_crossings;
    wf_status status;

    /* Set by wfi_sweep_start. */
    const Turn *turn, *last_turn;
    Fixed top, bottom;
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
