#include "io/svg/paint_server.h"

/* The mean of the stops; their least and greatest alpha tell whether that is all there is to it. */
typedef struct Stops {
    Color mean;
    double least, most;
    size_t count;
} Stops;

static void add_stop(Stops *stops, const Style *style) {
    const Color color = resolved_color(style->stop_color, style);
    stops->least = min_real(stops->least, color.alpha * style->stop_opacity);
    stops->most = max_real(stops->most, color.alpha * style->stop_opacity);
    stops->count++;
    for (size_t i = 0; i < LENGTH(color.rgb); i++) {
        stops->mean.is_estimate |=
            color.is_estimate || (stops->count > 1 && color.rgb[i] != stops->mean.rgb[i]);
        stops->mean.rgb[i] += (color.rgb[i] - stops->mean.rgb[i]) / (float)stops->count;
    }
}

/* A gradient may take its stops and its units from the ones that it refers to. */
static FlatPaint flatten_gradient(Svg *svg, Element *gradient, const wf_path *outline,
                                  Color fallback) {
    const Style initial = wfio_svg_initial_style((wf_point){1, 1});
    const char *units = NULL;
    Stops stops = {.least = 1};
    for (int32_t depth = 0; gradient && gradient->tag == TAG_GRADIENT && depth < WF_MAX_NESTING;
         depth++) {
        if (!units) units = value_of(svg, gradient, AT_UNITS);
        const bool has_stops = stops.count;
        const Style own = wfio_svg_style_in_place(svg, gradient, &initial);
        FOR_EACH_CHILD (stop, gradient) {
            if (has_stops || !wfio_svg_spend(svg, stop, 1) || stop->tag != TAG_STOP) continue;
            const Style style = wfio_svg_child_style(svg, stop, &own);
            add_stop(&stops, &style);
        }
        const char *next = value_of(svg, gradient, AT_HREF);
        gradient = next ? wfio_svg_follow(svg, gradient, next, strlen(next)) : NULL;
    }
    const wf_box box = wf_path_bounds(outline, wf_transform_identity());
    if ((!units || strcmp(units, "userSpaceOnUse") != 0) && (box.x0 >= box.x1 || box.y0 >= box.y1))
        return (FlatPaint){fallback, OMISSION_COUNT};
    stops.mean.alpha = stops.most;
    return (FlatPaint){stops.mean, stops.least < stops.most ? OMIT_GRADIENT : OMISSION_COUNT};
}

FlatPaint wfio_svg_flatten_paint(Svg *svg, const Element *shape, const Style *style,
                                 const Paint *paint, const wf_path *outline) {
    const Color color = resolved_color(paint->color, style);
    Element *server =
        paint->server ? wfio_svg_follow(svg, shape, paint->server, paint->server_length) : NULL;
    if (server && server->tag == TAG_GRADIENT) return flatten_gradient(svg, server, outline, color);
    if (server && server->tag == TAG_PATTERN) return (FlatPaint){{.alpha = 1}, OMIT_PATTERN};
    if (paint->server && !paint->has_fallback && *paint->server == '#')
        wfio_svg_omit(svg, shape, OMIT_MISSING, paint->server);
    return (FlatPaint){color, OMISSION_COUNT};
}
