#include "io/image/tiff.h"

#ifdef WF_HAVE_LIBTIFF_4
#include <errno.h>
#include <tiffio.h>
#include <unistd.h>

#include "io/image/plain_tiles.h"
#include "io/text/number.h"

enum {
    PIXEL_SCALE = 33550,
    TIE_POINT = 33922,
    MATRIX = 34264,
    KEY_DIRECTORY = 34735,
    KEY_NUMBERS = 34736,
    KEY_TEXT = 34737,
    NODATA = 42113
};
/* Sides of tiles are multiples of 16. A very wide picture gets lower ones, to bound the memory. */
enum { TILE = 256, LEAST_TILE = 16, MOST_HELD_BYTES = 1 << 26 };
/* Deflate may grow noise a little, so the 4 GiB of a classic TIFF are not all relied on. */
#define MOST_CLASSIC_BYTES 4e9

static int keep_error(TIFF *tiff, void *problem, const char *module, const char *format,
                      va_list arguments) __attribute__((format(printf, 4, 0)));
static int keep_error(TIFF *tiff, void *problem, const char *module, const char *format,
                      va_list arguments) {
    (void)tiff, (void)module;
    if (problem && !((wf_problem *)problem)->status)
        wfio_describe(problem, WF_ERROR_FILE, NOWHERE, format, arguments);
    return 1;
}

/* Opens by name if there is no descriptor. libtiff's first error goes to `errors`. */
static TIFF *open_tiff(int descriptor, const char *name, const char *mode, wf_problem *errors) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options) return NULL;
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_error, errors);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_error, NULL);
    TIFF *tiff = descriptor < 0 ? TIFFOpenExt(name, mode, options)
                                : TIFFFdOpenExt(descriptor, name, mode, options);
    TIFFOpenOptionsFree(options);
    return tiff;
}

bool wfio_has_tiff(wf_problem *problem) {
    (void)problem;
    return true;
}

/* ---- Reading a grid ---- */

/* How libtiff hands a tag over depends on whether another part of the program has declared it. */
static size_t read_tag(TIFF *tiff, uint32_t tag, TIFFDataType type, const void **values) {
    const TIFFField *field = TIFFFindField(tiff, tag, TIFF_ANY);
    uint32_t many = 0;
    uint16_t few = 0;
    *values = NULL;
    if (!field || TIFFFieldDataType(field) != type) return 0;
    if (!TIFFFieldPassCount(field)) return TIFFGetField(tiff, tag, values) && type == TIFF_ASCII;
    if (TIFFFieldReadCount(field) == TIFF_VARIABLE2)
        return TIFFGetField(tiff, tag, &many, values) ? many : 0;
    return TIFFGetField(tiff, tag, &few, values) ? few : 0;
}

static bool read_place(TIFF *tiff, wf_transform *to_map) {
    const void *matrix, *scale, *tie;
    if (read_tag(tiff, PIXEL_SCALE, TIFF_DOUBLE, &scale) >= 2 &&
        read_tag(tiff, TIE_POINT, TIFF_DOUBLE, &tie) >= 6) {
        const double *s = scale, *t = tie;
        *to_map = (wf_transform){s[0], 0, 0, -s[1], t[3] - t[0] * s[0], t[4] + t[1] * s[1]};
        return true;
    }
    if (read_tag(tiff, MATRIX, TIFF_DOUBLE, &matrix) < 16) return false;
    const double *m = matrix;
    *to_map = (wf_transform){m[0], m[4], m[1], m[5], m[3], m[7]};
    return true;
}

