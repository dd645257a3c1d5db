#include "io/image/plain_tiles.h"

#ifdef WF_HAVE_LIBDEFLATE
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

const PlainTile *wfio_plain_tile(PlainTiles *tiles, const uint8_t *pixels, size_t bytes,
                                 size_t pixel_bytes) {
    if (memcmp(pixels, pixels + pixel_bytes, bytes - pixel_bytes) != 0) return NULL;
    uint64_t value = 0;
    memcpy(&value, pixels, pixel_bytes);
    PlainTile *tile =
        &tiles->by_hash[value * UINT64_C(0x9e3779b97f4a7c15) >> (64 - PLAIN_TILE_BITS)];
    if (tile->size && tile->value == value) return tile;
    /* Deflate shrinks a run about a thousand times. */
    const size_t room = bytes / 256 + 256;
    if (!tiles->compressor) tiles->compressor = libdeflate_alloc_compressor(1);
    if (!tile->deflated) tile->deflated = malloc(room);
    if (!tiles->compressor || !tile->deflated) return NULL;
    tile->value = value;
    tile->size = libdeflate_zlib_compress(tiles->compressor, pixels, bytes, tile->deflated, room);
    return tile->size ? tile : NULL;
}

void wfio_plain_tiles_release(PlainTiles *tiles) {
    for (size_t i = 0; i < 1 << PLAIN_TILE_BITS; i++) free(tiles->by_hash[i].deflated);
    libdeflate_free_compressor(tiles->compressor);
}
#else
const PlainTile *wfio_plain_tile(PlainTiles *tiles, const uint8_t *pixels, size_t bytes,
                                 size_t pixel_bytes) {
    (void)tiles, (void)pixels, (void)bytes, (void)pixel_bytes;
    return NULL;
}

void wfio_plain_tiles_release(PlainTiles *tiles) {
    (void)tiles;
}
#endif
