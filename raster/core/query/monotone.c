#include "core/query/monotone.h"

#include "core/query/query.h"

/* Counts the vertices at which the closed contour turns back, and keeps the last two. */
static size_t find_turns(const PointArray *contour, wf_point across, size_t turns[2]) {
    const wf_point *p = contour->items, zero = {0, 0};
    size_t count = 0;
    int32_t heading = 0;
    /* The first lap only finds the heading with which the contour arrives at its start. */
    for (int32_t lap = 0; lap < 2; lap++)
        for (size_t i = 0; i + 1 < contour->count; i++) {
            const int32_t step = cross_sign(zero, across, p[i], p[i + 1]);
            if (lap && step * heading < 0) turns[count++ % 2] = i;
            if (step) heading = step;
        }
    return count;
}

wf_status wfi_monotone_build(Monotone *built, Flattener *flat, wf_point direction) {
    *built = (Monotone){.across = {direction.y, -direction.x}};
    size_t turns[2];
    if (!wfi_flatten_contour(flat) || flat->next_group != flat->path->groups.count ||
        find_turns(flat->points, built->across, turns) != 2)
        return flat->status;
    built->count = flat->points->count;
    built->turn = turns[1] - turns[0];
    built->ring = malloc(built->count * sizeof *built->ring);
    if (!built->ring) return WF_ERROR_MEMORY;
    for (size_t i = 0; i < built->count; i++)
        built->ring[i] = flat->points->items[(turns[0] + i) % (built->count - 1)];
    return WF_OK;
}

/* The chain starts on the other side than `sign` and ends on that side. */
static int32_t count_chain(const Ray *ray, const wf_point *at, size_t edges, int32_t sign) {
    for (; edges > 1; edges -= edges / 2)
        at += side_of_ray(ray, at[edges / 2]) != sign ? edges / 2 : 0;
    return lies_ahead(ray, at[0], at[1], sign) ? sign : 0;
}

int32_t wfi_monotone_winding(const Monotone *monotone, wf_point p) {
    const Ray ray = {p, monotone->across};
    const wf_point *ring = monotone->ring;
    const int32_t sign = side_of_ray(&ray, ring[monotone->turn]);
    if (side_of_ray(&ray, ring[0]) == sign) return 0;
    return count_chain(&ray, ring, monotone->turn, sign) +
           count_chain(&ray, ring + monotone->turn, monotone->count - 1 - monotone->turn, -sign);
}
