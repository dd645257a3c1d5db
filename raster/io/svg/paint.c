#include "io/svg/paint.h"

#include "io/svg/paint_server.h"
#include "io/svg/shapes.h"

static bool add_colored(Painter *painter, const Element *where, const wf_path *outline,
                        const wf_shape_options *options, Color color) {
    Surface *surface = &painter->surface;
    if (surface->reckoning != BY_ALPHA) {
        const double luminance = wfio_luminance(color, surface->reckoning == BY_LINEAR_LUMINANCE);
        if (color.is_estimate)
            wfio_svg_omit(painter->svg, where, OMIT_COLOR, "a gradient, or a colour outside sRGB");
        if (!PUSH(surface->tones,
                  (float)(surface->reckoning == BY_DARKNESS ? 1 - luminance : luminance)))
            return out_of_memory(painter->svg->problem);
    }
    return check(painter, where, wf_scene_add(surface->scene, outline, options));
}

/* Only the alpha of the picture itself, under its own rules, can be known to be opaque. */
static bool omit_paint(Painter *painter, const Element *where, Omission omission,
                       const wf_path *place, const wf_shape_options *options) {
    if (!painter->surface.is_mask && painter->surface.reckoning == BY_ALPHA &&
        !painter->svg->reading->options->override_rules)
        return wfio_svg_add_doubt(painter->svg, &painter->doubts, where, omission, place, options);
    wfio_svg_omit(painter->svg, where, omission, NULL);
    return true;
}

static wf_shape_options prepare_box(Painter *painter, wf_box box, wf_transform transform) {
    wf_shape_options options = wf_shape_defaults();
    options.transform = transform;
    options.has_rule = true;
    wf_path_clear(painter->path);
    if (box.x0 < box.x1 && box.y0 < box.y1) wfio_add_rectangle(painter->path, box);
    return options;
}

void wfio_svg_add_box(Painter *painter, wf_box box, const wf_transform *transform) {
    const wf_shape_options options = prepare_box(painter, box, *transform);
    wf_scene_add(painter->surface.scene, painter->path, &options);
}

bool wfio_svg_paint_box(Painter *painter, const Element *where, wf_box box, Color color) {
    if (color.alpha == 0) return true;
    wf_shape_options options = prepare_box(painter, box, wf_transform_identity());
    options.opacity = color.alpha;
    return add_colored(painter, where, painter->path, &options, color);
}

bool wfio_svg_omit_within(Painter *painter, const Element *where, Omission omission, wf_box box,
                          const Context *context) {
    const wf_shape_options options = prepare_box(painter, box, context->transform);
    if (!check(painter, where, wf_path_status(painter->path))) return false;
    if (box.x0 < box.x1 && box.y0 < box.y1 && !context->clipping)
        return omit_paint(painter, where, omission, painter->path, &options);
    wfio_svg_omit(painter->svg, where, omission, NULL);
    return true;
}

bool wfio_svg_omit_content(Painter *painter, const Element *element, const Context *context) {
    Svg *svg = painter->svg;
    const Style *style = &context->style;
    if (element->tag == TAG_FLOWED_TEXT)
        return wfio_svg_omit_within(painter, element, OMIT_TEXT, EMPTY_BOX, context);
    const double x = wfio_svg_length(svg, element, AT_X, style, 0),
                 y = wfio_svg_length(svg, element, AT_Y, style, 0);
    const wf_box box = {x, y, x + wfio_svg_length(svg, element, AT_WIDTH, style, 0),
                        y + wfio_svg_length(svg, element, AT_HEIGHT, style, 0)};
    if (context->bounds)
        *context->bounds = box_union(*context->bounds, box_transformed(box, &context->transform));
    /* Neither can be part of a clip, and the content of a foreign object may overflow. */
    return context->bounds || context->clipping ||
           wfio_svg_omit_within(painter, element,
                                element->tag == TAG_IMAGE ? OMIT_IMAGE : OMIT_FOREIGN_OBJECT,
                                element->tag == TAG_IMAGE ? box : EMPTY_BOX, context);
}

/* `options` has the opacity of the fill or the stroke. */
static bool add_painted(Painter *painter, const Element *shape, const wf_path *outline,
                        wf_shape_options options, FlatPaint paint) {
    options.opacity *= paint.color.alpha;
    if (options.opacity == 0) return true;
    return paint.omission == OMISSION_COUNT
               ? add_colored(painter, shape, outline, &options, paint.color)
               : omit_paint(painter, shape, paint.omission, outline, &options);
}

static bool add_fill(Painter *painter, Element *shape, const wf_path *outline,
                     const Context *context, wf_shape_options options) {
    const Style *style = &context->style;
    options.opacity = style->fill_opacity;
    return shape->tag == TAG_LINE ||
           add_painted(painter, shape, outline, options,
                       wfio_svg_flatten_paint(painter->svg, shape, style, &style->fill, outline));
}

