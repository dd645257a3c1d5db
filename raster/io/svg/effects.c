#include "io/svg/effects.h"

#include "io/svg/draw.h"
#include "io/svg/paint.h"
#include "io/svg/shapes.h"
#include "io/svg/space.h"

/* The clipPath, mask or filter that a property names, or NULL. */
static NOT_INLINED Element *target_of(Svg *svg, Element *element, Attribute property, Tag tag) {
    if (!is_set(svg, element, property)) return NULL;
    const char *value = wfio_svg_own_value(svg, element, property), *at = value, *id;
    size_t length;
    if (!wfio_take_url(&at, &id, &length) || *at) {
        if (property == AT_MASK)
            wfio_svg_reject_value(svg, element, property, value);
        else
            wfio_svg_omit(svg, element, property == AT_FILTER ? OMIT_FILTER : OMIT_CLIP_SHAPE,
                          value);
        return NULL;
    }
    Element *target = wfio_svg_follow(svg, element, id, length);
    if (target && target->tag == tag) return target;
    if (*id == '#') wfio_svg_omit(svg, element, OMIT_MISSING, value);
    return NULL;
}

static bool has_units(const Svg *svg, const Element *element, Attribute attribute,
                      const char *units) {
    const char *value = value_of(svg, element, attribute);
    return value && !strcmp(value, units);
}

static wf_transform from_unit_square(wf_box box) {
    return (wf_transform){box.x1 - box.x0, 0, 0, box.y1 - box.y0, box.x0, box.y0};
}

static bool has_area(wf_box box) {
    return box.x0 < box.x1 && box.y0 < box.y1;
}

/* Of a mask or a filter, in the user units of what it is applied to, whose box is given. */
static NOT_INLINED wf_box region_of(Svg *svg, const Element *effect, const Context *context,
                                    wf_box box) {
    Style style = context->style;
    const bool in_user_space = has_units(svg, effect, AT_UNITS, "userSpaceOnUse");
    if (!in_user_space) style.measures.viewport = (wf_point){1, 1};
    const wf_point whole = style.measures.viewport;
    const double x = wfio_svg_length(svg, effect, AT_X, &style, -0.1 * whole.x),
                 y = wfio_svg_length(svg, effect, AT_Y, &style, -0.1 * whole.y);
    const wf_box region = {x, y, x + wfio_svg_length(svg, effect, AT_WIDTH, &style, 1.2 * whole.x),
                           y + wfio_svg_length(svg, effect, AT_HEIGHT, &style, 1.2 * whole.y)};
    const wf_transform scale = from_unit_square(box);
    return in_user_space ? region : has_area(box) ? box_transformed(region, &scale) : EMPTY_BOX;
}

bool wfio_svg_find_effects(Painter *painter, Element *element, const Context *context,
                           Effects *effects, double *opacity) {
    Svg *svg = painter->svg;
    if (is_set(svg, element, AT_ANIMATION)) wfio_svg_omit(svg, element, OMIT_ANIMATION, NULL);
    if (element->values[AT_UNKNOWN])
        wfio_svg_omit(svg, element, OMIT_PROPERTY, value_of(svg, element, AT_UNKNOWN));
    *effects = (Effects){target_of(svg, element, AT_CLIP_PATH, TAG_CLIP_PATH), NULL};
    if (context->clipping) return true;
    effects->mask = target_of(svg, element, AT_MASK, TAG_MASK);
    const Element *filter = target_of(svg, element, AT_FILTER, TAG_FILTER);
    if (!filter) return true;
    /* A filter paints within its region, and may thin what it is applied to. So that is drawn not
     * quite opaque, and does not count as hiding anything. */
    const double nearly_opaque = 1 - 0x1p-20;
    const wf_box box = wfio_svg_bounds(painter, element, context),
                 region = region_of(svg, filter, context, box);
    *opacity = min_real(*opacity, nearly_opaque);
    const wf_box reach = box_union(region, box_grown(box, context->style.stroking.width / 2));
    return wfio_svg_omit_within(painter, element, OMIT_FILTER,
                                has_area(region) && !filter->values[AT_HREF] ? reach : EMPTY_BOX,
                                context);
}

