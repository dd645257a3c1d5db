/* The whole of an SVG file: its viewport, and which element to draw. The scene is in the user units
 * of the root, so that those are what bounds and query points refer to. */
#include "io/svg/read.h"

#include "io/svg/css.h"
#include "io/svg/draw.h"
#include "io/svg/paint.h"
#include "io/svg/shapes.h"
#include "io/svg/space.h"
#include "io/svg/xml.h"

/* A side of the root in pixels, or -1 if it is left to the viewBox or the content. */
static double stated_side(Svg *svg, const Element *root, Attribute side, const Style *style) {
    const char *text = value_of(svg, root, side);
    return text && strchr(text, '%') ? -1 : wfio_svg_length(svg, root, side, style, -1);
}

/* Where nothing gives a size, the picture reaches from the origin to the far corner of the content.
 */
static bool content_size(Painter *painter, Element *root, const Style *initial, wf_point *size) {
    wf_box box = EMPTY_BOX;
    if (!wfio_svg_draw(
            painter, root,
            &(Context){.style = *initial, .transform = wf_transform_identity(), .bounds = &box}))
        return false;
    painter->elements = 0;
    if (size->x < 0) size->x = box.x1 > 0 ? box.x1 : initial->measures.viewport.x;
    if (size->y < 0) size->y = box.y1 > 0 ? box.y1 : initial->measures.viewport.y;
    return true;
}

static bool find_size(Painter *painter, Element *frame, wf_point *size) {
    Svg *svg = painter->svg;
    /* The size that browsers give an image that has none. */
    const Style initial = wfio_svg_initial_style((wf_point){300, 150}),
                own = wfio_svg_style_in_place(svg, frame, &initial);
    *size = (wf_point){stated_side(svg, frame, AT_WIDTH, &own),
                       stated_side(svg, frame, AT_HEIGHT, &own)};
    wf_box box;
    if (wfio_svg_view_box(svg, frame, &box) && box.x1 > box.x0 && box.y1 > box.y0) {
        const wf_point extent = {box.x1 - box.x0, box.y1 - box.y0};
        if (size->x < 0) size->x = size->y < 0 ? extent.x : size->y * extent.x / extent.y;
        if (size->y < 0) size->y = size->x == extent.x ? extent.y : size->x * extent.y / extent.x;
    }
    return (size->x >= 0 && size->y >= 0) || content_size(painter, frame, &initial, size);
}

/* Whether drawing the root would reach the element. */
static bool is_in_view(Svg *svg, Element *element) {
    for (element = parent_of(element); element; element = parent_of(element)) {
        const char *display = wfio_svg_own_value(svg, element, AT_DISPLAY);
        if (element->tag < TAG_SVG || element->tag > TAG_SWITCH ||
            (display && is_word(display, "none")))
            return false;
    }
    return true;
}

static bool draw_document(Painter *painter) {
    Svg *svg = painter->svg;
    const char *id = svg->reading->options->id;
    Element *root = svg->elements.items,
            *chosen = id ? wfio_svg_find(svg, id + (*id == '#'), strlen(id + (*id == '#'))) : root;
    if (!chosen)
        return FAIL(svg->problem, WF_ERROR_INPUT, NOWHERE, "no element has the id \"%s\"", id);
    /* A symbol from a sprite sheet is a picture of its own. */
    Element *frame = chosen->tag == TAG_SYMBOL && chosen->values[AT_VIEW_BOX] ? chosen : root;
    wf_point size, inner_size;
    wf_transform fit;
    if (!find_size(painter, frame, &size)) return false;
    if (!wfio_svg_view(svg, frame, size, &inner_size, &fit))
        return FAIL(svg->problem, WF_ERROR_INPUT, frame->position,
                    "the picture has a size of zero");
    const wf_transform back = {1 / fit.a, 0, 0, 1 / fit.d, -fit.e / fit.a, -fit.f / fit.d};
    wf_drawing *drawing = svg->reading->drawing;
    painter->to_pixels = fit;
    drawing->width = size.x;
    drawing->height = size.y;
    drawing->frame = (wf_box){back.e, back.f, (size.x - fit.e) / fit.a, (size.y - fit.f) / fit.d};
    if (!is_finite_transform(&back) || !isfinite(drawing->frame.x1 + drawing->frame.y1))
        return succeeded(svg->problem, WF_ERROR_COORDINATE, frame->position);

    Context context = {.style = wfio_svg_initial_style(inner_size),
                       .transform = wf_transform_identity()};
    if (frame != root) {
        context.style.measures.viewport = size;
        context.transform = back;
    }
    if (chosen->tag == TAG_SYMBOL || !is_in_view(svg, chosen)) {
        context.style = wfio_svg_child_style(svg, root, &context.style);
        return wfio_svg_draw(painter, chosen, &context);
    }
    /* The root's own transform acts on the viewport, outside the viewBox. */
    const Style own = wfio_svg_child_style(svg, root, &context.style);
    const wf_transform placed =
        wfio_svg_placed_transform(svg, root, &own, (wf_box){0, 0, size.x, size.y}, "center");
    if (placed.a != 1 || placed.b != 0 || placed.c != 0 || placed.d != 1 || placed.e != 0 ||
        placed.f != 0)
        context.transform = wf_transform_then(wf_transform_then(fit, placed), back);
    if (chosen == root &&
        !wfio_svg_paint_box(painter, root, drawing->frame, resolved_color(own.background, &own)))
        return false;
    painter->only = chosen;
    return wfio_svg_draw(painter, root, &context);
}

static void release_painter(Painter *painter) {
    for (size_t i = 0; i < painter->outlines.count; i++)
        wf_path_free(painter->outlines.items[i].path);
    for (size_t i = 0; i < painter->fonts.count; i++)
        wf_font_free(painter->fonts.items[i].match.font);
    wf_path_free(painter->path);
    free(painter->surface.tones.items);
    free(painter->dashes.items);
    free(painter->contexts);
    free(painter->outlines.items);
    free(painter->fonts.items);
}

bool wfio_read_svg(const Reading *reading) {
    reading->drawing->format = WF_FORMAT_SVG;
    Svg svg = {.reading = reading,
               .problem = reading->problem,
               .work_left = WF_MAX_SVG_WORK + 2 * (int64_t)reading->source->text.count};
    const bool by_ink = reading->options->ink;
    wf_scene *scene = reading->drawing->scene;
    Painter painter = {.svg = &svg,
                       .surface = {.scene = by_ink ? wf_scene_new() : scene,
                                   .reckoning = by_ink ? BY_DARKNESS : BY_ALPHA},
                       .path = wf_path_new(),
                       .contexts = malloc(2 * sizeof(Context) * WF_MAX_NESTING)};
    if ((painter.contexts || out_of_memory(svg.problem)) && wfio_svg_parse(&svg) &&
        wfio_svg_cascade(&svg) && draw_document(&painter) && by_ink)
        wfio_svg_add_toned(&svg, svg.elements.items, scene, painter.surface.scene,
                           painter.surface.tones.items);
    wfio_svg_settle_doubts(&svg, &painter.doubts, scene);
    if (by_ink) wf_scene_free(painter.surface.scene);
    release_painter(&painter);
    free(svg.elements.items);
    free(svg.strings.items);
    free(svg.element_of_id.items);
    wfio_names_release(&svg.ids);
    return !svg.problem->status;
}
