/* The one file that compiles stb_image, for the small pictures inside LabelMe's mask shapes. */
#include "png_file.h"

/* stb does not always say why it failed. */
static _Thread_local bool ran_out;

static __attribute__((unused)) void *checked(void *memory) {
    ran_out |= !memory;
    return memory;
}
#define STBI_MALLOC(size) checked(malloc(size))
#define STBI_REALLOC(memory, size) checked(realloc(memory, size))
#define STBI_FREE free

#ifndef __clang_analyzer__ /* its code is not ours to mend */
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#endif
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_FAILURE_STRINGS
#define STBI_MAX_DIMENSIONS (1 << 14)
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image.h>

wf_status wfio_png_read_grey(const uint8_t *bytes, size_t size, wf_mask *picture) {
    int channels = 0;
    ran_out = false;
    picture->pixels = size <= INT32_MAX ? stbi_load_from_memory(bytes, (int)size, &picture->width,
                                                                &picture->height, &channels, 1)
                                        : NULL;
    picture->stride = picture->width;
    return picture->pixels ? WF_OK : ran_out ? WF_ERROR_MEMORY : WF_ERROR_INPUT;
}
