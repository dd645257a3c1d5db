#include "reference.h"

#include <math.h>

#define MUST(condition) ((condition) ? (void)0 : abort())

static wf_point point_on(const wf_segment *s, double t) {
    const double u = 1 - t, w = s->weight;
    const bool cubic = s->verb == WF_VERB_CUBIC;
    const double k[4] = {cubic ? u * u * u : u * u, cubic ? 3 * u * u * t : 2 * w * u * t,
                         cubic ? 3 * u * t * t : 0, cubic ? t * t * t : t * t};
    const double total = k[0] + k[1] + k[2] + k[3];
    return (wf_point){
        (k[0] * s->from.x + k[1] * s->controls[0].x + k[2] * s->controls[1].x + k[3] * s->to.x) /
            total,
        (k[0] * s->from.y + k[1] * s->controls[0].y + k[2] * s->controls[1].y + k[3] * s->to.y) /
            total};
}

void outline_add(Outline *outline, const wf_path *path, size_t shape) {
    enum { STEPS = 256 };
    wf_point start = {0, 0}, pen = {0, 0};
    bool open = false;
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s); pen = s.to, open = true) {
        if (s.verb == WF_VERB_MOVE) {
            if (open) MUST(PUSH(*outline, (Edge){pen, start, shape}));
            start = s.to;
            continue;
        }
        for (int32_t i = 1; i < STEPS && s.verb != WF_VERB_LINE && s.verb != WF_VERB_CLOSE; i++) {
            MUST(PUSH(*outline, (Edge){pen, point_on(&s, (double)i / STEPS), shape}));
            pen = LAST(*outline).to;
        }
        MUST(PUSH(*outline, (Edge){pen, s.to, shape}));
    }
    if (open) MUST(PUSH(*outline, (Edge){pen, start, shape}));
}

double distance_to(const Outline *outline, wf_point p) {
    double nearest = HUGE_VAL;
    for (size_t i = 0; i < outline->count; i++) {
        const wf_point a = outline->items[i].from,
                       d = {outline->items[i].to.x - a.x, outline->items[i].to.y - a.y};
        const double t = fmin(
            fmax(((p.x - a.x) * d.x + (p.y - a.y) * d.y) / (d.x * d.x + d.y * d.y + 1e-300), 0), 1);
        nearest = fmin(nearest, hypot(a.x + t * d.x - p.x, a.y + t * d.y - p.y));
    }
    return nearest;
}

bool rule_holds(wf_rule rule, int32_t winding) {
    return rule == WF_RULE_EVENODD    ? winding % 2 != 0
           : rule == WF_RULE_NONZERO  ? winding != 0
           : rule == WF_RULE_POSITIVE ? winding > 0
                                      : winding < 0;
}

static bool first_shape_holds(const int32_t windings[MOST_SHAPES], const void *rule) {
    return rule_holds(*(const wf_rule *)rule, windings[0]);
}

Verdict verdict_of_rule(wf_rule rule) {
    static const wf_rule rules[] = {WF_RULE_EVENODD, WF_RULE_NONZERO, WF_RULE_POSITIVE,
                                    WF_RULE_NEGATIVE};
    return (Verdict){first_shape_holds, &rules[rule]};
}

typedef ARRAY(double) CutList;

typedef struct Crossing {
    double top, bottom, x;
    const Edge *edge;
} Crossing;

static void add_cut(CutList *cuts, double y, int32_t height) {
    if (y >= 0 && y <= height) MUST(PUSH(*cuts, y));
}

static void cut_at_meeting(CutList *cuts, const Edge *e, wf_point c, wf_point d, int32_t height) {
    const wf_point r = {e->to.x - e->from.x, e->to.y - e->from.y}, s = {d.x - c.x, d.y - c.y};
    const double denominator = r.x * s.y - r.y * s.x;
    const double t =
        denominator != 0 ? ((c.x - e->from.x) * s.y - (c.y - e->from.y) * s.x) / denominator : 0;
    if (t > 0 && t < 1) add_cut(cuts, e->from.y + t * r.y, height);
}

/* Also for crossings, which start with their top. */
static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static CutList find_cuts(const Outline *outline, int32_t width, int32_t height, int32_t lines) {
    CutList cuts = {0};
    const int32_t steps = lines ? lines : 1;
    for (int32_t i = 0; i <= height * steps; i++) add_cut(&cuts, (double)i / steps, height);
    for (size_t i = 0; i < outline->count; i++) {
        const Edge *e = &outline->items[i];
        add_cut(&cuts, e->from.y, height);
        for (int32_t x = 0; x <= width && !lines; x++)
            cut_at_meeting(&cuts, e, (wf_point){x, 0}, (wf_point){x, 1}, height);
        for (size_t j = 0; j < i && !lines; j++)
            cut_at_meeting(&cuts, e, outline->items[j].from, outline->items[j].to, height);
    }
    MUST(cuts.items);
    qsort(cuts.items, cuts.count, sizeof(double), ascending);
    return cuts;
}

