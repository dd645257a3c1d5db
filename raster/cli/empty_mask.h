/* The hint for a mask that came out empty. */
#ifndef CLI_EMPTY_MASK_H
#define CLI_EMPTY_MASK_H

#include "placement.h"

void explain_empty_mask(const Subject *subject, const Placement *placement);

#endif
