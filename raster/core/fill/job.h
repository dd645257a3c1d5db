/* What the stages of one fill share: the job, and the filler's scratch memory. */
#ifndef WF_FILL_JOB_H
#define WF_FILL_JOB_H

#include <pthread.h>

#include "core/coverage/output.h"
#include "core/path/scene.h"
#include "core/sweep/sweep.h"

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

typedef ARRAY(uint32_t) IndexArray;

/* What one thread needs. */
typedef struct Worker {
    Band band;
    ChangeArray changes;
    SweepMemory sweep;
    KeyedIndexArray waiting; /* centre edges by band */
    SortSpare spare;
    IndexArray active, merged;
    ARRAY(NodeBand) node_bands;
    pthread_t thread;
    struct SlabWork *work;
} Worker;

typedef ARRAY(float) Layer;

struct wf_filler {
    Resolver *resolve;
    ARRAY(Worker) workers; /* at least one */
    PointArray points;
    wf_path stroke;
    EdgeTable table;         /* the last one, which becomes the picture */
    ARRAY(EdgeTable) tables; /* for the nodes of a scene, by depth */
    ARRAY(ActiveChain *) entries;
    IndexArray tall;
    ARRAY(CentreEdge) edges;
    ARRAY(Layer) layers;
};

/* One fill: a path, or a node of a scene. */
typedef struct Job {
    wf_filler *filler;
    const wf_fill_options *options;
    const wf_path *path;
    const wf_scene *scene;
    wf_box window;
    Output output;
    uint64_t crossings; /* so far */
    size_t segments;
} Job;

static inline Flattener flattener_for(const Job *job, const wf_path *path, wf_transform transform) {
    return (Flattener){.path = path,
                       .transform = transform,
                       .inverse_tolerance = 1 / job->options->tolerance,
                       .view = job->window,
                       .points = &job->filler->points,
                       .segments = job->segments};
}

/* A flattener for a shape of the scene. Its status is set if the shape has no outline. */
Flattener wfi_shape_flattener(const Job *job, const Shape *shape);

/* False if the node can leave no mark in the window. */
static inline bool is_visible(const Job *job, const Node *node) {
    const wf_box box = box_transformed(node->bounds, &job->options->transform);
    /* A shape past the coordinate limit must be reported, wherever it lies. */
    const bool too_far =
        node->bounds.x0 <= node->bounds.x1 &&
        !(within_limit((wf_point){box.x0, box.y0}) && within_limit((wf_point){box.x1, box.y1}));
    return node->opacity > 0 && (too_far || boxes_meet(box_grown(box, 1), job->window));
}

#endif
