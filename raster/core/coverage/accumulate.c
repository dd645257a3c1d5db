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

typedef struct Accumulator {
    uint32_t *restrict cells;
    uint8_t *restrict marks;
    size_t stride;
    int32_t *remainders;
    bool adds;
} Accumulator;

ALWAYS_INLINE void put(Accumulator target, size_t cell, Fixed area) {
    target.cells[cell] += target.adds ? (uint32_t)area : -(uint32_t)area;
}

ALWAYS_INLINE void mark(Accumulator target, size_t cell) {
    target.marks[cell >> BLOCK_BITS] = 1;
}

/* Rounding down would add up over the many edges that a pixel can hold. */
ALWAYS_INLINE Fixed rounded(Fixed value, int32_t bits) {
    return (value + ((Fixed)1 << (bits - 1))) >> bits;
}

ALWAYS_INLINE size_t whole(Fixed value) {
    return (size_t)(value >> FRACTION_BITS);
}

ALWAYS_INLINE void put_two(Accumulator target, size_t cell, Fixed height, Fixed moment) {
    put(target, cell, height - moment);
    put(target, cell + 1, moment);
    mark(target, cell);
    mark(target, cell + 1);
}

/* `over` may be negative. `rise` is dy/dx in fixed units. */
ALWAYS_INLINE void put_three(Accumulator target, size_t cell, Fixed height, Fixed moment,
                             Fixed over, Fixed rise) {
    over = max_int(over, 0);
    const Fixed triangle = rounded(rounded(over * rise, FRACTION_BITS) * over, FRACTION_BITS + 1);
    put(target, cell, height - moment + triangle);
    put(target, cell + 1, moment - 2 * triangle);
    put(target, cell + 2, triangle);
    mark(target, cell);
    mark(target, cell + 2);
}

/* A piece within one cell. `x_sum` adds the x of its ends, within that cell. */
ALWAYS_INLINE void add_trapezoid(Accumulator target, size_t cell, Fixed x_sum, Fixed height) {
    Fixed product = x_sum * height;
    if (target.remainders) {
        int32_t *remainder = &target.remainders[cell % REMAINDERS];
        product += target.adds ? *remainder : -*remainder;
        const int32_t rest = (int32_t)(product - rounded(product, FRACTION_BITS + 1) * 2 * ONE);
        *remainder = target.adds ? rest : -rest;
    }
    put_two(target, cell, height, rounded(product, FRACTION_BITS + 1));
}

/* A piece within two columns. */
ALWAYS_INLINE void add_narrow(Accumulator target, size_t row, Fixed left, Fixed width, Fixed height,
                              Fixed rise) {
    const Fixed start = left & FRACTION;
    put_three(target, row + whole(left), height,
              rounded((2 * start + width) * height, FRACTION_BITS + 1), start + width - ONE, rise);
}

/* A piece across three columns or more: a triangle at each end and a ramp between. The ramp has
 * RAMP_BITS more fraction bits, as it may advance for millions of pixels. */
enum { RAMP_BITS = 32 };
ALWAYS_INLINE void add_wide(Accumulator target, size_t row, Fixed left, Fixed right, Fixed height,
                            Fixed step) {
    size_t cell = row + whole(left);
    const size_t last = row + whole(right);
    const Fixed head = ONE - (left & FRACTION), tail = right & FRACTION, rise = step >> RAMP_BITS;
    const Fixed head_height = rounded(head * rise, FRACTION_BITS);
    const Fixed tail_triangle =
        rounded(rounded(tail * rise, FRACTION_BITS) * tail, FRACTION_BITS + 1);
    Fixed covered = rounded(head_height * head, FRACTION_BITS + 1),
          ramp = (head_height << RAMP_BITS) + (step >> 1);
    put(target, cell, covered);
    mark(target, cell++);
    do {
        put(target, cell, (ramp >> RAMP_BITS) - covered);
        mark(target, cell);
        covered = ramp >> RAMP_BITS;
        ramp += step;
    } while (++cell < last);
    put(target, last, height - tail_triangle - covered);
    put(target, last + 1, tail_triangle);
    mark(target, last + 1);
}

