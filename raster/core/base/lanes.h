/* Vector code is written once, in a file NAME_lanes.h, over the operations that each of
 * lanes_plain.h, lanes_avx2.h, lanes_avx512.h and lanes_neon.h defines:
 *
 *   LANES, Ints, Floats, Bytes vectors of so many int32_t or float, and of four times as many bytes
 *   LANE_TARGET, LANE_INLINE   the attributes of an entry point, and of what it calls
 *   least, greatest            of each pair of lanes
 *   least_halves               of each pair of 16-bit halves; least_halves_across, of all lanes
 *   Kept, kept_of(ints)        which lanes are above 0; count_of(kept) says how many
 *   kept_of_zeros(ints)        which are 0
 *   store_kept(out, ints, kept)    stores those lanes side by side, and anything in the rest
 *   top_bits(bytes)            the top bit of each byte, the first lowest
 *   transposed_bytes(ints)     the lowest byte of each lane, then each second lowest, and so on
 *   Doubles                    a vector of LANES / 4 points; repeated_point and swapped_axes make
 * one narrow_points(four, axes)  the x and the y of four such vectors, as floats load_words(points,
 * words)      the low and the high word of each 64-bit x, and of each y
 *
 * No result may depend on LANES, so that all CPUs give the same bytes. */
#ifndef WF_BASE_LANES_H
#define WF_BASE_LANES_H

#include "core/base/fixed.h"
#include "core/base/xy.h"

enum { MOST_LANES = 16 };

#endif
