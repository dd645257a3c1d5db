/* TIFF and GeoTIFF, through libtiff. */
#ifndef WF_IMAGE_TIFF_H
#define WF_IMAGE_TIFF_H

#include "io/image/geo_keys.h"
#include "io/image/output_file.h"

/* What goes into a TIFF beside the pixels. */
typedef struct TiffFacts {
    wf_sample sample;
    int32_t width, height;
    char software[64];
    bool is_georeferenced, has_nodata;
    wf_transform to_map;
    GeoKeys keys;
    double nodata;
} TiffFacts;

typedef struct TiffWriter TiffWriter;

/* False, with the problem set, if this build has no libtiff. */
bool wfio_has_tiff(wf_problem *problem);
bool wfio_tiff_read_grid(const char *file, KeyedGrid *grid, wf_problem *problem);
/* Starts the file with the first rows, and ends it with the last. Free *writer in any case. */
bool wfio_tiff_add_rows(TiffWriter **writer, OutputFile *file, const TiffFacts *facts,
                        const uint8_t *rows, int32_t count, wf_problem *problem);
void wfio_tiff_free(TiffWriter *writer);

#endif