static bool read_geography(TIFF *tiff, KeyedGrid *keyed, wf_problem *problem) {
    const void *directory, *numbers, *text;
    const size_t shorts = read_tag(tiff, KEY_DIRECTORY, TIFF_SHORT, &directory),
                 count = read_tag(tiff, KEY_NUMBERS, TIFF_DOUBLE, &numbers);
    read_tag(tiff, KEY_TEXT, TIFF_ASCII, &text);
    if (!wfio_set_geo_keys(&keyed->keys, directory, shorts, numbers, count, text))
        return out_of_memory(problem);
    wf_transform t;
    keyed->grid.is_georeferenced = read_place(tiff, &t);
    if (!keyed->grid.is_georeferenced)
        return !read_tag(tiff, TIE_POINT, TIFF_DOUBLE, &numbers) ||
               FAIL(problem, WF_ERROR_INPUT, NOWHERE,
                    "this picture is placed by control points, not by a grid; warp it with "
                    "gdalwarp first");
    uint16_t *raster = wfio_geo_key(&keyed->keys, KEY_RASTER);
    if (raster && *raster == PIXEL_IS_POINT) {
        t = wf_transform_then((wf_transform){1, 0, 0, 1, -0.5, -0.5}, t);
        *raster = PIXEL_IS_AREA;
    }
    keyed->to_map = t;
    keyed->grid.to_pixels = inverse_of(&t);
    return is_finite_transform(&keyed->grid.to_pixels) ||
           FAIL(problem, WF_ERROR_INPUT, NOWHERE, "this picture's pixels have no size on the map");
}

bool wfio_tiff_read_grid(const char *file, KeyedGrid *grid, wf_problem *problem) {
    wf_problem errors = {0};
    TIFF *tiff = open_tiff(-1, file, "rO", &errors);
    if (!tiff)
        return FAIL(problem, WF_ERROR_INPUT, NOWHERE, "this TIFF is damaged: %.200s",
                    errors.message);
    const bool read = read_geography(tiff, grid, problem);
    TIFFClose(tiff);
    return read;
}

/* ---- Writing ---- */

struct TiffWriter {
    TIFF *tiff;
    FILE *spool; /* NULL, or stands in for a pipe, in which libtiff cannot seek */
    wf_problem errors;
    uint8_t *held, *tile; /* a row of tiles, and one */
    size_t row_bytes, tile_row_bytes;
    int32_t tile_rows, held_rows, rows_done;
    PlainTiles plain_tiles;
};

static bool write_geography(TIFF *tiff, const TiffFacts *facts) {
    static const TIFFFieldInfo fields[] = {
        {PIXEL_SCALE, -1, -1, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "scale"},
        {TIE_POINT, -1, -1, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "tie point"},
        {MATRIX, -1, -1, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "matrix"},
        {KEY_DIRECTORY, -1, -1, TIFF_SHORT, FIELD_CUSTOM, 1, 1, "keys"},
        {KEY_NUMBERS, -1, -1, TIFF_DOUBLE, FIELD_CUSTOM, 1, 1, "numbers"},
        {KEY_TEXT, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, "text"},
        {NODATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, "nodata"}};
    const wf_transform t = facts->to_map;
    const GeoKeys *keys = &facts->keys;
    char nodata[NUMBER_TEXT_SIZE];
    bool set = !TIFFMergeFieldInfo(tiff, fields, LENGTH(fields));
    if (facts->has_nodata)
        set &= TIFFSetField(tiff, NODATA, wfio_format_number(nodata, facts->nodata)) == 1;
    if (!facts->is_georeferenced) return set;
    if (t.b == 0 && t.c == 0 && t.a > 0 && t.d < 0)
        set &= TIFFSetField(tiff, PIXEL_SCALE, 3, (double[]){t.a, -t.d, 0}) &&
               TIFFSetField(tiff, TIE_POINT, 6, (double[]){0, 0, 0, t.e, t.f, 0});
    else
        set &= TIFFSetField(tiff, MATRIX, 16,
                            (double[16]){t.a, t.c, 0, t.e, t.b, t.d, 0, t.f, [15] = 1}) == 1;
    return set &&
           (!keys->directory.count ||
            TIFFSetField(tiff, KEY_DIRECTORY, (int)keys->directory.count, keys->directory.items)) &&
           (!keys->numbers.count ||
            TIFFSetField(tiff, KEY_NUMBERS, (int)keys->numbers.count, keys->numbers.items)) &&
           (!keys->text.count || TIFFSetField(tiff, KEY_TEXT, keys->text.items));
}

