/* Fills by covered area.
 *
 * A path is swept once. In a scene, each shape is first swept by its own rule into boundaries,
 * which wind 0 or 1; a group then sweeps its members' boundaries together, by a threshold.
 * Neighbours leave no seam, because nothing becomes pixels before the last sweep. */
#include "core/fill/fill_area.h"

#include "core/coverage/accumulate.h"
#include "core/fill/slabs.h"

static bool accumulate_boundary(void *band, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    wfi_accumulate(band, trace, step, y, role);
    return true;
}

typedef struct Recorder {
    EdgeTable *table;
    int32_t weight;
} Recorder;

static bool record_boundary(void *user, Trace *trace, ptrdiff_t step, Fixed y, int32_t role) {
    const Recorder *recorder = user;
    return wfi_table_add_boundary(recorder->table, trace, step, y, role * recorder->weight);
}

static wf_status fill_slab(SlabWork *work, Worker *worker, int32_t top, int32_t bottom) {
    const Job *job = work->job;
    const wf_filler *filler = job->filler;
    Band *band = &worker->band;
    const int32_t rows = (int32_t)min_int(wfi_band_height(job->output.width), bottom - top);
    if (!wfi_band_prepare(band, job->output.width, rows, takes_packed_bands(&job->output)))
        return WF_ERROR_MEMORY;
    const uint64_t most = job->options->max_crossings;
    Sweep sweep = {.table = &filler->table,
                   .width = fixed_of_pixels(job->output.width),
                   .rule = work->rule,
                   .entries = filler->entries.items,
                   .memory = &worker->sweep,
                   .take = accumulate_boundary,
                   .user = band,
                   .max_crossings = most - work->crossings};
    if (work->crossings > most) return WF_ERROR_CROSSINGS;
    if (filler->table.chains.count)
        wfi_sweep_start(&sweep, fixed_of_pixels(top), fixed_of_pixels(bottom), filler->tall.items,
                        filler->tall.count);
    for (band->top = top; band->top < bottom && !sweep.status; band->top += rows) {
        band->rows = (int32_t)min_int(rows, bottom - band->top);
        if (filler->table.chains.count)
            wfi_sweep_to(&sweep, fixed_of_pixels(band->top + band->rows));
        if (!sweep.status) sweep.status = wfi_output_band(&job->output, band, &worker->changes);
    }
    if (sweep.status) return sweep.status;
    band->in_use = false;
    const uint64_t before =
        sweep.crossings ? atomic_fetch_add(&work->crossings, sweep.crossings) : 0;
    return before + sweep.crossings > most ? WF_ERROR_CROSSINGS : WF_OK;
}

/* Chooses the slabs, and lists the chains that reach from one into another. */
static bool plan_slabs(SlabWork *work) {
    wf_filler *filler = work->job->filler;
    const EdgeTable *table = &filler->table;
    const Output *output = &work->job->output;
    work->slab_rows = output->height;
    filler->tall.count = 0;
    if (output->height <= LEAST_SLAB_ROWS) return true;
    uint64_t cost = COST_OF_SWEPT_VERTEX * table->vertices.count + cost_of_pixels(output);
    for (size_t i = 0; i < table->chains.count; i++) {
        const Chain *chain = &table->chains.items[i];
        cost +=
            COST_OF_EDGE_ROW * (uint64_t)(chain->bottom - table->vertices.items[chain->top].y) >>
            FRACTION_BITS;
    }
    work->slab_rows = wfi_slab_rows(work->job, cost);
    if (work->slab_rows >= output->height) return true;
    const uint32_t rows = (uint32_t)work->slab_rows;
    for (uint32_t i = 0; i < table->chains.count; i++) {
        const Chain *chain = &table->chains.items[i];
        const uint32_t first = (uint32_t)(table->vertices.items[chain->top].y >> FRACTION_BITS);
        const uint32_t last = (uint32_t)(chain->bottom >> FRACTION_BITS);
        if (last - first >= rows - first % rows && !PUSH(filler->tall, i)) return false;
    }
    return true;
}

