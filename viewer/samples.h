/* The built-in shapes. They are the files of samples/, compiled in. */
#ifndef VIEWER_SAMPLES_H
#define VIEWER_SAMPLES_H

#include "shape.h"

/* Sample 0 is the star. */
size_t sample_count(void);
/* Each returns false without memory. */
bool make_sample(Shape *shape, size_t index);
/* {points/step}, counter-clockwise with y up. A common divisor gives several contours. */
bool make_star(Shape *shape, int32_t points, int32_t step);

#endif
