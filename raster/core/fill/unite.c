#include "core/fill/unite.h"

#include "core/fill/occlusion.h"
#include "core/fill/tasks.h"

/* A subtree is reduced if its members' boxes cover its own so many times. */
#define HEAPED 2.0

enum {
    /* A table with more chains has crossings that show, and reducing it again would only copy them.
     */
    MOST_CHAINS_TO_REDUCE = 1 << 20,
    TASK_LEVELS = 4,
    MOST_TASKS = 1 << TASK_LEVELS,
    LEAST_MEMBERS_FOR_TASKS = 128,
    LEAST_MEMBERS_FOR_CULLING = 512
};

typedef struct Range {
    size_t first, end; /* in the spatial order */
} Range;

/* The subtrees at TASK_LEVELS below the root, which threads make ahead. */
typedef struct Subtrees {
    const Job *job;
    const Union *all;
    EdgeTable tables[MOST_TASKS];
    size_t used;
} Subtrees;

static Range half_of(Range range, bool second) {
    const size_t middle = (range.first + range.end) / 2;
    return second ? (Range){middle, range.end} : (Range){range.first, middle};
}

/* These crossings may yet be buried, so only each sweep's own are limited. */
static SweepPlan plan_for(const Union *all) {
    return (SweepPlan){
        .lowest = all->lowest, .highest = all->highest, .free_crossings = UINT64_MAX};
}

static bool is_heaped(const Union *all, Range range) {
    const wf_box *boxes = all->scratch->sorted_boxes.items;
    wf_box whole = EMPTY_BOX;
    double area = 0;
    for (size_t i = range.first; i < range.end; i++) {
        whole = box_union(whole, boxes[i]);
        area += box_area(boxes[i]);
    }
    return area > HEAPED * box_area(whole);
}

static wf_status add_subtree(const Reducer *reducer, const Union *all, Range range, int32_t depth,
                             Subtrees *ahead, EdgeTable *out);

static wf_status add_children(const Reducer *reducer, const Union *all, Range range, int32_t depth,
                              Subtrees *ahead, EdgeTable *out) {
    wf_status status = WF_OK;
    if (range.end - range.first > LEAF_MEMBERS) {
        status = add_subtree(reducer, all, half_of(range, false), depth + 1, ahead, out);
        return status ? status
                      : add_subtree(reducer, all, half_of(range, true), depth + 1, ahead, out);
    }
    const Scratch *scratch = all->scratch;
    for (size_t i = range.first; i < range.end && !status; i++)
        status = all->add(reducer, all, scratch->members.items[scratch->order.items[i].index], out);
    return status;
}

static wf_status add_subtree(const Reducer *reducer, const Union *all, Range range, int32_t depth,
                             Subtrees *ahead, EdgeTable *out) {
    if (ahead && depth == TASK_LEVELS) {
        EdgeTable *table = &ahead->tables[ahead->used++];
        const bool added = wfi_table_add_table(out, table);
        wfi_table_release(table);
        *table = (EdgeTable){0};
        return added ? WF_OK : WF_ERROR_MEMORY;
    }
    if (!is_heaped(all, range)) return add_children(reducer, all, range, depth, ahead, out);
    Scratch *own = wfi_take_scratch(reducer->job, reducer->worker);
    if (!own) return WF_ERROR_MEMORY;
    wf_status status = add_children(reducer, all, range, depth, ahead, &own->table);
    const SweepPlan plan = plan_for(all);
    if (!status && own->table.chains.count <= MOST_CHAINS_TO_REDUCE)
        status = wfi_reduce(reducer, &own->table, &plan, out, 1);
    else if (!status && !wfi_table_add_table(out, &own->table))
        status = WF_ERROR_MEMORY;
    return return_scratch(reducer->worker, status);
}

static wf_status make_subtree(void *user, Worker *worker, size_t task) {
    Subtrees *subtrees = user;
    Range range = {0, subtrees->all->scratch->members.count};
    for (int32_t level = TASK_LEVELS - 1; level >= 0; level--)
        range = half_of(range, task >> level & 1);
    table_clear(&subtrees->tables[task], fixed_of_pixels(subtrees->job->output.width));
    return add_subtree(&(Reducer){subtrees->job, worker, true}, subtrees->all, range, TASK_LEVELS,
                       NULL, &subtrees->tables[task]);
}

