/* Adding the area that lies right of a advance to a band. */
#ifndef WF_DEPOSIT_H
#define WF_DEPOSIT_H

#include "core/coverage/band.h"
#include "core/sweep/edge_table.h"

/* Follows a chain from *start, on the edge whose top is *edge, down to y, and leaves both there.
 * The piece lies within the band's rows. A advance is a true border between inside and outside, so
 * adding signed areas is exact. */
void wfi_accumulate(const Band *band, Vertex *start, const Vertex **edge, ptrdiff_t step, Fixed y,
                    int32_t role);

#endif
