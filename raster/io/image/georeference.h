/* From the transform that a fill used, back to the numbers that place its pixels on a map. */
#ifndef WF_IMAGE_GEOREFERENCE_H
#define WF_IMAGE_GEOREFERENCE_H

#include "io/text/problem.h"

/* The map from pixels to the input's coordinates, with its origin `inset` pixels into the first
 * one. Inverting leaves rounding errors, so each number is the shortest that lies within them. */
bool wfio_georeference(wf_transform to_pixels, double inset, wf_transform *to_map,
                       wf_problem *problem);

#endif
