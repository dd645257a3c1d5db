#include "core/walk/walk.h"

bool wfi_walk_prepare(Walk *walk, Searcher *search, size_t most_crossings) {
    WalkedPolygon *polygon = &walk->polygon;
    Crossings *crossings = &walk->crossings;
    const size_t room = polygon->vertices.count + VERTEX_SLACK;
    crossings->points.count = 0;
    crossings->debt = 0;
    crossings->most = most_crossings;
    if (!RESERVE(polygon->vertices, room) || !RESERVE(polygon->shaken, room)) return false;
        /* A batch and a pen read past the last vertex. */
#pragma GCC unroll 16
    for (size_t i = 0; i < MOST_LANES; i++)
        polygon->vertices.items[polygon->vertices.count + i] = (Vertex){0, 0};
    return search(polygon, &walk->boxes, crossings) &&
           wfi_order_junctions(crossings, &walk->boxes.spare);
}

bool wfi_walk_uncrossed(Walk *walk, RuleTest rule) {
    enum { AT_ONCE = 16 };
    const WalkedPolygon *polygon = &walk->polygon;
    if (!RESERVE(walk->roles, polygon->vertices.count + VERTEX_SLACK)) return false;
    for (size_t c = 0; c < polygon->contours.count; c++) {
        const Contour contour = polygon->contours.items[c];
        const int32_t role = role_beside(rule, contour.winding, polygon->down_direction);
        for (size_t first = contour.first; first < contour.last; first += AT_ONCE)
#pragma GCC unroll 16
            for (size_t i = 0; i < AT_ONCE; i++) walk->roles.items[first + i] = role;
        walk->roles.items[contour.last] = 0;
    }
    return true;
}

void wfi_walk_release(Walk *walk) {
    free(walk->roles.items);
    free(walk->polygon.vertices.items);
    free(walk->polygon.contours.items);
    free(walk->polygon.shaken.items);
    wfi_boxes_release(&walk->boxes);
    free(walk->crossings.points.items);
    free(walk->crossings.junctions.items);
}
