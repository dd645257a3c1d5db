/* The walk through a band that the vector resolvers share. A file includes it after defining:
 *
 *   VECTOR_INLINE        the attributes of all these
 *   running              a running sum, the same in every lane; running_of and sum_of convert
 *   read_marks(marks)    bit i is set if marks[i] is, for MARK_GROUP marks
 *   sum_block(cells, &sum, quantizer, out)
 *                        clears BLOCK cells and writes their levels, and then the last level again
 *                        up to STRETCH bytes, which covers most gaps without a branch
 *   repeat_level(out, level)    writes STRETCH bytes */

VECTOR_INLINE uint8_t level_now(RunningSum sum, Quantizer quantizer) {
    return level_of(quantizer, sum_of(sum) - (quantizer.by_area ? LEVEL_BIAS : 0));
}

/* A gap that ends at least STRETCH bytes before the pixels do. Aligning the stores, or making more
 * of them to spare a branch, measured slower. */
VECTOR_INLINE void fill_gap(uint8_t *out, const uint8_t *end, uint8_t level) {
    enum { LONG_GAP = 1024 };
    if (end - out > LONG_GAP) {
        memset(out, level, (size_t)(end - out));
        return;
    }
    do repeat_level(out, level);
    while ((out += STRETCH) < end);
}

/* Near the end a whole stretch would not fit. Every block there is summed, marked or not, into a
 * buffer, which takes no branch and leaves one copy. */
VECTOR_INLINE void resolve_tail(uint32_t *cells, RunningSum sum, Quantizer quantizer, uint8_t *out,
                                size_t length) {
    uint8_t levels[2 * STRETCH];
    for (size_t x = 0; x < length; x += BLOCK) sum_block(cells + x, &sum, quantizer, levels + x);
    memset(cells + length, 0, CELL_OVERHANG * sizeof *cells);
    memcpy(out, levels, length);
}

/* Pixels that lie side by side in memory: a row, or all the rows of a packed band. */
VECTOR_INLINE void resolve_line(uint32_t *cells, const uint8_t *marks, Quantizer quantizer,
                                uint8_t *out, size_t length) {
    const size_t blocks = length < STRETCH ? 0 : (length - STRETCH) / BLOCK + 1;
    RunningSum sum = running_of(quantizer.by_area ? LEVEL_BIAS : 0);
    size_t written = 0;
    for (size_t group = 0; group < blocks; group += MARK_GROUP) {
        uint64_t marked = read_marks(marks + group);
        if (blocks - group < MARK_GROUP) marked &= (UINT64_C(1) << (blocks - group)) - 1;
        for (; marked; marked &= marked - 1) {
            const size_t start = (group + (size_t)__builtin_ctzll(marked)) * BLOCK;
            if (start > written) fill_gap(out + written, out + start, level_now(sum, quantizer));
            sum_block(cells + start, &sum, quantizer, out + start);
            written = start + STRETCH;
        }
    }
    const size_t tail = blocks * BLOCK;
    if (tail > written) memset(out + written, level_now(sum, quantizer), tail - written);
    resolve_tail(cells + tail, sum, quantizer, out + tail, length - tail);
}

VECTOR_INLINE void resolve_quantized(const Band *band, Quantizer quantizer, uint8_t *pixels,
                                     ptrdiff_t stride) {
    const size_t rows = (size_t)band->rows, cell_stride = band->stride;
    const bool packed = cell_stride == (size_t)band->width;
    const size_t lines = packed ? 1 : rows, length = (size_t)band->width * (packed ? rows : 1);
    uint32_t *const cells = band->cells;
    uint8_t *const marks = band->marks;
    for (size_t i = 0; i < lines; i++)
        resolve_line(cells + i * cell_stride, marks + i * cell_stride / BLOCK, quantizer,
                     pixels + (ptrdiff_t)i * stride, length);
    memset(marks, 0, rows * cell_stride / BLOCK + 2);
}

/* Two copies of the loops, so that neither tests the kind of quantizer. */
VECTOR_INLINE void resolve_rows(const Band *band, Quantizer how, uint8_t *pixels,
                                ptrdiff_t stride) {
    if (how.by_area)
        resolve_quantized(band, (Quantizer){.by_area = true}, pixels, stride);
    else
        resolve_quantized(band, (Quantizer){.test = how.test}, pixels, stride);
}
