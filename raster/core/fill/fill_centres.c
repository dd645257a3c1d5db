/* Winding numbers at pixel centres, exactly.
 *
 * No order is needed here: each edge marks its steps, and the running sum does the rest.
 *
 * A scene takes a band for each level of its tree. When a node's edges are done, the spans where
 * its rule holds are added to its group's band, as a shape that winds 0 or 1. */
#include "core/fill/fill_centres.h"

#include "core/fill/centre_edge.h"
#include "core/fill/slabs.h"

static int64_t ceiling(double value) {
    const int64_t whole = (int64_t)value;
    return whole + ((double)whole < value);
}

/* The first row of the window whose centre is not above y, within the rows of the view. */
static int32_t row_from(const wf_box *window, const wf_box *view, double y) {
    /* Taking a half away may round down onto a whole number; the comparison mends that. */
    const double clamped = clamp_real(y, view->y0, view->y1);
    const int64_t nearest = ceiling(clamped - 0.5);
    return (int32_t)(nearest + ((double)nearest + 0.5 < clamped) - (int64_t)window->y0);
}

/* Whether an edge crosses a row, and which way, is a toss of a coin on a map, so nothing branches
 * on it. Returns the end of the edges written, or `out` if they all lie beside the view. */
static CentreEdge *write_edges(const Job *job, const Flattener *flat, uint32_t node,
                               CentreEdge *out) {
    const wf_box window = job->window, view = flat->view;
    const int32_t down_direction = down_direction_of(flat);
    const wf_point *p = flat->points->items;
    CentreEdge *edge = out;
    double left = p->x, right = p->x;
    int32_t row = row_from(&window, &view, p->y);
    for (const wf_point *last = p + flat->points->count - 1; p < last; p++) {
        const int32_t next = row_from(&window, &view, p[1].y), rises = next < row;
        *edge = (CentreEdge){p[rises],
                             p[1 - rises],
                             (int32_t)min_int(row, next),
                             (int32_t)max_int(row, next),
                             (1 - 2 * rises) * down_direction,
                             node};
        edge += next != row;
        left = min_real(left, p[1].x);
        right = max_real(right, p[1].x);
        row = next;
    }
    return right <= view.x0 || left >= view.x1 ? out : edge;
}

static wf_status collect_edges(Job *job, Flattener *flat, uint32_t node) {
    wf_filler *filler = job->filler;
    while (!flat->status && wfi_flatten_contour(flat)) {
        if (!RESERVE(filler->edges, filler->edges.count + flat->points->count))
            return WF_ERROR_MEMORY;
        const CentreEdge *end =
            write_edges(job, flat, node, filler->edges.items + filler->edges.count);
        filler->edges.count = (size_t)(end - filler->edges.items);
    }
    return wfi_tally_segments(job, flat);
}

static wf_status collect_node(Job *job, Worker *worker, uint32_t index, wf_box view,
                              Scratch *scratch) {
    const Node *node = &job->scene->nodes.items[index];
    if (node->shape) {
        Flattener flat = wfi_shape_flattener(job, worker, node->shape, view, &scratch->stroke);
        return collect_edges(job, &flat, index);
    }
    /* A clip matters only where there is something to clip. */
    if (node->combine != WF_COMBINE_UNION) view = narrowed_view(job, node->bounds, view);
    const size_t first = scratch->nodes.count;
    wf_status status =
        wfi_list_members(job->scene, index, &job->options->transform, view, &scratch->nodes)
            ? WF_OK
            : WF_ERROR_MEMORY;
    for (size_t i = first, end = scratch->nodes.count; i < end && !status; i++)
        status = collect_node(job, worker, scratch->nodes.items[i], view, scratch);
    scratch->nodes.count = first;
    return status;
}