/* Drops the edges that end above y, and sorts the rest by their x there. */
static size_t order_at(Crossing *live, size_t count, double y) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Crossing c = live[i];
        if (c.bottom <= y) continue;
        c.x = c.edge->from.x + (c.edge->to.x - c.edge->from.x) *
                                   ((y - c.edge->from.y) / (c.edge->to.y - c.edge->from.y));
        size_t j = kept++;
        for (; j && live[j - 1].x > c.x; j--) live[j] = live[j - 1];
        live[j] = c;
    }
    return kept;
}

/* `row` takes the change in coverage from each pixel to the next. */
static void measure_line(const Crossing *live, size_t count, Verdict verdict, double weight,
                         double *row, int32_t width) {
    int32_t windings[MOST_SHAPES] = {0};
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        windings[live[i].edge->shape] += live[i].edge->to.y > live[i].edge->from.y ? -1 : 1;
        if (verdict.holds(windings, verdict.user) == inside) continue;
        inside = !inside;
        const double x = fmin(fmax(live[i].x, 0), width), amount = inside ? weight : -weight;
        const int32_t pixel = (int32_t)x;
        if (pixel < width) row[pixel] += amount * (pixel + 1 - x);
        if (pixel + 1 < width) row[pixel + 1] += amount * (x - pixel);
    }
}

double *reference_coverage(const Outline *outline, Verdict verdict, int32_t width, int32_t height,
                           int32_t lines) {
    const size_t size = (size_t)width * (size_t)height;
    double *coverages = calloc(size, sizeof *coverages);
    Crossing *waiting = calloc(2 * outline->count + 1, sizeof *waiting);
    MUST(coverages && waiting);
    Crossing *live = waiting + outline->count;
    for (size_t i = 0; i < outline->count; i++) {
        const Edge *e = &outline->items[i];
        waiting[i] = (Crossing){fmin(e->from.y, e->to.y), fmax(e->from.y, e->to.y), 0, e};
    }
    qsort(waiting, outline->count, sizeof *waiting, ascending);
    const CutList cuts = find_cuts(outline, width, height, lines);
    for (size_t i = 1, next = 0, count = 0; i < cuts.count; i++) {
        const double top = cuts.items[i - 1], bottom = cuts.items[i], y = (top + bottom) / 2;
        if (top == bottom) continue;
        while (next < outline->count && waiting[next].top <= y) live[count++] = waiting[next++];
        count = order_at(live, count, y);
        measure_line(live, count, verdict, bottom - top, coverages + (size_t)top * (size_t)width,
                     width);
    }
    for (size_t i = 1; i < size; i++) coverages[i] += i % (size_t)width ? coverages[i - 1] : 0;
    free(waiting);
    free(cuts.items);
    return coverages;
}

static int64_t whole(double value, double scale) {
    MUST(value * scale == floor(value * scale) && fabs(value * scale) < 0x1p62);
    return (int64_t)(value * scale);
}

/* The sign of a b - c d, by long multiplication in digits of 21 bits, which take their number's
 * sign. */
static int32_t sign_of_difference(int64_t a, int64_t b, int64_t c, int64_t d) {
    const int64_t base = 1 << 21, powers[3] = {1, base, base * base};
    int64_t digits[5] = {0};
    for (size_t i = 0; i < 3; i++)
        for (size_t j = 0; j < 3; j++)
            digits[i + j] += (a / powers[i] % base) * (b / powers[j] % base) -
                             (c / powers[i] % base) * (d / powers[j] % base);
    for (size_t i = 0; i < 4; i++) {
        digits[i + 1] += digits[i] / base;
        digits[i] %= base;
    }
    size_t top = 4;
    while (top && !digits[top]) top--;
    return (digits[top] > 0) - (digits[top] < 0);
}

wf_answer reference_answer(const Outline *outline, wf_point p, double scale) {
    wf_answer answer = {0};
    for (size_t i = 0; i < outline->count; i++) {
        const wf_point a = outline->items[i].from, b = outline->items[i].to;
        const int32_t side = sign_of_difference(
            whole(b.x, scale) - whole(a.x, scale), whole(p.y, scale) - whole(a.y, scale),
            whole(b.y, scale) - whole(a.y, scale), whole(p.x, scale) - whole(a.x, scale));
        answer.on_outline |= side == 0 && p.x >= fmin(a.x, b.x) && p.x <= fmax(a.x, b.x) &&
                             p.y >= fmin(a.y, b.y) && p.y <= fmax(a.y, b.y);
        const int32_t sign = a.y <= p.y && p.y < b.y && side > 0   ? 1
                             : b.y <= p.y && p.y < a.y && side < 0 ? -1
                                                                   : 0;
        answer.winding += sign;
        answer.crossings += sign != 0;
    }
    for (wf_rule rule = 0; rule < WF_RULE_COUNT; rule++)
        answer.inside[rule] = rule_holds(rule, answer.winding);
    return answer;
}
