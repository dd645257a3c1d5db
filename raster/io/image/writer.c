/* Pictures and arrays, taken row by row: PNG, PGM, .npy and TIFF. */
#include "io/image/georeference.h"
#include "io/image/png_write.h"
#include "io/image/tiff.h"
#include "io/text/large_pages.h"

struct wf_writer {
    OutputFile file;
    wf_container container;
    wf_sample sample;
    int32_t width, height, rows_done;
    bool spoilt;   /* by a failure, or by being finished */
    uint8_t *held; /* all the rows of a PNG, or the next few of another file */
    size_t room;
    TiffFacts facts;
    TiffWriter *tiff;
};

#define IS_LITTLE_ENDIAN (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

size_t wf_sample_bytes(wf_sample sample) {
    return sample == WF_SAMPLE_UINT8     ? 1
           : sample == WF_SAMPLE_UINT16  ? 2
           : sample == WF_SAMPLE_FLOAT64 ? 8
                                         : 4;
}

static size_t row_bytes(const wf_writer *writer) {
    return wf_sample_bytes(writer->sample) * (size_t)writer->width;
}

static bool write_pgm_header(wf_writer *writer, wf_problem *problem) {
    char header[64];
    const int length = snprintf(header, sizeof header, "P5\n%d %d\n%d\n", writer->width,
                                writer->height, writer->sample == WF_SAMPLE_UINT8 ? 255 : 65535);
    return wfio_file_write(&writer->file, header, (size_t)length, problem);
}

/* Version 1.0: the magic string, the length of the rest, and a padded Python literal. */
static bool write_npy_header(wf_writer *writer, wf_problem *problem) {
    enum { SIZE = 128, PREFIX = 10 };
    static const char *const types[] = {"u1", "u2", "u1", "i4", "f4", "f8"};
    const char *type = types[writer->sample];
    char header[SIZE + 1] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, SIZE - PREFIX, 0},
                       literal[SIZE - PREFIX];
    snprintf(literal, sizeof literal,
             "{'descr': '%c%s', 'fortran_order': False, 'shape': (%d, %d%s), }",
             type[1] == '1'     ? '|'
             : IS_LITTLE_ENDIAN ? '<'
                                : '>',
             type, writer->height, writer->width, writer->sample == WF_SAMPLE_RGBA ? ", 4" : "");
    snprintf(header + PREFIX, sizeof header - PREFIX, "%-*s\n", SIZE - PREFIX - 1, literal);
    return wfio_file_write(&writer->file, header, SIZE, problem);
}

static bool can_write(const wf_writer *writer, wf_problem *problem) {
    static const wf_sample richest[] = {WF_SAMPLE_RGBA, WF_SAMPLE_UINT16, WF_SAMPLE_FLOAT64,
                                        WF_SAMPLE_FLOAT64};
    if (!is_given(problem, (uint32_t)writer->container < LENGTH(richest) &&
                               (uint32_t)writer->sample <= richest[writer->container]))
        return false;
    if (writer->width < 1 || writer->height < 1 || writer->width > WF_MAX_SIDE ||
        writer->height > WF_MAX_SIDE)
        return succeeded(problem, WF_ERROR_SIZE, NOWHERE);
    if (writer->container == WF_CONTAINER_PNG &&
        row_bytes(writer) > WF_MAX_PNG_BYTES / (size_t)writer->height)
        return FAIL(problem, WF_ERROR_LIMIT, NOWHERE,
                    "%dx%d passes the limit of 1073741824 (2^30) bytes of pixels in one PNG; write "
                    ".pgm, .npy or .tif, or tiles with --window",
                    writer->width, writer->height);
    return writer->container != WF_CONTAINER_TIFF || wfio_has_tiff(problem);
}

wf_status wf_writer_open(const char *file, wf_container container, wf_sample sample, int32_t width,
                         int32_t height, wf_writer **made, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, made)) return problem->status;
    wf_writer *writer = *made = malloc(sizeof *writer);
    if (writer)
        *writer = (wf_writer){.file.descriptor = -1,
                              .container = container,
                              .sample = sample,
                              .width = width,
                              .height = height,
                              .facts = {.sample = sample, .width = width, .height = height}};
    if (writer ? can_write(writer, problem) && wfio_file_open(&writer->file, file, problem)
               : out_of_memory(problem))
        return WF_OK;
    wf_writer_free(writer);
    *made = NULL;
    return problem->status;
}

void wf_writer_set_software(wf_writer *writer, const char *name) {
    if (writer && name) snprintf(writer->facts.software, sizeof writer->facts.software, "%s", name);
}

