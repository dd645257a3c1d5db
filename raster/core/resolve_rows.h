/* The walk along rows that the vector resolvers share. A file includes it after defining:
 *
 *   running            a running sum, repeated in every lane; `running_zero()` starts one
 *   read_marks(marks)  bit i is set if marks[i] is, for MARK_GROUP marks
 *   sum_block(cells, &sum, grading, out)   writes BLOCK levels, returns the last, clears the cells
 *   fill_blocks(out, level, length)        writes `length` bytes, a multiple of BLOCK
 *   VECTOR_INLINE      the attributes of all these */

/* `room` bytes from `out` may be written, as whatever lies past the row is written again later. */
VECTOR_INLINE void resolve_row(uint32_t *cells, uint8_t *marks, size_t blocks, grading grading,
                               uint8_t *out, size_t width, size_t room) {
    running sum = running_zero();
    uint8_t level = 0;
    size_t x = 0;
    for (size_t group = 0; group < blocks; group += MARK_GROUP) {
        uint32_t marked = read_marks(marks + group);
        if (blocks - group < MARK_GROUP) marked &= (UINT32_C(1) << (blocks - group)) - 1;
        for (; marked; marked &= marked - 1) {
            const size_t start = (group + (size_t)__builtin_ctz(marked)) * BLOCK;
            if (start + BLOCK <= room) {
                fill_blocks(out + x, level, start - x);
                level = sum_block(cells + start, &sum, grading, out + start);
                x = start + BLOCK;
                continue;
            }
            uint8_t last[BLOCK];
            sum_block(cells + start, &sum, grading, last);
            if (start >= width) continue;
            fill_blocks(out + x, level, start - x);
            memcpy(out + start, last, width - start);
            x = width;
        }
    }
    if (x >= width) return;
    const size_t rounded = (width + BLOCK - 1) / BLOCK * BLOCK;
    if (rounded <= room)
        fill_blocks(out + x, level, rounded - x);
    else
        memset(out + x, level, width - x);
}

VECTOR_INLINE void resolve_graded(const band *band, grading grading, uint8_t *pixels,
                                  ptrdiff_t stride) {
    const size_t width = (size_t)band->width, rows = (size_t)band->rows,
                 blocks = band->stride / BLOCK;
    const size_t next_row = stride == band->width ? width : 0;
    uint32_t *cells = band->cells;
    uint8_t *marks = band->marks;
    for (size_t row = 0; row < rows; row++, cells += blocks * BLOCK, marks += blocks)
        resolve_row(cells, marks, blocks, grading, pixels + (ptrdiff_t)row * stride, width,
                    width + (rows - 1 - row) * next_row);
    memset(band->marks, 0, rows * blocks);
}

/* Two copies of the loops, so that neither tests the kind of grading. */
VECTOR_INLINE void resolve_rows(const band *band, grading how, uint8_t *pixels, ptrdiff_t stride) {
    if (how.by_area)
        resolve_graded(band, (grading){.by_area = true}, pixels, stride);
    else
        resolve_graded(band, (grading){.test = how.test}, pixels, stride);
}
