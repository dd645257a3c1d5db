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
 * piece errs by a few 2^-28 of a pixel. */
#include "deposit.h"

enum { STEP_BITS = 8 /* more fraction bits for a sum that is stepped many times */ };

typedef struct brush {
    uint32_t *restrict cells;
    uint8_t *restrict marks;
    size_t stride;
    uint32_t role;
} brush;

ALWAYS_INLINE void put(brush brush, size_t cell, fixed area) {
    brush.cells[cell] += (uint32_t)area * brush.role;
}

ALWAYS_INLINE void mark(brush brush, size_t cell) {
    brush.marks[cell >> BLOCK_BITS] = 1;
}

/* A piece within two columns. `rise` is dy/dx in fixed units. */
ALWAYS_INLINE void add_narrow(brush brush, size_t row, fixed left, fixed right, fixed height,
                              fixed rise) {
    const size_t cell = row + (size_t)(left >> FRACTION_BITS);
    const fixed column = left & -(fixed)ONE, over = max_int(right - column - ONE, 0);
    const fixed moment = (left + right - 2 * column) * height >> (FRACTION_BITS + 1);
    const fixed triangle = (over * rise >> FRACTION_BITS) * over >> (FRACTION_BITS + 1);
    put(brush, cell, height - moment + triangle);
    put(brush, cell + 1, moment - 2 * triangle);
    put(brush, cell + 2, triangle);
    mark(brush, cell);
    mark(brush, cell + 2);
}

/* A piece across three columns or more: a triangle at each end and a ramp between. */
ALWAYS_INLINE void add_wide(brush brush, size_t row, fixed left, fixed right, fixed height,
                            double rise) {
    enum { RAMP_BITS = 32 };
    size_t cell = row + (size_t)(left >> FRACTION_BITS);
    const size_t last = row + (size_t)(right >> FRACTION_BITS);
    const fixed head = ONE - (left & (ONE - 1)), tail = right & (ONE - 1);
    const fixed step = (fixed)(rise * 0x1p60), coarse = step >> RAMP_BITS;
    const fixed head_height = head * coarse >> FRACTION_BITS;
    const fixed tail_triangle = (tail * coarse >> FRACTION_BITS) * tail >> (FRACTION_BITS + 1);
    for (size_t block = cell; block <= last; block += BLOCK) mark(brush, block);
    mark(brush, last + 1);

    fixed covered = head_height * head >> (FRACTION_BITS + 1);
    put(brush, cell++, covered);
    for (fixed ramp = (head_height << RAMP_BITS) + step / 2; cell < last; cell++, ramp += step) {
        put(brush, cell, (ramp >> RAMP_BITS) - covered);
        covered = ramp >> RAMP_BITS;
    }
    put(brush, last, height - tail_triangle - covered);
    put(brush, last + 1, tail_triangle);
}

ALWAYS_INLINE void add_piece(brush brush, size_t row, fixed x0, fixed x1, fixed height, double rise,
                             fixed fixed_rise) {
    const fixed left = min_int(x0, x1), right = max_int(x0, x1);
    if (right - (left & -(fixed)ONE) <= 2 * (fixed)ONE)
        add_narrow(brush, row, left, right, height, fixed_rise);
    else
        add_wide(brush, row, left, right, height, rise);
}

/* An edge that leaves its first cell. y counts from the band's top. */
ALWAYS_INLINE void add_edge(brush brush, vertex top, vertex bottom) {
    const fixed dx = bottom.x - top.x, dy = bottom.y - top.y;
    if (dy == 0) return;
    size_t row = (size_t)(top.y >> FRACTION_BITS) * brush.stride;
    /* Where the clamp applies, the triangle is too narrow for its area to show. */
    const double rise = (double)dy / max_real(fabs((double)dx), (double)dy * 0x1p-26);
    const fixed fixed_rise = (fixed)(rise * ONE), first_height = ONE - (top.y & (ONE - 1));
    if (dy <= first_height) {
        add_piece(brush, row, top.x, bottom.x, dy, rise, fixed_rise);
        return;
    }
    const double slope = (double)dx / (double)dy * (1 << STEP_BITS);
    /* Truncation keeps each x within the edge's range, and so within the row. */
    fixed fine_x = top.x * (1 << STEP_BITS) + (fixed)(slope * (double)first_height);
    fixed x = max_int(fine_x >> STEP_BITS, 0), rest = dy - first_height;
    add_piece(brush, row, top.x, x, first_height, rise, fixed_rise);
    row += brush.stride;
    if (rest > ONE) {
        const fixed fine_step = (fixed)(slope * ONE);
        do {
            const fixed next_x = (fine_x += fine_step) >> STEP_BITS;
            add_piece(brush, row, x, next_x, ONE, rise, fixed_rise);
            x = next_x;
            row += brush.stride;
        } while ((rest -= ONE) > ONE);
    }
    add_piece(brush, row, x, bottom.x, rest, rise, fixed_rise);
}

ALWAYS_INLINE void add_line(brush brush, vertex top, vertex bottom) {
    if (((top.x ^ bottom.x) | (top.y ^ bottom.y)) >> FRACTION_BITS) {
        add_edge(brush, top, bottom);
        return;
    }
    const size_t cell =
        (size_t)(top.y >> FRACTION_BITS) * brush.stride + (size_t)(top.x >> FRACTION_BITS);
    const fixed height = bottom.y - top.y;
    const fixed moment = ((top.x + bottom.x) & (2 * ONE - 1)) * height >> (FRACTION_BITS + 1);
    put(brush, cell, height - moment);
    put(brush, cell + 1, moment);
    mark(brush, cell);
    mark(brush, cell + 1);
}

void wfi_deposit(const band *band, vertex *pen, const vertex **edge, ptrdiff_t step, fixed y,
                 int32_t role) {
    const brush brush = {band->cells, band->marks, band->stride, (uint32_t)role};
    const fixed band_top = fixed_of_pixels(band->top);
    const vertex *at = *edge;
    vertex from = {pen->x, pen->y - band_top};
    for (const fixed end = y - band_top; from.y < end;) {
        vertex to = at[step];
        if (to.y > y)
            to = (vertex){x_at(at, at + step, y), y};
        else
            at += step;
        to.y -= band_top;
        add_line(brush, from, to);
        from = to;
    }
    *pen = (vertex){from.x, y};
    *edge = at;
}
