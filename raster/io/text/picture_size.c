#include "io/text/picture_size.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Bytes {
    const uint8_t *start;
    size_t count;
    bool big_endian;
} Bytes;

/* 0 past the end. */
static uint64_t number_at(Bytes bytes, uint64_t at, size_t length) {
    uint64_t value = 0;
    if (at > bytes.count || length > bytes.count - at) return 0;
    for (size_t i = 0; i < length; i++)
        value = value << 8 | bytes.start[at + (bytes.big_endian ? i : length - 1 - i)];
    return value;
}

static bool holds(Bytes bytes, size_t at, const char *text) {
    return at + strlen(text) <= bytes.count && !memcmp(bytes.start + at, text, strlen(text));
}

/* The first directory of a TIFF or BigTIFF, which is also the form of Exif data. */
static void read_directory(Bytes bytes, PictureSize *size) {
    enum {
        BIG_TIFF = 43,
        SHORT = 3,
        LONG = 4,
        WIDTH = 256,
        HEIGHT = 257,
        ORIENTATION = 274,
        FIRST_TURNED = 5
    };
    bytes.big_endian = holds(bytes, 0, "MM");
    const size_t word = number_at(bytes, 2, 2) == BIG_TIFF ? 8 : 4,
                 count_length = word == 8 ? 8 : 2;
    const uint64_t start = number_at(bytes, word, word),
                   entries = number_at(bytes, start, count_length);
    for (uint64_t i = 0; i < entries && i <= UINT16_MAX; i++) {
        const uint64_t entry = start + count_length + i * (4 + 2 * word),
                       tag = number_at(bytes, entry, 2), type = number_at(bytes, entry + 2, 2);
        const int64_t value = (int64_t)(number_at(bytes, entry + 4 + word,
                                                  type == SHORT  ? 2
                                                  : type == LONG ? 4
                                                                 : word) &
                                        INT64_MAX);
        if (tag == WIDTH) size->width = value;
        if (tag == HEIGHT) size->height = value;
        if (tag == ORIENTATION) size->turned = value >= FIRST_TURNED;
    }
}

static void read_jpeg(Bytes bytes, PictureSize *size) {
    enum { EXIF = 0xe1, FIRST_FRAME = 0xc0, LAST_FRAME = 0xcf, EXIF_HEADER = 10 };
    for (size_t at = 2; number_at(bytes, at, 1) == 0xff;) {
        const uint64_t marker = number_at(bytes, at + 1, 1);
        if (marker == EXIF && holds(bytes, at + 4, "Exif") && at + EXIF_HEADER < bytes.count)
            read_directory(
                (Bytes){bytes.start + at + EXIF_HEADER, bytes.count - at - EXIF_HEADER, false},
                size);
        /* Every fourth marker among the frames' is a table. */
        if (marker >= FIRST_FRAME && marker <= LAST_FRAME &&
            (marker == FIRST_FRAME || marker % 4)) {
            size->height = (int64_t)number_at(bytes, at + 5, 2);
            size->width = (int64_t)number_at(bytes, at + 7, 2);
            return;
        }
        at += marker == 0xff ? 1 : 2 + (size_t)number_at(bytes, at + 2, 2);
    }
    size->width = 0;
}

static PictureSize size_at(Bytes bytes, size_t at, size_t length, int64_t mask, int64_t more) {
    return (PictureSize){.width = ((int64_t)number_at(bytes, at, length) & mask) + more,
                         .height = ((int64_t)number_at(bytes, at + length, length) & mask) + more};
}

static PictureSize webp_size(Bytes bytes) {
    enum { FOURTEEN_BITS = 0x3fff };
    if (holds(bytes, 12, "VP8X")) return size_at(bytes, 24, 3, -1, 1);
    if (holds(bytes, 12, "VP8 ")) return size_at(bytes, 26, 2, FOURTEEN_BITS, 0);
    const int64_t bits = (int64_t)number_at(bytes, 21, 4);
    return (PictureSize){.width = (bits & FOURTEEN_BITS) + 1,
                         .height = (bits >> 14 & FOURTEEN_BITS) + 1};
}

bool wfio_picture_size(const uint8_t *start, size_t count, PictureSize *size) {
    const Bytes little = {start, count, false}, big = {start, count, true};
    *size = (PictureSize){.is_tiff = holds(big, 0, "II*") || holds(big, 0, "II+") ||
                                     (holds(big, 0, "MM") && number_at(big, 2, 2) / 2 == '*' / 2)};
    if (size->is_tiff) read_directory(big, size);
    if (holds(big, 0, "\xff\xd8")) read_jpeg(big, size);
    if (holds(big, 0, "\x89PNG")) *size = size_at(big, 16, 4, -1, 0);
    if (holds(big, 0, "GIF8")) *size = size_at(little, 6, 2, -1, 0);
    if (holds(big, 0, "RIFF") && holds(big, 8, "WEBP")) *size = webp_size(little);
    if (holds(big, 0, "BM") && !number_at(little, 6, 4))
        *size = (PictureSize){.width = (int32_t)number_at(little, 18, 4),
                              .height = llabs((int32_t)number_at(little, 22, 4))};
    return size->width > 0 && size->height > 0;
}

bool wfio_picture_file_size(const char *file, PictureSize *size, wf_problem *problem) {
    const int descriptor = open(file, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) return FAIL_ERRNO(problem, "open");
    struct stat facts;
    const size_t count =
        !fstat(descriptor, &facts) && S_ISREG(facts.st_mode) ? (size_t)facts.st_size : 0;
    void *bytes = count ? mmap(NULL, count, PROT_READ, MAP_PRIVATE, descriptor, 0) : MAP_FAILED;
    close(descriptor);
    const bool known = bytes != MAP_FAILED && wfio_picture_size(bytes, count, size);
    if (bytes != MAP_FAILED) munmap(bytes, count);
    return known ||
           FAIL(problem, WF_ERROR_INPUT, NOWHERE, "this is not a PNG, JPEG or TIFF picture");
}
