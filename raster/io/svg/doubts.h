/* Warnings that wait until the drawing is whole. Paint that is left out cannot change the mask
 * where something opaque lies anyway, and then needs no warning. */
#ifndef WF_SVG_DOUBTS_H
#define WF_SVG_DOUBTS_H

#include "io/svg/document.h"

/* By omission. */
typedef struct Doubts {
    wf_scene *places[OMISSION_COUNT]; /* NULL, or all that such paint may have reached */
    const Element *first[OMISSION_COUNT];
} Doubts;

/* False with the problem set. */
bool wfio_svg_add_doubt(Svg *svg, Doubts *doubts, const Element *where, Omission omission,
                        const wf_path *place, const wf_shape_options *options);
/* Warns of those that are not covered, unless the problem is set, and frees them. */
void wfio_svg_settle_doubts(Svg *svg, Doubts *doubts, const wf_scene *drawn);

#endif
