/* The one file that compiles stb_image_write. */
#include <pthread.h>

#include "io/image/png_write.h"
#include "io/text/large_pages.h"

#ifdef WF_HAVE_LIBDEFLATE
#include <libdeflate.h>

/* Masks are long runs of one value. Higher levels take twice the time for a few percent. */
enum { DEFLATE_LEVEL = 3 };

/* stb forgets the deflated rows if its next allocation fails, so they are remembered until freed.
 */
static _Thread_local void *deflated;

static void release(void *memory) {
    if (memory == deflated) deflated = NULL;
    free(memory);
}
#define STBIW_MALLOC allocate_large
#define STBIW_REALLOC realloc
#define STBIW_FREE release

static unsigned char *deflate_rows(unsigned char *data, int size, int *compressed_size,
                                   int quality) {
    (void)quality;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(DEFLATE_LEVEL);
    if (!compressor) return NULL;
    const size_t room = libdeflate_zlib_compress_bound(compressor, (size_t)size);
    unsigned char *out = deflated = malloc(room);
    if (out)
        *compressed_size = (int)libdeflate_zlib_compress(compressor, data, (size_t)size, out, room);
    libdeflate_free_compressor(compressor);
    return out;
}
#define STBIW_ZLIB_COMPRESS deflate_rows
#else
/* stb's own deflate has no way to report a lack of memory. Its assertion must stay, or it would
 * go on to write past its buffer. */
#undef NDEBUG
#endif

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#pragma GCC diagnostic ignored "-Wunused-function"
#include <stb/stb_image_write.h>

/* Trying every filter on every row, which is -1, costs more than the deflate and makes masks
 * larger. The benchmark builds that too, to compare. */
#ifndef WF_PNG_FILTER
#define WF_PNG_FILTER 0
#endif

static void choose_filter(void) {
    stbi_write_force_png_filter = WF_PNG_FILTER;
}

typedef struct Delivery {
    OutputFile *file;
    const char *software;
    wf_sample sample;
    wf_problem *problem;
    bool written;
} Delivery;

/* After the type and data of a chunk. */
static void store_crc(unsigned char *type, int length) {
    const uint32_t crc = stbiw__crc32(type, length);
    for (int i = 0; i < 4; i++) type[length + i] = (unsigned char)(crc >> (24 - 8 * i));
}

/* Two 8-bit channels have the row layout of one 16-bit channel, so only the header differs. */
static void declare_16_bit_grey(unsigned char *png) {
    enum { HEADER_TYPE = 12, BIT_DEPTH = 24, COLOR_TYPE = 25, HEADER_CRC = 29 };
    png[BIT_DEPTH] = 16;
    png[COLOR_TYPE] = 0;
    store_crc(png + HEADER_TYPE, HEADER_CRC - HEADER_TYPE);
}

static bool write_software(const Delivery *delivery) {
    unsigned char chunk[128] = {0};
    const int length =
        snprintf((char *)chunk + 4, sizeof chunk - 8, "tEXtSoftware%c%.63s", 0, delivery->software);
    chunk[3] = (unsigned char)(length - 4);
    store_crc(chunk + 4, length);
    return wfio_file_write(delivery->file, chunk, (size_t)length + 8, delivery->problem);
}

/* stb calls this once, with the whole file. */
static void deliver(void *context, void *png, int size) {
    Delivery *delivery = context;
    if (delivery->sample == WF_SAMPLE_UINT16) declare_16_bit_grey(png);
    enum { HEADER_END = 33 };
    const size_t first = *delivery->software ? HEADER_END : 0;
    delivery->written =
        (!first || (wfio_file_write(delivery->file, png, first, delivery->problem) &&
                    write_software(delivery))) &&
        wfio_file_write(delivery->file, (char *)png + first, (size_t)size - first,
                        delivery->problem);
}

bool wfio_png_write(OutputFile *file, const char *software, const uint8_t *pixels, wf_sample sample,
                    int32_t width, int32_t height, wf_problem *problem) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_filter);
    const int channels = sample == WF_SAMPLE_RGBA ? 4 : sample == WF_SAMPLE_UINT16 ? 2 : 1;
    Delivery delivery = {file, software, sample, problem, false};
    if (stbi_write_png_to_func(deliver, &delivery, width, height, channels, pixels, 0))
        return delivery.written;
#ifdef WF_HAVE_LIBDEFLATE
    release(deflated);
#endif
    return out_of_memory(problem);
}