static wf_status collect_all(Job *job, Worker *worker) {
    if (!job->scene) {
        Flattener flat =
            flattener_for(job, worker, job->path, job->options->transform, job->window);
        return collect_edges(job, &flat, 0);
    }
    Scratch *scratch = wfi_take_scratch(job, worker);
    return scratch
               ? return_scratch(worker, collect_node(job, worker, job->root, job->window, scratch))
               : WF_ERROR_MEMORY;
}

/* The bands that are open: those of one node and of its groups, by depth. */
typedef struct BandStack {
    const Job *job;
    Worker *worker;
    uint32_t depth; /* of the innermost */
} BandStack;

static void open_node_band(NodeBand *node_band, uint32_t node, const Band *like) {
    node_band->node = node;
    node_band->first_row = node_band->from = INT32_MAX;
    node_band->end_row = node_band->to = 0;
    node_band->band.top = like->top;
    node_band->band.rows = like->rows;
}

static void close_innermost(BandStack *stack) {
    const Node *nodes = stack->job->scene->nodes.items;
    const NodeBand *inner = &stack->worker->node_bands.items[stack->depth];
    NodeBand *outer = &stack->worker->node_bands.items[--stack->depth];
    const Node *node = &nodes[inner->node];
    const RuleTest rule = node->shape
                              ? test_of(rule_of_shape(node->shape, stack->job->options->rule))
                              : test_of_group(node);
    const int32_t weight = weight_in_group(nodes, inner->node);
    Change *changes = stack->worker->changes.items;
    for (int32_t row = inner->first_row; row < inner->end_row; row++) {
        const size_t count = wfi_band_read(&inner->band, row, inner->from, inner->to, changes);
        bool was_inside = false;
        for (size_t i = 0; i <= count; i++) {
            if ((i < count && passes(rule, changes[i].sum)) == was_inside) continue;
            was_inside = !was_inside;
            band_add(&outer->band, (size_t)row * outer->band.stride + (size_t)changes[i].x,
                     was_inside ? weight : -weight);
        }
    }
    outer->first_row = (int32_t)min_int(outer->first_row, inner->first_row);
    outer->end_row = (int32_t)max_int(outer->end_row, inner->end_row);
    outer->from = (int32_t)min_int(outer->from, inner->from);
    outer->to = (int32_t)max_int(outer->to, inner->to);
}

/* Nodes come in the tree's order, so one that is closed is never needed again in this band. */
static void move_to_node(BandStack *stack, uint32_t index) {
    const Node *nodes = stack->job->scene->nodes.items;
    NodeBand *open = stack->worker->node_bands.items;
    while (nodes[open[stack->depth].node].end <= index) close_innermost(stack);
    const uint32_t base = nodes[stack->job->root].depth;
    for (uint32_t at = index; nodes[at].depth - base > stack->depth; at = nodes[at].parent)
        open_node_band(&open[nodes[at].depth - base], at, &open->band);
    stack->depth = nodes[index].depth - base;
}

/* Adds the edges that start in the band to the active ones, keeping the order of their indices. */
static const KeyedIndex *admit(Worker *worker, const KeyedIndex *next, const KeyedIndex *end,
                               int64_t band_number) {
    const IndexArray old = worker->active;
    uint32_t *out = worker->merged.items;
    for (size_t i = 0;;) {
        const bool starts = next != end && next->key == band_number;
        if (starts && (i == old.count || next->index < old.items[i]))
            *out++ = (uint32_t)(next++)->index;
        else if (i < old.count)
            *out++ = old.items[i++];
        else
            break;
    }
    worker->active = worker->merged;
    worker->active.count = (size_t)(out - worker->active.items);
    worker->merged = old;
    return next;
}

