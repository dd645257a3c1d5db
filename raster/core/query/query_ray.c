/* Rays in any direction. Which edges are hit is exact; where they are hit is rounded. */
#include "core/base/sort_by.h"
#include "core/path/flatten.h"
#include "core/query/query.h"

typedef ARRAY(wf_hit) HitArray;

static wf_hit hit_on(const Ray *ray, wf_point a, wf_point b, int32_t sign) {
    const wf_point zero = {0, 0}, d = ray->direction;
    const double largest = max_real(fabs(d.x), fabs(d.y));
    int exponent;
    frexp(largest, &exponent);
    const wf_point scaled = {ldexp(d.x, -exponent), ldexp(d.y, -exponent)};
    const double fraction =
        wfi_exact_cross(zero, scaled, a, ray->origin) / wfi_exact_cross(zero, scaled, a, b);
    wf_point point = fraction >= 1 ? b : fraction > 0 ? between(a, b, fraction) : a;
    if (d.y == 0) point.y = ray->origin.y;
    if (d.x == 0) point.x = ray->origin.x;
    const double distance = dot(minus(point, ray->origin), scaled) / magnitude(scaled);
    return (wf_hit){point, max_real(distance, 0), a, b, sign};
}

static int by_distance(const void *first, const void *second) {
    const wf_hit *a = first, *b = second;
    return a->distance != b->distance ? (a->distance > b->distance ? 1 : -1) : a->sign - b->sign;
}

static bool add_hits(HitArray *hits, const Ray *ray, const PointArray *contour) {
    const wf_point *p = contour->items;
    int32_t side = side_of_ray(ray, p[0]);
    for (size_t i = 1; i < contour->count; i++) {
        if (side_of_ray(ray, p[i]) == side) continue;
        side = -side;
        if (lies_ahead(ray, p[i - 1], p[i], side) &&
            !PUSH(*hits, hit_on(ray, p[i - 1], p[i], side)))
            return false;
    }
    return true;
}

wf_status wf_query_ray(const wf_path *path, wf_point origin, wf_point direction, double tolerance,
                       wf_hit *hits, size_t capacity, size_t *count) {
    if (wf_path_status(path)) return wf_path_status(path);
    if (!count || (capacity && !hits) || !is_tolerance(tolerance) ||
        same_point(direction, (wf_point){0, 0}))
        return WF_ERROR_ARGUMENT;
    if (!is_finite_point(origin) || !is_finite_point(direction)) return WF_ERROR_COORDINATE;
    PointArray points = {0};
    HitArray found = {0};
    Flattener flat = flatten_whole(path, tolerance, &points);
    /* Only curves in the quadrant that the ray enters need refining. */
    flat.view =
        (wf_box){direction.x < 0 ? -HUGE_VAL : origin.x, direction.y < 0 ? -HUGE_VAL : origin.y,
                 direction.x > 0 ? HUGE_VAL : origin.x, direction.y > 0 ? HUGE_VAL : origin.y};
    while (!flat.status && wfi_flatten_contour(&flat))
        if (!add_hits(&found, &(Ray){origin, direction}, &points)) flat.status = WF_ERROR_MEMORY;
    *count = flat.status ? 0 : found.count;
    if (found.count && capacity && !flat.status) {
        SORT_BY(found.items, found.count, by_distance);
        memcpy(hits, found.items, (capacity < found.count ? capacity : found.count) * sizeof *hits);
    }
    free(points.items);
    free(found.items);
    return flat.status;
}
