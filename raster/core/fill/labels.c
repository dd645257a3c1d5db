/* Labels: each object is filled to spans within its own box, and those take its value. */
#include "core/fill/check.h"
#include "core/fill/merge.h"
#include "core/fill/modes.h"
#include "core/fill/tasks.h"

enum {
    LEAST_PIXELS_FOR_THREADS = 1 << 20,
    SLABS_TO_A_THREAD = 4,
    TOUCHED_SLABS = 16,
    WORD_BITS = 64
};

typedef struct Labelling {
    const wf_scene *scene;
    const wf_fill_options *options;
    const wf_label_map *map;
    int32_t slab_rows;
} Labelling;

/* One object within one slab. */
typedef struct ObjectPaint {
    const wf_label_map *map;
    const uint8_t *value;
    int32_t x, y; /* of its box, in the map */
    /* To learn what is hidden, objects are taken from the top and only take the pixels still free.
     */
    uint64_t *taken; /* NULL, or a bit for each pixel from the row `top` on */
    int32_t top;
    uint8_t outcome;
} ObjectPaint;

static void store(const ObjectPaint *work, int32_t y, size_t x, size_t count) {
    const wf_label_map *map = work->map;
    const ptrdiff_t offset = (y * map->stride + (ptrdiff_t)x) * (ptrdiff_t)map->label_size;
    wfi_merge_labels(map, (uint8_t *)map->labels + offset, work->value, count);
}

static size_t words_to_a_row(const wf_label_map *map) {
    return (size_t)map->width / WORD_BITS + 1;
}

/* The first pixel from x on whose bit is `wanted`, or `end`. */
static size_t find_bit(const uint64_t *row, size_t x, size_t end, bool wanted) {
    while (x < end) {
        const uint64_t rest = (wanted ? row[x / WORD_BITS] : ~row[x / WORD_BITS]) >> x % WORD_BITS;
        if (rest) return (size_t)min_int((int64_t)x + __builtin_ctzll(rest), (int64_t)end);
        x += WORD_BITS - x % WORD_BITS;
    }
    return end;
}

static void store_where_free(ObjectPaint *work, int32_t y, size_t from, size_t end) {
    uint64_t *row = work->taken + (size_t)(y - work->top) * words_to_a_row(work->map);
    for (size_t x = find_bit(row, from, end, false); x < end;) {
        const size_t stop = find_bit(row, x, end, true);
        store(work, y, x, stop - x);
        work->outcome |= WF_OBJECT_SHOWS;
        x = find_bit(row, stop, end, false);
    }
    for (size_t word = from / WORD_BITS; word <= end / WORD_BITS; word++)
        row[word] |= (word == from / WORD_BITS ? UINT64_MAX << from % WORD_BITS : UINT64_MAX) &
                     (word == end / WORD_BITS ? (UINT64_C(1) << end % WORD_BITS) - 1 : UINT64_MAX);
}

static bool store_spans(void *user, int32_t y, const wf_span *spans, size_t count) {
    ObjectPaint *work = user;
    work->outcome |= work->taken ? WF_OBJECT_HAS_PIXEL : WF_OBJECT_HAS_PIXEL | WF_OBJECT_SHOWS;
    for (size_t i = 0; i < count; i++) {
        const size_t x = (size_t)work->x + (size_t)spans[i].x;
        if (work->taken)
            store_where_free(work, work->y + y, x, x + (size_t)spans[i].length);
        else
            store(work, work->y + y, x, (size_t)spans[i].length);
    }
    return true;
}

static wf_status label_object(const Job *slab, uint32_t index, ObjectPaint work) {
    const Node *node = &slab->scene->nodes.items[index];
    const bool too_far =
        !box_within_limit(box_transformed(node->bounds, &slab->options->transform));
    const wf_box box = too_far ? slab->window : narrowed_view(slab, node->bounds, slab->window);
    if (box_area(box) == 0) return WF_OK;
    wf_fill_options options = *slab->options;
    options.threads = 1;
    options.window_x = (int32_t)box.x0;
    options.window_y = (int32_t)box.y0;
    work.x = options.window_x - slab->options->window_x;
    work.y = options.window_y - slab->options->window_y;
    work.value = (const uint8_t *)work.map->values + node->place * work.map->label_size;
    const wf_span_sink sink = {store_spans, &work, (int32_t)(box.x1 - box.x0),
                               (int32_t)(box.y1 - box.y0)};
    const wf_status status = wfi_run_job(&(Job){
        .filler = slab->filler,
        .options = &options,
        .scene = slab->scene,
        .root = index,
        .output = {.kind = OUTPUT_SPANS, .width = sink.width, .height = sink.height, .sink = &sink},
        .tally = &(Tally){0}});
    if (work.map->outcomes)
        __atomic_fetch_or(&work.map->outcomes[node->place], work.outcome, __ATOMIC_RELAXED);
    return status;
}

