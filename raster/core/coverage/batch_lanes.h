/* Draining a batch: its edges are cut into pieces, one for each cell, which a short loop then adds
 * to the band. First and last pieces take a lane for each edge, and the middle of a longer edge a
 * lane for each cell.
 *
 * Each stage is a loop of its own. As one, they would be too long a chain for the CPU to overlap
 * one round with the next. */
#include "core/coverage/batch.h"
#include "core/coverage/piece_lanes.h"

/* A number for each edge. Its size is no power of two, which keeps rows out of each other's cache
 * sets. */
typedef int32_t ByEdge[BATCH_VERTICES + MOST_LANES];

/* The edges, mirrored to run right and down. */
typedef struct Edges {
    ByEdge x0, y0, x1, y1;  /* within the first and the last cell */
    ByEdge cell, last_cell; /* in the band */
    ByEdge columns;         /* the borders that it crosses sideways */
    ByEdge borders;         /* all that it crosses; -1 if it is left out */
    ByEdge slant, place;    /* in the first cell */
    ByEdge advance, y_scale, x_scale, leftwards, subtracts;
    ByEdge with_middle; /* lists those that have pieces between the first and the last */
    size_t with_middle_count;
} Edges;

enum {
    AMPLE_PIECES = 4 * BATCH_VERTICES,
    PIECE_ROOM = AMPLE_PIECES + MOST_BORDERS + MOST_LANES + 1
};

typedef struct Pieces {
    int32_t cell[PIECE_ROOM], own[PIECE_ROOM], next[PIECE_ROOM];
} Pieces;

/* A vertex's pixel, and where it lies in that. */
typedef struct Ends {
    Ints column, row, x, y;
} Ends;

LANE_INLINE Ends load_ends(const Vertex *vertices) {
    enum { WHOLE_BITS = 32 - FRACTION_BITS };
    Ints words[4];
    load_words(vertices, words);
    return (Ends){words[1] << WHOLE_BITS | (Ints)((Unsigneds)words[0] >> FRACTION_BITS),
                  words[3] << WHOLE_BITS | (Ints)((Unsigneds)words[2] >> FRACTION_BITS),
                  words[0] & (ONE - 1), words[2] & (ONE - 1)};
}

LANE_INLINE Floats extent_of(Ints wholes, Ints fraction) {
    return AS_FLOATS(wholes) * (float)ONE + AS_FLOATS(fraction);
}

/* Returns 1 for each edge that is too long. */
LANE_INLINE Ints measure_edges(const BatchEdges *batch, size_t i, int32_t top, Ints strides,
                               Edges *edges) {
    const Ends from = load_ends(batch->vertices + i), to = load_ends(batch->vertices + i + 1);
    const Ints role = load_lanes(batch->roles + i) &
                      where_negative(counting_from((int32_t)i) - (int32_t)batch->count);
    const Ints down = to.row - from.row, across = to.column - from.column;
    const Ints rises = where_negative(down + where_negative(to.y - from.y)),
               leftwards = where_negative(across + where_negative(to.x - from.x)) ^ rises;
    const Ints x0 = choose(rises, to.x, from.x) ^ (leftwards & (ONE - 1)),
               x1 = choose(rises, from.x, to.x) ^ (leftwards & (ONE - 1));
    /* An edge that ends on the top of a row does not enter it. */
    const Ints y0 = choose(rises, to.y, from.y), above_end = choose(rises, from.y, to.y) - 1,
               y1 = (above_end & (ONE - 1)) + 1;
    const Ints rows = negated_where(rises, down) + where_negative(above_end),
               columns = negated_where(where_negative(across), across), borders = rows + columns;
    const Floats dx = extent_of(columns, x1 - x0), dy = extent_of(rows, y1 - y0);
    const Ints cell = WRAPPING(WRAPPING(least(from.row, to.row) - top, *, strides), +,
                               from.column + (across & rises));
    const Ints is_drawn = (role != 0) & ((down | (to.y - from.y)) != 0),
               is_long = where_negative(MOST_BORDERS - borders), is_taken = is_drawn & ~is_long;
    store_lanes(edges->x0 + i, x0);
    store_lanes(edges->y0 + i, y0);
    store_lanes(edges->x1 + i, x1);
    store_lanes(edges->y1 + i, y1);
    store_lanes(edges->cell + i, cell);
    store_lanes(edges->last_cell + i, WRAPPING(WRAPPING(cell, +, WRAPPING(rows, *, strides)), +,
                                               negated_where(leftwards, columns)));
    store_lanes(edges->columns + i, columns);
    store_lanes(edges->borders + i, borders | ~is_taken);
    store_lanes(edges->slant + i, (Ints)(dx / (dx + (dy + 1))));
    store_lanes(edges->leftwards + i, leftwards);
    store_lanes(edges->subtracts + i, where_negative(role) ^ rises);
    return is_drawn & is_long & 1;
}