wf_status wf_writer_set_georeference(wf_writer *writer, wf_transform to_pixels,
                                     const wf_grid *system, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, writer && !writer->rows_done) || writer->container != WF_CONTAINER_TIFF)
        return problem->status;
    const GeoKeys *keys = system ? &((const KeyedGrid *)system)->keys : &(GeoKeys){0};
    writer->facts.is_georeferenced =
        wfio_georeference(to_pixels, 0, &writer->facts.to_map, problem) &&
        (wfio_set_geo_keys(&writer->facts.keys, keys->directory.items, keys->directory.count,
                           keys->numbers.items, keys->numbers.count, keys->text.items) ||
         out_of_memory(problem));
    /* The same grid gets the same numbers, to the last bit. */
    if (system && system->is_georeferenced && same_transform(&system->to_pixels, &to_pixels))
        writer->facts.to_map = ((const KeyedGrid *)system)->to_map;
    return problem->status;
}

void wf_writer_set_nodata(wf_writer *writer, double value) {
    if (!writer) return;
    writer->facts.has_nodata = true;
    writer->facts.nodata = value;
}

static bool can_take(const wf_writer *writer, int32_t count) {
    return writer && !writer->spoilt && count > 0 && count <= writer->height - writer->rows_done;
}

void *wf_writer_lend_rows(wf_writer *writer, int32_t count) {
    if (!can_take(writer, count)) return NULL;
    const bool png = writer->container == WF_CONTAINER_PNG;
    const size_t size = row_bytes(writer) * (size_t)(png ? writer->height : count);
    if (size > writer->room) {
        free(writer->held);
        writer->held = allocate_large(size);
        writer->room = writer->held ? size : 0;
    }
    return writer->held && png ? writer->held + row_bytes(writer) * (size_t)writer->rows_done
                               : writer->held;
}

/* `to` may be `from`. */
static void swap_bytes(uint8_t *to, const uint8_t *from, size_t size) {
    for (size_t i = 0; i < size; i += 2) {
        const uint8_t low = from[i];
        to[i] = from[i + 1];
        to[i + 1] = low;
    }
}

static bool add_rows(wf_writer *writer, const uint8_t *rows, int32_t count, wf_problem *problem) {
    if (writer->container == WF_CONTAINER_TIFF) {
        writer->rows_done += count;
        return wfio_tiff_add_rows(&writer->tiff, &writer->file, &writer->facts, rows, count,
                                  problem);
    }
    const size_t size = row_bytes(writer) * (size_t)count;
    const bool png = writer->container == WF_CONTAINER_PNG,
               npy = writer->container == WF_CONTAINER_NPY;
    const bool swaps = writer->sample == WF_SAMPLE_UINT16 && IS_LITTLE_ENDIAN && !npy;
    if (swaps || (png && count < writer->height)) {
        uint8_t *kept = wf_writer_lend_rows(writer, count);
        if (!kept) return out_of_memory(problem);
        if (swaps)
            swap_bytes(kept, rows, size);
        else if (kept != rows)
            memcpy(kept, rows, size);
        rows = writer->held;
    }
    /* The header waits for the first rows, so that a fill that fails writes nothing to a pipe. */
    if (!png && !writer->rows_done && !(npy ? write_npy_header : write_pgm_header)(writer, problem))
        return false;
    writer->rows_done += count;
    if (!png) return wfio_file_write(&writer->file, rows, size, problem);
    return writer->rows_done < writer->height ||
           wfio_png_write(&writer->file, writer->facts.software, rows, writer->sample,
                          writer->width, writer->height, problem);
}

wf_status wf_writer_add_rows(wf_writer *writer, const void *rows, int32_t count,
                             wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (is_given(problem, rows && can_take(writer, count)))
        writer->spoilt = !add_rows(writer, rows, count, problem);
    return problem->status;
}

wf_status wf_writer_finish(wf_writer *writer, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, writer && !writer->spoilt && writer->rows_done == writer->height))
        return problem->status;
    writer->spoilt = true;
    wfio_file_commit(&writer->file, problem);
    return problem->status;
}

void wf_writer_free(wf_writer *writer) {
    if (!writer) return;
    wfio_tiff_free(writer->tiff);
    wfio_geo_keys_release(&writer->facts.keys);
    wfio_file_close(&writer->file);
    free(writer->held);
    free(writer);
}

wf_status wf_mask_write_png(const wf_mask *mask, const char *file, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, mask && mask->pixels)) return problem->status;
    if (mask->stride < mask->width && mask->stride > -(ptrdiff_t)mask->width) {
        wfio_report(problem, WF_ERROR_ARGUMENT, NOWHERE, "the mask's stride is below its width");
        return problem->status;
    }
    wf_writer *writer = NULL;
    wf_status status = wf_writer_open(file, WF_CONTAINER_PNG, WF_SAMPLE_UINT8, mask->width,
                                      mask->height, &writer, problem);
    for (int32_t y = 0; y < mask->height && !status; y++)
        status = wf_writer_add_rows(writer, mask->pixels + y * mask->stride, 1, problem);
    if (!status) status = wf_writer_finish(writer, problem);
    wf_writer_free(writer);
    return status;
}
