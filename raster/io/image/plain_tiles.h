/* Most tiles of a large mask have one value all over. Each value's tile is deflated once. */
#ifndef WF_IMAGE_PLAIN_TILES_H
#define WF_IMAGE_PLAIN_TILES_H

#include <stddef.h>
#include <stdint.h>

enum { PLAIN_TILE_BITS = 8 };

typedef struct PlainTile {
    uint64_t value;
    void *deflated; /* a zlib stream */
    size_t size;
} PlainTile;

/* Zeroed it is empty. All its tiles have one size and type. */
typedef struct PlainTiles {
    PlainTile by_hash[1 << PLAIN_TILE_BITS];
    struct libdeflate_compressor *compressor;
} PlainTiles;

/* NULL if the tile has several values, or without memory or libdeflate. It lasts until the next
 * call. */
const PlainTile *wfio_plain_tile(PlainTiles *tiles, const uint8_t *pixels, size_t bytes,
                                 size_t pixel_bytes);
void wfio_plain_tiles_release(PlainTiles *tiles);

#endif
