/* The probe and the scanline. Both show a ray towards +x, as the library casts it. */
#include <stdlib.h>
#include <string.h>

#include "draw.h"

typedef struct Ray {
    wf_hit *hits;
    size_t count;
    int32_t winding; /* at its origin */
    double y;        /* in the panel */
} Ray;

/* That of the fill that is shown, in the shape's units, so that both see the same edges. */
static double tolerance_of(const Frame *frame) {
    return wf_fill_defaults().tolerance /
           (shows_single_pixels(frame->state) ? frame->state->camera.scale : frame->to_panel.a);
}

/* The caller frees the hits. */
static Ray cast(Frame *frame, wf_point origin) {
    Ray ray = {.y = wf_transform_point(frame->to_panel, origin).y};
    for (size_t room = 0, needed = 256; needed > room;) {
        free(ray.hits);
        ray.hits = calloc(room = needed, sizeof *ray.hits);
        if (!frame_check(frame, ray.hits
                                    ? wf_query_ray(frame->state->path, origin, (wf_point){1, 0},
                                                   tolerance_of(frame), ray.hits, room, &needed)
                                    : WF_ERROR_MEMORY))
            return ray;
        ray.count = needed <= room ? needed : 0;
    }
    for (size_t i = 0; i < ray.count; i++) ray.winding += ray.hits[i].sign;
    return ray;
}

static double x_of(const Frame *frame, const wf_hit *hit) {
    return wf_transform_point(frame->to_panel, hit->point).x;
}

static void draw_badge(Frame *frame, const wf_picture *panel, wf_point at, int32_t number,
                       wf_color color) {
    char text[16];
    const double size = 0.8 * frame->unit,
                 reach =
                     fmax(wf_lettering_width(signed_text(text, number), size) / 2 - 0.4 * size, 0);
    add_line(frame->canvas->path, (wf_point){at.x - reach, at.y}, (wf_point){at.x + reach, at.y},
             1.3 * size);
    paint_path(frame->canvas, panel, color);
    paint_text(frame->canvas, panel, text, (wf_point){at.x, at.y + 0.38 * size}, size, 0.5,
               ink_on(color));
}

/* Each crossing gets a dot, and unless there are many, its sign in one of two rows below that.
 * `direction` is -1 for the change that a walk from the left meets. */
static void draw_crossings(Frame *frame, const wf_picture *panel, const Ray *ray,
                           int32_t direction) {
    enum { MOST_BADGES = 10 };
    size_t in_view = 0;
    for (size_t i = 0; i < ray->count; i++)
        in_view += x_of(frame, &ray->hits[i]) >= 0 && x_of(frame, &ray->hits[i]) <= frame->width;
    const bool is_crowded = in_view > MOST_BADGES;
    const double unit = frame->unit, down = ray->y > frame->height - 2.7 * unit ? -unit : unit;
    double taken[2] = {-HUGE_VAL, -HUGE_VAL}, last_dot = -HUGE_VAL;
    for (size_t i = 0; i < ray->count; i++) {
        const double x = x_of(frame, &ray->hits[i]);
        const wf_color color = direction * ray->hits[i].sign > 0 ? PLUS_INK : MINUS_INK;
        if (x < 0 || x > frame->width) continue;
        if (x > last_dot + 1)
            add_disc(frame->canvas->path, (wf_point){last_dot = x, ray->y},
                     (is_crowded ? 0.13 : 0.22) * unit);
        paint_path(frame->canvas, panel, color);
        const int32_t row = x < taken[0];
        if (is_crowded || x < taken[row]) continue;
        taken[row] = x + 1.5 * unit;
        draw_badge(frame, panel, (wf_point){x, ray->y + down * (0.95 + 1.1 * row)},
                   direction * ray->hits[i].sign, color);
    }
}

static void append(Frame *frame, const char *text) {
    const size_t used = strlen(frame->findings.readout);
    snprintf(frame->findings.readout + used, sizeof frame->findings.readout - used, "%s", text);
}

/* With as many decimals as tell one pixel of the screen from the next. */
static void describe_place(Frame *frame, wf_point at) {
    const int decimals = (int)fmin(fmax(ceil(log10(frame->to_panel.a)), 0), 20);
    const double least = 0.5 * pow(10, -decimals);
    snprintf(frame->findings.readout, sizeof frame->findings.readout, "At (%.*f, %.*f)", decimals,
             fabs(at.x) <= least ? 0 : at.x, decimals, fabs(at.y) <= least ? 0 : at.y);
}

static void describe_probe(Frame *frame, const wf_answer *answer, const Ray *ray) {
    enum { MOST_TERMS = 10 };
    char number[16];
    signed_text(number, answer->winding);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT && !frame->state->marks; rule++)
        snprintf(frame->findings.verdicts[rule], sizeof frame->findings.verdicts[rule], "%s: %s",
                 number, answer->inside[rule] ? "inside" : "outside");
    const size_t used = strlen(frame->findings.readout);
    snprintf(frame->findings.readout + used, sizeof frame->findings.readout - used,
             "%s: crossing number %u, winding number ",
             answer->on_outline ? ", on the outline" : "", answer->crossings);
    const bool spelt_out = ray->count > 1 && ray->count <= MOST_TERMS;
    for (size_t i = 0; spelt_out && i < ray->count; i++)
        append(frame, ray->hits[i].sign > 0 ? "+1 " : "-1 ");
    append(frame, spelt_out ? "= " : "");
    append(frame, number);
}

