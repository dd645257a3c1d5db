/* What is translucent in a scene, as rows of changes in alpha that are laid over a band's coverage.
 */
#ifndef WF_COVERAGE_OVERLAY_H
#define WF_COVERAGE_OVERLAY_H

#include "core/coverage/output.h"

typedef struct OverlayRow {
    int32_t y;
    size_t first; /* of its changes, the last of which stands at the width */
} OverlayRow;

typedef struct Overlay {
    ARRAY(OverlayRow) rows; /* from the top; those that are clear are left out */
    ChangeArray changes;
} Overlay;

/* Adds a row that is clear but for `count` alphas from x on. False without memory. */
bool wfi_overlay_add_row(Overlay *overlay, int32_t y, int32_t width, const float *alphas, int32_t x,
                         int32_t count);
/* Composites onto the rows of a band that is not packed. False without memory. */
bool wfi_overlay_apply(const Overlay *overlay, const Band *band, ChangeArray *scratch);

#endif
