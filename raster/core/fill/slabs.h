/* Cutting a fill into slabs of whole rows, which are the tasks of its threads. */
#ifndef WF_SLABS_H
#define WF_SLABS_H

#include "core/fill/job.h"

enum { LEAST_SLAB_ROWS = 128 }; /* each slab puts its active chains in order anew */

typedef struct SlabWork {
    const Job *job;
    wf_status (*fill)(struct SlabWork *work, Worker *worker, int32_t top, int32_t bottom);
    void *user;
    int32_t slab_rows;
    bool in_order; /* the calling thread takes them all, from the top */
} SlabWork;

/* Rough costs in nanoseconds, from profiles of maps and tangles. They only size the slabs. */
enum {
    COST_OF_SWEPT_VERTEX = 8,
    COST_OF_CENTRE_EDGE = 4,
    COST_OF_EDGE_ROW = 2,
    PIXELS_TO_A_COST = 64
};

static inline uint64_t cost_of_pixels(const Output *output) {
    return (uint64_t)output->width * (uint64_t)output->height / PIXELS_TO_A_COST;
}

/* The rows of a slab for a fill of about this many nanoseconds. A small fill is one slab. */
int32_t wfi_slab_rows(const Job *job, uint64_t cost);
/* Fills every slab, and returns the first failure. */
wf_status wfi_fill_slabs(SlabWork *work);

#endif
