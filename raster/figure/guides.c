/* An outline drawn as thin lines, with arrowheads for its direction. All parts wind +1. */
#include <windfill/figure.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

/* In line widths. */
#define ARROW_LENGTH 8.0
#define ARROW_SPACING 150.0
#define SHORTEST_ARROWED_EDGE 32.0

typedef struct Tracer {
    wf_path *path, *lines;
    wf_box view;
    double width;
    wf_point drawn;     /* the last vertex kept */
    bool in_line;       /* `lines` ends at `drawn` */
    double until_arrow; /* along a run of short edges */
} Tracer;

static void add_arrow(const Tracer *tracer, wf_point at, wf_point heading) {
    const wf_point forward = times(heading, ARROW_LENGTH / 2 * tracer->width),
                   side = times((wf_point){-forward.y, forward.x}, 0.72);
    const wf_point corners[] = {plus(at, forward), plus(minus(at, forward), side),
                                minus(at, times(forward, 0.55)), minus(minus(at, forward), side)};
    for (size_t i = 0; i < LENGTH(corners); i++)
        (i ? wf_path_line_to : wf_path_move_to)(tracer->path, corners[i].x, corners[i].y);
    wf_path_close(tracer->path);
}

/* Narrows the fractions [*from, *to] of an edge to where one coordinate lies in [low, high]. */
static void narrow(double start, double delta, double low, double high, double *from, double *to) {
    if (delta == 0) {
        if (start < low || start > high) *to = -1;
        return;
    }
    *from = max_real(*from, ((delta > 0 ? low : high) - start) / delta);
    *to = min_real(*to, ((delta > 0 ? high : low) - start) / delta);
}

static void add_edge(Tracer *tracer, wf_point end) {
    const wf_point start = tracer->drawn, delta = minus(end, start);
    const wf_box view = tracer->view;
    double from = 0, to = 1;
    narrow(start.x, delta.x, view.x0, view.x1, &from, &to);
    narrow(start.y, delta.y, view.y0, view.y1, &from, &to);
    tracer->drawn = end;
    const bool continues = tracer->in_line && from == 0;
    tracer->in_line = from < to && to == 1;
    if (from >= to) return;
    const wf_point a = between(start, end, from), b = between(start, end, to);
    if (!continues) wf_path_move_to(tracer->lines, a.x, a.y);
    wf_path_line_to(tracer->lines, b.x, b.y);

    /* A long edge gets its own arrow, off the middle, where symmetric shapes tend to cross. */
    const double length = magnitude(minus(b, a)) / tracer->width;
    tracer->until_arrow -= length;
    if (length < SHORTEST_ARROWED_EDGE && tracer->until_arrow > 0) return;
    add_arrow(tracer, between(a, b, length > 2 * SHORTEST_ARROWED_EDGE ? 0.22 : 0.5),
              times(delta, 1 / magnitude(delta)));
    tracer->until_arrow = ARROW_SPACING;
}

wf_status wf_path_append_guides(wf_path *path, const wf_path *other, wf_transform transform,
                                wf_box view, double width) {
    const double tolerance = width / 16 / stretch_of(&transform);
    if (!is_tolerance(width) || !is_tolerance(tolerance)) return WF_ERROR_ARGUMENT;
    wf_path *flat = wf_path_new();
    Tracer tracer = {.path = path,
                     .lines = wf_path_new(),
                     .view = box_grown(view, ARROW_LENGTH * width),
                     .width = width};
    wf_path_append_flattened(flat, other, tolerance);
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(flat, &cursor, &segment);) {
        const wf_point to = apply(&transform, segment.to), step = minus(to, tracer.drawn);
        if (segment.verb == WF_VERB_MOVE) {
            tracer.drawn = to;
            tracer.in_line = false;
            tracer.until_arrow = SHORTEST_ARROWED_EDGE;
        } else if (dot(step, step) >
                   (segment.verb == WF_VERB_CLOSE && tracer.in_line ? 0 : 1.5 * width * width)) {
            add_edge(&tracer, to);
        }
    }
    wf_stroke stroke = wf_stroke_defaults();
    stroke.width = width;
    stroke.miter_limit = 2;
    const wf_status status =
        wf_path_append_stroke(path, wf_path_status(flat) ? flat : tracer.lines, &stroke, width / 8);
    wf_path_free(flat);
    wf_path_free(tracer.lines);
    return status;
}
