/* One edge's steps in the winding numbers at pixel centres, exactly. */
#ifndef WF_FILL_CENTRE_EDGE_H
#define WF_FILL_CENTRE_EDGE_H

#include "core/fill/job.h"

/* On each row of the band that the edge crosses, adds its direction to the cell of the first pixel
 * whose centre it does not pass on the right. */
void wfi_add_centre_edge(const CentreEdge *edge, const wf_box *window, NodeBand *into);

#endif
