/* The one file that compiles stb_image, for the small pictures inside LabelMe's mask shapes. */
#include "png_file.h"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_FAILURE_STRINGS
#define STBI_MAX_DIMENSIONS (1 << 14)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

uint8_t *wfio_png_read_grey(const uint8_t *bytes, size_t size, int32_t *width, int32_t *height) {
    int channels = 0;
    return size <= INT32_MAX ? stbi_load_from_memory(bytes, (int)size, width, height, &channels, 1)
                             : NULL;
}
