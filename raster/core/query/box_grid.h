/* A uniform grid over boxes, which tells at once the few that may hold a point. Where boxes crowd
 * it has no answer, and the R-tree must be asked. */
#ifndef WF_QUERY_BOX_GRID_H
#define WF_QUERY_BOX_GRID_H

#include "core/base/geometry.h"

enum { MOST_IN_A_CELL = 48 };

typedef struct GridEntry {
    float x0, y0, x1, y1; /* rounded outwards */
    uint32_t id;
} GridEntry;

typedef struct BoxGrid {
    wf_box bounds;
    wf_point scale;   /* cells to a unit */
    size_t side;      /* cells along each axis */
    uint32_t *starts; /* of each cell's entries, the last box first; one more ends the last cell */
    GridEntry *entries;
} BoxGrid;

/* Its memory is in proportion to `allowance`, which is at least the count. False without memory;
 * release the grid even then. */
bool wfi_box_grid_build(BoxGrid *grid, const wf_box *boxes, const uint32_t *ids, size_t count,
                        size_t allowance);
void wfi_box_grid_release(BoxGrid *grid);
size_t wfi_box_grid_bytes(const BoxGrid *grid);

/* It never falls as the offset grows, which is all that exactness needs of it. */
static inline size_t grid_step(const BoxGrid *grid, double offset, double scale) {
    return (size_t)(int32_t)min_real(offset * scale, (double)(grid->side - 1));
}

/* The point lies within the bounds. */
static inline size_t grid_cell(const BoxGrid *grid, wf_point p) {
    return grid_step(grid, p.y - grid->bounds.y0, grid->scale.y) * grid->side +
           grid_step(grid, p.x - grid->bounds.x0, grid->scale.x);
}

static inline bool entry_holds(const GridEntry *entry, wf_point p) {
    return (p.x >= (double)entry->x0) & (p.x <= (double)entry->x1) & (p.y >= (double)entry->y0) &
           (p.y <= (double)entry->y1);
}

#endif
