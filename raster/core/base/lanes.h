/* Vector code is written once, in a file NAME_lanes.h, over the operations that each of
 * lanes_plain.h, lanes_avx2.h, lanes_avx512.h and lanes_neon.h defines:
 *
 *   Ints, Floats                  vectors of LANES int32_t or float
 *   Bytes, Doubles                as wide, so one of doubles holds LANES / 4 points
 *   LANE_TARGET, LANE_INLINE      the attributes of an entry point, and of what it calls
 *
 *   least, greatest               of each pair of lanes
 *   nearest_ints                  floats rounded, with ties to even
 *   least_halves                  of each pair of 16-bit halves
 *   least_halves_across           of all the upper halves, and of all the lower ones
 *   kept_of, kept_of_zeros        the lanes that are above 0, or are 0; count_of counts them
 *   store_kept                    stores those lanes side by side, and anything in the rest
 *   top_bits                      the top bit of each byte, the first lowest
 *   transposed_bytes              each lane's lowest byte, then each second lowest, and so on
 *   repeated_xy, repeated_point   a point in every place, from a register or from memory
 *   swapped_axes                  each point's y before its x
 *   narrow_points                 each x and each y of LANES points, as floats
 *   load_words                    the low and the high word of each 64-bit x, and of each y
 *
 * No result may depend on LANES, so that all CPUs give the same bytes. */
#ifndef WF_BASE_LANES_H
#define WF_BASE_LANES_H

#include "core/base/fixed.h"
#include "core/base/xy.h"

enum { MOST_LANES = 16 };

#endif
