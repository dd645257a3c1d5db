#include "pixel_runs.h"

#include <math.h>

/* A polygon that follows the grid in map coordinates misses it by rounding. In pixels. */
#define ROUNDING 1e-6

static void finish_run(PixelRuns *runs) {
    const double top = runs->row, from = runs->from, end = runs->end;
    if (from < end)
        wf_path_add_polygon(
            runs->path, (wf_point[]){{from, top}, {end, top}, {end, top + 1}, {from, top + 1}}, 4);
    runs->from = runs->end = 0;
}

static void add_run(PixelRuns *runs, double row, double first, double last) {
    const double from = fmax(first, runs->window.x0), end = fmin(last + 1, runs->window.x1);
    if (from >= end || row < runs->window.y0 || row >= runs->window.y1) return;
    const bool joins =
        runs->from < runs->end && row == runs->row && from <= runs->end && end >= runs->from;
    if (!joins) finish_run(runs);
    runs->row = row;
    runs->from = joins ? fmin(from, runs->from) : from;
    runs->end = joins ? fmax(end, runs->end) : end;
}

/* Each pixel is found from the start, so that those outside the window cost nothing. */
static void burn_thin_segment(PixelRuns *runs, wf_point a, wf_point b) {
    const double start[2] = {floor(a.x), floor(a.y)},
                 change[2] = {floor(b.x) - start[0], floor(b.y) - start[1]};
    const int major = fabs(change[1]) > fabs(change[0]), minor = !major;
    const double steps = fabs(change[major]), rise = fabs(change[minor]);
    const double low = fmax(start[major] + fmin(change[major], 0),
                            major ? runs->window.y0 : runs->window.x0),
                 high = fmin(start[major] + fmax(change[major], 0),
                             major ? runs->window.y1 : runs->window.x1);
    for (int64_t along = (int64_t)low; along <= (int64_t)high; along++) {
        const double step = fabs((double)along - start[major]),
                     risen = steps > 0 ? floor((2 * rise * step + steps - 1) / (2 * steps)) : 0;
        double pixel[2];
        pixel[major] = (double)along;
        pixel[minor] = start[minor] + copysign(risen, change[minor]);
        add_run(runs, pixel[1], pixel[0], pixel[0]);
    }
}

/* The last pixel that the stretch from `low` to `high` enters by more than `inset`. Without an
 * inset, a stretch of no length still has its pixel. */
static double last_pixel(double low, double high, double inset) {
    return inset > 0 ? floor(high - inset) : fmax(ceil(high) - 1, floor(low));
}

static void burn_touched_segment(PixelRuns *runs, wf_point a, wf_point b, double inset) {
    const wf_point top = a.y <= b.y ? a : b, bottom = a.y <= b.y ? b : a;
    const double width = bottom.x - top.x, height = bottom.y - top.y;
    const double first = fmax(floor(top.y + inset), runs->window.y0),
                 last = fmin(last_pixel(top.y, bottom.y, inset), runs->window.y1);
    for (int64_t row = (int64_t)first; row <= (int64_t)last; row++) {
        const double y = (double)row;
        const double enters = y > top.y ? top.x + width * (y - top.y) / height : top.x,
                     leaves =
                         y + 1 < bottom.y ? top.x + width * (y + 1 - top.y) / height : bottom.x;
        const double left = fmin(enters, leaves), right = fmax(enters, leaves);
        add_run(runs, y, floor(left + inset), last_pixel(left, right, inset));
    }
}

/* A line within one row or column touches the pixels of its thin line. */
void burn_pixels(PixelRuns *runs, Burn burn, const wf_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const wf_point p = points[i], before = points[i ? i - 1 : count - 1];
        if (burn == BURN_POINTS)
            add_run(runs, floor(p.y), floor(p.x), floor(p.x));
        else if (burn == BURN_TOUCHED_RING)
            burn_touched_segment(runs, before, p, ROUNDING);
        else if (i && burn == BURN_TOUCHED_LINE && floor(p.x) != floor(before.x) &&
                 floor(p.y) != floor(before.y))
            burn_touched_segment(runs, before, p, 0);
        else if (i) /* GDAL walks a line from its end, which decides the ties. */
            burn_thin_segment(runs, p, before);
    }
    finish_run(runs);
}
