#include "core/walk/walk.h"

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
