/* Adding the area that lies right of a run to a band. */
#ifndef WF_DEPOSIT_H
#define WF_DEPOSIT_H

#include "core/coverage/band.h"
#include "core/sweep/edge_table.h"

/* Follows a chain from *pen, on the edge whose top is *edge, down to y, and leaves both there. The
 * piece lies within the band's rows. A run is a true border between inside and outside, so adding
 * signed areas is exact. */
void wfi_deposit(const band *band, vertex *pen, const vertex **edge, ptrdiff_t step, fixed y,
                 int32_t role);

#endif
