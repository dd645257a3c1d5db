/* The grid of an existing picture. */
#include "io/image/tiff.h"
#include "io/text/picture_size.h"

static KeyedGrid *new_grid(wf_problem *problem) {
    KeyedGrid *keyed = calloc(1, sizeof *keyed);
    if (keyed)
        keyed->grid.to_pixels = wf_transform_identity();
    else
        out_of_memory(problem);
    return keyed;
}

void wf_grid_free(wf_grid *grid) {
    if (grid) wfio_geo_keys_release(&((KeyedGrid *)grid)->keys);
    free(grid);
}

wf_status wf_grid_read_file(const char *file, wf_grid **grid, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    PictureSize size;
    if (grid) *grid = NULL;
    if (!is_given(problem, file && grid) || !wfio_picture_file_size(file, &size, problem) ||
        !succeeded(problem, max_int(size.width, size.height) > WF_MAX_SIDE ? WF_ERROR_SIZE : WF_OK,
                   NOWHERE))
        return problem->status;
    KeyedGrid *keyed = new_grid(problem);
    if (!keyed || (size.is_tiff && !wfio_tiff_read_grid(file, keyed, problem))) {
        wf_grid_free((wf_grid *)keyed);
        return problem->status;
    }
    const uint16_t *projected = wfio_geo_key(&keyed->keys, KEY_PROJECTED),
                   *code = projected ? projected : wfio_geo_key(&keyed->keys, KEY_GEOGRAPHIC);
    *grid = &keyed->grid;
    keyed->grid.width = (int32_t)size.width;
    keyed->grid.height = (int32_t)size.height;
    keyed->grid.epsg = code && *code < USER_DEFINED ? *code : 0;
    return WF_OK;
}

wf_status wf_grid_set_epsg(wf_grid **grid, int32_t code, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, grid)) return problem->status;
    if (!*grid) *grid = (wf_grid *)new_grid(problem);
    if (*grid && wfio_geo_keys_of_epsg(&((KeyedGrid *)*grid)->keys, code, problem))
        (*grid)->epsg = code;
    return problem->status;
}
