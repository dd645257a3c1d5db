/* The edge table: contours cut into chains, and the turns at which chains open and close.
 *
 *            opening turn
 *              /\       /\           Along a chain y never turns back. Horizontal edges stay
 *     chain   /  \_    /  \          in their chain, where they take up no height.
 *            /     \  /    \
 *            \      \/      \        Vertices stay in contour order, so a chain
 *             \___closing___/        is read with a step of +1 or -1. */
#ifndef WF_EDGE_TABLE_H
#define WF_EDGE_TABLE_H

#include "core/base/fixed.h"
#include "core/base/sort.h"
#include "core/path/flatten.h"

typedef struct Chain {
    uint32_t top;              /* index of its topmost vertex */
    signed int step : 2;       /* from a vertex to the one below */
    signed int direction : 30; /* what it adds to the winding number from left to right */
    Fixed bottom, min_x, max_x;
} Chain;

/* Where two chains open or close together. A lone chain stands in both places. */
typedef struct Turn {
    int64_t key; /* from turn_key */
    uint32_t first, second;
} Turn;
ASSERT_SORTABLE(Turn);

/* From this y on, the edges that lie on one side of the window add so much more to the winding. */
typedef struct SideStep {
    int64_t key; /* y */
    int64_t change;
} SideStep;
ASSERT_SORTABLE(SideStep);

/* Clipping presses all that lies beside the window onto its left and right side. As chains, those
 * edges would all coincide, and each that came in would cross the others. So they are only summed.
 */
typedef struct EdgeTable {
    Fixed width;     /* of the window */
    size_t contours; /* that have been added */
    ARRAY(SideStep) sides[2];
    VertexArray vertices;
    ARRAY(Chain) chains;
    ARRAY(Turn) turns;
    SortSpare spare;
} EdgeTable;

/* At one y, closings come first. */
static inline int64_t turn_key(Fixed y, bool opens) {
    return 2 * y + opens;
}
static inline Fixed turn_y(Turn turn) {
    return turn.key >> 1;
}
static inline bool turn_opens(Turn turn) {
    return turn.key & 1;
}

static inline void table_clear(EdgeTable *table, Fixed width) {
    table->width = width;
    table->contours = table->sides[0].count = table->sides[1].count = 0;
    table->vertices.count = table->chains.count = table->turns.count = 0;
}

void wfi_table_release(EdgeTable *table);
/* Adds what the flattener yields within the window. */
wf_status wfi_table_add_path(EdgeTable *table, Flattener *flat, wf_box window);
/* Adds all of another table, which is not sorted yet. False without memory. */
bool wfi_table_add_table(EdgeTable *table, const EdgeTable *other);
/* Follows a chain down to y, and adds what it passes as a lone chain. False without memory. */
bool wfi_table_add_boundary(EdgeTable *table, Trace *trace, ptrdiff_t step, Fixed y,
                            int32_t direction);
/* Makes chains of the sides and puts the turns in order, after the last addition. */
bool wfi_table_sort(EdgeTable *table);

#endif
