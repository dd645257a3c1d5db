/* Map polygons into a scene: each is its shell less its holes, whichever way the rings run. */
#ifndef WF_RINGS_H
#define WF_RINGS_H

#include "io/text/problem.h"

/* Failures stick to the scene. */
typedef struct RingBuilder {
    wf_scene *scene;
    bool one_path; /* all rings form one path, which takes the rule of the fill */
    bool oriented; /* in that path, shells are made to wind +1 and holes -1 */
    wf_path *path; /* the present ring */
    wf_path *all;  /* the rings so far, if they form one path */
    bool in_ring;
    size_t rings; /* of the present polygon */
} RingBuilder;

static inline RingBuilder rings_into(wf_scene *scene, const wf_read_options *options, bool is_map) {
    const bool one_path = is_map && options->override_rules;
    return (RingBuilder){.scene = scene,
                         .one_path = one_path,
                         .oriented = options->orient_rings,
                         .path = wf_path_new(),
                         .all = one_path ? wf_path_new() : NULL};
}

void wfio_rings_add_point(RingBuilder *builder, wf_point point);
void wfio_rings_end_ring(RingBuilder *builder);
/* Ends the points as an open line, or as a single point, which only a stroke shows. */
void wfio_rings_end_line(RingBuilder *builder);
void wfio_rings_end_polygon(RingBuilder *builder);
/* Frees the builder. Unless the problem is already set, it reports any failure of the scene. */
bool wfio_rings_finish(RingBuilder *builder, wf_problem *problem);
/* The one warning for all the points and lines of a map. */
void wfio_warn_of_flat(const wf_read_options *options, size_t count);

/* Adds a ring that winds +1. */
void wfio_add_rectangle(wf_path *path, wf_box box);
/* Adds a path that has the even-odd rule. */
wf_status wfio_add_evenodd(wf_scene *scene, const wf_path *path);

#endif
