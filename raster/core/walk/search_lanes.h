/* The search for the pairs of edges that may cross, and for the edges that a ray may meet. */
#include "core/walk/boxes_lanes.h"
#include "core/walk/runs_lanes.h"
#include "core/walk/small_lanes.h"

LANE_TARGET static bool search_polygon(WalkedPolygon *polygon, Boxes *boxes, Crossings *crossings) {
    if (!polygon->contours.count) return true;
    shake_polygon(polygon);
    bool is_crowded = polygon->vertices.count > MOST_SMALL;
    if (!is_crowded && search_small(polygon, crossings, &is_crowded)) return true;
    return is_crowded && search_runs(polygon, boxes, crossings);
}
