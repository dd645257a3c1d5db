/* Accumulation: adding the area that lies right of a boundary to a band's cells. */
#ifndef WF_COVERAGE_ACCUMULATE_H
#define WF_COVERAGE_ACCUMULATE_H

#include "core/coverage/batch.h"

/* Follows a chain from the trace down to y, within the band's rows, and leaves the trace there. A
 * boundary truly parts inside from outside, so adding signed areas is exact. */
void wfi_accumulate(const Band *band, Trace *trace, ptrdiff_t step, Fixed y, int32_t role);

/* A band, and the edges that wait to be added to it. */
typedef struct BatchedBand {
    const Band *band;
    EdgeBatch *batch;
    Drainer *drain;
} BatchedBand;

/* The same, but faster, and each edge errs by up to 2^-18 of a pixel. It serves the sweep directly,
 * so it takes a BatchedBand as `void *` and returns true. Add the last batch before reading the
 * band. */
bool wfi_accumulate_batched(void *batched_band, Trace *trace, ptrdiff_t step, Fixed y,
                            int32_t role);
void wfi_add_batch(const Band *band, BatchEdges batch, Drainer *drain);

#endif
