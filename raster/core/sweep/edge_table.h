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
    uint32_t top;      /* index of its topmost vertex */
    int16_t step;      /* from a vertex to the one below */
    int16_t direction; /* what it adds to the winding number from left to right */
    Fixed bottom, min_x, max_x;
} Chain;

/* Where two chains open or close together. A lone chain stands in both places. */
typedef struct Turn {
    int64_t key; /* from turn_key */
    uint32_t first, second;
} Turn;
ASSERT_SORTABLE(Turn);

typedef struct EdgeTable {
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

static inline void table_clear(EdgeTable *table) {
    table->vertices.count = table->chains.count = table->turns.count = 0;
}

void wfi_table_release(EdgeTable *table);
/* Adds what the flattener yields within its view, which is the window. */
wf_status wfi_table_add_path(EdgeTable *table, Flattener *flat);
/* Follows a chain down to y, and adds what it passes as a lone chain. False without memory. */
bool wfi_table_add_boundary(EdgeTable *table, Trace *trace, ptrdiff_t step, Fixed y,
                            int32_t direction);
/* Puts the turns in order, after the last addition. */
bool wfi_table_sort(EdgeTable *table);

#endif
