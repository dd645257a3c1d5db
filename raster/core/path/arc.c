/* SVG's elliptical arc, as conics.
 *
 * Undoing the ellipse's rotation and radii makes it the unit circle. There the arc is halved until
 * each piece spans at most a right angle. Halving needs only square roots, which round alike on
 * every CPU, and points are placed from the chord's middle, so a huge radius costs no accuracy. */
#include "core/path/path.h"

/* A little under the cosine of 45 degrees, so that rounding never halves a right angle. */
#define LEAST_HALF_COSINE 0.7

typedef struct Arc {
    wf_path *path;
    wf_transform from_circle;
    double side; /* +1 if the arc bulges to the left of its chord */
} Arc;

/* An arc of the unit circle from a to b, half of whose angle has the given cosine and sine. `end`
 * is b in the path's coordinates, given so that the last point is exactly the caller's. */
static void add_piece(const Arc *arc, wf_point a, wf_point b, wf_point outward, double cosine,
                      double sine, wf_point end) {
    const wf_point middle = between(a, b, 0.5);
    if (cosine > LEAST_HALF_COSINE) {
        const wf_point control =
            apply(&arc->from_circle, plus(middle, times(outward, sine * sine / cosine)));
        wf_path_conic_to(arc->path, control.x, control.y, end.x, end.y, cosine);
        return;
    }
    const wf_point crest = plus(middle, times(outward, 1 - cosine));
    const double half_cosine = sqrt((1 + cosine) / 2), half_sine = sqrt((1 - cosine) / 2);
    const wf_point forward = times((wf_point){outward.y, -outward.x}, arc->side * half_sine);
    const wf_point ahead = times(outward, half_cosine);
    add_piece(arc, a, crest, minus(ahead, forward), half_cosine, half_sine,
              apply(&arc->from_circle, crest));
    add_piece(arc, crest, b, plus(ahead, forward), half_cosine, half_sine, end);
}

wf_status wf_path_arc_to(wf_path *path, double rx, double ry, double rotation_degrees,
                         bool large_arc, bool sweep, double x, double y) {
    if (wf_path_status(path)) return wf_path_status(path);
    if (!path->groups.count) return wfi_path_refuse(path, DRAWING_BEFORE_MOVE);
    const wf_point from = wfi_path_current_point(path), to = {x, y};
    if (!isfinite(rx) || !isfinite(ry) || !isfinite(rotation_degrees) || !is_finite_point(to))
        return wfi_path_fail(path, WF_ERROR_COORDINATE);
    if (same_point(from, to)) return WF_OK;
    if (rx == 0 || ry == 0) return wf_path_line_to(path, x, y);

    /* Only the radii's ratio matters until they are known to reach, so tiny ones cannot overflow.
     */
    double radius = max_real(fabs(rx), fabs(ry));
    const wf_point shape = {fabs(rx) / radius, fabs(ry) / radius},
                   axis = unit_vector(rotation_degrees);
    const wf_point half_chord = times(minus(to, from), 0.5), middle = plus(from, half_chord);
    const wf_point upright = {dot(axis, half_chord) / shape.x, cross(axis, half_chord) / shape.y};
    const double largest = max_real(fabs(upright.x), fabs(upright.y));
    if (largest == 0) return wf_path_line_to(path, x, y);
    const double reach = largest * magnitude((wf_point){upright.x / largest, upright.y / largest});
    if (!isfinite(reach)) return wfi_path_fail(path, WF_ERROR_COORDINATE);
    radius = max_real(radius, reach);

    const wf_point along = {upright.x / reach, upright.y / reach}, radii = times(shape, radius);
    const double sine = reach / radius, cosine = sqrt((1 - sine) * (1 + sine));
    const Arc arc = {path,
                     {axis.x * radii.x, axis.y * radii.x, -axis.y * radii.y, axis.x * radii.y,
                      middle.x, middle.y},
                     sweep ? -1 : 1};
    add_piece(&arc, times(along, -sine), times(along, sine),
              times((wf_point){-along.y, along.x}, arc.side), large_arc ? -cosine : cosine, sine,
              to);
    return path->status;
}
