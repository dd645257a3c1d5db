/* Building the edge table of a path, or of a node of a scene.
 *
 * A shape is reduced by its own rule, and then winds 0 or 1; a group sweeps its members' boundaries
 * together, by a threshold. Neighbours leave no seam, because nothing becomes pixels before the
 * last sweep. */
#ifndef WF_FILL_GATHER_H
#define WF_FILL_GATHER_H

#include "core/fill/reduce.h"

/* A path of so many contours is first swept on trial, and united by a tree if its crossings turn
 * out to cost more than that would. */
enum { LEAST_CONTOURS_FOR_TRIAL = 32, TRIAL_CROSSINGS = 20000, TRIAL_CROSSINGS_PER_CHAIN = 2 };

static inline bool may_be_heap(wf_rule rule, size_t contours) {
    return rule != WF_RULE_EVENODD && contours >= LEAST_CONTOURS_FOR_TRIAL;
}

/* What becomes of the table. After a trial that gave up it is called once more, with another. */
typedef struct TableUse {
    wf_status (*sweep)(const Reducer *reducer, EdgeTable *table, const SweepPlan *plan, void *user);
    void *user;
} TableUse;

/* The flattener is a new one, and is left with the count of segments. */
wf_status wfi_gather_path(const Reducer *reducer, Flattener *flat, wf_rule rule, TableUse use);
/* The node's own opacity plays no part. The table is right within the view alone. */
wf_status wfi_gather_node(const Reducer *reducer, uint32_t index, Region region, wf_box view,
                          TableUse use);

#endif