/* The advance must bring the line to its last cell, which floats cannot promise. So it is the
 * whole way divided by the steps, rounded down, and the goal leaves room for that rounding. */
LANE_INLINE void aim_edges(Edges *edges, size_t i) {
    enum { BIAS = 256 }; /* exceeds the guess's error, so that truncating rounds down */
    const Ints steps = greatest(load_lanes(edges->borders + i), repeated_int(1)), zero = {0};
    const Floats slant = (Floats)load_lanes(edges->slant + i);
    const Ints first = place_through(load_lanes(edges->x0 + i), load_lanes(edges->y0 + i), slant),
               last = place_through(load_lanes(edges->x1 + i), load_lanes(edges->y1 + i), slant);
    const Ints place = clamped(first, zero, WHOLE_PLACE - 1),
               goal = clamped(last, steps - 1, WHOLE_PLACE - 1);
    const Ints guess = AS_INTS(slant * (float)WHOLE_PLACE),
               wraps = (Ints)((Unsigneds)load_lanes(edges->columns + i) << PLACE_BITS),
               missed = WRAPPING(goal - place, +, WRAPPING(wraps, -, WRAPPING(guess, *, steps)));
    const Ints mending = AS_INTS((AS_FLOATS(missed) + 0.5F) * (1 / AS_FLOATS(steps)) + (float)BIAS);
    store_lanes(edges->place + i, place);
    store_lanes(edges->advance + i, clamped(WRAPPING(guess - BIAS, +, mending), zero, WHOLE_PLACE));
}

LANE_INLINE void scale_edges(Edges *edges, size_t i) {
    const Ints advance = load_lanes(edges->advance + i);
    store_lanes(edges->y_scale + i, (Ints)y_scale_of(advance));
    store_lanes(edges->x_scale + i, (Ints)x_scale_of(advance));
    const Kept kept = kept_of(load_lanes(edges->borders + i) - 1);
    store_kept(edges->with_middle + edges->with_middle_count, counting_from((int32_t)i), kept);
    edges->with_middle_count += count_of(kept);
}

LANE_INLINE size_t keep_pieces(Pieces *pieces, size_t count, Ints cell, Piece piece, Kept kept) {
    store_kept(pieces->cell + count, cell, kept);
    store_kept(pieces->own + count, piece.own, kept);
    store_kept(pieces->next + count, piece.next, kept);
    return count + count_of(kept);
}

/* These two append to so many pieces, and return the new count. */
LANE_INLINE size_t cut_ends(const Edges *edges, size_t i, Pieces *pieces, size_t count) {
    const Course course = {load_lanes(edges->advance + i), (Floats)load_lanes(edges->y_scale + i),
                           (Floats)load_lanes(edges->x_scale + i), load_lanes(edges->leftwards + i),
                           load_lanes(edges->subtracts + i)};
    const Ints place = load_lanes(edges->place + i), borders = load_lanes(edges->borders + i),
               last_place =
                   WRAPPING(place, +, WRAPPING(course.advance, *, borders)) & (WHOLE_PLACE - 1),
               in_one_cell = where_negative(borders - 1);
    const CellPoint start = cell_point(load_lanes(edges->x0 + i), load_lanes(edges->y0 + i)),
                    end = cell_point(load_lanes(edges->x1 + i), load_lanes(edges->y1 + i)),
                    border = exit_of(&course, place),
                    first_end = {(Floats)choose(in_one_cell, (Ints)end.half_x, (Ints)border.half_x),
                                 choose(in_one_cell, end.y, border.y)};
    count = keep_pieces(pieces, count, load_lanes(edges->cell + i),
                        piece_between(&course, start, first_end), kept_of(borders + 1));
    return keep_pieces(pieces, count, load_lanes(edges->last_cell + i),
                       piece_between(&course, entry_of(&course, last_place), end),
                       kept_of(borders));
}