static bool set_dashes(Painter *painter, Element *shape, const wf_path *outline, const Style *style,
                       wf_stroke *stroking) {
    const double stated =
        style->dashes ? wfio_svg_length(painter->svg, shape, AT_PATH_LENGTH, style, -1) : -1;
    const double scale = stated > 0 ? wfio_path_length(outline) / stated : 1;
    painter->dashes.count = 0;
    double length;
    for (const char *at = style->dashes;
         at && stated != 0 && wfio_take_length(&at, &style->measures, AXIS_DIAGONAL, &length);
         skip_list_separator(&at))
        if (!wfio_svg_spend(painter->svg, shape, 2) ||
            !check(painter, shape, PUSH(painter->dashes, length * scale) ? WF_OK : WF_ERROR_MEMORY))
            return false;
    stroking->dashes = painter->dashes.items;
    stroking->dash_count = painter->dashes.count;
    stroking->dash_offset *= scale;
    return true;
}

static bool add_stroke(Painter *painter, Element *shape, const wf_path *outline,
                       const Context *context, wf_shape_options options) {
    const Style *style = &context->style;
    if (style->stroking.width == 0) return true;
    const FlatPaint paint =
        wfio_svg_flatten_paint(painter->svg, shape, style, &style->stroke, outline);
    if (paint.color.alpha == 0) return true;
    wf_stroke stroking = style->stroking;
    if (!set_dashes(painter, shape, outline, style, &stroking)) return false;
    options.stroke = &stroking;
    options.opacity = style->stroke_opacity;
    const char *effect = wfio_svg_own_value(painter->svg, shape, AT_VECTOR_EFFECT);
    if (effect && CHOICE(effect, "none", "non-scaling-stroke") < 0)
        wfio_svg_reject_value(painter->svg, shape, AT_VECTOR_EFFECT, effect);
    if (!effect || !is_word(effect, "non-scaling-stroke"))
        return add_painted(painter, shape, outline, options, paint);

    /* The stroke is made in pixels. Appending under a mirror runs the outline backwards, which
     * would move its dashes, so the pixels are mirrored too. */
    wf_transform to_pixels = painter->to_pixels;
    const wf_transform whole = wf_transform_then(context->transform, to_pixels);
    if (whole.a * whole.d < whole.b * whole.c)
        to_pixels = wf_transform_then(to_pixels, (wf_transform){-1, 0, 0, 1, 0, 0});
    wf_path *placed = wf_path_new();
    wf_path_append(placed, outline, wf_transform_then(context->transform, to_pixels));
    options.transform = wf_transform_inverse(to_pixels);
    const bool added = add_painted(painter, shape, placed, options, paint);
    wf_path_free(placed);
    return added;
}

bool wfio_svg_paint(Painter *painter, Element *shape, const wf_path *outline,
                    const Context *context) {
    const Style *style = &context->style;
    if (style->hidden) return true;
    wf_shape_options options = wf_shape_defaults();
    options.transform = context->transform;
    options.has_rule = context->clipping || painter->surface.is_mask ||
                       !painter->svg->reading->options->override_rules;
    options.rule = shape->tag < TAG_PATH ? WF_RULE_NONZERO
                   : context->clipping   ? style->clip_rule
                                         : style->fill_rule;
    if (context->clipping)
        return check(painter, shape, wf_scene_add(painter->surface.scene, outline, &options));
    if (style->markers && (shape->tag == TAG_PATH || shape->tag >= TAG_LINE))
        wfio_svg_omit(painter->svg, shape, OMIT_MARKER, NULL);
    return (style->strokes_first ? add_stroke : add_fill)(painter, shape, outline, context,
                                                          options) &&
           (style->strokes_first ? add_fill : add_stroke)(painter, shape, outline, context,
                                                          options);
}

/* NULL with the problem set. Markers and clips are used many times, so a path is kept once it comes
 * again. A use then costs as much as it draws, and the fill shares a clip among its uses. */
static const wf_path *outline_of(Painter *painter, Element *shape, const Context *context) {
    enum { FREE_BYTES = 1024, CLIP_DISCOUNT = 256 };
    Svg *svg = painter->svg;
    if (shape->outline) {
        const KeptOutline kept = painter->outlines.items[shape->outline - 1];
        const size_t work = kept.text_length <= FREE_BYTES
                                ? 1
                                : kept.text_length / (context->clipping ? CLIP_DISCOUNT : 1);
        return wfio_svg_spend(svg, shape, work) ? kept.path : NULL;
    }
    const char *text = shape->tag == TAG_PATH       ? value_of(svg, shape, AT_D)
                       : shape->tag >= TAG_POLYLINE ? value_of(svg, shape, AT_POINTS)
                                                    : NULL;
    wf_path *path = painter->path;
    if (text && shape->drawn_before) {
        if (!RESERVE(painter->outlines, painter->outlines.count + 1)) {
            out_of_memory(svg->problem);
            return NULL;
        }
        path = wf_path_new();
        painter->outlines.items[painter->outlines.count++] = (KeptOutline){path, strlen(text)};
        shape->outline = (uint32_t)painter->outlines.count;
    }
    shape->drawn_before = true;
    wf_path_clear(path);
    return check(painter, shape, wf_path_status(path)) &&
                   wfio_svg_outline(svg, shape, &context->style, path)
               ? path
               : NULL;
}

bool wfio_svg_draw_shape(Painter *painter, Element *shape, const Context *context) {
    const wf_path *outline = outline_of(painter, shape, context);
    if (!outline) return false;
    if (!context->bounds) return wfio_svg_paint(painter, shape, outline, context);
    *context->bounds = box_union(*context->bounds, wf_path_bounds(outline, context->transform));
    return true;
}