/* A piece of an edge whose dy/dx is at most 1. */
ALWAYS_INLINE void add_shallow_piece(Accumulator target, size_t row, Fixed x0, Fixed x1,
                                     Fixed height, Fixed step) {
    const Fixed left = min_int(x0, x1), right = max_int(x0, x1);
    if (whole(right) - whole(left) < 2)
        add_narrow(target, row, left, right - left, height, step >> RAMP_BITS);
    else
        add_wide(target, row, left, right, height, step);
}

/* An edge's way through its rows. Truncation keeps each x within the edge's own range. */
typedef struct Descent {
    Fixed first_height, rest;
    Fixed x, step; /* x where it leaves its first row; both have STEP_BITS */
} Descent;

ALWAYS_INLINE Descent descent_of(Vertex top, Vertex bottom) {
    const Fixed first_height = ONE - (top.y & FRACTION), dy = bottom.y - top.y;
    const double slope = (double)((bottom.x - top.x) * (1 << STEP_BITS)) / (double)dy;
    return (Descent){first_height, dy - first_height,
                     top.x * (1 << STEP_BITS) + (Fixed)(slope * (double)first_height),
                     dy > ONE ? (Fixed)(slope * ONE) : 0};
}

/* An edge through several rows of one column. */
ALWAYS_INLINE void add_in_one_column(Accumulator target, size_t cell, Vertex top, Vertex bottom) {
    top.x &= FRACTION;
    bottom.x &= FRACTION;
    Descent way = descent_of(top, bottom);
    add_trapezoid(target, cell, top.x + (way.x >> STEP_BITS), way.first_height);
    for (cell += target.stride; way.rest > ONE;
         way.rest -= ONE, way.x += way.step, cell += target.stride)
        put_two(target, cell, ONE, (way.x + (way.step >> 1)) >> STEP_BITS);
    add_trapezoid(target, cell, (way.x >> STEP_BITS) + bottom.x, way.rest);
}

/* An edge through several rows that moves less than a column in each. */
ALWAYS_INLINE void add_steep(Accumulator target, size_t row, Vertex top, Vertex bottom,
                             Fixed width) {
    /* Where the limit applies, the triangle is too narrow for its area to show. */
    const Fixed rise = (Fixed)min_real((double)(bottom.y - top.y) / (double)width * ONE, 0x1p54);
    Descent way = descent_of(top, bottom);
    Fixed x = way.x >> STEP_BITS;
    add_narrow(target, row, min_int(top.x, x), llabs(x - top.x), way.first_height, rise);
    const Fixed to_left = min_int(way.step, 0), advance = llabs(way.step) >> STEP_BITS;
    for (row += target.stride; way.rest > ONE;
         way.rest -= ONE, way.x += way.step, row += target.stride) {
        const Fixed left = (way.x + to_left) >> STEP_BITS, start = left & FRACTION;
        put_three(target, row + whole(left), ONE, start + (advance >> 1), start + advance - ONE,
                  rise);
    }
    x = way.x >> STEP_BITS;
    add_narrow(target, row, min_int(x, bottom.x), llabs(bottom.x - x), way.rest, rise);
}

ALWAYS_INLINE void add_shallow_edge(Accumulator target, size_t row, Vertex top, Vertex bottom,
                                    Fixed width) {
    const Fixed step = (Fixed)((double)(bottom.y - top.y) / (double)width * 0x1p60);
    Descent way = descent_of(top, bottom);
    Fixed x = top.x;
    for (Fixed height = way.first_height; way.rest > 0;) {
        add_shallow_piece(target, row, x, way.x >> STEP_BITS, height, step);
        row += target.stride;
        x = way.x >> STEP_BITS;
        way.x += way.step;
        height = min_int(way.rest, ONE);
        way.rest -= height;
    }
    add_shallow_piece(target, row, x, bottom.x, ((bottom.y - 1) & FRACTION) + 1, step);
}

