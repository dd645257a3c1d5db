/* The steps of a wavefront, written once. A file includes it after defining:
 *
 *   LANES, Ints, Floats       vectors of so many int32_t and float
 *   LANE_INLINE               the attributes of all these
 *   least(a, b)               the smaller of each pair of lanes
 *   Kept, kept_of(ints)       which lanes are above 0; count_of(kept) says how many
 *   store_kept(out, ints, kept)    stores those lanes side by side, and anything in the rest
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

/* What one step adds: `own` to each cell, and `next` to the one after it. */
typedef struct Pieces {
    int32_t cell[WAVEFRONT_EDGES + MOST_LANES];
    int32_t own[WAVEFRONT_EDGES + MOST_LANES], next[WAVEFRONT_EDGES + MOST_LANES];
} Pieces;

/* Cuts a piece from the edges from `first` on, and stores the unfinished ones from `kept_count` on.
 */
LANE_INLINE size_t cut_pieces(Wavefront *front, size_t first, size_t kept_count, int32_t stride,
                              Pieces *pieces) {
    const Ints cell = load_lanes(front->cell + first), x = load_lanes(front->x + first),
               y = load_lanes(front->y + first), dx = load_lanes(front->dx + first),
               dy = load_lanes(front->dy + first);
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
    store_kept(front->cell + kept_count,
               cell + 2 * ((new_x >> FRACTION_BITS) + ((new_y == ONE) & stride)), kept);
    store_kept(front->x + kept_count, new_x & (ONE - 1), kept);
    store_kept(front->y + kept_count, new_y & (ONE - 1), kept);
    store_kept(front->dx + kept_count, dx - move, kept);
    store_kept(front->dy + kept_count, dy - height, kept);
    return kept_count + count_of(kept);
}

LANE_INLINE void drain(Wavefront *front, const Band *band) {
    uint32_t *restrict const cells = band->cells;
    uint8_t *restrict const marks = band->marks;
    Pieces pieces;
    for (size_t count = front->count, kept = 0; count; count = kept, kept = 0) {
        /* The lanes past the end hold old edges, which end at once without a height. */
        memset(front->dy + count, 0, sizeof(Ints));
        for (size_t i = 0; i < count; i += LANES)
            kept = cut_pieces(front, i, kept, (int32_t)band->stride, &pieces);
        for (size_t i = 0; i < count; i++) {
            const size_t cell = (uint32_t)pieces.cell[i];
            cells[cell] += (uint32_t)pieces.own[i];
            marks[cell >> BLOCK_BITS] = 1;
            cells[cell + 1] += (uint32_t)pieces.next[i];
            marks[(cell + 1) >> BLOCK_BITS] = 1;
        }
    }
    front->count = 0;
}
