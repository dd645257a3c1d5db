#include "swept_pen.h"

#include <math.h>

enum { SAMPLES = 1500 };

static wf_point point_along(const wf_segment *s, double t) {
    const double u = 1 - t;
    double weights[4] = {u, 0, 0, t};
    if (s->verb == WF_VERB_CUBIC)
        memcpy(weights, (double[]){u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t},
               sizeof weights);
    if (s->verb == WF_VERB_QUAD || s->verb == WF_VERB_CONIC)
        memcpy(weights, (double[]){u * u, 2 * u * t * s->weight, 0, t * t}, sizeof weights);
    const wf_point points[4] = {s->from, s->controls[0], s->controls[1], s->to};
    wf_point sum = {0, 0};
    const double total = weights[0] + weights[1] + weights[2] + weights[3];
    for (size_t i = 0; i < 4; i++)
        sum = (wf_point){sum.x + weights[i] * points[i].x / total,
                         sum.y + weights[i] * points[i].y / total};
    return sum;
}

static wf_point direction(wf_point from, wf_point to) {
    const double length = hypot(to.x - from.x, to.y - from.y);
    return (wf_point){(to.x - from.x) / length, (to.y - from.y) / length};
}

SweptPen sweep_pen(const wf_path *path, wf_stroke stroke) {
    SweptPen pen = {.stroke = stroke};
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) {
        pen.closed = s.verb == WF_VERB_CLOSE;
        for (int32_t i = 0; i <= SAMPLES && s.verb != WF_VERB_MOVE; i++) {
            const double t = (double)i / SAMPLES;
            PenSample sample = {
                point_along(&s, t),
                direction(point_along(&s, fmax(t - 1e-6, 0)), point_along(&s, fmin(t + 1e-6, 1))),
                0, !i};
            if (pen.samples.count)
                sample.distance =
                    LAST(pen.samples).distance + hypot(sample.at.x - LAST(pen.samples).at.x,
                                                       sample.at.y - LAST(pen.samples).at.y);
            if (!PUSH(pen.samples, sample)) abort();
        }
    }
    return pen;
}

/* The point as seen from a sample: x ahead, and y to the side. */
static wf_point seen_from(PenSample sample, wf_point p) {
    const wf_point d = {p.x - sample.at.x, p.y - sample.at.y}, h = sample.heading;
    return (wf_point){d.x * h.x + d.y * h.y, h.x * d.y - h.y * d.x};
}

static bool is_on(const wf_stroke *stroke, double distance) {
    double period = 0;
    for (size_t i = 0; i < 2 * stroke->dash_count; i++) period += stroke->dashes[i / 2];
    if (!stroke->dash_count || period == 0) return true;
    double rest = fmod(fmod(distance + stroke->dash_offset, period) + period, period);
    size_t i = 0;
    while ((rest -= stroke->dashes[i % stroke->dash_count]) >= 0) i++;
    return i % 2 == 0;
}

static bool cap_covers(const wf_stroke *stroke, PenSample end, double ahead, wf_point p) {
    const wf_point local = seen_from(end, p);
    const double radius = stroke->width / 2;
    if (stroke->cap == WF_CAP_BUTT || local.x * ahead < 0) return false;
    return stroke->cap == WF_CAP_ROUND ? hypot(local.x, local.y) <= radius
                                       : fabs(local.x) <= radius && fabs(local.y) <= radius;
}

static bool join_covers(const wf_stroke *stroke, PenSample in, PenSample out, wf_point p) {
    const wf_point a = seen_from(in, p), b = seen_from(out, p);
    const double radius = stroke->width / 2;
    if (a.x < 0 || b.x > 0) return false;
    if (stroke->join == WF_JOIN_ROUND) return hypot(a.x, a.y) <= radius;
    const double half_cosine =
        hypot(in.heading.x + out.heading.x, in.heading.y + out.heading.y) / 2;
    const double outer = in.heading.x * out.heading.y > in.heading.y * out.heading.x ? -1 : 1;
    if (stroke->join == WF_JOIN_MITER && half_cosine * stroke->miter_limit >= 1)
        return outer * a.y <= radius && outer * b.y <= radius;
    const double half_sine = hypot(in.heading.x - out.heading.x, in.heading.y - out.heading.y) / 2;
    return a.x - b.x <= 2 * half_sine * radius * half_cosine && hypot(a.x, a.y) <= radius;
}

static PenSample sample_between(PenSample a, PenSample b, double t) {
    const wf_point heading = {a.heading.x + t * (b.heading.x - a.heading.x),
                              a.heading.y + t * (b.heading.y - a.heading.y)};
    return (PenSample){{a.at.x + t * (b.at.x - a.at.x), a.at.y + t * (b.at.y - a.at.y)},
                       direction((wf_point){0, 0}, heading),
                       a.distance + t * (b.distance - a.distance),
                       false};
}

static bool step_covers(const wf_stroke *stroke, PenSample a, PenSample b, wf_point p) {
    const double before = seen_from(a, p).x, after = seen_from(b, p).x;
    if ((before < 0) != (after < 0)) {
        const PenSample passing = sample_between(a, b, before / (before - after));
        if (fabs(seen_from(passing, p).y) <= stroke->width / 2 && is_on(stroke, passing.distance))
            return true;
    }
    return false;
}

static bool dash_end_covers(const wf_stroke *stroke, PenSample a, PenSample b, wf_point p) {
    const bool ends = is_on(stroke, a.distance);
    if (ends == is_on(stroke, b.distance)) return false;
    double low = 0, high = 1;
    for (int32_t i = 0; i < 20; i++)
        *(is_on(stroke, sample_between(a, b, (low + high) / 2).distance) == ends ? &low : &high) =
            (low + high) / 2;
    return cap_covers(stroke, sample_between(a, b, low), ends ? 1 : -1, p);
}

bool pen_covers(const SweptPen *pen, wf_point p) {
    const wf_stroke *stroke = &pen->stroke;
    const PenSample *samples = pen->samples.items, last = LAST(pen->samples);
    const bool capped_dashes = stroke->dash_count && stroke->cap != WF_CAP_BUTT;
    for (size_t i = 1; i < pen->samples.count; i++) {
        const PenSample a = samples[i - 1], b = samples[i];
        if (fabs(a.at.x - p.x) + fabs(a.at.y - p.y) > stroke->width * stroke->miter_limit + 1)
            continue;
        if (b.after_corner ? is_on(stroke, a.distance) && join_covers(stroke, a, b, p)
                           : step_covers(stroke, a, b, p) ||
                                 (capped_dashes && dash_end_covers(stroke, a, b, p)))
            return true;
    }
    const bool starts = is_on(stroke, 0), ends = is_on(stroke, last.distance);
    if (pen->closed && starts && ends) return join_covers(stroke, last, samples[0], p);
    return (starts && cap_covers(stroke, samples[0], -1, p)) ||
           (ends && cap_covers(stroke, last, 1, p));
}

bool pen_allows(const SweptPen *pen, wf_point point, double slack, bool inside) {
    enum { AROUND = 64 };
    for (int32_t i = 0; i <= AROUND; i++) {
        const double distance = slack * sqrt((double)i / AROUND), angle = 2.399963 * i;
        if (pen_covers(pen, (wf_point){point.x + distance * cos(angle),
                                       point.y + distance * sin(angle)}) == inside)
            return true;
    }
    return false;
}