/* Lists the objects that may show in the slab, from the bottom up. */
static bool list_objects(const Job *slab, const wf_label_map *map, Worker *worker,
                         Scratch *scratch) {
    if (!wfi_list_members(slab->scene, 0, &slab->options->transform, slab->window,
                          &scratch->nodes) ||
        !RESERVE(scratch->order, scratch->nodes.count))
        return false;
    for (size_t i = 0; i < scratch->nodes.count; i++) {
        const uint32_t index = scratch->nodes.items[i];
        scratch->order.items[i] =
            (KeyedIndex){map->ranks ? map->ranks[slab->scene->nodes.items[index].place] : 0, index};
    }
    return wfi_sort(scratch->order.items, scratch->nodes.count, &worker->spare);
}

static wf_status label_slab(void *user, Worker *worker, size_t task) {
    const Labelling *labelling = user;
    const wf_label_map *map = labelling->map;
    const int32_t top = (int32_t)task * labelling->slab_rows,
                  rows = (int32_t)min_int(labelling->slab_rows, map->height - top);
    const wf_point corner = {labelling->options->window_x, labelling->options->window_y + top};
    if (!worker->helper) worker->helper = wf_filler_new();
    const Job slab = {.filler = worker->helper,
                      .options = labelling->options,
                      .scene = labelling->scene,
                      .window = {corner.x, corner.y, corner.x + map->width, corner.y + rows}};
    const bool from_top = map->outcomes && map->merge == WF_MERGE_REPLACE;
    const size_t words = from_top ? words_to_a_row(map) * (size_t)rows : 0;
    Scratch *scratch =
        worker->helper && RESERVE(worker->taken, words) ? wfi_take_scratch(&slab, worker) : NULL;
    if (!scratch) return WF_ERROR_MEMORY;
    const ObjectPaint work = {
        .map = map,
        .taken = from_top ? memset(worker->taken.items, 0, words * sizeof(uint64_t)) : NULL,
        .top = top};
    wf_status status = list_objects(&slab, map, worker, scratch) ? WF_OK : WF_ERROR_MEMORY;
    for (size_t i = 0, count = scratch->nodes.count; i < count && !status; i++)
        status = label_object(
            &slab, (uint32_t)scratch->order.items[from_top ? count - 1 - i : i].index, work);
    return return_scratch(worker, status);
}

static bool is_label_map(const wf_label_map *map, size_t objects) {
    const size_t size = map->label_size,
                 least = map->merge == WF_MERGE_ADD_FLOAT ? sizeof(float) : 1;
    return (map->values || !objects) && (uint32_t)map->merge <= WF_MERGE_ADD_FLOAT &&
           size >= least && size <= sizeof(uint64_t) && !(size & (size - 1));
}

wf_status wf_fill_labels(wf_filler *filler, const wf_scene *scene, const wf_fill_options *options,
                         const wf_label_map *map) {
    if (!filler) return WF_ERROR_MEMORY;
    if (!options || !map || options->mode == WF_MODE_AREA ||
        !is_label_map(map, wf_scene_object_count(scene)))
        return end_fill(filler, WF_ERROR_ARGUMENT,
                        "labels need binary or touched mode, values, and a size of 1, 2, 4 or 8");
    const Output output = {
        .elements = map->labels, .width = map->width, .height = map->height, .stride = map->stride};
    wf_status status = wfi_check_job(
        &(Job){.filler = filler, .options = options, .scene = scene, .output = output});
    if (status) return status;
    /* Binary masks are exact, so their slabs may follow the threads. Those of `touched` may not. */
    const int64_t threads = options->threads ? options->threads : wf_core_count();
    const bool is_small = (int64_t)map->width * map->height < LEAST_PIXELS_FOR_THREADS;
    const int64_t slabs = is_small                           ? 1
                          : options->mode == WF_MODE_TOUCHED ? TOUCHED_SLABS
                          : threads == 1                     ? 1
                                                             : threads * SLABS_TO_A_THREAD;
    Labelling labelling = {scene, options, map, (int32_t)((map->height - 1) / slabs + 1)};
    status =
        wfi_run_tasks(filler, options->threads,
                      &(Tasks){.run = label_slab,
                               .user = &labelling,
                               .count = (size_t)((map->height - 1) / labelling.slab_rows) + 1});
    return end_fill(filler, status, NULL);
}
