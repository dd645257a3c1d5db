/* Scenes with translucent parts, in area mode.
 *
 * Only alpha is wanted, and a + b - ab does not depend on the order. So a node is taken apart into
 * its opaque region, which is filled as one exact shape whatever else the node holds, and the rest,
 * which is composited in floats and laid over that. The rest is made only where there is some. */
#include "core/fill/composite.h"

#include "core/fill/fill_area.h"

enum {
    LAYER_PIXELS = 1 << 22, /* over all the layers of one strip */
    LAYERS_TO_A_LEVEL = 3
};

/* Floats that stand for a box of whole canvas pixels. */
typedef struct Surface {
    float *alphas;
    ptrdiff_t stride;
    wf_box box;
} Surface;

typedef enum Blend {
    BLEND_OVER,
    BLEND_ADD,
    BLEND_KEEP,
    BLEND_REMOVE,
    BLEND_UNDO_OVER /* leaves what, laid over the source, gives the target */
} Blend;

static int32_t width_of(const Surface *surface) {
    return (int32_t)(surface->box.x1 - surface->box.x0);
}
static int32_t height_of(const Surface *surface) {
    return (int32_t)(surface->box.y1 - surface->box.y0);
}

/* Narrows the surface to a box of whole pixels within it. False if nothing is left. */
static bool narrow(Surface *surface, wf_box box) {
    if (box.x0 >= box.x1 || box.y0 >= box.y1) return false;
    surface->alphas += (ptrdiff_t)(box.y0 - surface->box.y0) * surface->stride +
                       (ptrdiff_t)(box.x0 - surface->box.x0);
    surface->box = box;
    return true;
}

/* Each depth of the scene has its own layers. */
static wf_status clear_layer(const Job *job, const Node *node, size_t which, wf_box box,
                             Surface *made) {
    Layer *layer = &job->filler->layers.items[LAYERS_TO_A_LEVEL * (size_t)node->depth + which];
    const size_t width = (size_t)(box.x1 - box.x0), size = width * (size_t)(box.y1 - box.y0);
    if (!RESERVE(*layer, size)) return WF_ERROR_MEMORY;
    memset(layer->items, 0, size * sizeof *layer->items);
    *made = (Surface){layer->items, (ptrdiff_t)width, box};
    return WF_OK;
}

static float blended(float under, float alpha, Blend blend) {
    switch (blend) {
    case BLEND_OVER: return under + alpha * (1 - under);
    case BLEND_ADD: return under + alpha < 1 ? under + alpha : 1;
    case BLEND_KEEP: return under * alpha;
    case BLEND_REMOVE: return under * (1 - alpha);
    default: return under > alpha ? (under - alpha) / (1 - alpha) : 0;
    }
}

static void blend_onto(const Surface *target, const Surface *source, Blend blend, float opacity) {
    for (int32_t y = 0; y < height_of(target); y++) {
        float *to = target->alphas + y * target->stride;
        const float *from = source->alphas + y * source->stride;
        for (int32_t x = 0, width = width_of(target); x < width; x++)
            to[x] = blended(to[x], from[x] * opacity, blend);
    }
}

/* Whether something within the node is translucent, apart from the node itself. */
static bool holds_translucent(const Node *nodes, uint32_t index) {
    if (nodes[index].opacity == 1 || nodes[index].combine == WF_COMBINE_LAYERS)
        return nodes[index].translucent;
    FOR_EACH_MEMBER (member, nodes, index)
        if (nodes[member].translucent) return true;
    return false;
}

static wf_status paint_opaque_region(const Job *whole, uint32_t index, const Surface *onto,
                                     float opacity) {
    Job part = *whole;
    part.window = onto->box;
    part.output = (Output){.kind = OUTPUT_OVER,
                           .width = width_of(onto),
                           .height = height_of(onto),
                           .elements = onto->alphas,
                           .stride = onto->stride,
                           .opacity = opacity,
                           .quantizer = {.by_area = true}};
    return wfi_fill_area_node(&part, index, REGION_OPAQUE);
}

/* Calls `visit` on the members that are or hold something translucent, and may show in the view. */
static wf_status each_translucent(const Job *job, uint32_t group, wf_box view,
                                  wf_status (*visit)(const Job *, uint32_t, Surface *),
                                  Surface *surface) {
    Worker *worker = job->filler->workers.items[0];
    Scratch *scratch = wfi_take_scratch(job, worker);
    if (!scratch) return WF_ERROR_MEMORY;
    wf_status status =
        wfi_list_members(job->scene, group, &job->options->transform, view, &scratch->nodes)
            ? WF_OK
            : WF_ERROR_MEMORY;
    for (size_t i = 0; i < scratch->nodes.count && !status; i++)
        if (job->scene->nodes.items[scratch->nodes.items[i]].translucent)
            status = visit(job, scratch->nodes.items[i], surface);
    return return_scratch(worker, status);
}

/* Grows `reach` by the pixels of the job's window in which the node has more than its opaque
 * region. */
static wf_status find_reach(const Job *job, uint32_t index, Surface *reach) {
    const Node *node = &job->scene->nodes.items[index];
    if (node->opacity == 1 && node->combine != WF_COMBINE_LAYERS)
        return each_translucent(job, index, job->window, find_reach, reach);
    const wf_box box = narrowed_view(job, node->bounds, job->window);
    if (box_area(box) > 0) reach->box = box_union(reach->box, box);
    return WF_OK;
}

