#include "placement_hints.h"

#include <math.h>

#include "messages.h"

/* A smaller change of the aspect ratio goes unnoticed. */
#define VISIBLE_DISTORTION 0.03

/* The part of a box that lies on the canvas, along one axis. */
static double part_shown(double from, double to, double side) {
    return to > from ? fmax(fmin(to, side) - fmax(from, 0), 0) / (to - from)
                     : from >= 0 && from <= side;
}

static double part_on_canvas(const Subject *subject, wf_transform transform, wf_point canvas) {
    const wf_box box = wf_transform_box(transform, wf_scene_reach(subject->drawing.scene));
    return part_shown(box.x0, box.x1, canvas.x) * part_shown(box.y0, box.y1, canvas.y);
}

void hint_at_fit(const Arguments *arguments, const Subject *subject, wf_transform transform,
                 wf_point canvas) {
    const wf_drawing *drawing = &subject->drawing;
    if (!has(arguments, FLAG_SIZE) || has(arguments, FLAG_TRANSFORM)) return;
    if (drawing->width > 0) {
        const double undistorted = canvas.x * drawing->height / drawing->width;
        /* Labels are stretched on purpose, to match images that were. */
        if (arguments->command != LABEL && fabs(canvas.y - undistorted) > 1 &&
            fabs(canvas.y / undistorted - 1) > VISIBLE_DISTORTION)
            remark(subject->warnings->file,
                   "hint: --size stretches this picture of %gx%g; --fit keeps its aspect ratio, as "
                   "--size %.0fx does",
                   drawing->width, drawing->height, canvas.x);
        return;
    }
    const double shown = part_on_canvas(subject, transform, canvas);
    if (shown > 0 && shown < 0.5)
        remark(subject->warnings->file, "hint: most of the shape lies off the canvas, as its "
                                        "coordinates are taken for pixels; --fit scales it");
}

static bool may_be_degrees(wf_box box) {
    return box.x0 >= -181 && box.x1 <= 361 && box.y0 >= -91 && box.y1 <= 91;
}

bool warn_of_other_units(const Subject *subject, const wf_grid *grid, wf_transform transform,
                         wf_point canvas) {
    const wf_box reach = wf_scene_reach(subject->drawing.scene),
                 ground = wf_transform_box(wf_transform_inverse(transform),
                                           (wf_box){0, 0, canvas.x, canvas.y});
    if (reach.x0 > reach.x1 || (grid && grid->width && !grid->is_georeferenced) ||
        may_be_degrees(reach) == may_be_degrees(ground))
        return false;
    /* A grid in metres may hold the origin, and all degrees then fall into a pixel or so beside it.
     */
    const bool is_speck =
        grid && grid->epsg && may_be_degrees(reach) && ground.x1 - ground.x0 > 1e5;
    if (!is_speck && (part_on_canvas(subject, transform, canvas) > 0 ||
                      fmax(fabs(may_be_degrees(reach) ? ground.x1 : reach.x1),
                           fabs(may_be_degrees(reach) ? ground.y1 : reach.y1)) < 1e4))
        return false;
    char system[32] = "EPSG:N";
    if (grid && grid->epsg) snprintf(system, sizeof system, "EPSG:%d", grid->epsg);
    warn(subject->warnings,
         "the map seems to be in %s, but the grid in %s, and there is no reprojection; run: "
         "ogr2ogr -t_srs %s projected.geojson %.200s",
         may_be_degrees(reach) ? "degrees" : "metres", may_be_degrees(reach) ? "metres" : "degrees",
         system, subject->warnings->file);
    return true;
}
