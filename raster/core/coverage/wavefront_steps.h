/* The steps of a wavefront, written once. A file includes it after defining:
 *
 *   LANES, Ints, Floats       vectors of so many int32_t and float
 *   LANE_INLINE               the attributes of all these
 *   least(a, b)               the smaller of each pair of lanes
 *   Kept, kept_of(ints)       which lanes are above 0; count_of(kept) says how many
 *   store_kept(out, ints, kept)    stores those lanes side by side, and anything in the rest
 *   load_words(vertices, words)    the low and the high word of each x, and of each y
 *
 * Heights are integers, so they cancel exactly along a row. Only shares of them pass through
 * floats, which errs by 2^-23 of a piece. */

LANE_INLINE Ints load_lanes(const int32_t *from) {
    Ints lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

LANE_INLINE Ints choose(Ints mask, Ints if_set, Ints if_clear) {
    return (mask & if_set) | (~mask & if_clear);
}

LANE_INLINE Ints negated_where(Ints mask, Ints lanes) {
    return (lanes ^ mask) - mask;
}

#define AS_FLOATS(ints) __builtin_convertvector(ints, Floats)
#define AS_INTS(floats) __builtin_convertvector(floats, Ints)

/* amount * part / whole, for a part that is at most the whole. It never passes the amount. */
LANE_INLINE Ints share_of(Ints amount, Ints part, Ints whole) {
    const Ints share = AS_INTS(AS_FLOATS(amount) * (AS_FLOATS(part) / AS_FLOATS(whole | 1)));
    return choose(part == whole, amount, least(share, amount));
}

/* What is left of each edge, in fixed units. */
typedef struct Edges {
    int32_t cell[WAVEFRONT_ROOM];                 /* twice its index, plus 1 if the role is -1 */
    int32_t x[WAVEFRONT_ROOM], y[WAVEFRONT_ROOM]; /* within the cell */
    int32_t dx[WAVEFRONT_ROOM], dy[WAVEFRONT_ROOM];
} Edges;

/* A vertex's pixel, and the low words of its coordinates. */
typedef struct Corners {
    Ints column, row, x, y;
} Corners;

LANE_INLINE Corners load_corners(const Vertex *vertices) {
    enum { WHOLE_BITS = 32 - FRACTION_BITS, WHOLES = (1 << WHOLE_BITS) - 1 };
    Ints words[4];
    load_words(vertices, words);
    return (Corners){words[1] << WHOLE_BITS | (words[0] >> FRACTION_BITS & WHOLES),
                     words[3] << WHOLE_BITS | (words[2] >> FRACTION_BITS & WHOLES), words[0],
                     words[2]};
}

typedef uint32_t Unsigneds __attribute__((vector_size(sizeof(Ints))));
#define WRAPPING(a, operator, b) ((Ints)((Unsigneds)(a) operator(Unsigneds)(b)))

/* Returns the number of short edges. */
LANE_INLINE size_t sort_edges(Wavefront *front, const Band *band, Edges *edges, int32_t *long_edges,
                              size_t *long_count) {
    static const int32_t lane_numbers[MOST_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                     8, 9, 10, 11, 12, 13, 14, 15};
    const Ints strides = (Ints){0} + (int32_t)band->stride;
    const int32_t top = band->top;
    size_t count = 0, longs = 0;
    memset(front->roles + front->count, 0, sizeof(Ints));
    for (size_t i = 0, end = front->count; i < end; i += LANES) {
        const Corners from = load_corners(front->vertices + i),
                      to = load_corners(front->vertices + i + 1);
        const Ints role = load_lanes(front->roles + i), across = to.column - from.column,
                   down = to.row - from.row;
        const Ints is_long =
            negated_where(across >> 31, across) + negated_where(down >> 31, down) > SHORT_EDGE;
        const Ints dx = WRAPPING(to.x, -, from.x) & ~is_long,
                   dy = WRAPPING(to.y, -, from.y) & ~is_long, rises = dy >> 31;
        const Ints height = negated_where(rises, dy);
        const Kept shorts = kept_of(height & (role != 0)), others = kept_of(role & 1 & is_long);
        const Ints cell = WRAPPING(WRAPPING(from.row + (down & rises) - top, *, strides), +,
                                   from.column + (across & rises));
        store_kept(edges->cell + count, WRAPPING(cell, +, cell) | ((role >> 1 ^ rises) & 1),
                   shorts);
        store_kept(edges->x + count, choose(rises, to.x, from.x) & (ONE - 1), shorts);
        store_kept(edges->y + count, choose(rises, to.y, from.y) & (ONE - 1), shorts);
        store_kept(edges->dx + count, negated_where(rises, dx), shorts);
        store_kept(edges->dy + count, height, shorts);
        store_kept(long_edges + longs, load_lanes(lane_numbers) + (int32_t)i, others);
        count += count_of(shorts);
        longs += count_of(others);
    }
    *long_count = longs;
    return count;
}

/* What one step adds: `own` to each cell, and `next` to the one after it. */
typedef struct Pieces {
    int32_t cell[WAVEFRONT_ROOM];
    int32_t own[WAVEFRONT_ROOM], next[WAVEFRONT_ROOM];
} Pieces;

/* Cuts a piece from the edges from `first` on, and stores the unfinished ones from `kept_count` on.
 */
LANE_INLINE size_t cut_pieces(Edges *edges, size_t first, size_t kept_count, int32_t stride,
                              Pieces *pieces) {
    const Ints cell = load_lanes(edges->cell + first), x = load_lanes(edges->x + first),
               y = load_lanes(edges->y + first), dx = load_lanes(edges->dx + first),
               dy = load_lanes(edges->dy + first);
    const Ints leftwards = dx >> 31, run = negated_where(leftwards, dx);
    const Ints gap = choose(leftwards, x, ONE - x), row_height = least(ONE - y, dy);
    const Ints row_width = share_of(run, row_height, dy), leaves_column = row_width > gap;
    const Ints width = least(row_width, gap);
    const Ints height =
        choose(leaves_column, least(share_of(dy, least(gap, run), run), row_height), row_height);

    /* The area between the piece and the side of the cell that it heads for. */
    const Ints ahead =
        AS_INTS(AS_FLOATS(2 * gap - width) * AS_FLOATS(height) * (0.5F / (float)ONE) + 0.5F);
    const Ints subtracts = -(cell & 1), own = choose(leftwards, height - ahead, ahead);
    const Ints index = cell >> 1, signed_own = negated_where(subtracts, own),
               signed_next = negated_where(subtracts, height - own);
    memcpy(pieces->cell + first, &index, sizeof index);
    memcpy(pieces->own + first, &signed_own, sizeof signed_own);
    memcpy(pieces->next + first, &signed_next, sizeof signed_next);

    /* A cell's left side belongs to it, so leaving leftwards takes one unit more. */
    const Ints move = negated_where(leftwards, width - (leaves_column & leftwards));
    const Ints new_x = x + move, new_y = y + height;
    const Kept kept = kept_of(dy - height);
    store_kept(edges->cell + kept_count,
               cell + 2 * ((new_x >> FRACTION_BITS) + ((new_y == ONE) & stride)), kept);
    store_kept(edges->x + kept_count, new_x & (ONE - 1), kept);
    store_kept(edges->y + kept_count, new_y & (ONE - 1), kept);
    store_kept(edges->dx + kept_count, dx - move, kept);
    store_kept(edges->dy + kept_count, dy - height, kept);
    return kept_count + count_of(kept);
}

LANE_INLINE void add_pieces(const Band *band, const Pieces *pieces, size_t count, bool marks_them) {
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

LANE_INLINE size_t drain(Wavefront *front, const Band *band, int32_t *long_edges) {
    Edges edges;
    Pieces pieces;
    size_t long_count, count = sort_edges(front, band, &edges, long_edges, &long_count);
    /* In a small band nearly every block would get its mark. */
    const size_t blocks = band->stride * (size_t)band->rows / BLOCK + 1;
    const bool marks_all = blocks <= count;
    if (marks_all) memset(band->marks, 1, blocks);
    const Ints none = {0};
    memcpy(edges.cell + count, &none, sizeof none);
    memcpy(edges.x + count, &none, sizeof none);
    memcpy(edges.y + count, &none, sizeof none);
    memcpy(edges.dx + count, &none, sizeof none);
    for (size_t kept = 0; count; count = kept, kept = 0) {
        /* The lanes past the end hold old edges, which end at once without a height. */
        memcpy(edges.dy + count, &none, sizeof none);
        for (size_t i = 0; i < count; i += LANES)
            kept = cut_pieces(&edges, i, kept, (int32_t)band->stride, &pieces);
        if (marks_all)
            add_pieces(band, &pieces, count, false);
        else
            add_pieces(band, &pieces, count, true);
    }
    return long_count;
}