/* `row` is the index of the first cell of the top's row. */
ALWAYS_INLINE void add_edge(Accumulator target, size_t row, Vertex top, Vertex bottom) {
    const Fixed height = bottom.y - top.y;
    const bool in_one_row = (top.y & FRACTION) + height <= ONE;
    if (!whole(top.x ^ bottom.x)) {
        if (in_one_row)
            add_trapezoid(target, row + whole(top.x), (top.x + bottom.x) & (2 * ONE - 1), height);
        else
            add_in_one_column(target, row + whole(top.x), top, bottom);
        return;
    }
    const Fixed left = min_int(top.x, bottom.x), right = max_int(top.x, bottom.x),
                width = right - left;
    if (!in_one_row && width < height)
        add_steep(target, row, top, bottom, width);
    else if (!in_one_row)
        add_shallow_edge(target, row, top, bottom, width);
    else if (whole(right) - whole(left) < 2)
        add_narrow(target, row, left, width, height,
                   (Fixed)((double)(height << FRACTION_BITS) / (double)width));
    else if (height)
        add_wide(target, row, left, right, height,
                 (Fixed)((double)height / (double)width * 0x1p60));
}

ALWAYS_INLINE void follow(const Band *band, bool adds, Trace *trace, ptrdiff_t step, Fixed y) {
    const Accumulator target = {band->cells, band->marks, band->stride, band->remainders, adds};
    const size_t first_row = (size_t)band->top;
    const Vertex *at = trace->edge;
    Vertex from = trace->at;
    do {
        Vertex to = at[step];
        if (to.y > y)
            to = (Vertex){x_at(at, at + step, y), y};
        else
            at += step;
        add_edge(target, (whole(from.y) - first_row) * target.stride, from, to);
        from = to;
    } while (from.y < y);
    *trace = (Trace){from, at};
}

void wfi_accumulate(const Band *band, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    if (role > 0)
        follow(band, true, trace, step, y);
    else
        follow(band, false, trace, step, y);
}

void wfi_add_batch(const Band *band, BatchEdges batch, Drainer *drain) {
    int32_t long_edges[BATCH_VERTICES + MOST_LANES];
    const size_t count = drain(&batch, band, long_edges);
    for (size_t i = 0; i < count; i++) {
        const Vertex *ends = &batch.vertices[long_edges[i]];
        const bool rises = ends[1].y < ends[0].y;
        const int32_t role = batch.roles[long_edges[i]];
        wfi_accumulate(band, &(Trace){ends[rises], ends + rises}, rises ? -1 : 1, ends[!rises].y,
                       rises ? -role : role);
    }
}

bool wfi_accumulate_batched(void *batched_band, Trace *trace, ptrdiff_t step, Fixed y,
                            int32_t role) {
    const BatchedBand *target = batched_band;
    EdgeBatch *restrict const batch = target->batch;
    for (;;) {
        size_t count = batch->count;
        const Vertex *next = trace->edge + step;
        batch->vertices[count] = trace->at;
        batch->roles[count++] = role;
        for (; next->y < y && count < BATCH_VERTICES - 1; next += step) {
            batch->vertices[count] = *next;
            batch->roles[count++] = role;
        }
        *trace = next->y > y ? (Trace){{x_at(next - step, next, y), y}, next - step}
                             : (Trace){*next, next};
        batch->vertices[count] = trace->at;
        batch->roles[count++] = 0;
        batch->count = count;
        if (count < BATCH_VERTICES - 1) return true;
        wfi_add_batch(target->band, edges_in(batch), target->drain);
        batch->count = 0;
        if (trace->at.y == y) return true;
    }
}
