/* Memory for many small things that are all freed together. A zeroed arena is empty. */
#ifndef WF_BASE_ARENA_H
#define WF_BASE_ARENA_H

#include <stdlib.h>

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    double room[];
} ArenaBlock;

typedef struct Arena {
    ArenaBlock *newest;
    size_t used, size; /* of the newest block, in doubles */
} Arena;

/* Aligned for doubles and pointers. NULL without memory. */
static inline void *arena_allocate(Arena *arena, size_t bytes) {
    enum { LARGEST_STEP = 1 << 17 };
    const size_t wanted = (bytes + sizeof(double) - 1) / sizeof(double);
    if (!arena->newest || arena->used + wanted > arena->size) {
        const size_t size =
            wanted + (arena->size < LARGEST_STEP / 2 ? 2 * arena->size : LARGEST_STEP);
        ArenaBlock *block = malloc(sizeof *block + size * sizeof(double));
        if (!block) return NULL;
        block->older = arena->newest;
        *arena = (Arena){block, 0, size};
    }
    arena->used += wanted;
    return arena->newest->room + arena->used - wanted;
}

static inline void arena_release(Arena *arena) {
    while (arena->newest) {
        ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}

#endif
