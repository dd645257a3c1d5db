#include "core/query/box_grid.h"

#include <stdlib.h>

/* These keep the memory in proportion to the boxes, however much they overlap. */
enum { CELLS_TO_A_BOX = 2, ENTRIES_TO_A_BOX = 6, LONGEST_SIDE = 1 << 12, MOST_ENTRIES = 1 << 27 };

typedef struct CellRange {
    size_t first, columns, rows;
} CellRange;

static CellRange cells_of(const BoxGrid *grid, wf_box box) {
    if (!(box.x0 <= box.x1)) return (CellRange){0, 0, 0};
    const size_t first = grid_cell(grid, (wf_point){box.x0, box.y0}),
                 last = grid_cell(grid, (wf_point){box.x1, box.y1});
    return (CellRange){first, last % grid->side - first % grid->side + 1,
                       last / grid->side - first / grid->side + 1};
}

static double scale_for(size_t cells, double extent) {
    return extent > 0x1p-900 ? (double)cells / extent : 0;
}

/* Takes the finest grid that is not too large, and returns its number of entries. */
static size_t choose_side(BoxGrid *grid, const wf_box *boxes, size_t count, size_t allowance) {
    const uint64_t most = (uint64_t)min_int(ENTRIES_TO_A_BOX * (int64_t)allowance, MOST_ENTRIES);
    for (grid->side = (size_t)min_real(sqrt(CELLS_TO_A_BOX * (double)allowance) + 1, LONGEST_SIDE);;
         grid->side /= 2) {
        grid->scale = (wf_point){scale_for(grid->side, grid->bounds.x1 - grid->bounds.x0),
                                 scale_for(grid->side, grid->bounds.y1 - grid->bounds.y0)};
        uint64_t entries = 0;
        for (size_t i = 0; i < count; i++) {
            const CellRange range = cells_of(grid, boxes[i]);
            entries += range.columns * range.rows;
        }
        if (entries <= most || grid->side == 1) return (size_t)entries;
    }
}

bool wfi_box_grid_build(BoxGrid *grid, const wf_box *boxes, const uint32_t *ids, size_t count,
                        size_t allowance) {
    *grid = (BoxGrid){.bounds = EMPTY_BOX};
    for (size_t i = 0; i < count; i++) grid->bounds = box_union(grid->bounds, boxes[i]);
    const size_t entries = choose_side(grid, boxes, count, allowance),
                 cells = grid->side * grid->side;
    grid->starts = calloc(cells + 1, sizeof *grid->starts);
    grid->entries = grid->starts ? calloc(entries + 1, sizeof *grid->entries) : NULL;
    if (!grid->entries) return false;
    for (size_t i = 0; i < count; i++) {
        const CellRange range = cells_of(grid, boxes[i]);
        for (size_t row = 0; row < range.rows; row++)
            for (size_t column = 0; column < range.columns; column++)
                grid->starts[range.first + row * grid->side + column]++;
    }
    /* Each cell is filled from its end, which leaves its number at its start. */
    for (size_t cell = 1; cell <= cells; cell++) grid->starts[cell] += grid->starts[cell - 1];
    for (size_t i = 0; i < count; i++) {
        const CellRange range = cells_of(grid, boxes[i]);
        if (!range.rows) continue;
        const GridEntry entry = {float_below(boxes[i].x0), float_below(boxes[i].y0),
                                 float_above(boxes[i].x1), float_above(boxes[i].y1), ids[i]};
        for (size_t row = 0; row < range.rows; row++)
            for (size_t column = 0; column < range.columns; column++)
                grid->entries[--grid->starts[range.first + row * grid->side + column]] = entry;
    }
    return true;
}

void wfi_box_grid_release(BoxGrid *grid) {
    free(grid->starts);
    free(grid->entries);
}

size_t wfi_box_grid_bytes(const BoxGrid *grid) {
    const size_t cells = grid->side * grid->side;
    return grid->entries
               ? cells * sizeof *grid->starts + grid->starts[cells] * sizeof *grid->entries
               : 0;
}
