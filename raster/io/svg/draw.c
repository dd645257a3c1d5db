#include "io/svg/draw.h"

#include "io/svg/effects.h"
#include "io/svg/paint.h"
#include "io/svg/shapes.h"
#include "io/svg/space.h"
#include "io/svg/text.h"

/* A short `use` may bring a clipped group of several shapes. */
enum { BYTES_TO_A_VISIT = 4 };

/* No extension is supported, and the reader's language is taken to be English. */
static bool conditions_hold(const Svg *svg, const Element *element) {
    const char *language = value_of(svg, element, AT_SYSTEM_LANGUAGE);
    if (element->values[AT_REQUIRED_EXTENSIONS]) return false;
    for (const char *at = language; at && *at; at += strcspn(at, ","), skip_list_separator(&at))
        if (take_word(&at, "en") && !is_letter(*at)) return true;
    return !language;
}

static bool is_graphic(const Element *element) {
    return element->tag >= TAG_PATH || (element->tag >= TAG_SVG && element->tag <= TAG_USE) ||
           (element->tag >= TAG_TEXT && element->tag <= TAG_FOREIGN_OBJECT);
}

bool wfio_svg_draw_children(Painter *painter, Element *parent, const Context *context) {
    const Element *only = context->clipping || context->bounds ? NULL : painter->only;
    FOR_EACH_CHILD (child, parent) {
        if (!wfio_svg_spend(painter->svg, child, 1)) return false;
        if (!is_graphic(child) || (only && (only < child || only >= child + child->size))) continue;
        if (!wfio_svg_draw(painter, child, context)) return false;
        if (parent->tag == TAG_SWITCH && conditions_hold(painter->svg, child)) break;
    }
    return true;
}

/* A nested svg or a symbol: a viewport of its own, which clips unless told not to. */
static bool draw_viewport(Painter *painter, Element *viewport, const Context *outer,
                          const Element *use) {
    Svg *svg = painter->svg;
    Context *context = inner_context(painter, outer);
    const Style *style = &context->style;
    const wf_point corner = {wfio_svg_length(svg, viewport, AT_X, style, 0),
                             wfio_svg_length(svg, viewport, AT_Y, style, 0)};
    wf_point size = {wfio_svg_length(svg, viewport, AT_WIDTH, style, style->measures.viewport.x),
                     wfio_svg_length(svg, viewport, AT_HEIGHT, style, style->measures.viewport.y)};
    if (use)
        size = (wf_point){wfio_svg_length(svg, use, AT_WIDTH, style, size.x),
                          wfio_svg_length(svg, use, AT_HEIGHT, style, size.y)};
    prepend(context, (wf_transform){1, 0, 0, 1, corner.x, corner.y});
    const wf_transform outer_transform = context->transform;
    wf_transform fit;
    if (!wfio_svg_view(svg, viewport, size, &context->style.measures.viewport, &fit)) return true;
    prepend(context, fit);
    const char *overflow = wfio_svg_own_value(svg, viewport, AT_OVERFLOW);
    if (context->bounds ||
        (overflow && (is_word(overflow, "visible") || is_word(overflow, "auto"))))
        return wfio_svg_draw_children(painter, viewport, context);
    wf_scene_begin(painter->surface.scene, WF_COMBINE_INTERSECTION, 1);
    wf_scene_begin(painter->surface.scene, WF_COMBINE_UNION, 1);
    if (!wfio_svg_draw_children(painter, viewport, context)) return false;
    wf_scene_end(painter->surface.scene);
    wfio_svg_add_box(painter, (wf_box){0, 0, size.x, size.y}, &outer_transform);
    return check(painter, viewport, wf_scene_end(painter->surface.scene));
}

static bool draw_use(Painter *painter, Element *use, const Context *outer) {
    const char *reference = value_of(painter->svg, use, AT_HREF);
    Element *target = reference && *reference
                          ? wfio_svg_follow(painter->svg, use, reference, strlen(reference))
                          : NULL;
    if (!target && reference && *reference == '#')
        wfio_svg_omit(painter->svg, use, OMIT_MISSING, reference);
    if (!target || !(is_graphic(target) || target->tag == TAG_SYMBOL)) return true;
    Context *context = inner_context(painter, outer);
    context->use = use;
    return wfio_svg_draw(painter, target, context);
}

static bool draw_content(Painter *painter, Element *element, const Context *context,
                         const struct Element *use) {
    if (element->tag >= TAG_PATH) return wfio_svg_draw_shape(painter, element, context);
    if (element->tag == TAG_USE) return draw_use(painter, element, context);
    if (element->tag == TAG_TEXT) return wfio_svg_draw_text(painter, element, context);
    if (element->tag > TAG_TEXT) return wfio_svg_omit_content(painter, element, context);
    /* A clipPath may hold only shapes, and references to them. */
    if (context->clipping && element->tag != TAG_CLIP_PATH) return true;
    if (element->tag == TAG_SYMBOL || (element->tag == TAG_SVG && parent_of(element)))
        return draw_viewport(painter, element, context, use);
    return wfio_svg_draw_children(painter, element, context);
}

