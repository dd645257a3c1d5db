/* Clips, masks and filters. Each function returns false with the problem set. */
#ifndef WF_SVG_EFFECTS_H
#define WF_SVG_EFFECTS_H

#include "io/svg/painter.h"

/* Either may be NULL. */
typedef struct Effects {
    Element *clip, *mask;
} Effects;

/* Also warns of those that are not applied, which may lower the opacity. */
bool wfio_svg_find_effects(Painter *painter, Element *element, const Context *context,
                           Effects *effects, double *opacity);
/* Adds them to the open intersection. */
bool wfio_svg_add_effects(Painter *painter, Element *element, const Context *context,
                          const Effects *effects);

#endif