static bool write_fields(const TiffWriter *writer, const TiffFacts *facts) {
    TIFF *tiff = writer->tiff;
    const bool colored = facts->sample == WF_SAMPLE_RGBA;
    const int format = facts->sample >= WF_SAMPLE_FLOAT32 ? SAMPLEFORMAT_IEEEFP
                       : facts->sample == WF_SAMPLE_INT32 ? SAMPLEFORMAT_INT
                                                          : SAMPLEFORMAT_UINT;
    /* Masks are long runs of one value, for which the quickest level of deflate is enough. */
    const int fields[][2] = {
        {TIFFTAG_IMAGEWIDTH, facts->width},
        {TIFFTAG_IMAGELENGTH, facts->height},
        {TIFFTAG_TILEWIDTH, TILE},
        {TIFFTAG_TILELENGTH, writer->tile_rows},
        {TIFFTAG_SAMPLESPERPIXEL, colored ? 4 : 1},
        {TIFFTAG_BITSPERSAMPLE, colored ? 8 : 8 * (int)wf_sample_bytes(facts->sample)},
        {TIFFTAG_SAMPLEFORMAT, format},
        {TIFFTAG_PHOTOMETRIC, colored ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK},
        {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
        {TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE},
        {TIFFTAG_ZIPQUALITY, 1}};
    for (size_t i = 0; i < LENGTH(fields); i++)
        if (!TIFFSetField(tiff, (uint32_t)fields[i][0], fields[i][1])) return false;
    return (!colored ||
            TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &(uint16_t){EXTRASAMPLE_UNASSALPHA})) &&
           (!*facts->software || TIFFSetField(tiff, TIFFTAG_SOFTWARE, facts->software)) &&
           write_geography(tiff, facts);
}

static bool start_file(TiffWriter *writer, const OutputFile *file, const TiffFacts *facts) {
    writer->row_bytes = wf_sample_bytes(facts->sample) * (size_t)facts->width;
    writer->tile_row_bytes = wf_sample_bytes(facts->sample) * TILE;
    writer->tile_rows = TILE;
    while (writer->tile_rows > LEAST_TILE &&
           writer->row_bytes * (size_t)writer->tile_rows > MOST_HELD_BYTES)
        writer->tile_rows /= 2;
    writer->held = malloc(writer->row_bytes * (size_t)min_int(writer->tile_rows, facts->height));
    writer->tile = malloc(writer->tile_row_bytes * (size_t)writer->tile_rows);
    if (!writer->held || !writer->tile) return false;
    if (!file->target) writer->spool = tmpfile();
    const int descriptor = file->target    ? dup(file->descriptor)
                           : writer->spool ? dup(fileno(writer->spool))
                                           : -1;
    if (descriptor < 0) return false;
    writer->tiff = open_tiff(
        descriptor, "", (double)writer->row_bytes * facts->height > MOST_CLASSIC_BYTES ? "w8" : "w",
        &writer->errors);
    if (!writer->tiff) close(descriptor);
    return writer->tiff && write_fields(writer, facts);
}

