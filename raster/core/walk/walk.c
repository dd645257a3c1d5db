#include "core/walk/walk.h"

/* The walk's many passes outgrow the cache, so it wins only where a sweep has many turns to pay
 * for, and from MOST_POINTS on not even there. Its search also pays for each pair of runs that
 * share a scanline. */
bool wfi_long_path_suits_walk(const wf_path *path) {
    enum {
        MOST_POINTS = 3 << 18,
        SAMPLES = 1021,
        VERTICES_TO_A_TURN = 64,
        MOST_EDGES_ON_SCANLINE = 40000
    };
    const size_t count = path->points.count;
    if (count > MOST_POINTS) return false;
    size_t turns = 0;
    double heights = 0;
    wf_box bounds = EMPTY_BOX;
    for (size_t i = 0; i < SAMPLES; i++) {
        const wf_point *at = path->points.items + (uint64_t)(count - 3) * i / SAMPLES;
        turns += (at[0].y < at[1].y) != (at[1].y < at[2].y);
        /* The median of three, of which one may be the step to another contour. */
        const double first = fabs(at[1].y - at[0].y), last = fabs(at[3].y - at[2].y);
        heights +=
            clamp_real(fabs(at[2].y - at[1].y), min_real(first, last), max_real(first, last));
        bounds = box_with(bounds, at[1]);
    }
    return turns >= SAMPLES / VERTICES_TO_A_TURN &&
           heights / SAMPLES * (double)count <= MOST_EDGES_ON_SCANLINE * (bounds.y1 - bounds.y0);
}

/* A batch and a pen read past the last vertex. */
static void clear_slack(const VertexArray *vertices) {
    Vertex *const end = vertices->items + vertices->count;
#pragma GCC unroll 16
    for (size_t i = 0; i < MOST_LANES; i++) end[i] = (Vertex){0, 0};
}

bool wfi_walk_prepare(Walk *walk, Searcher *search, size_t most_crossings) {
    WalkedPolygon *polygon = &walk->polygon;
    Crossings *crossings = &walk->crossings;
    const size_t room = polygon->vertices.count + VERTEX_SLACK;
    crossings->points.count = 0;
    crossings->debt = 0;
    crossings->most = most_crossings;
    if (!RESERVE(polygon->vertices, room) || !RESERVE(polygon->shaken, room)) return false;
    clear_slack(&polygon->vertices);
    return search(polygon, &walk->boxes, crossings) &&
           wfi_order_junctions(crossings, &walk->boxes.spare);
}

enum { ROLES_AT_ONCE = 16 };

/* Gives the role to the edges before `end`, none to that one, and anything to a few after it. */
ALWAYS_INLINE void set_roles(int32_t *roles, size_t first, size_t end, int32_t role) {
    do {
#pragma GCC unroll 16
        for (size_t i = 0; i < ROLES_AT_ONCE; i++) roles[first + i] = role;
    } while ((first += ROLES_AT_ONCE) < end);
    roles[end] = 0;
}

bool wfi_walk_in_place(Walk *walk, RuleTest rule) {
    WalkedPolygon *polygon = &walk->polygon;
    const size_t own = polygon->vertices.count,
                 room = own + 6 * walk->crossings.points.count + VERTEX_SLACK;
    if (!RESERVE(walk->roles, room) || !RESERVE(polygon->vertices, room)) return false;
    const Junction *junction = walk->crossings.junctions.items;
    const int32_t down = polygon->down_direction;
    Vertex *const vertices = polygon->vertices.items, *const pieces = vertices + own;
    /* The pieces' roles wait where set_roles cannot reach. */
    int32_t *const roles = walk->roles.items, *const piece_roles = roles + own + ROLES_AT_ONCE;
    size_t count = 0;
    for (size_t c = 0; c < polygon->contours.count; c++) {
        const Contour contour = polygon->contours.items[c];
        size_t next = contour.first;
        int32_t winding = contour.winding, role = role_beside(rule, winding, down);
        for (; edge_of(junction) < contour.last; junction++) {
            const size_t edge = edge_of(junction);
            const bool is_cut_again = edge < next;
            set_roles(roles, next, edge, role);
            next = edge + 1;
            count -= is_cut_again;
            pieces[count] = vertices[edge];
            piece_roles[count] = role;
            count += !is_cut_again;
            winding += change_at(junction) * down;
            role = role_beside(rule, winding, down);
            pieces[count] = *point_at(&walk->crossings, junction);
            piece_roles[count++] = role;
            pieces[count] = vertices[next];
            piece_roles[count++] = 0;
        }
        set_roles(roles, next, contour.last, role);
    }
    if (!count) return true;
    memmove(roles + own, piece_roles, count * sizeof *roles);
    polygon->vertices.count += count;
    clear_slack(&polygon->vertices);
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
