/* What the stages of one fill share: the job, and the filler's scratch memory. */
#ifndef WF_FILL_JOB_H
#define WF_FILL_JOB_H

#include <stdatomic.h>

#include "core/base/thread.h"
#include "core/coverage/band_batches.h"
#include "core/coverage/overlay.h"
#include "core/fill/instruction_sets.h"
#include "core/path/scene.h"
#include "core/sweep/sweep.h"
#include "core/walk/walk.h"

/* An edge that crosses rows of pixel centres, unclipped, with y growing from `top`. */
typedef struct CentreEdge {
    wf_point top, bottom;
    int32_t first_row, end_row; /* within the window */
    int32_t direction;
    uint32_t node;
} CentreEdge;

/* A band that gathers one node of a scene, and the part of it that has been written. */
typedef struct NodeBand {
    Band band;
    uint32_t node;
    int32_t first_row, end_row, from, to;
} NodeBand;

/* A member of a union: a node, a range of nodes that have one clip, or a range of contours. */
typedef struct Member {
    size_t first, end;  /* into the nodes, the clipped nodes, or the path's groups of verbs */
    size_t first_point; /* of contours */
} Member;

/* What one level of a reduction needs. */
typedef struct Scratch {
    EdgeTable table;
    IndexArray nodes;
    KeyedIndexArray clipped, order;
    ARRAY(Member) members;
    ARRAY(wf_box) boxes, sorted_boxes;
    wf_path stroke;
} Scratch;

/* What one thread needs. */
typedef struct Worker {
    Band band;
    EdgeBatch batch;
    ChangeArray changes;
    SweepMemory sweep;
    KeyedIndexArray waiting; /* centre edges by band */
    SortSpare spare;
    IndexArray active, merged;
    ARRAY(NodeBand) node_bands;
    PointArray points;
    Lookahead ahead;
    ARRAY(ActiveChain *) entries; /* by chain */
    ARRAY(Scratch *) scratch;     /* a stack, of which the first `scratch_used` are in use */
    size_t scratch_used;
    int32_t remainders[REMAINDERS];
    wf_filler *helper;     /* NULL, or for the whole fills that a task makes */
    ARRAY(uint64_t) taken; /* a bit for each pixel that has its label */
    Thread thread;
    struct Tasks *tasks;
} Worker;

typedef ARRAY(float) Layer;

struct wf_filler {
    InstructionSet instructions;
    ARRAY(Worker *) workers; /* at least one */
    Walk walk;
    BandBatches batches;
    IndexArray tall;
    ARRAY(CentreEdge) edges;
    ARRAY(Layer) layers;
    Overlay overlay;
    wf_status status;   /* of the last fill */
    const char *misuse; /* NULL, or what led to it */
};

/* The work so far, against the limits. Sums do not depend on the order in which threads add. */
typedef struct Tally {
    atomic_uint_least64_t crossings, segments;
} Tally;

/* One fill: a path, or a node of a scene. */
typedef struct Job {
    wf_filler *filler;
    const wf_fill_options *options;
    const wf_path *path;
    const wf_scene *scene;
    uint32_t root; /* the node to fill */
    wf_box window;
    Output output;
    const Overlay *overlay; /* NULL, or what to lay over the coverage */
    Tally *tally;
} Job;

static inline bool is_stopped(const Job *job) {
    return job->options->keep_going && !job->options->keep_going(job->options->user);
}

static inline Flattener flattener_for(const Job *job, Worker *worker, const wf_path *path,
                                      wf_transform transform, wf_box view) {
    const bool keeps_area =
        job->options->mode == WF_MODE_AREA && job->output.kind != OUTPUT_WINDINGS;
    return (Flattener){.path = path,
                       .transform = transform,
                       .inverse_tolerance = 1 / job->options->tolerance,
                       .keep_area = keeps_area ? job->filler->instructions.kernels.keep_area : NULL,
                       .ahead = &worker->ahead,
                       .view = view,
                       .points = &worker->points};
}

/* The whole pixels of the view that a node can reach. */
static inline wf_box narrowed_view(const Job *job, wf_box bounds, wf_box view) {
    const wf_box reach = box_grown(box_transformed(bounds, &job->options->transform), 1);
    const wf_box both = box_intersection(
        (wf_box){floor(reach.x0), floor(reach.y0), ceil(reach.x1), ceil(reach.y1)}, view);
    return both.x0 <= both.x1 && both.y0 <= both.y1 ? both
                                                    : (wf_box){view.x0, view.y0, view.x0, view.y0};
}

/* A flattener for a shape of the scene, which is right within the view. A stroke is outlined in
 * `scratch`. The status is set if the shape has no outline. */
Flattener wfi_shape_flattener(const Job *job, Worker *worker, const Shape *shape, wf_box view,
                              wf_path *scratch);
/* Counts a finished flattener's work against the limit, and returns its status. */
wf_status wfi_tally_segments(const Job *job, const Flattener *flat);

/* Makes sure that the filler has so many workers. False without memory. */
bool wfi_hire_workers(wf_filler *filler, size_t count);
/* The next level of a worker's stack, with an empty table. NULL without memory. */
Scratch *wfi_take_scratch(const Job *job, Worker *worker);

/* Gives back the level that was taken last, and passes the status on. */
static inline wf_status return_scratch(Worker *worker, wf_status status) {
    worker->scratch_used--;
    return status;
}

#endif
