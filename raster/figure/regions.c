/* Where to write each region's winding number. */
#include <windfill/figure.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

/* A chamfer distance: 3 for a step along an axis and 4 for a diagonal one. */
enum { STRAIGHT = 3, DIAGONAL = 4, VISITED = -1 };

typedef struct Terrain {
    const wf_winding_map *map;
    int32_t *depths; /* to the nearest pixel of another region, or to the border */
    ARRAY(uint32_t) pending;
} Terrain;

static int32_t winding_at(const Terrain *terrain, int32_t x, int32_t y) {
    return terrain->map->windings[y * terrain->map->stride + x];
}

/* One pass from a corner, each pixel looking at the four neighbours that came before it. */
static void measure_depths(const Terrain *terrain, int32_t step) {
    const int32_t width = terrain->map->width, height = terrain->map->height;
    for (int32_t y = step > 0 ? 1 : height - 2; y > 0 && y < height - 1; y += step)
        for (int32_t x = step > 0 ? 1 : width - 2; x > 0 && x < width - 1; x += step) {
            int32_t *depth = &terrain->depths[(ptrdiff_t)y * width + x];
            const int32_t *before = depth - (ptrdiff_t)step * width,
                          winding = winding_at(terrain, x, y);
            const bool inner = winding_at(terrain, x - step, y) == winding &&
                               winding_at(terrain, x, y - step) == winding;
            const int64_t nearest = min_int(min_int(depth[-step], before[0]) + STRAIGHT,
                                            min_int(before[-1], before[1]) + DIAGONAL);
            *depth = !inner ? 0 : (int32_t)(step > 0 ? nearest : min_int(nearest, *depth));
        }
}

/* Visits the region of one pixel. *deepest is its depth, or 0 if it is the outside. */
static bool explore(Terrain *terrain, uint32_t start, wf_region *region, int32_t *deepest) {
    const int32_t width = terrain->map->width, height = terrain->map->height;
    bool reaches_border = false;
    *deepest = 0;
    terrain->pending.count = 0;
    region->winding = winding_at(terrain, (int32_t)start % width, (int32_t)start / width);
    for (bool more = PUSH(terrain->pending, start); more; more = terrain->pending.count) {
        const int32_t index = (int32_t)terrain->pending.items[--terrain->pending.count],
                      x = index % width, y = index / width;
        if (terrain->depths[index] == VISITED || winding_at(terrain, x, y) != region->winding)
            continue;
        if (terrain->depths[index] > *deepest) {
            *deepest = terrain->depths[index];
            *region = (wf_region){x, y, region->winding};
        }
        terrain->depths[index] = VISITED;
        const bool on_border = x == 0 || y == 0 || x == width - 1 || y == height - 1;
        reaches_border |= on_border;
        const int32_t neighbours[] = {index - 1, index + 1, index - width, index + width};
        for (size_t i = 0; i < LENGTH(neighbours) && !on_border; i++)
            if (terrain->depths[neighbours[i]] != VISITED &&
                !PUSH(terrain->pending, (uint32_t)neighbours[i]))
                return false;
    }
    if (reaches_border && !region->winding) *deepest = 0;
    return terrain->pending.capacity > 0;
}

wf_status wf_find_regions(const wf_winding_map *map, int32_t radius, wf_region *regions,
                          size_t capacity, size_t *count) {
    if (!map || !map->windings || !count || (capacity && !regions) || radius < 1)
        return WF_ERROR_ARGUMENT;
    if (map->width < 1 || map->height < 1 || map->width > INT32_MAX / map->height)
        return WF_ERROR_SIZE;
    const uint32_t size = (uint32_t)(map->width * map->height);
    Terrain terrain = {.map = map, .depths = calloc(size, sizeof(int32_t))};
    bool whole = terrain.depths;
    *count = 0;
    if (whole) measure_depths(&terrain, 1);
    if (whole) measure_depths(&terrain, -1);
    for (uint32_t i = 0; whole && i < size; i++) {
        wf_region region;
        int32_t deepest;
        if (terrain.depths[i] / STRAIGHT < radius ||
            !(whole = explore(&terrain, i, &region, &deepest)) || !deepest)
            continue;
        if (*count < capacity) regions[*count] = region;
        ++*count;
    }
    free(terrain.depths);
    free(terrain.pending.items);
    return whole ? WF_OK : WF_ERROR_MEMORY;
}
