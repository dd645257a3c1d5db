#include "core/base/box_tree.h"

enum { FANOUT = 8, MOST_LEVELS = 12, CURVE_BITS = 24 };

struct BoxTree {
    size_t starts[MOST_LEVELS + 1]; /* of each level's boxes, from the leaves up */
    size_t levels;
    uint32_t *ids;
    wf_box boxes[];
};

static int64_t hilbert_distance(uint32_t x, uint32_t y) {
    int64_t distance = 0;
    for (int32_t bit = CURVE_BITS - 1; bit >= 0; bit--) {
        const uint32_t right = x >> bit & 1, low = y >> bit & 1;
        distance = distance << 2 | (3 * right ^ low);
        /* The upper quadrants are mirrored in one diagonal or the other; masks spare the branches.
         */
        const uint32_t flip = -(right & ~low & 1), swap = (x ^ y) & (low - 1);
        x ^= flip ^ swap;
        y ^= flip ^ swap;
    }
    return distance;
}

static wf_point centre_of(wf_box box) {
    return (wf_point){box.x0 / 2 + box.x1 / 2, box.y0 / 2 + box.y1 / 2};
}

static uint32_t grid_line(double value) {
    return (uint32_t)clamp_real(value, 0, (1 << CURVE_BITS) - 1);
}

bool wfi_spatial_order(const wf_box *boxes, size_t count, KeyedIndexArray *order,
                       SortSpare *spare) {
    if (!RESERVE(*order, count)) return false;
    wf_box centres = EMPTY_BOX;
    wf_point size = {0, 0};
    for (size_t i = 0; i < count; i++) {
        if (!box_within_limit(boxes[i])) continue;
        centres = box_with(centres, centre_of(boxes[i]));
        size = plus(size, (wf_point){boxes[i].x1 - boxes[i].x0, boxes[i].y1 - boxes[i].y0});
    }
    const double aspect = size.x > 0 && size.y > 0 ? size.x / size.y : 1;
    const double scale =
        (1 << CURVE_BITS) / max_real(centres.x1 - centres.x0, (centres.y1 - centres.y0) * aspect);
    for (size_t i = 0; i < count; i++) {
        const wf_point centre = centre_of(boxes[i]);
        order->items[i] =
            (KeyedIndex){hilbert_distance(grid_line((centre.x - centres.x0) * scale),
                                          grid_line((centre.y - centres.y0) * aspect * scale)),
                         i};
    }
    order->count = count;
    return wfi_sort(order->items, count, spare);
}

size_t wfi_box_tree_bytes(const BoxTree *tree) {
    return sizeof *tree + tree->starts[tree->levels] * sizeof(wf_box) +
           tree->starts[1] * sizeof(uint32_t);
}

BoxTree *wfi_box_tree_new(const wf_box *boxes, const uint32_t *ids, size_t count) {
    BoxTree plan = {.levels = 0};
    for (size_t width = count;
         !plan.levels || plan.starts[plan.levels] - plan.starts[plan.levels - 1] > FANOUT;
         width = (width + FANOUT - 1) / FANOUT) {
        plan.starts[plan.levels + 1] = plan.starts[plan.levels] + width;
        plan.levels++;
    }
    KeyedIndexArray order = {0};
    SortSpare spare = {0};
    BoxTree *tree =
        wfi_spatial_order(boxes, count, &order, &spare) ? malloc(wfi_box_tree_bytes(&plan)) : NULL;
    if (tree) {
        *tree = plan;
        tree->ids = (uint32_t *)(tree->boxes + plan.starts[plan.levels]);
        for (size_t i = 0; i < count; i++) {
            tree->boxes[i] = boxes[order.items[i].index];
            tree->ids[i] = ids[order.items[i].index];
        }
        for (size_t level = 1; level < plan.levels; level++)
            for (size_t i = 0; i < plan.starts[level] - plan.starts[level - 1]; i++) {
                wf_box *parent = &tree->boxes[plan.starts[level] + i / FANOUT];
                *parent = box_union(i % FANOUT ? *parent : EMPTY_BOX,
                                    tree->boxes[plan.starts[level - 1] + i]);
            }
    }
    free(order.items);
    free(spare.items);
    return tree;
}

static bool search_level(const BoxTree *tree, const BoxSearch *search, size_t level, size_t first) {
    const wf_box *boxes = tree->boxes + tree->starts[level];
    const size_t width = tree->starts[level + 1] - tree->starts[level];
    const wf_box wanted = search->box;
    /* All the boxes are tested first, without a branch that could be guessed wrong. */
    uint32_t hits = 0;
    for (size_t i = first; i < first + FANOUT && i < width; i++) {
        const wf_box box =
            search->transform ? box_transformed(boxes[i], search->transform) : boxes[i];
        const int across = (box.x0 <= wanted.x1) & (wanted.x0 <= box.x1),
                  down = (box.y0 <= wanted.y1) & (wanted.y0 <= box.y1);
        hits |= (uint32_t)(across & down) << (i - first);
    }
    for (; hits; hits &= hits - 1) {
        const size_t i = first + (size_t)__builtin_ctz(hits);
        if (!(level ? search_level(tree, search, level - 1, i * FANOUT)
                    : search->take(search->user, tree->ids[i])))
            return false;
    }
    return true;
}

bool wfi_box_tree_search(const BoxTree *tree, const BoxSearch *search) {
    return search_level(tree, search, tree->levels - 1, 0);
}