static bool write_tiles(TiffWriter *writer, const uint8_t *rows, int32_t count) {
    const size_t size = writer->tile_row_bytes * (size_t)writer->tile_rows;
    for (size_t start = 0, x = 0; start < writer->row_bytes;
         start += writer->tile_row_bytes, x += TILE) {
        const size_t length =
            (size_t)min_int((int64_t)writer->tile_row_bytes, (int64_t)(writer->row_bytes - start));
        if (length < writer->tile_row_bytes || count < writer->tile_rows)
            memset(writer->tile, 0, size);
        for (size_t y = 0; y < (size_t)count; y++)
            memcpy(writer->tile + y * writer->tile_row_bytes, rows + y * writer->row_bytes + start,
                   length);
        const uint32_t index =
            TIFFComputeTile(writer->tiff, (uint32_t)x, (uint32_t)writer->rows_done, 0, 0);
        const PlainTile *plain = wfio_plain_tile(&writer->plain_tiles, writer->tile, size,
                                                 writer->tile_row_bytes / TILE);
        if ((plain ? TIFFWriteRawTile(writer->tiff, index, plain->deflated, (tmsize_t)plain->size)
                   : TIFFWriteEncodedTile(writer->tiff, index, writer->tile, (tmsize_t)size)) < 0)
            return false;
    }
    writer->rows_done += count;
    return true;
}

static bool take_rows(TiffWriter *writer, int32_t height, const uint8_t *rows, int32_t count) {
    while (count) {
        const int32_t wanted = (int32_t)min_int(writer->tile_rows, height - writer->rows_done),
                      taken = (int32_t)min_int(count, wanted - writer->held_rows);
        if (taken < wanted)
            memcpy(writer->held + writer->row_bytes * (size_t)writer->held_rows, rows,
                   writer->row_bytes * (size_t)taken);
        writer->held_rows = (writer->held_rows + taken) % wanted;
        if (!writer->held_rows &&
            !write_tiles(writer, taken < wanted ? writer->held : rows, wanted))
            return false;
        rows += writer->row_bytes * (size_t)taken;
        count -= taken;
    }
    return writer->rows_done < height || TIFFFlush(writer->tiff);
}

static bool send_spool(FILE *spool, OutputFile *file, wf_problem *problem) {
    char buffer[1 << 14];
    ssize_t got = 0;
    for (off_t at = 0; (got = pread(fileno(spool), buffer, sizeof buffer, at)) > 0; at += got)
        if (!wfio_file_write(file, buffer, (size_t)got, problem)) return false;
    return !got || FAIL_ERRNO(problem, "write");
}

bool wfio_tiff_add_rows(TiffWriter **held, OutputFile *file, const TiffFacts *facts,
                        const uint8_t *rows, int32_t count, wf_problem *problem) {
    const bool starts = !*held;
    if (starts) *held = calloc(1, sizeof **held);
    TiffWriter *writer = *held;
    if (!writer) return out_of_memory(problem);
    errno = 0;
    if ((starts && !start_file(writer, file, facts)) ||
        !take_rows(writer, facts->height, rows, count))
        return errno ? FAIL_ERRNO(problem, "write")
                     : FAIL(problem, WF_ERROR_FILE, NOWHERE, "cannot write: %.200s",
                            writer->errors.message);
    return writer->rows_done < facts->height || !writer->spool ||
           send_spool(writer->spool, file, problem);
}

void wfio_tiff_free(TiffWriter *writer) {
    if (!writer) return;
    if (writer->tiff) TIFFClose(writer->tiff);
    if (writer->spool) fclose(writer->spool);
    free(writer->held);
    free(writer->tile);
    wfio_plain_tiles_release(&writer->plain_tiles);
    free(writer);
}
#else
bool wfio_has_tiff(wf_problem *problem) {
    return lacks_package(problem, "or write TIFF", "libtiff-dev (4.5 or later)");
}

bool wfio_tiff_read_grid(const char *file, KeyedGrid *grid, wf_problem *problem) {
    (void)file, (void)grid;
    return wfio_has_tiff(problem);
}

bool wfio_tiff_add_rows(TiffWriter **writer, OutputFile *file, const TiffFacts *facts,
                        const uint8_t *rows, int32_t count, wf_problem *problem) {
    (void)writer, (void)file, (void)facts, (void)rows, (void)count;
    return wfio_has_tiff(problem);
}

void wfio_tiff_free(TiffWriter *writer) {
    (void)writer;
}
#endif