LANE_INLINE size_t cut_middle(const Edges *edges, size_t edge, Ints strides, Pieces *pieces,
                              size_t count) {
    const Course course = {
        repeated_int(edges->advance[edge]), (Floats)repeated_int(edges->y_scale[edge]),
        (Floats)repeated_int(edges->x_scale[edge]), repeated_int(edges->leftwards[edge]),
        repeated_int(edges->subtracts[edge])};
    const size_t end = count + (size_t)edges->borders[edge] - 1;
    /* Each step is taken as one down, and each wrap makes one of them a step sideways. */
    const Ints steps = counting_from(1), sideways = (course.leftwards | 1) - strides;
    Unsigneds way = (Unsigneds)steps * (Unsigneds)course.advance + (uint32_t)edges->place[edge];
    Ints cell = edges->cell[edge] + steps * strides;
    do {
        cell += (Ints)(way >> PLACE_BITS) * sideways;
        const Ints place = (Ints)way & (WHOLE_PLACE - 1);
        const Piece piece =
            piece_between(&course, entry_of(&course, place), exit_of(&course, place));
        store_lanes(pieces->cell + count, cell);
        store_lanes(pieces->own + count, piece.own);
        store_lanes(pieces->next + count, piece.next);
        way = (Unsigneds)place + (Unsigneds)course.advance * LANES;
        cell += strides * LANES;
    } while ((count += LANES) < end);
    return end;
}

LANE_INLINE void scatter_pieces(const Band *band, const Pieces *pieces, size_t count,
                                bool marks_them) {
    uint32_t *restrict const cells = band->cells;
    uint8_t *restrict const marks = band->marks;
    for (size_t i = 0; i < count; i++) {
        const size_t cell = (uint32_t)pieces->cell[i];
        cells[cell] += (uint32_t)pieces->own[i];
        if (marks_them) marks[cell >> BLOCK_BITS] = 1;
        cells[cell + 1] += (uint32_t)pieces->next[i];
        if (marks_them) marks[(cell + 1) >> BLOCK_BITS] = 1;
    }
}

LANE_INLINE void add_pieces(const Band *band, const Pieces *pieces, size_t count) {
    /* In a small band nearly every block would get its mark. */
    const size_t blocks = band->stride * (size_t)band->rows / BLOCK + 1;
    if (blocks <= count) {
        memset(band->marks, 1, blocks);
        scatter_pieces(band, pieces, count, false);
    } else {
        scatter_pieces(band, pieces, count, true);
    }
}

LANE_TARGET static size_t drain_batch(const BatchEdges *batch, const Band *band,
                                      int32_t *long_edges) {
    _Alignas(Ints) Edges edges;
    _Alignas(Ints) Pieces pieces;
    const Ints strides = repeated_int((int32_t)band->stride);
    const size_t end = batch->count;
    size_t long_count = 0, count = 0, next = 0;
    for (size_t i = 0; i < end; i += LANES) {
        const Kept longs = kept_of(measure_edges(batch, i, band->top, strides, &edges));
        if (!count_of(longs)) continue;
        store_kept(long_edges + long_count, counting_from((int32_t)i), longs);
        long_count += count_of(longs);
    }
    edges.with_middle_count = 0;
    for (size_t i = 0; i < end; i += LANES) aim_edges(&edges, i);
    for (size_t i = 0; i < end; i += LANES) scale_edges(&edges, i);
    for (size_t i = 0; i < end; i += LANES) count = cut_ends(&edges, i, &pieces, count);
    do {
        for (; next < edges.with_middle_count && count <= AMPLE_PIECES; next++)
            count = cut_middle(&edges, (size_t)edges.with_middle[next], strides, &pieces, count);
        add_pieces(band, &pieces, count);
        count = 0;
    } while (next < edges.with_middle_count);
    return long_count;
}
