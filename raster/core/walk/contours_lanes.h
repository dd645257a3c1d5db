/* Taking a flattener's contours into the polygon. Most lie within the window, and need only to be
 * converted. */
#include "core/sweep/clip.h"
#include "core/walk/polygon.h"

/* to_fixed, for at least POINT_LANES points. False if one lies outside the window. */
LANE_INLINE bool convert_within(const wf_point *points, size_t count, Doubles shift, Longs corner,
                                Vertex *out) {
    Longs negatives = {0};
    for (size_t next = 0; next < count; next += POINT_LANES) {
        const int64_t i = min_int((int64_t)next, (int64_t)count - POINT_LANES);
        const Longs fixed =
            (Longs)(load_doubles(points + i) + shift) - (Longs)repeated_double(WF_MAX_SIDE);
        negatives |= fixed | (corner - fixed);
        memcpy(out + i, &fixed, sizeof fixed);
    }
    return !any_negative(negatives);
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
        if (!RESERVE(*vertices, first + count)) return false;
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
