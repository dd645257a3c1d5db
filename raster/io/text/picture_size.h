/* The size of a picture, from its header alone: PNG, JPEG, TIFF, GIF, BMP or WebP. */
#ifndef WF_TEXT_PICTURE_SIZE_H
#define WF_TEXT_PICTURE_SIZE_H

#include "io/text/problem.h"

typedef struct PictureSize {
    int64_t width, height; /* as stored */
    bool turned;           /* its Exif data say that it is shown with the two exchanged */
    bool is_tiff;
} PictureSize;

/* False if the bytes are none of those. */
bool wfio_picture_size(const uint8_t *bytes, size_t count, PictureSize *size);
/* Reads regular files alone. */
bool wfio_picture_file_size(const char *file, PictureSize *size, wf_problem *problem);

#endif
