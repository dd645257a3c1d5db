#include "core/walk/walk.h"

#include "core/sweep/clip.h"

bool wfi_add_contours(WalkedPolygon *polygon, Flattener *flat, wf_box window) {
    VertexArray *vertices = &polygon->vertices;
    polygon->corner = (Vertex){to_fixed(window.x1 - window.x0), to_fixed(window.y1 - window.y0)};
    polygon->down_direction = down_direction_of(flat);
    while (wfi_flatten_contour(flat)) {
        const size_t first = vertices->count;
        bool clipped;
        if (!wfi_clip_contour(flat->points->items, flat->points->count, window, vertices,
                              &clipped) ||
            vertices->count > MOST_WALKED_VERTICES)
            return false;
        /* A contour that was closed by hand has its first vertex three times. */
        const Vertex *v = vertices->items;
        size_t end = vertices->count;
        end -= end - first > 4 && v[end - 2].x == v[first].x && v[end - 2].y == v[first].y;
        vertices->count = end - first < 4 ? first : end;
        if (vertices->count > first &&
            !PUSH(polygon->contours, (Contour){(uint32_t)first, (uint32_t)end - 1, 0}))
            return false;
    }
    return !flat->status;
}

bool wfi_walk_prepare(Walk *walk, Searcher *search, size_t most_crossings) {
    WalkedPolygon *polygon = &walk->polygon;
    Crossings *crossings = &walk->crossings;
    const size_t room = polygon->vertices.count + VERTEX_SLACK;
    crossings->points.count = 0;
    crossings->debt = 0;
    crossings->most = most_crossings;
    if (!RESERVE(polygon->vertices, room) || !RESERVE(polygon->shaken, room)) return false;
    memset(polygon->vertices.items + polygon->vertices.count, 0, 4 * sizeof(Vertex));
    return search(polygon, &walk->boxes, crossings) &&
           wfi_order_junctions(crossings, &walk->boxes.spare);
}

void wfi_walk_release(Walk *walk) {
    free(walk->polygon.vertices.items);
    free(walk->polygon.contours.items);
    free(walk->polygon.shaken.items);
    wfi_boxes_release(&walk->boxes);
    free(walk->crossings.points.items);
    free(walk->crossings.junctions.items);
}
