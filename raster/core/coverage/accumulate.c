/* A piece of an edge within one row, of height h, covers what lies to its right:
 *
 *        cell 0      cell 1      cell 2        The cells take the change from pixel to pixel.
 *     +-----------+-----------+-----------+    They add up to h, and their first moment is
 *     |    left \ |           |           |    h times the piece's mean x. That settles two
 *     |          \|           |           | h  cells; the third holds the triangle that the
 *     |           |\ right    |           |    piece cuts from cell 1, of width `over`.
 *     +-----------+-----------+-----------+
 *                 |-| over
 *
 * Areas are rounded before the role's sign is applied, so coincident edges cancel exactly, and each
 * piece errs by a few 2^-28 of a pixel. Everything is inlined once for each sign. */
#include "core/coverage/accumulate.h"

enum {
    FRACTION = ONE - 1,
    STEP_BITS = 8 /* more fraction bits for an x that is stepped from row to row */
};

typedef struct brush {
    uint32_t *restrict cells;
    uint8_t *restrict marks;
    size_t stride;
    bool adds;
} brush;

ALWAYS_INLINE void put(brush brush, size_t cell, fixed area) {
    brush.cells[cell] += brush.adds ? (uint32_t)area : -(uint32_t)area;
}

ALWAYS_INLINE void mark(brush brush, size_t cell) {
    brush.marks[cell >> BLOCK_BITS] = 1;
}

ALWAYS_INLINE size_t whole(fixed value) {
    return (size_t)(value >> FRACTION_BITS);
}

ALWAYS_INLINE void put_two(brush brush, size_t cell, fixed height, fixed moment) {
    put(brush, cell, height - moment);
    put(brush, cell + 1, moment);
    mark(brush, cell);
    mark(brush, cell + 1);
}

/* `over` may be negative. `rise` is dy/dx in fixed units. */
ALWAYS_INLINE void put_three(brush brush, size_t cell, fixed height, fixed moment, fixed over,
                             fixed rise) {
    over = max_int(over, 0);
    const fixed triangle = (over * rise >> FRACTION_BITS) * over >> (FRACTION_BITS + 1);
    put(brush, cell, height - moment + triangle);
    put(brush, cell + 1, moment - 2 * triangle);
    put(brush, cell + 2, triangle);
    mark(brush, cell);
    mark(brush, cell + 2);
}

/* A piece within one cell. `x_sum` adds the x of its ends, within that cell. */
ALWAYS_INLINE void add_trapezoid(brush brush, size_t cell, fixed x_sum, fixed height) {
    put_two(brush, cell, height, x_sum * height >> (FRACTION_BITS + 1));
}

/* A piece within two columns. */
ALWAYS_INLINE void add_narrow(brush brush, size_t row, fixed left, fixed width, fixed height,
                              fixed rise) {
    const fixed start = left & FRACTION;
    put_three(brush, row + whole(left), height, (2 * start + width) * height >> (FRACTION_BITS + 1),
              start + width - ONE, rise);
}

/* A piece across three columns or more: a triangle at each end and a ramp between. The ramp has
 * RAMP_BITS more fraction bits, as it may run for millions of pixels. */
enum { RAMP_BITS = 32 };
ALWAYS_INLINE void add_wide(brush brush, size_t row, fixed left, fixed right, fixed height,
                            fixed step) {
    size_t cell = row + whole(left);
    const size_t last = row + whole(right);
    const fixed head = ONE - (left & FRACTION), tail = right & FRACTION, rise = step >> RAMP_BITS;
    const fixed head_height = head * rise >> FRACTION_BITS;
    const fixed tail_triangle = (tail * rise >> FRACTION_BITS) * tail >> (FRACTION_BITS + 1);
    fixed covered = head_height * head >> (FRACTION_BITS + 1),
          ramp = (head_height << RAMP_BITS) + (step >> 1);
    put(brush, cell, covered);
    mark(brush, cell++);
    do {
        put(brush, cell, (ramp >> RAMP_BITS) - covered);
        mark(brush, cell);
        covered = ramp >> RAMP_BITS;
        ramp += step;
    } while (++cell < last);
    put(brush, last, height - tail_triangle - covered);
    put(brush, last + 1, tail_triangle);
    mark(brush, last + 1);
}

/* A piece of an edge whose dy/dx is at most 1. */
ALWAYS_INLINE void add_shallow(brush brush, size_t row, fixed x0, fixed x1, fixed height,
                               fixed step) {
    const fixed left = min_int(x0, x1), right = max_int(x0, x1);
    if (whole(right) - whole(left) < 2)
        add_narrow(brush, row, left, right - left, height, step >> RAMP_BITS);
    else
        add_wide(brush, row, left, right, height, step);
}

/* An edge's way through its rows. Truncation keeps each x within the edge's own range. */
typedef struct descent {
    fixed first_height, rest;
    fixed x, step; /* x where it leaves its first row; both have STEP_BITS */
} descent;

