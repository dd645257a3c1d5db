/* Finding the nodes of a scene that a window needs, and those that repeat each other. */
#include <stdatomic.h>

#include "core/base/sort_by.h"
#include "core/path/scene.h"

/* A smaller group is simply gone through. */
enum { LEAST_MEMBERS_FOR_TREE = 256 };

/* Threads share a scene, so the first to finish a tree gives it to the group. */
static const BoxTree *tree_of(Node *nodes, uint32_t group) {
    BoxTree *tree = atomic_load(&nodes[group].tree);
    if (tree) return tree;
    wf_box *boxes = malloc(nodes[group].members * (sizeof(wf_box) + sizeof(uint32_t)));
    if (!boxes) return NULL;
    uint32_t *ids = (uint32_t *)(boxes + nodes[group].members);
    size_t count = 0;
    FOR_EACH_MEMBER (member, nodes, group) {
        boxes[count] = nodes[member].bounds;
        ids[count] = member;
        count += nodes[member].opacity > 0;
    }
    BoxTree *made = wfi_box_tree_new(boxes, ids, count);
    free(boxes);
    if (!made || atomic_compare_exchange_strong(&nodes[group].tree, &tree, made)) return made;
    free(made);
    return tree;
}

static bool push_member(void *list, uint32_t member) {
    return PUSH(*(IndexArray *)list, member);
}

static int by_index(const void *first, const void *second) {
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

bool wfi_list_members(const wf_scene *scene, uint32_t group, const wf_transform *transform,
                      wf_box view, IndexArray *list) {
    Node *nodes = scene->nodes.items;
    const wf_box whole = box_transformed(nodes[group].bounds, transform);
    if (nodes[group].members < LEAST_MEMBERS_FOR_TREE || !box_within_limit(whole) ||
        box_area(box_intersection(whole, view)) >= box_area(whole) / 2) {
        FOR_EACH_MEMBER (member, nodes, group)
            if (may_show(&nodes[member], transform, view) && !push_member(list, member))
                return false;
        return true;
    }
    const BoxTree *tree = tree_of(nodes, group);
    const size_t first = list->count;
    if (!tree ||
        !wfi_box_tree_search(tree, &(BoxSearch){box_grown(view, 1), transform, push_member, list}))
        return false;
    if (list->count > first) SORT_BY(list->items + first, list->count - first, by_index);
    return true;
}

static bool is_same_shape(const Shape *a, const Shape *b) {
    if (!a || !b) return a == b;
    return a->outline == b->outline && a->stroke == b->stroke && a->has_rule == b->has_rule &&
           a->rule == b->rule && same_transform(&a->transform, &b->transform);
}

bool wfi_same_subtree(const Node *nodes, uint32_t a, uint32_t b) {
    for (uint32_t i = 0; a + i < nodes[a].end; i++) {
        const Node *p = &nodes[a + i], *q = &nodes[b + i];
        if (p->end - a != q->end - b || p->combine != q->combine || p->opacity != q->opacity ||
            !is_same_shape(p->shape, q->shape))
            return false;
    }
    return true;
}
