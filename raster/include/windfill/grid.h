/* The pixel grids of existing pictures, and georeferenced output. They are in libwindfill-io. */
#ifndef WINDFILL_GRID_H
#define WINDFILL_GRID_H

#include <windfill/io.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* Only the library makes these, so fields may be added at the end. */
typedef struct wf_grid {
    int32_t width, height;
    bool is_georeferenced;
    wf_transform to_pixels; /* from the map's coordinates; the identity for a plain picture */
    int32_t epsg;           /* the coordinate system's code, or 0 */
} wf_grid;

/* Reads the size of a PNG, JPEG or TIFF, and a GeoTIFF's place and coordinate system. */
wf_status wf_grid_read_file(const char *file, wf_grid **grid, wf_problem *problem);
/* Gives the grid, or a new one without pixels if *grid is NULL, another coordinate system. */
wf_status wf_grid_set_epsg(wf_grid **grid, int32_t code, wf_problem *problem);
void wf_grid_free(wf_grid *grid);

/* These go before any rows, and matter to TIFF alone. `system` may be NULL; only its coordinate
 * system is read. */
wf_status wf_writer_set_georeference(wf_writer *writer, wf_transform to_pixels,
                                     const wf_grid *system, wf_problem *problem);
void wf_writer_set_nodata(wf_writer *writer, double value);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
