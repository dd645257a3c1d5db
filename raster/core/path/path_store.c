#include "core/path/path_store.h"

/* Smaller paths are not worth looking up, and smaller scenes not worth a table. */
enum {
    RECENT_BITS = 10,
    LEAST_RECENT_POINTS = 12,
    LEAST_STORED_FOR_TABLE = 8,
    LEAST_POINTS_FOR_BLOCKS = 8 * BLOCK_SEGMENTS
};

static bool is_same_path(const StoredPath *stored, const wf_path *path) {
    return stored && path->points.count && stored->path.points.count == path->points.count &&
           stored->path.groups.count == path->groups.count &&
           !memcmp((const char *)stored->path.points.items, (const char *)path->points.items,
                   path->points.count * sizeof(wf_point)) &&
           !memcmp(stored->path.groups.items, path->groups.items,
                   path->groups.count * sizeof(VerbGroup));
}

static size_t slot_of(const wf_path *path) {
    uint64_t words[4], hash = path->points.count;
    memcpy(words, path->points.items, sizeof(wf_point));
    memcpy(words + 2, path->points.items + path->points.count / 2, sizeof(wf_point));
    for (size_t i = 0; i < LENGTH(words); i++)
        hash = (hash ^ hash >> 32 ^ words[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return (size_t)(hash >> (64 - RECENT_BITS));
}

static void *copy_of(Arena *arena, const void *source, size_t size) {
    void *copy = arena_allocate(arena, size);
    if (copy && size) memcpy(copy, source, size);
    return copy;
}

static const wf_box *box_blocks(Arena *arena, const wf_path *path) {
    wf_box *blocks = arena_allocate(arena, path->points.count / BLOCK_SEGMENTS * sizeof *blocks),
           *next = blocks;
    const wf_point *points = path->points.items;
    for (size_t g = 0; g < path->groups.count && blocks; g++) {
        const VerbGroup group = path->groups.items[g];
        const size_t each = points_of_verb(group.verb);
        for (size_t block = 0; block < group.count / BLOCK_SEGMENTS; block++, next++) {
            const wf_point *first = points + block * BLOCK_SEGMENTS * each;
            *next = box_with(EMPTY_BOX, first[-1]);
            for (size_t i = 0; i < BLOCK_SEGMENTS * each; i++)
                if (group.verb != WF_VERB_CONIC || i % each) *next = box_with(*next, first[i]);
        }
        points += group.count * each;
    }
    return blocks;
}

static StoredPath *store_anew(PathStore *store, const wf_path *path) {
    Arena *arena = &store->arena;
    StoredPath *stored = arena_allocate(arena, sizeof *stored);
    if (!stored) return NULL;
    *stored =
        (StoredPath){*path, wf_path_bounds(path, wf_transform_identity()), NULL, store->count++};
    stored->path.groups.items =
        copy_of(arena, path->groups.items, path->groups.count * sizeof(VerbGroup));
    stored->path.points.items =
        copy_of(arena, path->points.items, path->points.count * sizeof(wf_point));
    const bool has_blocks = path->points.count >= LEAST_POINTS_FOR_BLOCKS;
    if (has_blocks) stored->blocks = box_blocks(arena, path);
    return stored->path.groups.items && stored->path.points.items && (stored->blocks || !has_blocks)
               ? stored
               : NULL;
}

const StoredPath *wfi_store_path(PathStore *store, const wf_path *path) {
    if (is_same_path(store->latest, path)) return store->latest;
    if (!store->recent && store->count == LEAST_STORED_FOR_TABLE) {
        const size_t size = sizeof(StoredPath *) << RECENT_BITS;
        store->recent = arena_allocate(&store->arena, size);
        if (!store->recent) return NULL;
        memset((void *)store->recent, 0, size);
    }
    const StoredPath **slot = store->recent && path->points.count >= LEAST_RECENT_POINTS
                                  ? &store->recent[slot_of(path)]
                                  : NULL;
    store->latest = slot && is_same_path(*slot, path) ? *slot : store_anew(store, path);
    if (slot) *slot = store->latest;
    return store->latest;
}