ALWAYS_INLINE descent descent_of(vertex top, vertex bottom) {
    const fixed first_height = ONE - (top.y & FRACTION), dy = bottom.y - top.y;
    const double slope = (double)((bottom.x - top.x) * (1 << STEP_BITS)) / (double)dy;
    return (descent){first_height, dy - first_height,
                     top.x * (1 << STEP_BITS) + (fixed)(slope * (double)first_height),
                     dy > ONE ? (fixed)(slope * ONE) : 0};
}

/* An edge through several rows of one column. */
ALWAYS_INLINE void add_upright(brush brush, size_t cell, vertex top, vertex bottom) {
    top.x &= FRACTION;
    bottom.x &= FRACTION;
    descent way = descent_of(top, bottom);
    add_trapezoid(brush, cell, top.x + (way.x >> STEP_BITS), way.first_height);
    for (cell += brush.stride; way.rest > ONE;
         way.rest -= ONE, way.x += way.step, cell += brush.stride)
        put_two(brush, cell, ONE, (way.x + (way.step >> 1)) >> STEP_BITS);
    add_trapezoid(brush, cell, (way.x >> STEP_BITS) + bottom.x, way.rest);
}

/* An edge through several rows that moves less than a column in each. */
ALWAYS_INLINE void add_steep(brush brush, size_t row, vertex top, vertex bottom, fixed width) {
    /* Where the limit applies, the triangle is too narrow for its area to show. */
    const fixed rise = (fixed)min_real((double)(bottom.y - top.y) / (double)width * ONE, 0x1p54);
    descent way = descent_of(top, bottom);
    fixed x = way.x >> STEP_BITS;
    add_narrow(brush, row, min_int(top.x, x), llabs(x - top.x), way.first_height, rise);
    const fixed to_left = min_int(way.step, 0), run = llabs(way.step) >> STEP_BITS;
    for (row += brush.stride; way.rest > ONE;
         way.rest -= ONE, way.x += way.step, row += brush.stride) {
        const fixed left = (way.x + to_left) >> STEP_BITS, start = left & FRACTION;
        put_three(brush, row + whole(left), ONE, start + (run >> 1), start + run - ONE, rise);
    }
    x = way.x >> STEP_BITS;
    add_narrow(brush, row, min_int(x, bottom.x), llabs(bottom.x - x), way.rest, rise);
}

ALWAYS_INLINE void add_flat(brush brush, size_t row, vertex top, vertex bottom, fixed width) {
    const fixed step = (fixed)((double)(bottom.y - top.y) / (double)width * 0x1p60);
    descent way = descent_of(top, bottom);
    fixed x = top.x;
    for (fixed height = way.first_height; way.rest > 0;) {
        add_shallow(brush, row, x, way.x >> STEP_BITS, height, step);
        row += brush.stride;
        x = way.x >> STEP_BITS;
        way.x += way.step;
        height = min_int(way.rest, ONE);
        way.rest -= height;
    }
    add_shallow(brush, row, x, bottom.x, ((bottom.y - 1) & FRACTION) + 1, step);
}

/* `row` is the index of the first cell of the top's row. */
ALWAYS_INLINE void add_edge(brush brush, size_t row, vertex top, vertex bottom) {
    const fixed height = bottom.y - top.y;
    const bool in_one_row = (top.y & FRACTION) + height <= ONE;
    if (!whole(top.x ^ bottom.x)) {
        if (in_one_row)
            add_trapezoid(brush, row + whole(top.x), (top.x + bottom.x) & (2 * ONE - 1), height);
        else
            add_upright(brush, row + whole(top.x), top, bottom);
        return;
    }
    const fixed left = min_int(top.x, bottom.x), right = max_int(top.x, bottom.x),
                width = right - left;
    if (!in_one_row && width < height)
        add_steep(brush, row, top, bottom, width);
    else if (!in_one_row)
        add_flat(brush, row, top, bottom, width);
    else if (whole(right) - whole(left) < 2)
        add_narrow(brush, row, left, width, height,
                   (fixed)((double)(height << FRACTION_BITS) / (double)width));
    else if (height)
        add_wide(brush, row, left, right, height, (fixed)((double)height / (double)width * 0x1p60));
}

ALWAYS_INLINE void follow(const band *band, bool adds, vertex *pen, const vertex **edge,
                          ptrdiff_t step, fixed y) {
    const brush brush = {band->cells, band->marks, band->stride, adds};
    const size_t first_row = (size_t)band->top;
    const vertex *at = *edge;
    vertex from = *pen;
    do {
        vertex to = at[step];
        if (to.y > y)
            to = (vertex){x_at(at, at + step, y), y};
        else
            at += step;
        add_edge(brush, (whole(from.y) - first_row) * brush.stride, from, to);
        from = to;
    } while (from.y < y);
    *pen = from;
    *edge = at;
}

void wfi_deposit(const band *band, vertex *pen, const vertex **edge, ptrdiff_t step, fixed y,
                 int32_t role) {
    if (role > 0)
        follow(band, true, pen, edge, step, y);
    else
        follow(band, false, pen, edge, step, y);
}
