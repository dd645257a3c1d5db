#include <cairo.h>

#include "bench.h"
#include "engine.h"

typedef struct Prepared {
    cairo_t *context;
    cairo_path_t *path;
} Prepared;

static double towards(double from, double to) {
    return from + (to - from) * 2 / 3;
}

static void *prepare(const wf_path *path, wf_rule rule, const wf_mask *mask) {
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        mask->pixels, CAIRO_FORMAT_A8, mask->width, mask->height, (int)mask->stride);
    cairo_t *context = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_set_fill_rule(context, rule == WF_RULE_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD
                                                         : CAIRO_FILL_RULE_WINDING);
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) {
        const wf_point *c = s.controls;
        if (s.verb == WF_VERB_MOVE) cairo_move_to(context, s.to.x, s.to.y);
        if (s.verb == WF_VERB_LINE) cairo_line_to(context, s.to.x, s.to.y);
        if (s.verb == WF_VERB_CUBIC)
            cairo_curve_to(context, c[0].x, c[0].y, c[1].x, c[1].y, s.to.x, s.to.y);
        if (s.verb == WF_VERB_QUAD)
            cairo_curve_to(context, towards(s.from.x, c->x), towards(s.from.y, c->y),
                           towards(s.to.x, c->x), towards(s.to.y, c->y), s.to.x, s.to.y);
        if (s.verb == WF_VERB_CLOSE) cairo_close_path(context);
    }
    Prepared *made = malloc(sizeof *made);
    MUST(made);
    *made = (Prepared){context, cairo_copy_path(context)};
    cairo_new_path(context);
    return made;
}

static void fill(void *user, const wf_mask *mask) {
    const Prepared *made = user;
    memset(mask->pixels, 0, (size_t)(mask->stride * mask->height));
    cairo_append_path(made->context, made->path);
    cairo_fill(made->context);
}

static void release(void *user) {
    Prepared *made = user;
    cairo_path_destroy(made->path);
    cairo_destroy(made->context);
    free(made);
}

const Engine cairo_engine = {"Cairo", prepare, fill, release, true};
