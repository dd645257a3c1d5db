#include "io/image/geo_keys.h"

#include <dlfcn.h>

uint16_t *wfio_geo_key(const GeoKeys *keys, uint16_t key) {
    for (size_t i = GEO_HEADER; i + GEO_ENTRY <= keys->directory.count; i += GEO_ENTRY)
        if (keys->directory.items[i] == key && !keys->directory.items[i + 1])
            return &keys->directory.items[i + 3];
    return NULL;
}

bool wfio_set_geo_keys(GeoKeys *keys, const uint16_t *directory, size_t shorts,
                       const double *numbers, size_t count, const char *text) {
    keys->text.count = 0;
    if (!RESERVE(keys->directory, shorts) || !RESERVE(keys->numbers, count) ||
        !append_string(&keys->text, text ? text : ""))
        return false;
    keys->directory.count = shorts;
    keys->numbers.count = count;
    if (shorts) memcpy(keys->directory.items, directory, shorts * sizeof *directory);
    if (count) memcpy(keys->numbers.items, numbers, count * sizeof *numbers);
    return true;
}

void wfio_geo_keys_release(GeoKeys *keys) {
    free(keys->directory.items);
    free(keys->numbers.items);
    free(keys->text.items);
}

/* GTIFGetPCSInfo and GTIFGetGCSInfo. */
typedef int SystemInfo(int code, char **name, short *first, short *second, short *third);

static bool knows_code(void *library, const char *function, int32_t code) {
    SystemInfo *info;
    void *symbol = dlsym(library, function);
    memcpy((void *)&info, (void *)&symbol, sizeof symbol);
    short unused[3];
    return info && info(code, NULL, &unused[0], &unused[1], &unused[2]);
}

/* libgeotiff knows what a code stands for. It brings PROJ with it, whose loading takes longer than
 * most whole commands, so it is loaded only here. */
bool wfio_geo_keys_of_epsg(GeoKeys *keys, int32_t code, wf_problem *problem) {
    enum { MODEL_PROJECTED = 1, MODEL_GEOGRAPHIC = 2 };
    static const char *const names[] = {"libgeotiff.so.5", "libgeotiff.so", "libgeotiff.dylib"};
    void *library = NULL;
    for (size_t i = 0; i < LENGTH(names) && !library; i++)
        library = dlopen(names[i], RTLD_NOW | RTLD_NODELETE);
    if (!library)
        return FAIL(problem, WF_ERROR_UNAVAILABLE, NOWHERE,
                    "EPSG codes need libgeotiff: install libgeotiff-dev");
    const bool fits = code > 0 && code < USER_DEFINED;
    const bool projected = fits && knows_code(library, "GTIFGetPCSInfo", code),
               geographic = fits && !projected && knows_code(library, "GTIFGetGCSInfo", code);
    dlclose(library);
    if (!projected && !geographic)
        return FAIL(problem, WF_ERROR_INPUT, NOWHERE,
                    "EPSG:%d is no projected or geographic coordinate system", code);
    const uint16_t directory[][GEO_ENTRY] = {
        {1, 1, 0, 3},
        {KEY_MODEL, 0, 1, projected ? MODEL_PROJECTED : MODEL_GEOGRAPHIC},
        {KEY_RASTER, 0, 1, PIXEL_IS_AREA},
        {projected ? KEY_PROJECTED : KEY_GEOGRAPHIC, 0, 1, (uint16_t)code}};
    return wfio_set_geo_keys(keys, (const uint16_t *)directory, sizeof directory / sizeof(uint16_t),
                             NULL, 0, NULL) ||
           out_of_memory(problem);
}
