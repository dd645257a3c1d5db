/* The piece of a line within one cell, without a step from the cell before.
 *
 * The line is mirrored to run right and down. Each cell that it meets is then one to the right of
 * the last or one below it, so it cuts one rising diagonal after another:
 *
 *     +-------+-------+
 *     | \   / |     / |       Its `place` in a cell is the x at which it cuts the diagonal. From
 *     |   o   |   /   |       cell to cell that grows by the same `advance`, dx / (dx + dy), and
 *     | /   \ | /     |       it wraps around just when the line changes its column. So the n-th
 *     +-------\-------+       cell and the piece in it follow from place + n advance, in a lane
 *     |     / | \   / |       each.
 *     |   /   |   o   |
 *     | /     | /   \ |
 *     +-------+-------+
 *
 * The height at which it leaves one cell and enters the next comes from the same integer by the
 * same operations, so heights cancel exactly along a row. */

enum { PLACE_BITS = 27, WHOLE_PLACE = 1 << PLACE_BITS }; /* leaves room for MOST_LANES advances */

typedef struct Course {
    Ints advance;
    Floats y_scale, x_scale;   /* from a difference of places to a point on the cell's border */
    Ints leftwards, subtracts; /* masks: the line was mirrored; its role is -1 */
} Course;

/* Rounded up, so that a line that leaves by the bottom reaches it. */
LANE_INLINE Floats y_scale_of(Ints advance) {
    return ((float)ONE * (1 + 0x1p-21F)) / (AS_FLOATS(advance) + 0.5F);
}

LANE_INLINE Floats x_scale_of(Ints advance) {
    return 0.5F / (AS_FLOATS(WHOLE_PLACE - advance) + 0.5F);
}

/* The place of a line through (x, y), in fixed units within the cell. `slant` is dx / (dx + dy). */
LANE_INLINE Ints place_through(Ints x, Ints y, Floats slant) {
    return (x + AS_INTS(AS_FLOATS(ONE - x - y) * slant)) >> (FRACTION_BITS - PLACE_BITS);
}

typedef struct CellPoint {
    Floats half_x; /* in pixels */
    Ints y;        /* in fixed units */
} CellPoint;

LANE_INLINE CellPoint cell_point(Ints x, Ints y) {
    return (CellPoint){AS_FLOATS(x) * (0.5F / (float)ONE), y};
}

LANE_INLINE Ints y_on_side(const Course *course, Ints gap) {
    return AS_INTS(capped(AS_FLOATS(gap) * course->y_scale, ONE));
}

LANE_INLINE CellPoint entry_of(const Course *course, Ints place) {
    const Ints before = place - course->advance, from_left = least(before, (Ints){0});
    return (CellPoint){AS_FLOATS(before - from_left) * course->x_scale,
                       y_on_side(course, -from_left)};
}

LANE_INLINE CellPoint exit_of(const Course *course, Ints place) {
    return (CellPoint){capped(AS_FLOATS(place) * course->x_scale, 0.5F),
                       y_on_side(course, WHOLE_PLACE - place)};
}

/* What a piece adds to its own cell, and to the next one. */
typedef struct Piece {
    Ints own, next;
} Piece;

LANE_INLINE Piece piece_between(const Course *course, CellPoint from, CellPoint to) {
    const Ints height = negated_where(course->subtracts, to.y - from.y),
               behind = nearest_ints(AS_FLOATS(height) * (from.half_x + to.half_x)),
               ahead = height - behind;
    return (Piece){choose(course->leftwards, behind, ahead),
                   choose(course->leftwards, ahead, behind)};
}