bool wfio_svg_enter(Painter *painter, const Element *from, Element *element) {
    wf_problem *problem = painter->svg->problem;
    if (problem->status) return false;
    if (element->being_drawn && from != element)
        return FAIL(problem, WF_ERROR_INPUT, from->position,
                    "this reference to #%s forms a cycle, so it cannot be drawn",
                    value_of(painter->svg, element, AT_ID));
    painter->elements++;
    if (painter->elements >
        WF_MAX_ELEMENTS + painter->svg->reading->source->text.count / BYTES_TO_A_VISIT)
        return FAIL(problem, WF_ERROR_LIMIT, element->position,
                    "expanding references passes the limit of 1000000 elements beyond one for "
                    "every 4 bytes; use fewer copies, "
                    "or split the file");
    if (painter->depth == WF_MAX_NESTING)
        return FAIL(problem, WF_ERROR_LIMIT, element->position,
                    "elements and references pass the nesting limit of 256 levels; ungroup them");
    painter->depth++;
    element->being_drawn++;
    return true;
}

bool wfio_svg_leave(Painter *painter, Element *element) {
    painter->depth--;
    element->being_drawn--;
    return !painter->svg->problem->status;
}

wf_box wfio_svg_bounds(Painter *painter, Element *element, const Context *context) {
    wf_box box = EMPTY_BOX;
    /* Measuring counts as a level of nesting, which gives it contexts of its own. */
    if (!wfio_svg_enter(painter, element, element)) return box;
    Context *measuring = own_context(painter);
    *measuring = *context;
    measuring->transform = wf_transform_identity();
    measuring->clipping = false;
    measuring->bounds = &box;
    draw_content(painter, element, measuring, NULL);
    measuring->bounds = NULL;
    wfio_svg_leave(painter, element);
    return box;
}

static bool draw_with_effects(Painter *painter, Element *element, const Context *context,
                              const Element *use) {
    wf_scene *scene = painter->surface.scene;
    double opacity = context->clipping ? 1 : context->style.opacity;
    if (opacity == 0) return true;
    Effects effects;
    if (!wfio_svg_find_effects(painter, element, context, &effects, &opacity)) return false;
    const bool is_cut = effects.clip || effects.mask;
    if (is_cut) wf_scene_begin(scene, WF_COMBINE_INTERSECTION, opacity);
    wf_scene_begin(scene, WF_COMBINE_UNION, is_cut ? 1 : opacity);
    return draw_content(painter, element, context, use) &&
           check(painter, element, wf_scene_end(scene)) &&
           (!is_cut || (wfio_svg_add_effects(painter, element, context, &effects) &&
                        check(painter, element, wf_scene_end(scene))));
}

static NOT_INLINED void inherit(Painter *painter, Element *element, const Context *parent,
                                Context *context) {
    *context = *parent;
    context->style = wfio_svg_child_style(painter->svg, element, &parent->style);
    context->use = NULL;
}

/* `box` is NULL for the viewport. */
static NOT_INLINED void place(Svg *svg, Element *element, Context *context, const wf_box *box) {
    const Style *style = &context->style;
    const wf_point shift = {
        element->tag == TAG_USE ? wfio_svg_length(svg, element, AT_X, style, 0) : 0,
        element->tag == TAG_USE ? wfio_svg_length(svg, element, AT_Y, style, 0) : 0};
    const wf_transform move = {1, 0, 0, 1, shift.x, shift.y};
    const wf_box reference = box && box->x0 <= box->x1 ? box_transformed(*box, &move)
                                                       : (wf_box){0, 0, style->measures.viewport.x,
                                                                  style->measures.viewport.y};
    prepend(context, wfio_svg_placed_transform(svg, element, style, reference, "0 0"));
    if (element->tag == TAG_USE) prepend(context, move);
}

bool wfio_svg_draw(Painter *painter, Element *element, const Context *parent) {
    Svg *svg = painter->svg;
    const char *display = wfio_svg_own_value(svg, element, AT_DISPLAY);
    if ((display && is_word(display, "none") && element->tag != TAG_SYMBOL) ||
        !conditions_hold(svg, element))
        return true;
    if (!wfio_svg_enter(painter, parent->use ? parent->use : element, element)) return false;
    Context *context = own_context(painter);
    inherit(painter, element, parent, context);
    /* The root's transform is the caller's job, and SVG 1.1 gives a symbol none. */
    if (parent_of(element) && element->tag != TAG_SYMBOL) {
        const bool has_box = wfio_svg_needs_own_box(svg, element);
        const wf_box box = has_box ? wfio_svg_bounds(painter, element, context) : EMPTY_BOX;
        place(svg, element, context, has_box ? &box : NULL);
    }
    const Element *only = painter->only;
    if (element == only) painter->only = NULL;
    (context->bounds ? draw_content : draw_with_effects)(painter, element, context, parent->use);
    painter->only = only;
    return wfio_svg_leave(painter, element);
}
