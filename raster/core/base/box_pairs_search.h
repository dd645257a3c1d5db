/* The search for pairs, written once. A file includes it after defining:
 *
 *   BYTE_LANES, Bytes      a vector of so many uint8_t, up to 64
 *   BYTE_INLINE            the attributes of all these
 *   repeated(byte)         that byte in every lane
 *   all_at_most(a, b)      bit i is set if lane i of each of the four a is at most that of its b */

BYTE_INLINE Bytes load_bytes(const uint8_t *from) {
    Bytes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

BYTE_INLINE size_t find_pairs(const ByteBoxes *boxes, BoxPair *pairs) {
    const size_t count = boxes->count;
    size_t listed = 0;
    for (size_t first = 0; first + 2 < count; first += BYTE_LANES) {
        const Bytes x0 = load_bytes(boxes->x0 + first), y0 = load_bytes(boxes->y0 + first),
                    x1 = load_bytes(boxes->x1 + first), y1 = load_bytes(boxes->y1 + first);
        /* Each stage is a loop of its own, so that none waits for a branch or an address. */
        uint64_t meets[MOST_BOXES], earlier = 0;
        for (size_t other = first + 2; other < count; other++) {
            earlier = 2 * earlier + 1;
            meets[other] = earlier & all_at_most((Bytes[]){x0, y0, repeated(boxes->x0[other]),
                                                           repeated(boxes->y0[other])},
                                                 (Bytes[]){repeated(boxes->x1[other]),
                                                           repeated(boxes->y1[other]), x1, y1});
        }
        uint16_t met[MOST_BOXES];
        size_t met_count = 0;
        for (size_t other = first + 2; other < count; other++) {
            met[met_count] = (uint16_t)other;
            met_count += meets[other] != 0;
        }
        for (size_t next = 0; next < met_count; listed++) {
            if (listed == MOST_PAIRS) return MOST_PAIRS + 1;
            const uint64_t lanes = meets[met[next]];
            pairs[listed] =
                (BoxPair){(uint16_t)(first + (size_t)__builtin_ctzll(lanes)), met[next]};
            meets[met[next]] = lanes & (lanes - 1);
            next += !(lanes & (lanes - 1));
        }
    }
    return listed;
}
