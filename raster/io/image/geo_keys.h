/* A coordinate system as GeoTIFF stores it. The keys of an existing file are carried over as they
 * are, so that any system survives, named or not. */
#ifndef WF_IMAGE_GEO_KEYS_H
#define WF_IMAGE_GEO_KEYS_H

#include <windfill/grid.h>

#include "io/text/text.h"

enum { GEO_HEADER = 4, GEO_ENTRY = 4 }; /* in shorts; an entry is key, place, count and value */
enum {
    KEY_MODEL = 1024,
    KEY_RASTER = 1025,
    KEY_GEOGRAPHIC = 2048,
    KEY_PROJECTED = 3072,
    USER_DEFINED = 32767
};
enum { PIXEL_IS_AREA = 1, PIXEL_IS_POINT = 2 };

typedef struct GeoKeys {
    ARRAY(uint16_t) directory;
    ARRAY(double) numbers;
    CharArray text;
} GeoKeys;

/* What the library's own grids really are. */
typedef struct KeyedGrid {
    wf_grid grid;
    wf_transform to_map; /* as the file has it */
    GeoKeys keys;
} KeyedGrid;

/* The value of a key that is stored in the directory itself, or NULL. */
uint16_t *wfio_geo_key(const GeoKeys *keys, uint16_t key);
/* Replaces the keys. False without memory. */
bool wfio_set_geo_keys(GeoKeys *keys, const uint16_t *directory, size_t shorts,
                       const double *numbers, size_t count, const char *text);
bool wfio_geo_keys_of_epsg(GeoKeys *keys, int32_t code, wf_problem *problem);
void wfio_geo_keys_release(GeoKeys *keys);

#endif
