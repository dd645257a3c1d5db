#include "core/path/arc_length.h"

enum { MOST_HALVINGS = 16, MOST_ITERATIONS = 60 };
/* Of a segment's length: the error that is allowed in each interval. */
#define PRECISION 1e-11

static double speed_at(const Curve *c, double t) {
    return sqrt(squared_length(curve_velocity(c, t)));
}

/* Gauss-Legendre with five points. */
static double length_between(const Curve *c, double from, double to) {
    static const double nodes[] = {0.5384693101056831, 0.906179845938664};
    static const double weights[] = {0.47862867049936647, 0.23692688505618908};
    if (c->verb == WF_VERB_LINE) return (to - from) * speed_at(c, 0);
    const double middle = (from + to) / 2, half = (to - from) / 2;
    double sum = speed_at(c, middle) * (128.0 / 225);
    for (size_t i = 0; i < LENGTH(nodes); i++)
        sum += weights[i] *
               (speed_at(c, middle - half * nodes[i]) + speed_at(c, middle + half * nodes[i]));
    return sum * half;
}

/* Adds the places after the last one, up to the parameter `to`. */
static bool measure_up_to(const Curve *c, double to, double allowed, int32_t halvings,
                          Milestones *milestones) {
    const Milestone last = LAST(*milestones);
    const double middle = (last.t + to) / 2, whole = length_between(c, last.t, to);
    const double halves = length_between(c, last.t, middle) + length_between(c, middle, to);
    if (halvings == MOST_HALVINGS || fabs(halves - whole) <= allowed)
        return PUSH(*milestones, (Milestone){last.distance + whole, last.segment, to});
    return measure_up_to(c, middle, allowed, halvings + 1, milestones) &&
           measure_up_to(c, to, allowed, halvings + 1, milestones);
}

bool wfi_measure_contour(const Curve *segments, size_t count, Milestones *milestones) {
    milestones->count = 0;
    for (size_t i = 0; i < count; i++) {
        const Milestone start = {i ? LAST(*milestones).distance : 0, i, 0};
        if (!PUSH(*milestones, start) ||
            !measure_up_to(&segments[i], 1, PRECISION * length_between(&segments[i], 0, 1), 0,
                           milestones))
            return false;
    }
    return true;
}

Milestone wfi_place_at(const Curve *segments, const Milestones *milestones, double distance,
                       bool leaving) {
    const Milestone *before = milestones->items;
    for (size_t span = milestones->count - 1; span > 1; span -= span / 2) {
        const double probe = before[span / 2].distance;
        if (leaving ? probe <= distance : probe < distance) before += span / 2;
    }
    if (distance >= before[1].distance) return before[1];
    const Curve *c = &segments[before->segment];
    const double wanted = distance - before->distance,
                 whole = before[1].distance - before->distance;
    double low = before->t, high = before[1].t, t = low + (high - low) * (wanted / whole);
    /* Newton's method, which halves the interval where a step would leave it. */
    for (int32_t i = 0; i < MOST_ITERATIONS; i++) {
        const double excess = length_between(c, before->t, t) - wanted;
        if (fabs(excess) <= PRECISION * whole) break;
        *(excess > 0 ? &high : &low) = t;
        t -= excess / speed_at(c, t);
        if (!(t > low && t < high)) t = (low + high) / 2;
    }
    return (Milestone){distance, before->segment, t};
}