/* The context of what a clipPath or a mask holds. NULL if nothing is drawn. */
static NOT_INLINED const Context *content_context(Painter *painter, Element *effect,
                                                  const Context *of_target, const wf_box *units) {
    const wf_point viewport = of_target->style.measures.viewport;
    const Style initial = wfio_svg_initial_style(viewport);
    Context *context = own_context(painter);
    *context = (Context){.style = wfio_svg_style_in_place(painter->svg, effect, &initial),
                         .transform = of_target->transform,
                         .clipping = effect->tag == TAG_CLIP_PATH};
    if (context->clipping)
        prepend(context, wfio_svg_placed_transform(painter->svg, effect, &context->style,
                                                   (wf_box){0, 0, viewport.x, viewport.y}, "0 0"));
    if (units && !has_area(*units)) return NULL;
    if (units) prepend(context, from_unit_square(*units));
    return context;
}

/* Adds a clipPath, and any that clips it in turn. */
static bool add_clip(Painter *painter, Element *clip, Element *clipped, const Context *of_clipped) {
    Svg *svg = painter->svg;
    if (!wfio_svg_enter(painter, clipped, clip)) return false;
    const bool by_box = has_units(svg, clip, AT_UNITS, "objectBoundingBox");
    const wf_box box = by_box ? wfio_svg_bounds(painter, clipped, of_clipped) : EMPTY_BOX;
    const Context *context = content_context(painter, clip, of_clipped, by_box ? &box : NULL);
    wf_scene_begin(painter->surface.scene, WF_COMBINE_UNION, 1);
    if (context) wfio_svg_draw_children(painter, clip, context);
    wf_scene_end(painter->surface.scene);
    Element *outer = target_of(svg, clip, AT_CLIP_PATH, TAG_CLIP_PATH);
    if (outer) add_clip(painter, outer, clipped, of_clipped);
    return wfio_svg_leave(painter, clip);
}

static void add_mask_content(Painter *painter, Element *mask, const Context *context) {
    const char *type = wfio_svg_own_value(painter->svg, mask, AT_MASK_TYPE);
    const bool by_alpha = type && is_word(type, "alpha");
    const Surface outer = painter->surface;
    const Element *only = painter->only;
    Surface *surface = &painter->surface;
    painter->only = NULL;
    *surface = (Surface){.scene = by_alpha ? outer.scene : wf_scene_new(),
                         .reckoning = by_alpha                         ? BY_ALPHA
                                      : context->style.in_linear_light ? BY_LINEAR_LUMINANCE
                                                                       : BY_LUMINANCE,
                         .is_mask = true};
    wf_scene_begin(surface->scene, WF_COMBINE_UNION, 1);
    if (wfio_svg_draw_children(painter, mask, context) &&
        check(painter, mask, wf_scene_end(surface->scene)) && !by_alpha)
        wfio_svg_add_toned(painter->svg, mask, outer.scene, surface->scene, surface->tones.items);
    if (!by_alpha) wf_scene_free(surface->scene);
    free(surface->tones.items);
    *surface = outer;
    painter->only = only;
}

static bool add_mask(Painter *painter, Element *mask, Element *masked, const Context *of_masked) {
    Svg *svg = painter->svg;
    if (mask->being_drawn) wfio_svg_omit(svg, masked, OMIT_MASK_CYCLE, NULL);
    if (mask->being_drawn || !wfio_svg_enter(painter, masked, mask)) return !svg->problem->status;
    if (mask->values[AT_UNKNOWN])
        wfio_svg_omit(svg, mask, OMIT_PROPERTY, value_of(svg, mask, AT_UNKNOWN));
    const bool by_box = has_units(svg, mask, AT_CONTENT_UNITS, "objectBoundingBox");
    const wf_box box = by_box || !has_units(svg, mask, AT_UNITS, "userSpaceOnUse")
                           ? wfio_svg_bounds(painter, masked, of_masked)
                           : EMPTY_BOX;
    const Context *context = content_context(painter, mask, of_masked, by_box ? &box : NULL);
    wfio_svg_add_box(painter, context ? region_of(svg, mask, of_masked, box) : EMPTY_BOX,
                     &of_masked->transform);
    if (context) add_mask_content(painter, mask, context);
    return wfio_svg_leave(painter, mask);
}

bool wfio_svg_add_effects(Painter *painter, Element *element, const Context *context,
                          const Effects *effects) {
    return (!effects->clip || add_clip(painter, effects->clip, element, context)) &&
           (!effects->mask || add_mask(painter, effects->mask, element, context));
}
