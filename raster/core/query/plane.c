/* Planar polygons in 3D.
 *
 * Newell's sum over the edges would vanish for a bow tie, whose halves cancel. Instead, the vertex
 * furthest from the centroid and the one furthest from that line give a rough normal, and a least
 * squares fit over all the vertices refines it. */
#include "core/base/geometry.h"

/* Squared sines below these are rounding noise: the vertices lie on a line, or fix no tilt. */
#define COLLINEAR 1e-28
#define NO_TILT 1e-20
/* Of the radius: a millionth of the extent. */
#define DEFAULT_TOLERANCE 2e-6

static double axis_of(wf_point3 p, int32_t axis) {
    return axis % 3 == 0 ? p.x : axis % 3 == 1 ? p.y : p.z;
}
static wf_point3 minus3(wf_point3 a, wf_point3 b) {
    return (wf_point3){a.x - b.x, a.y - b.y, a.z - b.z};
}
static wf_point3 times3(wf_point3 a, double k) {
    return (wf_point3){a.x * k, a.y * k, a.z * k};
}
static double dot3(wf_point3 a, wf_point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static wf_point3 cross3(wf_point3 a, wf_point3 b) {
    return (wf_point3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static bool is_finite3(wf_point3 p) {
    return isfinite(p.x) && isfinite(p.y) && isfinite(p.z);
}

/* Components within rounding of each other tie, and then z goes before y, and y before x. */
static int32_t largest_axis(wf_point3 n) {
    const double nearly = max_real(max_real(fabs(n.x), fabs(n.y)), fabs(n.z)) * (1 - 1e-9);
    return fabs(n.z) >= nearly ? 2 : fabs(n.y) >= nearly ? 1 : 0;
}

static wf_point3 upright_unit(wf_point3 n) {
    n = times3(n, 1 / axis_of(n, largest_axis(n)));
    return times3(n, 1 / sqrt(dot3(n, n)));
}

/* The vertices about their centroid, scaled to about 1. */
typedef struct Cloud {
    const wf_point3 *vertices;
    size_t count;
    wf_point3 centre, furthest;
    double scale;
} Cloud;

static wf_point3 offset_of(const Cloud *cloud, size_t i) {
    return times3(minus3(cloud->vertices[i], cloud->centre), cloud->scale);
}

static wf_point3 rough_normal(const Cloud *cloud) {
    wf_point3 best = {0, 0, 0};
    for (size_t i = 0; i < cloud->count; i++) {
        const wf_point3 normal = cross3(cloud->furthest, offset_of(cloud, i));
        if (dot3(normal, normal) > dot3(best, best)) best = normal;
    }
    if (dot3(best, best) > COLLINEAR) return upright_unit(best);
    /* The vertices lie on a line, and any plane through it will do. */
    const bool along_x = largest_axis(cloud->furthest) == 0;
    best = cross3(cloud->furthest, (wf_point3){!along_x, along_x, 0});
    return dot3(best, best) > 0 ? upright_unit(best) : (wf_point3){0, 0, 1};
}

/* Tilts the normal to the plane that fits best, in a frame that is aligned with the cloud. */
static wf_point3 refined_normal(const Cloud *cloud, wf_point3 normal) {
    const wf_point3 u = cloud->furthest, v = cross3(normal, u);
    double uu = 0, uv = 0, vv = 0, uh = 0, vh = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const wf_point3 p = offset_of(cloud, i);
        const double along = dot3(p, u), across = dot3(p, v), height = dot3(p, normal);
        uu += along * along;
        uv += along * across;
        vv += across * across;
        uh += along * height;
        vh += across * height;
    }
    const double determinant = uu * vv - uv * uv;
    if (!(determinant > NO_TILT * uu * uu)) return normal;
    normal = minus3(normal, times3(u, (uh * vv - vh * uv) / determinant));
    return upright_unit(minus3(normal, times3(v, (vh * uu - uh * uv) / determinant)));
}

static bool is_on(const wf_plane *plane, wf_point3 p) {
    return fabs(dot3(minus3(p, plane->origin), plane->normal)) <= plane->tolerance;
}

wf_status wf_plane_fit(const wf_point3 *vertices, size_t count, double tolerance, wf_plane *plane) {
    if (!vertices || !count || !plane || !(tolerance >= 0)) return WF_ERROR_ARGUMENT;
    wf_point3 shift = {0, 0, 0};
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        const wf_point3 p = vertices[i];
        if (!within_limit((wf_point){p.x, p.y}) || !within_limit((wf_point){p.z, 0}))
            return WF_ERROR_COORDINATE;
        shift = minus3(shift, times3(minus3(p, vertices[0]), 1 / (double)count));
        size = max_real(size, fabs(p.x) + fabs(p.y) + fabs(p.z));
    }
    Cloud cloud = {vertices, count, minus3(vertices[0], shift), {0, 0, 0}, 1};
    for (size_t i = 0; i < count; i++)
        if (dot3(offset_of(&cloud, i), offset_of(&cloud, i)) > dot3(cloud.furthest, cloud.furthest))
            cloud.furthest = offset_of(&cloud, i);
    const double radius = sqrt(dot3(cloud.furthest, cloud.furthest));
    if (radius > 0) cloud.scale = 1 / radius;
    cloud.furthest = times3(cloud.furthest, cloud.scale);
    /* Far from the origin, the coordinates' own rounding may exceed a millionth of the extent. */
    *plane = (wf_plane){cloud.centre, refined_normal(&cloud, rough_normal(&cloud)),
                        tolerance > 0 ? tolerance
                                      : max_real(DEFAULT_TOLERANCE * radius, 0x1p-49 * size)};
    for (size_t i = 0; i < count; i++)
        if (!is_on(plane, vertices[i])) return WF_ERROR_NOT_PLANAR;
    return WF_OK;
}

wf_status wf_plane_project(const wf_plane *plane, wf_point3 point, wf_point *projected) {
    if (!plane || !projected) return WF_ERROR_ARGUMENT;
    if (!is_finite3(point)) return WF_ERROR_COORDINATE;
    /* The other two axes, in cyclic order, run counter-clockwise around the dropped one. */
    const int32_t dropped = largest_axis(plane->normal);
    const bool turned = axis_of(plane->normal, dropped) < 0;
    *projected =
        (wf_point){axis_of(point, dropped + 1 + turned), axis_of(point, dropped + 2 - turned)};
    return is_on(plane, point) ? WF_OK : WF_ERROR_NOT_PLANAR;
}
