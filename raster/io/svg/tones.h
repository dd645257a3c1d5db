/* From what is painted to how dark, or how light, it comes out. This serves both ink and masks by
 * luminance. A shape's tone is the value that it leaves where it is opaque; the ground is 0. */
#ifndef WF_SVG_TONES_H
#define WF_SVG_TONES_H

#include "io/svg/document.h"

typedef ARRAY(float) ToneArray;

/* Adds to `scene` what has the painted tone as its alpha. `tones` has one for each shape of
 * `painted` that is no clip. False with the problem set. */
bool wfio_svg_add_toned(Svg *svg, const Element *where, wf_scene *scene, const wf_scene *painted,
                        const float *tones);

#endif
