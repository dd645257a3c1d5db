/* A scene as a list of objects: their labels, their areas, and which of them holds a point.
 *
 * Each shape or group at the top of a scene is an object, counted from 0, and a later one lies on
 * top. (A plain opaque union there is no object; its members are.) */
#ifndef WINDFILL_OBJECTS_H
#define WINDFILL_OBJECTS_H

#include <windfill/windfill.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define WF_NO_OBJECT (-1)

/* Opens a union that is one object. It ends with wf_scene_end. */
wf_status wf_scene_begin_object(wf_scene *scene);
size_t wf_scene_object_count(const wf_scene *scene);
/* As wf_scene_reach; empty past the last object. */
wf_box wf_scene_object_reach(const wf_scene *scene, size_t object);

/* The area of one object, or with WF_NO_OBJECT of them all, in the scene's units. Any opacity above
 * 0 counts as 1. Of the options, which may be NULL, the rule, threads and limit are read. Curves
 * are flattened to a millionth of the extent. */
wf_status wf_scene_area(wf_filler *filler, const wf_scene *scene, int64_t object,
                        const wf_fill_options *options, double *area);

/* ---- Reading a scene back ---- */

typedef enum wf_step_kind { WF_STEP_SHAPE, WF_STEP_BEGIN, WF_STEP_END } wf_step_kind;

/* The calls that would build the same scene. What it points to lives as long as the scene. */
typedef struct wf_scene_step {
    wf_step_kind kind;
    wf_combine combine;       /* of a group that begins */
    const wf_path *path;      /* of a shape */
    wf_shape_options options; /* of a shape; a group has only the opacity */
    size_t object;
    bool clips; /* it is part of a clip */
    uint64_t reserved[2];
} wf_scene_step;

typedef struct wf_scene_cursor {
    size_t opaque[4]; /* all zero at the start of a scene */
} wf_scene_cursor;

/* Reads the step at the cursor and moves on. False at the end, and for a failed scene. */
bool wf_scene_next(const wf_scene *scene, wf_scene_cursor *cursor, wf_scene_step *step);
/* Takes a step as it was read, or changed. */
wf_status wf_scene_take_step(wf_scene *scene, const wf_scene_step *step);

/* Adds the outlines of another scene's shapes as round strokes, object by object. `transform` leads
 * from that scene to this one, in whose units the width is. Clips still clip. */
wf_status wf_scene_add_outlines(wf_scene *scene, const wf_scene *other, wf_transform transform,
                                double width);

/* ---- Labels ---- */

typedef enum wf_merge {
    WF_MERGE_REPLACE,      /* the topmost object's value */
    WF_MERGE_ADD_UNSIGNED, /* the sum, which stops at the type's limits */
    WF_MERGE_ADD_SIGNED,   /* likewise */
    WF_MERGE_ADD_FLOAT     /* the sum, of floats or doubles */
} wf_merge;

enum { WF_OBJECT_HAS_PIXEL = 1, WF_OBJECT_SHOWS = 2 };

typedef struct wf_label_map { /* what is not set is zero */
    void *labels;             /* those that no object reaches stay as they are */
    int32_t width, height;
    ptrdiff_t stride;   /* in labels */
    size_t label_size;  /* 1, 2, 4 or 8 bytes */
    const void *values; /* a label for each object */
    wf_merge merge;
    const uint32_t *ranks; /* NULL; else for each object, and the higher rank lies on top */
    /* NULL; else for each object, and gains the flags above: for a pixel of its own, and for one
     * that no other object hides. */
    uint8_t *outcomes;
    uint64_t reserved[4];
} wf_label_map;

/* The mode is binary or touched. */
wf_status wf_fill_labels(wf_filler *filler, const wf_scene *scene, const wf_fill_options *options,
                         const wf_label_map *map);

/* ---- Which object holds a point ----
 * The index is one of a scene. Shapes without a rule take non-zero. A point on a shared border
 * belongs to one neighbour, as a pixel's centre does in wf_fill_labels. */

/* Writes the topmost object for each point, or WF_NO_OBJECT. */
wf_status wf_index_locate(const wf_index *index, const wf_point *points, size_t count,
                          int64_t *objects);
/* Sets *count to how many objects hold the point, and stores the first `capacity`, in their order.
 */
wf_status wf_index_locate_all(const wf_index *index, wf_point point, int64_t *objects,
                              size_t capacity, size_t *count);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
