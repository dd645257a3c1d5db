/* The copies of paths that a scene keeps. A path that comes again, as a marker or a clip does,
 * is stored and measured once. */
#ifndef WF_PATH_PATH_STORE_H
#define WF_PATH_PATH_STORE_H

#include "core/base/arena.h"
#include "core/path/path.h"

typedef struct StoredPath {
    wf_path path;
    wf_box bounds;
    const wf_box
        *blocks; /* NULL, or the box of each whole block of each group of verbs, in order */
    size_t serial;
} StoredPath;

typedef struct PathStore {
    Arena arena;
    const StoredPath *latest;
    const StoredPath **recent; /* NULL, or larger paths by their hash */
    size_t count;
} PathStore;

/* NULL without memory. */
const StoredPath *wfi_store_path(PathStore *store, const wf_path *path);

#endif
