/* Occlusion culling: a coarse grid that knows, exactly, which of its tiles lie wholly inside some
 * boundaries. A member of a union that reaches only such tiles need not even be flattened. */
#ifndef WF_FILL_OCCLUSION_H
#define WF_FILL_OCCLUSION_H

#include "core/base/fixed.h"

typedef struct OcclusionTile {
    Fixed height;  /* inside, less that of the tile on its left */
    int32_t edges; /* that may pass through it, less the same */
    int32_t open;  /* once finished: how many tiles on its left are not wholly inside */
    int32_t sampled;
} OcclusionTile;

typedef struct Occlusion {
    OcclusionTile *tiles; /* the caller frees them; each row has one more than the columns */
    wf_point corner;      /* of the window */
    int32_t column_bits, row_bits; /* a tile's sides are these powers of two, in fixed units */
    int64_t first_column, first_row, columns, rows;
} Occlusion;

/* Lays tiles over boxes in the window, a few to the side of the mean box. False without memory. */
bool wfi_occlusion_plan(Occlusion *grid, const wf_box *boxes, size_t count, wf_box window);
/* True for the first few boxes whose centres lie in each tile. Those cover about all that the heap
 * does.
 */
bool wfi_occlusion_sample(Occlusion *grid, wf_box box);
void wfi_occlusion_add_edge(Occlusion *grid, Vertex top, Vertex bottom, int32_t role);
/* After the last edge. `inside` is the winding number that nothing can add to. */
void wfi_occlusion_finish(Occlusion *grid, int32_t inside);
bool wfi_is_occluded(const Occlusion *grid, wf_box box);

#endif