void draw_probe(Frame *frame) {
    const wf_point pointer = frame->state->pointer, at = from_panel(frame->state, pointer);
    const double unit = frame->unit;
    describe_place(frame, at);
    if (!has_selection(frame->state)) append(frame, ": click to select an element");
    wf_answer answer;
    if (!has_selection(frame->state) || frame->state->tool != TOOL_POINT ||
        !frame_check(frame, wf_query(frame->state->path, at, tolerance_of(frame), &answer)))
        return;
    const Ray ray = cast(frame, at);
    describe_probe(frame, &answer, &ray);
    FOR_EACH_PANEL (rule, frame) {
        const wf_picture *panel = &frame->panels[rule];
        const wf_point tip = {frame->width - 0.3 * unit, pointer.y};
        add_line(frame->canvas->path, pointer, tip, unit / 11);
        for (int32_t side = -1; side <= 1; side += 2)
            add_line(frame->canvas->path, (wf_point){tip.x - unit / 2, tip.y + side * unit / 4},
                     tip, unit / 11);
        add_disc(frame->canvas->path, pointer, 0.33 * unit);
        paint_path(frame->canvas, panel, RGB(0x7a3eb1));
        if (!answer.inside[rule]) add_disc(frame->canvas->path, pointer, 0.22 * unit);
        paint_path(frame->canvas, panel, WHITE);
        draw_crossings(frame, panel, &ray, 1);
    }
    free(ray.hits);
}

/* The spans between the crossings, with their running sums. Returns how many the rule keeps. */
static size_t draw_spans(Frame *frame, wf_rule rule, const Ray *ray) {
    const wf_picture *panel = &frame->panels[rule];
    const double unit = frame->unit, up = ray->y < 1.7 * unit ? -3.2 * unit : unit;
    size_t kept = 0;
    int32_t winding = ray->winding;
    for (size_t i = 0; i <= ray->count; winding -= i < ray->count ? ray->hits[i].sign : 0, i++) {
        const double from = i ? fmax(x_of(frame, &ray->hits[i - 1]), 0) : 0,
                     to = i < ray->count ? fmin(x_of(frame, &ray->hits[i]), frame->width)
                                         : frame->width;
        const bool holds = wf_rule_holds(rule, winding);
        const double half = holds ? round(0.2 * unit) : 0.5;
        kept += holds;
        wf_picture_paint_box(
            panel, (wf_box){round(from), round(ray->y - half), round(to), round(ray->y + half)},
            holds ? INK : SOFT_INK);
        if (to - from > 1.5 * unit)
            draw_badge(frame, panel, (wf_point){(from + to) / 2, ray->y - up}, winding,
                       holds ? INK : BACKDROP);
    }
    return kept;
}

static void describe_scanline(Frame *frame, const Ray *ray) {
    enum { MOST_LISTED = 6 };
    snprintf(frame->findings.readout, sizeof frame->findings.readout, "Row %d: %zu active edges%s",
             frame->state->row, ray->count, ray->count ? ".  From the left:  0" : "");
    int32_t winding = ray->winding;
    for (size_t i = 0; i < ray->count && i < MOST_LISTED; i++) {
        char number[16];
        append(frame, ray->hits[i].sign > 0 ? " - 1 = " : " + 1 = ");
        snprintf(number, sizeof number, "%d", winding -= ray->hits[i].sign);
        append(frame, number);
        if (i + 1 == ray->count || i + 1 == MOST_LISTED) continue;
        append(frame, ";  ");
        append(frame, number);
    }
    append(frame, ray->count > MOST_LISTED ? " ..." : "");
}

void draw_scanline(Frame *frame) {
    const wf_box box = wf_path_bounds(frame->state->path, wf_transform_identity());
    const double left = box.x0 <= box.x1 ? box.x0 - fmax(box.x1 - box.x0, fabs(box.x0) * 1e-9) : 0;
    const Ray ray = cast(frame, (wf_point){left, scanline_y(frame->state)});
    describe_scanline(frame, &ray);
    FOR_EACH_PANEL (rule, frame) {
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            for (size_t i = 0; i < ray.count && !frame->is_dense; i++)
                if (ray.hits[i].sign == sign)
                    add_line(frame->canvas->path,
                             wf_transform_point(frame->to_panel, ray.hits[i].from),
                             wf_transform_point(frame->to_panel, ray.hits[i].to), frame->unit / 6);
            paint_path(frame->canvas, &frame->panels[rule], sign < 0 ? PLUS_INK : MINUS_INK);
        }
        const size_t kept = draw_spans(frame, rule, &ray);
        snprintf(frame->findings.verdicts[rule], sizeof frame->findings.verdicts[rule],
                 "keeps %zu span%s", kept, kept == 1 ? "" : "s");
        draw_crossings(frame, &frame->panels[rule], &ray, -1);
    }
    free(ray.hits);
}
