/* The boundaries of a path, without a sweep. All its crossings are found at once, and a ray gives
 * the winding number beside the start of each contour. Along a contour that number changes only at
 * crossings, so a walk along it gives each piece its role.
 *
 *          .---------.
 *        0 |    1    |             The walk meets the other contour twice. Between the two
 *     <----o    .----x----.        crossings it has 1 and 2 on its sides, and so no role
 *          |    | 2  |    |        under the non-zero rule.
 *          '----x----'    |
 *               '---------'
 *
 * Deciding on shaken contours leaves an error that is far below a grey level, but could show in
 * floats. The walk gives up where a decision is still in doubt, and where the sweep is faster. */
#ifndef WF_WALK_WALK_H
#define WF_WALK_WALK_H

#include "core/base/rule.h"
#include "core/path/flatten.h"
#include "core/walk/boxes.h"

enum { MOST_WALKED_CROSSINGS = 1 << 19, LONG_PATH = 1 << 17 };

/* Stays with a filler from fill to fill. */
typedef struct Walk {
    WalkedPolygon polygon;
    Boxes boxes;
    Crossings crossings;
    ARRAY(int32_t) roles;
} Walk;

/* A guess from a sample of at least LONG_PATH points, where a vain attempt would cost much. */
bool wfi_long_path_suits_walk(const wf_path *path);
/* Finds the contours' crossings and winding numbers. False if they are left to the sweep. */
bool wfi_walk_prepare(Walk *walk, Searcher *search, size_t most_crossings);
/* Gives each edge its role, where it stands. One that is crossed gets none, and its pieces are
 * appended to the vertices. False without memory. */
bool wfi_walk_in_place(Walk *walk, RuleTest rule);
void wfi_walk_release(Walk *walk);

/* Of an edge that runs down, and has this winding number on its left. */
static inline int32_t role_beside(RuleTest rule, int32_t winding, int32_t down_direction) {
    return passes(rule, winding + down_direction) - passes(rule, winding);
}

/* A piece of a contour with one role, which is that of an edge in it that runs down. */
typedef struct Leg {
    const Vertex *from;
    const Vertex *vertices, *end; /* the contour's own, after that; a few more can be read */
    const Vertex *crossing;       /* at which it ends, or NULL */
    int32_t role;
} Leg;

/* Hands over the boundaries in order. False as soon as `take` returns it. */
ALWAYS_INLINE bool walk_boundaries(const Walk *walk, RuleTest rule,
                                   bool (*take)(void *user, Leg leg), void *user) {
    const Junction *junction = walk->crossings.junctions.items;
    const Vertex *vertices = walk->polygon.vertices.items;
    const int32_t down = walk->polygon.down_direction;
    for (size_t c = 0; c < walk->polygon.contours.count; c++) {
        const Contour contour = walk->polygon.contours.items[c];
        Leg leg = {.from = vertices + contour.first, .vertices = vertices + contour.first + 1};
        for (int32_t winding = contour.winding;; junction++) {
            const bool is_last = edge_of(junction) >= contour.last;
            leg.end = vertices + (is_last ? contour.last : edge_of(junction)) + 1;
            leg.crossing = is_last ? NULL : point_at(&walk->crossings, junction);
            leg.role = role_beside(rule, winding, down);
            if (leg.role && !take(user, leg)) return false;
            if (is_last) break;
            winding += change_at(junction) * down;
            leg = (Leg){.from = leg.crossing, .vertices = leg.end};
        }
    }
    return true;
}

#endif