static bool make_ready(wf_filler *filler, EdgeTable *table) {
    const size_t chains = table->chains.count;
    if (!wfi_table_sort(table) || !RESERVE(filler->entries, chains)) return false;
    /* Fetching ahead looks at entries before they are set. */
    if (chains > CACHED_CHAINS)
        memset((void *)filler->entries.items, 0, chains * sizeof *filler->entries.items);
    return true;
}

static wf_status fill_table(Job *job, RuleTest rule) {
    SlabWork work = {.job = job, .fill = fill_slab, .rule = rule, .crossings = job->crossings};
    if (!make_ready(job->filler, &job->filler->table) || !plan_slabs(&work)) return WF_ERROR_MEMORY;
    const wf_status status = wfi_fill_slabs(&work);
    job->crossings = work.crossings;
    return status;
}

wf_status wfi_fill_area_path(Job *job) {
    EdgeTable *table = &job->filler->table;
    table_clear(table);
    Flattener flat = flattener_for(job, job->path, job->options->transform);
    const wf_status status = wfi_table_add_path(table, &flat);
    return status ? status : fill_table(job, test_of(job->options->rule));
}

static wf_status reduce_to_boundary(Job *job, EdgeTable *table, RuleTest rule,
                                    EdgeTable *boundaries, int32_t weight) {
    wf_filler *filler = job->filler;
    if (!table->chains.count) return WF_OK;
    if (!make_ready(filler, table)) return WF_ERROR_MEMORY;
    Sweep sweep = {.table = table,
                   .width = fixed_of_pixels(job->output.width),
                   .rule = rule,
                   .entries = filler->entries.items,
                   .memory = &filler->workers.items->sweep,
                   .take = record_boundary,
                   .user = &(Recorder){boundaries, weight},
                   .crossings = job->crossings,
                   .max_crossings = job->options->max_crossings};
    const Fixed bottom = fixed_of_pixels(job->output.height);
    wfi_sweep_start(&sweep, 0, bottom, NULL, 0);
    wfi_sweep_to(&sweep, bottom);
    job->crossings = sweep.crossings;
    return sweep.status;
}

/* Builds the table of a node, and gives the rule by which to sweep it. */
static wf_status gather(Job *job, uint32_t index, bool solid_part, EdgeTable *table,
                        RuleTest *rule) {
    const Node *nodes = job->scene->nodes.items;
    /* A group of one is its member. */
    while (nodes[index].members == 1 && nodes[index + 1].opacity > 0 &&
           !(solid_part && nodes[index + 1].translucent))
        index++;
    const Shape *shape = nodes[index].shape;
    *rule =
        shape ? test_of(rule_of_shape(shape, job->options->rule)) : test_of_group(&nodes[index]);
    table_clear(table);
    if (shape) {
        Flattener flat = wfi_shape_flattener(job, shape);
        const wf_status status = flat.status ? flat.status : wfi_table_add_path(table, &flat);
        job->segments = flat.segments;
        return status;
    }
    EdgeTable *inner = &job->filler->tables.items[nodes[index].depth];
    FOR_EACH_MEMBER (member, nodes, index) {
        if (!is_visible(job, &nodes[member]) || (solid_part && nodes[member].translucent)) continue;
        RuleTest inner_rule;
        wf_status status = gather(job, member, false, inner, &inner_rule);
        if (!status)
            status =
                reduce_to_boundary(job, inner, inner_rule, table, weight_in_group(nodes, member));
        if (status) return status;
    }
    return WF_OK;
}

wf_status wfi_fill_area_node(Job *job, uint32_t index, bool solid_part) {
    if (!EXTEND_ZEROED(job->filler->tables, job->scene->depth + 1)) return WF_ERROR_MEMORY;
    RuleTest rule;
    const wf_status status = gather(job, index, solid_part, &job->filler->table, &rule);
    return status ? status : fill_table(job, rule);
}
