/* How a scene is stored: a tree in one array, each node followed by its descendants. */
#ifndef WF_SCENE_H
#define WF_SCENE_H

#include <windfill/objects.h>

#include "core/base/box_tree.h"
#include "core/base/rule.h"
#include "core/path/path_store.h"
#include "core/path/stroke.h"

typedef struct Shape {
    const StoredPath *outline;
    wf_transform transform;
    bool has_rule;
    wf_rule rule;
    const wf_stroke *stroke;
} Shape;

typedef struct Node {
    const Shape *shape; /* NULL for a group */
    _Atomic(BoxTree *)
        tree; /* of the members of a large group, from the first search that needs it */
    wf_combine combine;
    uint32_t parent, end; /* `end` is the index past its last descendant */
    uint32_t members;
    uint32_t place; /* among the members of its group, from 0 */
    uint32_t depth;
    float opacity;
    bool translucent; /* it, or something in it, has an opacity below 1 */
    bool clips;    /* it lies in a member other than the first of an intersection, or of layers */
    wf_box bounds; /* no smaller than what it covers */
} Node;

/* Node 0 is the root, a union. An opaque union within a union gets no node of its own. */
struct wf_scene {
    ARRAY(Node) nodes;
    PathStore store; /* its arena holds the shapes and strokes too */
    const wf_stroke *latest_stroke;
    IndexArray objects;   /* the members of the root */
    ARRAY(uint32_t) open; /* the group that each unended wf_scene_begin interrupted */
    uint32_t group;       /* the one being added to */
    uint32_t depth;       /* of the deepest node */
    double dashes;        /* of all its strokes */
    wf_status status;
    const char *misuse; /* that of the path which made it fail */
};

#define FOR_EACH_MEMBER(member, nodes, group)                                                      \
    for (uint32_t member = (group) + 1; (member) < (nodes)[group].end;                             \
         (member) = (nodes)[member].end)

/* Every way to combine is a threshold on a weighted count of the members that hold a point. */
static inline int32_t weight_in_group(const Node *nodes, uint32_t member) {
    const uint32_t group = nodes[member].parent;
    if (member == group + 1) return 1;
    return nodes[group].combine == WF_COMBINE_DIFFERENCE
               ? -1
               : nodes[group].combine != WF_COMBINE_LAYERS;
}

static inline RuleTest test_of_group(const Node *group) {
    return at_least(group->combine == WF_COMBINE_INTERSECTION && group->members ? group->members
                                                                                : 1);
}

static inline wf_rule rule_of_shape(const Shape *shape, wf_rule otherwise) {
    return shape->stroke ? WF_RULE_NONZERO : shape->has_rule ? shape->rule : otherwise;
}

/* The member of a group of one, and so on down, as far as they are opaque. */
static inline uint32_t unwrapped(const Node *nodes, uint32_t index) {
    while (nodes[index].members == 1 && nodes[index + 1].opacity == 1 &&
           nodes[index].combine != WF_COMBINE_LAYERS)
        index++;
    return index;
}

/* Whether a node can leave a mark in the view. `transform` leads there from the scene. */
static inline bool may_show(const Node *node, const wf_transform *transform, wf_box view) {
    const wf_box box = box_transformed(node->bounds, transform);
    /* A shape past the coordinate limit must be reported, wherever it lies. */
    const bool too_far = node->bounds.x0 <= node->bounds.x1 && !box_within_limit(box);
    return node->opacity > 0 && (too_far || boxes_meet(box_grown(box, 1), view));
}

/* Adds the members of a group that may show, in their order. False without memory. */
bool wfi_list_members(const wf_scene *scene, uint32_t group, const wf_transform *transform,
                      wf_box view, IndexArray *list);
/* Whether two nodes hold the same stored paths in the same way. */
bool wfi_same_subtree(const Node *nodes, uint32_t a, uint32_t b);
/* WF_OK if the scene is whole and can be used. */
wf_status wfi_scene_status(const wf_scene *scene);
/* The path to fill for a shape: its own, or its stroke, which is built in `scratch`. The request's
 * tolerance is given in the view's units. Check the result's status. */
const wf_path *wfi_shape_outline(const Shape *shape, StrokeRequest *request, wf_path *scratch);

#endif
