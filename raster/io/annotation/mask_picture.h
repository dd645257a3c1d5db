/* The PNG inside a LabelMe mask shape. */
#ifndef WF_ANNOTATION_MASK_PICTURE_H
#define WF_ANNOTATION_MASK_PICTURE_H

#include "io/text/problem.h"

/* On success the caller frees the pixels. WF_ERROR_INPUT if it is no PNG, or is too large. */
wf_status wfio_png_read_grey(const uint8_t *bytes, size_t size, wf_mask *picture);

#endif
