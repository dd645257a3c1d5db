/* Scenes with translucent parts, in area mode.
 *
 * Only alpha is wanted, and a + b - ab does not depend on the order. So a union first paints all
 * its solid members as one exact shape, and then each translucent one over that. A group that
 * cannot be painted directly is built in a layer of its own. */
#include "core/fill/fill_composite.h"

#include "core/fill/fill_area.h"

enum { LAYER_PIXELS = 1 << 22 }; /* over all the layers of one strip */

/* Floats that stand for a box of whole canvas pixels. */
typedef struct Surface {
    float *alphas;
    ptrdiff_t stride;
    wf_box box;
} Surface;

static int32_t width_of(const Surface *surface) {
    return (int32_t)(surface->box.x1 - surface->box.x0);
}
static int32_t height_of(const Surface *surface) {
    return (int32_t)(surface->box.y1 - surface->box.y0);
}

/* Narrows the surface to what the node can reach. False if nothing is left. */
static bool narrow(const Job *job, const Node *node, Surface *surface) {
    const wf_box whole = surface->box,
                 reach = box_grown(box_transformed(node->bounds, &job->options->transform), 1);
    const wf_box box = {max_real(floor(reach.x0), whole.x0), max_real(floor(reach.y0), whole.y0),
                        min_real(ceil(reach.x1), whole.x1), min_real(ceil(reach.y1), whole.y1)};
    if (box.x0 >= box.x1 || box.y0 >= box.y1) return false;
    surface->alphas +=
        (ptrdiff_t)(box.y0 - whole.y0) * surface->stride + (ptrdiff_t)(box.x0 - whole.x0);
    surface->box = box;
    return true;
}

static bool clear_layer(const Job *job, size_t level, wf_box box, Surface *made) {
    Layer *layer = &job->filler->layers.items[level];
    const size_t width = (size_t)(box.x1 - box.x0), size = width * (size_t)(box.y1 - box.y0);
    if (!RESERVE(*layer, size)) return false;
    memset(layer->items, 0, size * sizeof *layer->items);
    *made = (Surface){layer->items, (ptrdiff_t)width, box};
    return true;
}

typedef enum Blend { BLEND_OVER, BLEND_KEEP, BLEND_REMOVE } Blend;

static void blend_onto(const Surface *target, const Surface *source, Blend blend, float opacity) {
    for (int32_t y = 0; y < height_of(target); y++) {
        float *to = target->alphas + y * target->stride;
        const float *from = source->alphas + y * source->stride;
        for (int32_t x = 0, width = width_of(target); x < width; x++) {
            const float alpha = from[x] * opacity;
            to[x] = blend == BLEND_OVER ? to[x] + alpha * (1 - to[x])
                                        : to[x] * (blend == BLEND_KEEP ? alpha : 1 - alpha);
        }
    }
}

static wf_status paint_solid(Job *whole, uint32_t index, const Surface *onto, float opacity) {
    Job part = *whole;
    part.window = onto->box;
    part.output = (Output){.kind = OUTPUT_OVER,
                           .width = width_of(onto),
                           .height = height_of(onto),
                           .elements = onto->alphas,
                           .stride = onto->stride,
                           .opacity = opacity,
                           .quantizer = {.by_area = true}};
    const wf_status status = wfi_fill_area_node(&part, index, true);
    whole->crossings = part.crossings;
    whole->segments = part.segments;
    return status;
}

static wf_status paint(Job *job, uint32_t index, Surface onto);

/* Paints a group, without its own opacity, on a clear surface. */
static wf_status paint_members(Job *job, uint32_t index, const Surface *clear) {
    const Node *nodes = job->scene->nodes.items;
    const wf_combine combine = nodes[index].combine;
    wf_status status = combine == WF_COMBINE_UNION ? paint_solid(job, index, clear, 1) : WF_OK;
    FOR_EACH_MEMBER (member, nodes, index) {
        if (status) break;
        if (combine == WF_COMBINE_UNION) {
            if (nodes[member].translucent) status = paint(job, member, *clear);
        } else if (member == index + 1) {
            status = paint(job, member, *clear);
        } else {
            Surface cover;
            if (!clear_layer(job, 2 * (size_t)nodes[index].depth + 1, clear->box, &cover))
                return WF_ERROR_MEMORY;
            status = paint(job, member, cover);
            blend_onto(clear, &cover,
                       combine == WF_COMBINE_INTERSECTION ? BLEND_KEEP : BLEND_REMOVE, 1);
        }
    }
    return status;
}

static wf_status paint(Job *job, uint32_t index, Surface onto) {
    const Node *nodes = job->scene->nodes.items, *node = &nodes[index];
    if (node->opacity == 0 || !narrow(job, node, &onto)) return WF_OK;
    bool solid_within = true;
    FOR_EACH_MEMBER (member, nodes, index) solid_within &= !nodes[member].translucent;
    if (solid_within) return paint_solid(job, index, &onto, node->opacity);
    Surface own;
    if (!clear_layer(job, 2 * (size_t)node->depth, onto.box, &own)) return WF_ERROR_MEMORY;
    const wf_status status = paint_members(job, index, &own);
    blend_onto(&onto, &own, BLEND_OVER, node->opacity);
    return status;
}

/* Sends the strip's rows on as bands of area, so that every kind of output serves here too. */
static wf_status put_out(const Job *job, const Surface *strip) {
    Worker *worker = job->filler->workers.items;
    Band *band = &worker->band;
    if (!wfi_band_prepare(band, job->output.width, 1, false)) return WF_ERROR_MEMORY;
    band->rows = 1;
    for (int32_t y = 0; y < height_of(strip); y++) {
        const float *alphas = strip->alphas + y * strip->stride;
        int32_t last = 0;
        for (int32_t x = 0; x < band->width; x++) {
            const int32_t area = (int32_t)(alphas[x] * (float)ONE);
            if (area != last) band_add(band, (size_t)x, area - last);
            last = area;
        }
        band->top = (int32_t)(strip->box.y0 - job->window.y0) + y;
        const wf_status status = wfi_output_band(&job->output, band, &worker->changes);
        if (status) return status;
    }
    band->in_use = false;
    return WF_OK;
}

wf_status wfi_fill_composite(Job *job) {
    const size_t levels = 2 * ((size_t)job->scene->depth + 1);
    if (!EXTEND_ZEROED(job->filler->layers, levels)) return WF_ERROR_MEMORY;
    const wf_box window = job->window;
    const int64_t rows = max_int(1, LAYER_PIXELS / (int64_t)levels / job->output.width);
    wf_status status = WF_OK;
    for (int64_t top = (int64_t)window.y0; (double)top < window.y1 && !status; top += rows) {
        Surface strip;
        if (!clear_layer(job, 0,
                         (wf_box){window.x0, (double)top, window.x1,
                                  min_real((double)(top + rows), window.y1)},
                         &strip))
            return WF_ERROR_MEMORY;
        job->segments = 0;
        status = paint_members(job, 0, &strip);
        if (!status) status = put_out(job, &strip);
    }
    return status;
}
