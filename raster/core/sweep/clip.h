/* From a contour on the canvas to fixed vertices inside the window. */
#ifndef WF_CLIP_H
#define WF_CLIP_H

#include "core/base/fixed.h"

/* Appends a closed polyline that winds as `points` does everywhere in the window. It may be empty.
 * Sets *clipped if a point lay outside. False without memory. */
bool wfi_clip_contour(const wf_point *points, size_t count, wf_box window, VertexArray *out,
                      bool *clipped);

#endif
