/* How a path is stored: runs of one verb, and the points that they consume in order. */
#ifndef WF_PATH_H
#define WF_PATH_H

#include "core/base/array.h"
#include "core/base/geometry.h"

typedef ARRAY(wf_point) PointArray;

typedef struct VerbGroup {
    wf_verb verb;
    uint32_t count; /* 1 for a move or a close */
} VerbGroup;

/* Every contour starts with a move. A conic stores (weight, 0), its control and its end, so that a
 * segment's last point is always its end. */
struct wf_path {
    ARRAY(VerbGroup) groups;
    PointArray points;
    size_t contour_start; /* the last move's point */
    wf_status status;
    const char *misuse; /* NULL, or what led to WF_ERROR_ARGUMENT */
};

/* So many segments of one group make a block, which can be passed over as one. */
enum { BLOCK_SEGMENTS = 64 };

static inline size_t points_of_verb(wf_verb verb) {
    return verb == WF_VERB_CLOSE ? 0 : verb <= WF_VERB_LINE ? 1 : verb == WF_VERB_QUAD ? 2 : 3;
}

/* Whole contours of a path, which share its memory. */
static inline wf_path part_of_path(const wf_path *whole, size_t first_group, size_t end_group,
                                   size_t first_point) {
    wf_path part = {.groups = {whole->groups.items + first_group, end_group - first_group, 0},
                    .points = {whole->points.items + first_point, 0, 0}};
    for (size_t i = 0; i < part.groups.count; i++)
        part.points.count += points_of_verb(part.groups.items[i].verb) * part.groups.items[i].count;
    return part;
}

/* Makes `status` stick, unless a failure already does. Returns what sticks. */
wf_status wfi_path_fail(wf_path *path, wf_status status);
/* The same for WF_ERROR_ARGUMENT, with a static sentence on the mistake. */
wf_status wfi_path_refuse(wf_path *path, const char *misuse);
#define DRAWING_BEFORE_MOVE "the path draws before any move: start it with wf_path_move_to"
/* Whether `other` can be added to `path`; if not, the reason sticks to `path`. */
bool wfi_path_can_take(wf_path *path, const wf_path *other);
/* Frees the contents of a path that is embedded in something else. */
void wfi_path_release(wf_path *path);
/* The point from which the next segment would start. The path must not be empty. */
wf_point wfi_path_current_point(const wf_path *path);

/* wf_path_line_to for a finite point on a path that has not failed, without a call as a rule. */
ALWAYS_INLINE void path_line_to(wf_path *path, wf_point to) {
    VerbGroup *last = &LAST(path->groups);
    if (last->verb == WF_VERB_LINE && last->count < UINT32_MAX &&
        path->points.count < path->points.capacity) {
        path->points.items[path->points.count++] = to;
        last->count++;
    } else {
        wf_path_line_to(path, to.x, to.y);
    }
}

#endif