static __attribute__((noinline)) wf_status unite_in_tasks(const Reducer *reducer, const Union *all,
                                                          EdgeTable *out) {
    const Job *job = reducer->job;
    Subtrees subtrees = {.job = job, .all = all};
    wf_status status =
        wfi_run_tasks(job->filler, job->options->threads,
                      &(Tasks){.run = make_subtree, .user = &subtrees, .count = MOST_TASKS});
    if (!status)
        status =
            add_children(reducer, all, (Range){0, all->scratch->members.count}, 0, &subtrees, out);
    for (size_t i = 0; i < MOST_TASKS; i++) wfi_table_release(&subtrees.tables[i]);
    return status;
}

static wf_status unite_by_tree(const Reducer *reducer, const Union *all, EdgeTable *out) {
    Scratch *scratch = all->scratch;
    const size_t count = scratch->members.count;
    if (count <= LEAF_MEMBERS) {
        wf_status status = WF_OK;
        for (size_t i = 0; i < count && !status; i++)
            status = all->add(reducer, all, scratch->members.items[i], out);
        return status;
    }
    if (!wfi_spatial_order(scratch->boxes.items, count, &scratch->order, &reducer->worker->spare) ||
        !RESERVE(scratch->sorted_boxes, count))
        return WF_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        scratch->sorted_boxes.items[i] = scratch->boxes.items[scratch->order.items[i].index];
    if (count >= LEAST_MEMBERS_FOR_TASKS && !reducer->is_task &&
        reducer->job->options->threads != 1)
        return unite_in_tasks(reducer, all, out);
    return add_children(reducer, all, (Range){0, count}, 0, NULL, out);
}

typedef struct Occluder {
    Occlusion grid;
    EdgeTable *out;
} Occluder;

static bool record_occluder(void *user, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    Occluder *occluder = user;
    for (Trace copy = *trace; copy.at.y < y;) {
        const Vertex top = advance_trace(&copy, step, y);
        wfi_occlusion_add_edge(&occluder->grid, top, copy.at, role);
    }
    return wfi_table_add_boundary(occluder->out, trace, step, y, role);
}

/* Moves a sample of the members to a list of its own, unless that would be most of them. */
static bool take_sample(Occlusion *grid, Scratch *all, Scratch *sample) {
    for (size_t i = 0; i < all->members.count; i++)
        if (wfi_occlusion_sample(grid, all->boxes.items[i]) && !PUSH(sample->nodes, (uint32_t)i))
            return false;
    if (2 * sample->nodes.count > all->members.count) return true;
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < all->members.count; i++) {
        if (next < sample->nodes.count && sample->nodes.items[next] == i) {
            next++;
            if (!PUSH(sample->members, all->members.items[i]) ||
                !PUSH(sample->boxes, all->boxes.items[i]))
                return false;
        } else {
            move_member(all, i, kept++);
        }
    }
    all->members.count = all->boxes.count = kept;
    return true;
}

/* Adds the union of a sample of the members, and takes those that it hides off the list. */
static wf_status cull_by_sample(const Reducer *reducer, const Union *all, Scratch *sample,
                                Occluder *occluder) {
    Scratch *rest = all->scratch;
    if (!wfi_occlusion_plan(&occluder->grid, rest->boxes.items, rest->boxes.count,
                            reducer->job->window) ||
        !take_sample(&occluder->grid, rest, sample))
        return WF_ERROR_MEMORY;
    if (!sample->members.count) return WF_OK;
    Union part = *all;
    part.scratch = sample;
    wf_status status = unite_by_tree(reducer, &part, &sample->table);
    if (status) return status;
    if (sample->table.chains.count > MOST_CHAINS_TO_REDUCE)
        return wfi_table_add_table(occluder->out, &sample->table) ? WF_OK : WF_ERROR_MEMORY;
    const SweepPlan plan = plan_for(all);
    status = wfi_sweep_table(reducer, &sample->table, &plan, record_occluder, occluder);
    wfi_occlusion_finish(&occluder->grid, all->lowest + all->highest);
    size_t kept = 0;
    for (size_t i = 0; i < rest->members.count; i++)
        if (!wfi_is_occluded(&occluder->grid, rest->boxes.items[i])) move_member(rest, i, kept++);
    rest->members.count = rest->boxes.count = kept;
    return status;
}

wf_status wfi_unite(const Reducer *reducer, const Union *all, EdgeTable *out) {
    if (all->scratch->members.count >= LEAST_MEMBERS_FOR_CULLING) {
        Scratch *sample = wfi_take_scratch(reducer->job, reducer->worker);
        if (!sample) return WF_ERROR_MEMORY;
        Occluder occluder = {.out = out};
        const wf_status status =
            return_scratch(reducer->worker, cull_by_sample(reducer, all, sample, &occluder));
        free(occluder.grid.tiles);
        if (status) return status;
    }
    return unite_by_tree(reducer, all, out);
}
