/* A packed R-tree: boxes in the order of a Hilbert curve, under levels of enclosing boxes. */
#ifndef WF_BASE_BOX_TREE_H
#define WF_BASE_BOX_TREE_H

#include "core/base/geometry.h"
#include "core/base/sort.h"

typedef struct BoxTree BoxTree;

/* Orders the indices of boxes so that any range of them lies close together, measured in the mean
 * box's own width and height. False without memory. */
bool wfi_spatial_order(const wf_box *boxes, size_t count, KeyedIndexArray *order, SortSpare *spare);

/* `ids` name the boxes. One allocation, which the caller frees; NULL without memory. */
BoxTree *wfi_box_tree_new(const wf_box *boxes, const uint32_t *ids, size_t count);
size_t wfi_box_tree_bytes(const BoxTree *tree);

typedef struct BoxSearch {
    wf_box box;
    const wf_transform *transform;         /* NULL, or from the tree's boxes to that one */
    bool (*take)(void *user, uint32_t id); /* false ends the search */
    void *user;
} BoxSearch;

/* Hands over each box that meets the search's. False if it was ended. */
bool wfi_box_tree_search(const BoxTree *tree, const BoxSearch *search);

#endif
