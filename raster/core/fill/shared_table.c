#include "core/fill/shared_table.h"

#include "core/fill/tasks.h"

enum { LEAST_SHARED_POINTS = 1 << 17, PARTS = 16 };

/* Whole contours, and the table that they make. */
typedef struct PathPart {
    wf_path path;
    EdgeTable table;
} PathPart;

typedef struct SharedPath {
    const Job *job;
    const Flattener *whole;
    PathPart parts[PARTS];
    atomic_size_t segments;
} SharedPath;

static size_t divide_path(const wf_path *path, PathPart *parts) {
    size_t count = 0, point = 0;
    for (size_t i = 0; i < path->groups.count; i++) {
        VerbGroup *group = &path->groups.items[i];
        if (!count || (group->verb == WF_VERB_MOVE && count < PARTS &&
                       point >= path->points.count / PARTS * count))
            parts[count++].path =
                (wf_path){.groups = {group, 0, 0}, .points = {path->points.items + point, 0, 0}};
        parts[count - 1].path.groups.count++;
        parts[count - 1].path.points.count += points_of_verb(group->verb) * group->count;
        point += points_of_verb(group->verb) * group->count;
    }
    return count;
}

static wf_status make_part(void *user, Worker *worker, size_t index) {
    SharedPath *shared = user;
    PathPart *part = &shared->parts[index];
    Flattener flat = flattener_for(shared->job, worker, &part->path, shared->whole->transform,
                                   shared->whole->view);
    const wf_status status = wfi_table_add_path(&part->table, &flat, shared->job->window);
    if (status) return status;
    return atomic_fetch_add(&shared->segments, flat.segments) + flat.segments > WF_MAX_SEGMENTS
               ? WF_ERROR_SEGMENTS
               : WF_OK;
}

static __attribute__((noinline)) wf_status add_in_parts(const Job *job, EdgeTable *table,
                                                        Flattener *flat) {
    SharedPath shared = {.job = job, .whole = flat, .segments = flat->segments};
    Tasks tasks = {
        .run = make_part, .user = &shared, .count = divide_path(flat->path, shared.parts)};
    for (size_t i = 0; i < tasks.count; i++) table_clear(&shared.parts[i].table, table->width);
    wf_status status = wfi_run_tasks(job->filler, job->options->threads, &tasks);
    for (size_t i = 0; i < tasks.count; i++) {
        if (!status && !wfi_table_add_table(table, &shared.parts[i].table))
            status = WF_ERROR_MEMORY;
        table->contours += shared.parts[i].table.contours;
        wfi_table_release(&shared.parts[i].table);
    }
    flat->segments = shared.segments;
    return status;
}

wf_status wfi_table_add_path_shared(const Reducer *reducer, EdgeTable *table, Flattener *flat) {
    const Job *job = reducer->job;
    const bool worth_sharing = job->options->threads != 1 && !reducer->is_task && !flat->blocks &&
                               flat->path->points.count >= LEAST_SHARED_POINTS;
    return worth_sharing ? add_in_parts(job, table, flat)
                         : wfi_table_add_path(table, flat, job->window);
}
