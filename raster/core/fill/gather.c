#include "core/fill/gather.h"

#include "core/fill/contours.h"
#include "core/fill/shared_table.h"
#include "core/fill/unite.h"

static wf_status gather_anew(const Reducer *reducer, Flattener *flat, EdgeTable *table) {
    bool united;
    table_clear(table, table->width);
    Flattener for_union = *flat;
    const wf_status status = wfi_unite_contours(reducer, &for_union, table, &united);
    return status || united ? status : wfi_table_add_path(table, flat, reducer->job->window);
}

wf_status wfi_gather_path(const Reducer *reducer, Flattener *flat, wf_rule rule, TableUse use) {
    const Job *job = reducer->job;
    Scratch *scratch = wfi_take_scratch(job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    EdgeTable *table = &scratch->table;
    Flattener again = *flat;
    wf_status status = wfi_table_add_path_shared(reducer, table, flat);
    SweepPlan plan = {.rule = test_of(rule),
                      .free_crossings =
                          job->scene ? FREE_CROSSINGS_PER_VERTEX * table->vertices.count : 0};
    if (may_be_heap(rule, table->contours))
        plan.trial_crossings = TRIAL_CROSSINGS + TRIAL_CROSSINGS_PER_CHAIN * table->chains.count;
    if (!status) status = use.sweep(reducer, table, &plan, use.user);
    if (status == WF_ERROR_CROSSINGS && plan.trial_crossings) {
        plan.trial_crossings = 0;
        status = gather_anew(reducer, &again, table);
        if (!status) status = use.sweep(reducer, table, &plan, use.user);
    }
    return return_scratch(reducer->worker, status);
}

typedef struct Destination {
    EdgeTable *table;
    int32_t weight;
} Destination;

static wf_status reduce_into(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan,
                             void *user) {
    const Destination *destination = user;
    return wfi_reduce(reducer, table, plan, destination->table, destination->weight);
}

static bool counts_in(const Node *node, Region region) {
    return region == REGION_OPAQUE ? node->opacity == 1 : node->opacity > 0;
}

static wf_status add_reduced(const Reducer *reducer, uint32_t index, Region region, wf_box view,
                             Destination destination) {
    const Job *job = reducer->job;
    const Node *node = &job->scene->nodes.items[index];
    if (!counts_in(node, region) || !may_show(node, &job->options->transform, view)) return WF_OK;
    return wfi_gather_node(reducer, index, region, view, (TableUse){reduce_into, &destination});
}

/* A stroke never winds negatively, so it can join a union as it is. */
static wf_status add_stroke(const Reducer *reducer, const Shape *shape, wf_box view,
                            EdgeTable *out) {
    const Job *job = reducer->job;
    Scratch *scratch = wfi_take_scratch(job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    Flattener flat = wfi_shape_flattener(job, reducer->worker, shape, view, &scratch->stroke);
    if (!flat.status) flat.status = wfi_unite_stroke(reducer, &flat, out);
    return return_scratch(reducer->worker, wfi_tally_segments(job, &flat));
}

/* ---- Unions of nodes ---- */

typedef struct NodeUnion {
    Region region;
    wf_box view;
    const KeyedIndex *clipped;
} NodeUnion;

/* The clip of a node that is one thing clipped by one other, or 0. */
static uint32_t clip_of(const Node *nodes, uint32_t index) {
    return !nodes[index].shape && nodes[index].combine == WF_COMBINE_INTERSECTION &&
                   nodes[index].members == 2
               ? nodes[index + 1].end
               : 0;
}

/* Equal for equal clips. */
static int64_t key_of_clip(const Node *nodes, uint32_t clip) {
    uint32_t first = clip;
    while (first + 1 < nodes[clip].end && !nodes[first].shape) first++;
    const wf_box box = nodes[clip].bounds;
    const double mixture = box.x0 + PI * (box.y0 + PI * (box.x1 + PI * box.y1));
    uint64_t bits = 0;
    if (isfinite(mixture)) memcpy(&bits, &mixture, sizeof bits);
    return (int64_t)((bits + (nodes[first].shape ? nodes[first].shape->outline->serial : 0)) >> 1);
}

static bool push_member(const Job *job, Scratch *scratch, Member member, wf_box bounds,
                        wf_box view) {
    return PUSH(scratch->members, member) &&
           PUSH(scratch->boxes,
                box_intersection(box_transformed(bounds, &job->options->transform), view));
}

/* Lists a node as a member, or if it is a union itself, its members. A member that is a node has
 * no `end`. Clipped nodes wait in a list of their own. */
static bool list_node(const Job *job, uint32_t index, const NodeUnion *of, Scratch *scratch) {
    const Node *nodes = job->scene->nodes.items;
    const uint32_t clip = clip_of(nodes, index);
    if (clip) return PUSH(scratch->clipped, (KeyedIndex){key_of_clip(nodes, clip), index});
    if (nodes[index].shape || nodes[index].combine != WF_COMBINE_UNION)
        return push_member(job, scratch, (Member){index, 0, 0}, nodes[index].bounds, of->view);
    const size_t first = scratch->nodes.count;
    bool whole =
        wfi_list_members(job->scene, index, &job->options->transform, of->view, &scratch->nodes);
    for (size_t i = first, end = scratch->nodes.count; i < end && whole; i++) {
        const uint32_t member = scratch->nodes.items[i];
        whole = !counts_in(&nodes[member], of->region) || list_node(job, member, of, scratch);
    }
    scratch->nodes.count = first;
    return whole;
}

/* The nodes that have one clip become one member, so that the clip is reduced once. */
static bool list_clipped_nodes(const Reducer *reducer, wf_box view, Scratch *scratch) {
    const Node *nodes = reducer->job->scene->nodes.items;
    const KeyedIndex *clipped = scratch->clipped.items;
    bool whole = wfi_sort(scratch->clipped.items, scratch->clipped.count, &reducer->worker->spare);
    for (size_t first = 0, end = 0; first < scratch->clipped.count && whole; first = end) {
        const uint32_t clip = clip_of(nodes, (uint32_t)clipped[first].index);
        wf_box bounds = EMPTY_BOX;
        do bounds = box_union(bounds, nodes[clipped[end++].index].bounds);
        while (end < scratch->clipped.count &&
               wfi_same_subtree(nodes, clip, clip_of(nodes, (uint32_t)clipped[end].index)));
        whole = push_member(reducer->job, scratch, (Member){first, end, 0}, bounds, view);
    }
    return whole;
}

static wf_status add_member(const Reducer *reducer, const Union *all, Member member,
                            EdgeTable *out);

static wf_status unite_listed(const Reducer *reducer, NodeUnion of, Scratch *scratch) {
    if (!list_clipped_nodes(reducer, of.view, scratch)) return WF_ERROR_MEMORY;
    of.clipped = scratch->clipped.items;
    return wfi_unite(reducer, &(Union){add_member, &of, scratch, 0, 1}, &scratch->table);
}

/* Adds the union of the clipped nodes' contents, and their clip, each reduced. */
static wf_status add_contents_and_clip(const Reducer *reducer, const KeyedIndex *clipped,
                                       size_t count, NodeUnion of, EdgeTable *out) {
    const Job *job = reducer->job;
    const Node *nodes = job->scene->nodes.items;
    Scratch *contents = wfi_take_scratch(job, reducer->worker);
    if (!contents) return WF_ERROR_MEMORY;
    wf_box bounds = EMPTY_BOX;
    bool whole = true;
    for (size_t i = 0; i < count && whole; i++) {
        const uint32_t content = (uint32_t)clipped[i].index + 1;
        bounds = box_union(bounds, nodes[content].bounds);
        whole = !counts_in(&nodes[content], of.region) || list_node(job, content, &of, contents);
    }
    wf_status status = whole ? unite_listed(reducer, of, contents) : WF_ERROR_MEMORY;
    if (!status)
        status = wfi_reduce(reducer, &contents->table, &(SweepPlan){.rule = at_least(1)}, out, 1);
    if (!status)
        status = add_reduced(reducer, clip_of(nodes, (uint32_t)clipped->index), of.region,
                             narrowed_view(job, bounds, of.view), (Destination){out, 1});
    return return_scratch(reducer->worker, status);
}

static wf_status add_member(const Reducer *reducer, const Union *all, Member member,
                            EdgeTable *out) {
    const NodeUnion *of = all->user;
    if (!member.end) {
        const Shape *shape = reducer->job->scene->nodes.items[member.first].shape;
        if (shape && shape->stroke) return add_stroke(reducer, shape, of->view, out);
        return wfi_gather_node(reducer, (uint32_t)member.first, of->region, of->view,
                               (TableUse){reduce_into, &(Destination){out, 1}});
    }
    Scratch *both = wfi_take_scratch(reducer->job, reducer->worker);
    if (!both) return WF_ERROR_MEMORY;
    wf_status status = add_contents_and_clip(reducer, of->clipped + member.first,
                                             member.end - member.first, *of, &both->table);
    if (!status)
        status = wfi_reduce(reducer, &both->table, &(SweepPlan){.rule = at_least(2)}, out, 1);
    return return_scratch(reducer->worker, status);
}

/* ---- Any node ---- */

static wf_status add_combined_members(const Reducer *reducer, uint32_t index, Region region,
                                      wf_box view, EdgeTable *out) {
    const Node *nodes = reducer->job->scene->nodes.items;
    const wf_box narrow = narrowed_view(reducer->job, nodes[index].bounds, view);
    wf_status status = WF_OK;
    FOR_EACH_MEMBER (member, nodes, index) {
        const int32_t weight = weight_in_group(nodes, member);
        if (nodes[index].combine == WF_COMBINE_LAYERS && (!weight || region == REGION_OPAQUE))
            break;
        /* What is taken away leaves nothing opaque, however faint it is. */
        const Region own = weight > 0 ? region : REGION_MARKED;
        if (!status) status = add_reduced(reducer, member, own, narrow, (Destination){out, weight});
    }
    return status;
}

wf_status wfi_gather_node(const Reducer *reducer, uint32_t index, Region region, wf_box view,
                          TableUse use) {
    const Job *job = reducer->job;
    const Node *nodes = job->scene->nodes.items;
    index = unwrapped(nodes, index);
    const Shape *shape = nodes[index].shape;
    if (shape && !shape->stroke) {
        Flattener flat = wfi_shape_flattener(job, reducer->worker, shape, view, NULL);
        if (!flat.status)
            flat.status =
                wfi_gather_path(reducer, &flat, rule_of_shape(shape, job->options->rule), use);
        return wfi_tally_segments(job, &flat);
    }
    Scratch *scratch = wfi_take_scratch(job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    const NodeUnion of = {region, view, NULL};
    wf_status status;
    if (shape)
        status = add_stroke(reducer, shape, view, &scratch->table);
    else if (nodes[index].combine == WF_COMBINE_UNION)
        status = list_node(job, index, &of, scratch) ? unite_listed(reducer, of, scratch)
                                                     : WF_ERROR_MEMORY;
    else
        status = add_combined_members(reducer, index, region, view, &scratch->table);
    const SweepPlan plan = {.rule = test_of_group(&nodes[index]),
                            .free_crossings =
                                FREE_CROSSINGS_PER_VERTEX * scratch->table.vertices.count};
    if (!status) status = use.sweep(reducer, &scratch->table, &plan, use.user);
    return return_scratch(reducer->worker, status);
}
