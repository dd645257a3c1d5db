/* The pictures inside LabelMe's mask shapes. They come from strangers, which stb_image is not made
 * for, so libpng reads them. */
#include "io/annotation/mask_picture.h"

#ifdef WF_HAVE_LIBPNG
#include <png.h>

enum { LONGEST_SIDE = 1 << 14 };

wf_status wfio_png_read_grey(const uint8_t *bytes, size_t size, wf_mask *picture) {
    png_image image = {.version = PNG_IMAGE_VERSION};
    wf_status status = WF_ERROR_INPUT;
    picture->pixels = NULL;
    if (png_image_begin_read_from_memory(&image, bytes, size) && image.width <= LONGEST_SIDE &&
        image.height <= LONGEST_SIDE) {
        *picture = (wf_mask){calloc(image.height, image.width), (int32_t)image.width,
                             (int32_t)image.height, image.width};
        image.format = PNG_FORMAT_GRAY;
        status = !picture->pixels                                                ? WF_ERROR_MEMORY
                 : png_image_finish_read(&image, NULL, picture->pixels, 0, NULL) ? WF_OK
                                                                                 : WF_ERROR_INPUT;
    }
    png_image_free(&image);
    if (status) free(picture->pixels);
    return status;
}
#else
wf_status wfio_png_read_grey(const uint8_t *bytes, size_t size, wf_mask *picture) {
    (void)bytes, (void)size, (void)picture;
    return WF_ERROR_UNAVAILABLE;
}
#endif