static void fill_band(const Job *job, Worker *worker) {
    const CentreEdge *edges = job->filler->edges.items;
    NodeBand *open = worker->node_bands.items;
    const int32_t end_row = open->band.top + open->band.rows;
    BandStack stack = {job, worker, 0};
    open_node_band(open, job->root, &open->band);
    size_t kept = 0;
    for (size_t i = 0; i < worker->active.count; i++) {
        const CentreEdge *edge = &edges[worker->active.items[i]];
        if (edge->node != open[stack.depth].node) move_to_node(&stack, edge->node);
        wfi_add_centre_edge(edge, &job->window, &open[stack.depth]);
        worker->active.items[kept] = worker->active.items[i];
        kept += edge->end_row > end_row;
    }
    worker->active.count = kept;
    while (stack.depth) close_innermost(&stack);
}

static size_t levels_of(const Job *job) {
    const Node *root = job->scene ? &job->scene->nodes.items[job->root] : NULL;
    return root && !root->shape ? job->scene->depth - root->depth + 1 : 1;
}

static bool prepare_slab(const Job *job, Worker *worker, int32_t top, int32_t bottom,
                         int32_t rows) {
    const size_t levels = levels_of(job);
    if (!EXTEND_ZEROED(worker->node_bands, levels)) return false;
    for (size_t i = 0; i < levels; i++)
        if (!wfi_band_prepare(&worker->node_bands.items[i].band, job->output.width, rows,
                              !i && takes_packed_bands(&job->output)))
            return false;
    worker->waiting.count = worker->active.count = 0;
    const CentreEdge *edges = job->filler->edges.items;
    for (uint32_t i = 0; i < job->filler->edges.count; i++)
        if (edges[i].first_row < bottom && edges[i].end_row > top &&
            !PUSH(worker->waiting,
                  (KeyedIndex){(int32_t)max_int(edges[i].first_row - top, 0) / rows, i}))
            return false;
    const size_t room = worker->waiting.count + 1;
    if (!RESERVE(worker->waiting, room) || !RESERVE(worker->active, room) ||
        !RESERVE(worker->merged, room) ||
        (job->scene && !RESERVE(worker->changes, (size_t)job->output.width + 2)))
        return false;
    return wfi_sort(worker->waiting.items, worker->waiting.count, &worker->spare);
}

static wf_status fill_slab(SlabWork *work, Worker *worker, int32_t top, int32_t bottom) {
    const Job *job = work->job;
    const int32_t rows = (int32_t)min_int(wfi_band_height(job->output.width), bottom - top);
    if (!prepare_slab(job, worker, top, bottom, rows)) return WF_ERROR_MEMORY;
    Band *band = &worker->node_bands.items->band;
    const KeyedIndex *next = worker->waiting.items, *end = next + worker->waiting.count;
    for (band->top = top; band->top < bottom; band->top += rows) {
        if (is_stopped(job)) return WF_STOPPED;
        band->rows = (int32_t)min_int(rows, bottom - band->top);
        next = admit(worker, next, end, (band->top - top) / rows);
        fill_band(job, worker);
        const wf_status status = wfi_output_band(&job->output, band, &worker->changes);
        if (status) return status;
    }
    for (size_t i = 0; i < levels_of(job); i++) worker->node_bands.items[i].band.in_use = false;
    return WF_OK;
}

wf_status wfi_fill_centres(Job *job) {
    wf_filler *filler = job->filler;
    filler->edges.count = 0;
    const wf_status status = collect_all(job, filler->workers.items[0]);
    if (status) return status;
    uint64_t cost = cost_of_pixels(&job->output);
    for (size_t i = 0; i < filler->edges.count; i++)
        cost += COST_OF_CENTRE_EDGE +
                COST_OF_EDGE_ROW *
                    (uint64_t)(filler->edges.items[i].end_row - filler->edges.items[i].first_row);
    /* These sums are exact, so one thread may take the whole as one slab. */
    SlabWork work = {.job = job,
                     .fill = fill_slab,
                     .slab_rows = job->options->threads == 1 ? job->output.height
                                                             : wfi_slab_rows(job, cost)};
    return wfi_fill_slabs(&work);
}
