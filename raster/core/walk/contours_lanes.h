/* Taking a flattener's contours into the polygon. Most lie within the window, and need only to be
 * converted. */
#include "core/sweep/clip.h"
#include "core/walk/polygon.h"

/* to_fixed. A lane of the result is negative if its point lies outside the window. */
LANE_INLINE Longs convert_lanes(const wf_point *points, Doubles shift, Longs corner, Vertex *out) {
    const Longs fixed = (Longs)(load_doubles(points) + shift) - (Longs)repeated_double(WF_MAX_SIDE);
    memcpy(out, &fixed, sizeof fixed);
    return fixed | (corner - fixed);
}

/* For at least POINT_LANES points. False if one lies outside. */
LANE_INLINE bool convert_within(const wf_point *points, size_t count, Doubles shift, Longs corner,
                                Vertex *out) {
    const size_t last = count - POINT_LANES;
    Longs outside = {0};
    for (size_t i = 0; i < last; i += POINT_LANES)
        outside |= convert_lanes(points + i, shift, corner, out + i);
    return !signs_of(outside | convert_lanes(points + last, shift, corner, out + last));
}

LANE_TARGET static bool take_contours(WalkedPolygon *polygon, Flattener *flat, wf_box window) {
    enum { LEAST_VERTICES = 4 }; /* of a triangle, with the first one again */
    VertexArray *vertices = &polygon->vertices;
    const Vertex corner = {to_fixed(window.x1 - window.x0), to_fixed(window.y1 - window.y0)};
    polygon->corner = corner;
    polygon->down_direction = down_direction_of(flat);
    while (wfi_flatten_contour(flat)) {
        const wf_point *points = flat->points->items;
        const size_t first = vertices->count, count = flat->points->count;
        if (count < LEAST_VERTICES) continue;
        if (count > MOST_WALKED_VERTICES || !RESERVE(*vertices, first + count)) return false;
        bool clipped;
        if (convert_within(points, count, repeated_xy(WF_MAX_SIDE - (XY){window.x0, window.y0}),
                           (Longs)repeated_xy((XY)(XYBits){(uint64_t)corner.x, (uint64_t)corner.y}),
                           vertices->items + first))
            vertices->count += count;
        else if (!wfi_clip_contour(points, count, window, vertices, &clipped))
            return false;
        /* A contour that was closed by hand has its first vertex three times. */
        const Vertex *v = vertices->items;
        size_t end = vertices->count;
        end -= end - first > LEAST_VERTICES && v[end - 2].x == v[first].x &&
               v[end - 2].y == v[first].y;
        vertices->count = end - first < LEAST_VERTICES ? first : end;
        if (end > MOST_WALKED_VERTICES ||
            (vertices->count > first &&
             !PUSH(polygon->contours, (Contour){(uint32_t)first, (uint32_t)end - 1, 0})))
            return false;
    }
    return !flat->status;
}
