/* Placements that are valid, but seldom meant. */
#ifndef CLI_PLACEMENT_HINTS_H
#define CLI_PLACEMENT_HINTS_H

#include <windfill/grid.h>

#include "subject.h"

/* Where --size alone distorts a picture, or cuts off most of a shape. */
void hint_at_fit(const Arguments *arguments, const Subject *subject, wf_transform transform,
                 wf_point canvas);
/* Where a map in degrees misses a grid in metres, or the reverse. True if it warned. */
bool warn_of_other_units(const Subject *subject, const wf_grid *grid, wf_transform transform,
                         wf_point canvas);

#endif
