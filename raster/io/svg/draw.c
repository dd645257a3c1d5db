#include "io/svg/draw.h"

#include "io/svg/shapes.h"
#include "io/svg/space.h"

/* A short `use` may bring a clipped group of several shapes. */
enum { BYTES_TO_A_VISIT = 4 };

static bool check(Painter *painter, const Element *where, wf_status status) {
    return !painter->svg->problem->status &&
           succeeded(painter->svg->problem, status, where->position);
}

static void prepend(Context *context, wf_transform transform) {
    context->transform = wf_transform_then(transform, context->transform);
}

/* Each level of nesting has two contexts on the heap: the element's, and that of its content. */
static Context *inner_context(Painter *painter, const Context *outer) {
    Context *inner = &painter->contexts[2 * painter->depth - 1];
    *inner = *outer;
    return inner;
}

static bool is_set(const Painter *painter, Element *element, Attribute property) {
    const char *value = wfio_svg_own_value(painter->svg, element, property);
    return value && !is_word(value, "none");
}

static bool add_stroke(Painter *painter, Element *shape, const wf_path *outline,
                       const Context *context, wf_shape_options options) {
    const Style *style = &context->style;
    painter->dashes.count = 0;
    double length;
    for (const char *at = style->dashes;
         at && wfio_take_length(&at, &style->measures, AXIS_DIAGONAL, &length);
         skip_list_separator(&at))
        if (!wfio_svg_spend(painter->svg, shape, 2) ||
            !check(painter, shape, PUSH(painter->dashes, length) ? WF_OK : WF_ERROR_MEMORY))
            return false;
    wf_stroke stroking = style->stroking;
    stroking.dashes = painter->dashes.items;
    stroking.dash_count = painter->dashes.count;
    options.stroke = &stroking;
    if (stroking.dash_count && shape->values[AT_PATH_LENGTH])
        wfio_svg_omit(painter->svg, shape, OMIT_PATH_LENGTH, NULL);
    if (is_set(painter, shape, AT_VECTOR_EFFECT))
        wfio_svg_omit(painter->svg, shape, OMIT_VECTOR_EFFECT, NULL);
    return check(painter, shape, wf_scene_add(painter->scene, outline, &options));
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

__attribute__((noinline)) static bool draw_shape(Painter *painter, Element *shape,
                                                 const Context *context) {
    Svg *svg = painter->svg;
    const Style *style = &context->style;
    const wf_path *outline = outline_of(painter, shape, context);
    if (!outline) return false;
    if (context->bounds)
        *context->bounds = box_union(*context->bounds, wf_path_bounds(outline, context->transform));
    if (context->bounds || style->hidden) return true;
    wf_shape_options options = wf_shape_defaults();
    options.transform = context->transform;
    options.has_rule = context->clipping || !svg->reading->options->override_rules;
    options.rule = context->clipping ? style->clip_rule : style->fill_rule;
    if (context->clipping)
        return check(painter, shape, wf_scene_add(painter->scene, outline, &options));

    if (style->markers && (shape->tag == TAG_PATH || shape->tag >= TAG_LINE))
        wfio_svg_omit(svg, shape, OMIT_MARKER, NULL);
    options.opacity =
        shape->tag == TAG_LINE
            ? 0
            : style->fill_opacity * wfio_svg_paint_alpha(svg, shape, style, &style->fill, outline);
    if (options.opacity > 0 &&
        !check(painter, shape, wf_scene_add(painter->scene, outline, &options)))
        return false;
    options.opacity = style->stroking.width > 0
                          ? style->stroke_opacity *
                                wfio_svg_paint_alpha(svg, shape, style, &style->stroke, outline)
                          : 0;
    return options.opacity == 0 || add_stroke(painter, shape, outline, context, options);
}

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

static bool draw_children(Painter *painter, Element *parent, const Context *context) {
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
    wf_shape_options clip = wf_shape_defaults();
    clip.transform = context->transform;
    clip.has_rule = true;

    wf_transform fit;
    if (!wfio_svg_view(svg, viewport, size, &context->style.measures.viewport, &fit)) return true;
    prepend(context, fit);
    const char *overflow = wfio_svg_own_value(svg, viewport, AT_OVERFLOW);
    if (context->bounds ||
        (overflow && (is_word(overflow, "visible") || is_word(overflow, "auto"))))
        return draw_children(painter, viewport, context);
    wf_scene_begin(painter->scene, WF_COMBINE_INTERSECTION, 1);
    wf_scene_begin(painter->scene, WF_COMBINE_UNION, 1);
    if (!draw_children(painter, viewport, context)) return false;
    wf_scene_end(painter->scene);
    wf_path_clear(painter->path);
    wfio_add_rectangle(painter->path, (wf_box){0, 0, size.x, size.y});
    wf_scene_add(painter->scene, painter->path, &clip);
    return check(painter, viewport, wf_scene_end(painter->scene));
}

static bool is_free(Painter *painter, const Element *from, const Element *target) {
    return !target->being_drawn ||
           FAIL(painter->svg->problem, WF_ERROR_INPUT, from->position,
                "this reference to #%s forms a cycle, so it cannot be drawn",
                value_of(painter->svg, target, AT_ID));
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
    return is_free(painter, use, target) && wfio_svg_draw(painter, target, context);
}

static bool draw_content(Painter *painter, Element *element, const Context *context,
                         const struct Element *use) {
    if (element->tag >= TAG_PATH) return draw_shape(painter, element, context);
    if (element->tag == TAG_USE) return draw_use(painter, element, context);
    if (element->tag >= TAG_TEXT) {
        const Omission omission = element->tag == TAG_TEXT    ? OMIT_TEXT
                                  : element->tag == TAG_IMAGE ? OMIT_IMAGE
                                                              : OMIT_FOREIGN_OBJECT;
        wfio_svg_omit(painter->svg, element, omission, NULL);
        return true;
    }
    /* A clipPath may hold only shapes, and references to them. */
    if (context->clipping && element->tag != TAG_CLIP_PATH) return true;
    if (element->tag == TAG_SYMBOL || (element->tag == TAG_SVG && parent_of(element)))
        return draw_viewport(painter, element, context, use);
    return draw_children(painter, element, context);
}

static Element *clip_of(Painter *painter, Element *clipped) {
    if (!is_set(painter, clipped, AT_CLIP_PATH)) return NULL;
    const char *value = wfio_svg_own_value(painter->svg, clipped, AT_CLIP_PATH), *at = value,
               *target;
    size_t length;
    if (!wfio_take_url(&at, &target, &length)) {
        wfio_svg_omit(painter->svg, clipped, OMIT_CLIP_SHAPE, value);
        return NULL;
    }
    Element *clip = wfio_svg_follow(painter->svg, clipped, target, length);
    if (clip && clip->tag == TAG_CLIP_PATH) return clip;
    if (*target == '#') wfio_svg_omit(painter->svg, clipped, OMIT_MISSING, value);
    return NULL;
}

/* Marks the element as being drawn, within the limits. The caller calls `leave` if this succeeds.
 */
static bool enter(Painter *painter, Element *element) {
    wf_problem *problem = painter->svg->problem;
    if (problem->status) return false;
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
    element->being_drawn = true;
    return true;
}

static bool leave(Painter *painter, Element *element) {
    painter->depth--;
    element->being_drawn = false;
    return !painter->svg->problem->status;
}

/* Adds a clipPath, and any that clips it in turn, to the open intersection. */
__attribute__((noinline)) static bool add_clip(Painter *painter, Element *clip, Element *clipped,
                                               const Context *of_clipped) {
    Svg *svg = painter->svg;
    if (!is_free(painter, clipped, clip) || !enter(painter, clip)) return false;
    const Style initial = wfio_svg_initial_style(of_clipped->style.measures.viewport);
    Context context = {.style = wfio_svg_style_in_place(svg, clip, &initial),
                       .transform = of_clipped->transform,
                       .clipping = true};
    prepend(&context, context.style.transform);
    const char *units = value_of(svg, clip, AT_CLIP_PATH_UNITS);
    wf_box box = {0, 0, 1, 1};
    if (units && !strcmp(units, "objectBoundingBox")) {
        box = EMPTY_BOX;
        draw_content(
            painter, clipped,
            &(struct Context){of_clipped->style, wf_transform_identity(), false, &box, NULL}, NULL);
    }

    wf_scene_begin(painter->scene, WF_COMBINE_UNION, 1);
    if (box.x0 < box.x1 && box.y0 < box.y1) {
        prepend(&context, (wf_transform){box.x1 - box.x0, 0, 0, box.y1 - box.y0, box.x0, box.y0});
        draw_children(painter, clip, &context);
    }
    wf_scene_end(painter->scene);
    Element *outer = clip_of(painter, clip);
    if (outer && !svg->problem->status) add_clip(painter, outer, clipped, of_clipped);
    return leave(painter, clip);
}

static void omit_effects(Painter *painter, Element *element) {
    Svg *svg = painter->svg;
    if (is_set(painter, element, AT_FILTER)) wfio_svg_omit(svg, element, OMIT_FILTER, NULL);
    if (is_set(painter, element, AT_MASK)) wfio_svg_omit(svg, element, OMIT_MASK, NULL);
    if (is_set(painter, element, AT_ANIMATION)) wfio_svg_omit(svg, element, OMIT_ANIMATION, NULL);
}

static void draw_with_effects(Painter *painter, Element *element, const Context *context,
                              const struct Element *use) {
    const double opacity = context->clipping ? 1 : context->style.opacity;
    if (opacity == 0) return;
    omit_effects(painter, element);
    struct Element *clip = clip_of(painter, element);
    if (clip) wf_scene_begin(painter->scene, WF_COMBINE_INTERSECTION, opacity);
    wf_scene_begin(painter->scene, WF_COMBINE_UNION, clip ? 1 : opacity);
    if (!draw_content(painter, element, context, use)) return;
    wf_status status = wf_scene_end(painter->scene);
    if (clip && add_clip(painter, clip, element, context)) status = wf_scene_end(painter->scene);
    check(painter, element, status);
}

/* Not inlined, which keeps its styles out of the frames of the recursion. */
__attribute__((noinline)) static const Context *set_context(Painter *painter, Element *element,
                                                            const Context *parent) {
    Svg *svg = painter->svg;
    Context *context = &painter->contexts[2 * painter->depth - 2];
    *context = *parent;
    context->style = wfio_svg_child_style(svg, element, &parent->style);
    context->use = NULL;
    /* The root's transform is the caller's job, and SVG 1.1 gives a symbol none. */
    if (parent_of(element) && element->tag != TAG_SYMBOL)
        prepend(context, wfio_svg_placed_transform(svg, element, &context->style));
    if (element->tag == TAG_USE)
        prepend(context,
                (wf_transform){1, 0, 0, 1, wfio_svg_length(svg, element, AT_X, &context->style, 0),
                               wfio_svg_length(svg, element, AT_Y, &context->style, 0)});
    return context;
}

bool wfio_svg_draw(Painter *painter, Element *element, const Context *parent) {
    Svg *svg = painter->svg;
    const char *display = wfio_svg_own_value(svg, element, AT_DISPLAY);
    if ((display && is_word(display, "none") && element->tag != TAG_SYMBOL) ||
        !conditions_hold(svg, element))
        return true;
    if (!enter(painter, element)) return false;
    const Context *context = set_context(painter, element, parent);
    const struct Element *only = painter->only;
    if (element == only) painter->only = NULL;
    if (context->bounds)
        draw_content(painter, element, context, parent->use);
    else
        draw_with_effects(painter, element, context, parent->use);
    painter->only = only;
    return leave(painter, element);
}
