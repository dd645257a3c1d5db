/* A finished scene as an array, from which parts are copied into other scenes. */
#ifndef WF_SVG_SCENE_STEPS_H
#define WF_SVG_SCENE_STEPS_H

#include "io/text/problem.h"

typedef struct ListedStep {
    wf_scene_step step;
    size_t end; /* the index past the group or shape that starts here */
} ListedStep;
typedef ARRAY(ListedStep) StepList;

/* The first step begins a union that stands for the scene. The caller frees the items. */
wf_status wfio_list_steps(const wf_scene *scene, StepList *list);
/* Copies whole shapes and groups. A failure sticks to the scene. */
void wfio_copy_steps(wf_scene *scene, const ListedStep *steps, size_t first, size_t end);

#endif