static wf_status paint_whole(const Job *job, uint32_t index, Surface onto);
static wf_status paint_rest_within(const Job *job, uint32_t index, Surface onto);

/* All but the opaque region of a member. */
static wf_status paint_rest(const Job *job, uint32_t index, Surface *onto) {
    return (job->scene->nodes.items[index].opacity < 1 ? paint_whole
                                                       : paint_rest_within)(job, index, *onto);
}

static wf_status paint_layers(const Job *job, uint32_t index, const Surface *onto) {
    const Node *nodes = job->scene->nodes.items, *node = &nodes[index];
    Surface own, layer;
    wf_status status = clear_layer(job, node, 1, onto->box, &own);
    FOR_EACH_MEMBER (member, nodes, index) {
        Surface part = own;
        if (status || !nodes[member].place ||
            !narrow(&part, narrowed_view(job, nodes[member].bounds, own.box)))
            continue;
        status = clear_layer(job, node, 2, part.box, &layer);
        if (!status) status = paint_whole(job, member, layer);
        if (!status)
            blend_onto(&part, &layer, nodes[member].place % 2 ? BLEND_REMOVE : BLEND_ADD, 1);
    }
    if (!status) blend_onto(onto, &own, BLEND_OVER, 1);
    return status;
}

/* The same for a group, without its own opacity. */
static wf_status paint_rest_within(const Job *job, uint32_t index, Surface onto) {
    const Node *nodes = job->scene->nodes.items, *node = &nodes[index];
    if (!node->translucent || !narrow(&onto, narrowed_view(job, node->bounds, onto.box)))
        return WF_OK;
    if (node->combine == WF_COMBINE_UNION)
        return each_translucent(job, index, onto.box, paint_rest, &onto);
    if (node->combine == WF_COMBINE_LAYERS) return paint_layers(job, index, &onto);
    bool opaque_others = true;
    FOR_EACH_MEMBER (member, nodes, index)
        opaque_others &= member == index + 1 || !nodes[member].translucent;
    Surface own, other;
    wf_status status = clear_layer(job, node, 1, onto.box, &own);
    if (!status)
        status =
            opaque_others ? paint_rest(job, index + 1, &own) : paint_whole(job, index + 1, own);
    for (uint32_t member = nodes[index + 1].end; member < node->end && !status;
         member = nodes[member].end) {
        status = clear_layer(job, node, 2, onto.box, &other);
        if (!status) status = paint_whole(job, member, other);
        if (!status)
            blend_onto(&own, &other,
                       node->combine == WF_COMBINE_INTERSECTION ? BLEND_KEEP : BLEND_REMOVE, 1);
    }
    if (!status && !opaque_others) {
        status = clear_layer(job, node, 2, onto.box, &other);
        if (!status) status = paint_opaque_region(job, index, &other, 1);
        if (!status) blend_onto(&own, &other, BLEND_UNDO_OVER, 1);
    }
    if (!status) blend_onto(&onto, &own, BLEND_OVER, 1);
    return status;
}

static wf_status paint_whole(const Job *job, uint32_t index, Surface onto) {
    const Node *nodes = job->scene->nodes.items, *node = &nodes[index];
    if (node->opacity == 0 || !narrow(&onto, narrowed_view(job, node->bounds, onto.box)))
        return WF_OK;
    if (!holds_translucent(nodes, index))
        return paint_opaque_region(job, index, &onto, node->opacity);
    Surface own;
    wf_status status = clear_layer(job, node, 0, onto.box, &own);
    if (!status) status = paint_opaque_region(job, index, &own, 1);
    if (!status) status = paint_rest_within(job, index, own);
    if (!status) blend_onto(&onto, &own, BLEND_OVER, node->opacity);
    return status;
}

static wf_status add_strip(const Job *whole, wf_box strip, Overlay *overlay) {
    Job job = *whole;
    job.window = strip;
    job.tally = &(Tally){0};
    Surface rest = {.box = EMPTY_BOX};
    wf_status status = find_reach(&job, 0, &rest);
    if (status || box_area(rest.box) == 0) return status;
    status = clear_layer(&job, job.scene->nodes.items, 0, rest.box, &rest);
    if (!status) status = paint_rest_within(&job, 0, rest);
    const int32_t x = (int32_t)(rest.box.x0 - whole->window.x0),
                  y = (int32_t)(rest.box.y0 - whole->window.y0);
    for (int32_t row = 0; row < height_of(&rest) && !status; row++)
        if (!wfi_overlay_add_row(overlay, y + row, whole->output.width,
                                 rest.alphas + row * rest.stride, x, width_of(&rest)))
            status = WF_ERROR_MEMORY;
    return status;
}

wf_status wfi_fill_composite(Job *job) {
    const size_t levels = (size_t)job->scene->depth + 1;
    if (!EXTEND_ZEROED(job->filler->layers, LAYERS_TO_A_LEVEL * levels)) return WF_ERROR_MEMORY;
    Overlay *overlay = &job->filler->overlay;
    overlay->rows.count = overlay->changes.count = 0;
    const wf_box window = job->window;
    const int64_t rows = max_int(1, LAYER_PIXELS / (int64_t)levels / job->output.width);
    wf_status status = WF_OK;
    for (int64_t top = (int64_t)window.y0; (double)top < window.y1 && !status; top += rows)
        status = add_strip(
            job,
            (wf_box){window.x0, (double)top, window.x1, min_real((double)(top + rows), window.y1)},
            overlay);
    job->overlay = overlay;
    return status ? status : wfi_fill_area_node(job, 0, REGION_OPAQUE);
}
