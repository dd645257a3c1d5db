/* The lane operations that are the same for every instruction set. A mask has all or none of a
 * lane's bits. */

typedef uint32_t Unsigneds __attribute__((vector_size(sizeof(Ints))));
typedef uint64_t Longs __attribute__((vector_size(sizeof(Ints))));

enum { POINT_LANES = LANES / 4 };

#define AS_FLOATS(ints) __builtin_convertvector(ints, Floats)
#define AS_INTS(floats) __builtin_convertvector(floats, Ints)
#define WRAPPING(a, operator, b) ((Ints)((Unsigneds)(a) operator(Unsigneds)(b)))

LANE_INLINE Ints load_lanes(const int32_t *from) {
    Ints lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

LANE_INLINE Longs load_longs(const void *from) {
    Longs lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

LANE_INLINE Bytes load_bytes(const uint8_t *from) {
    return (Bytes)load_longs(from);
}

LANE_INLINE Doubles load_doubles(const void *from) {
    return (Doubles)load_longs(from);
}

LANE_INLINE void store_points(wf_point *to, Doubles points) {
    memcpy(to, &points, sizeof points);
}

/* Subtracting 0 changes no value, so unlike an addition it costs nothing. */
LANE_INLINE Doubles repeated_double(double value) {
    return value - (Doubles){0};
}

LANE_INLINE Floats repeated_float(float value) {
    return value - (Floats){0};
}

/* Eight bits for each lane, of which one is set if the lane is negative. */
LANE_INLINE uint64_t signs_of(Longs lanes) {
    return top_bits((Bytes)(lanes & UINT64_C(1) << 63));
}

LANE_INLINE Bytes repeated_byte(uint8_t value) {
    return (Bytes){0} + value;
}

LANE_INLINE void store_lanes(int32_t *to, Ints lanes) {
    memcpy(to, &lanes, sizeof lanes);
}

LANE_INLINE Ints repeated_int(int32_t value) {
    return (Ints){0} + value;
}

/* `first` in the first lane, and 1 more in each after it. */
LANE_INLINE Ints counting_from(int32_t first) {
    static const int32_t numbers[MOST_LANES] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                8, 9, 10, 11, 12, 13, 14, 15};
    return load_lanes(numbers) + first;
}

LANE_INLINE Ints where_negative(Ints lanes) {
    return lanes >> 31;
}

LANE_INLINE Ints choose(Ints mask, Ints if_set, Ints if_clear) {
    return (mask & if_set) | (~mask & if_clear);
}

LANE_INLINE Ints negated_where(Ints mask, Ints lanes) {
    return (lanes ^ mask) - mask;
}

LANE_INLINE Ints clamped(Ints lanes, Ints lowest, int32_t highest) {
    return least(greatest(lanes, lowest), repeated_int(highest));
}

/* Of powers of two. */
LANE_INLINE Ints logarithm_of(Ints lanes) {
    return ((Ints)AS_FLOATS(lanes) >> 23) - 127;
}

/* The limit is above 0, so the floats' bits compare as they do. */
LANE_INLINE Floats capped(Floats lanes, float limit) {
    return (Floats)least((Ints)lanes, (Ints)repeated_float(limit));
}
