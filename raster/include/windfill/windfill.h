/* windfill: exact masks and point queries under four winding rules.
 *
 * Winding number of P: follow a ray from P towards +x. An edge counts if P.y lies in [its lower y,
 * its higher y) and it passes strictly right of P: +1 if y grows along it, -1 if y falls. Contours
 * close by themselves. The sign belongs to the path's own coordinates; no transform changes it.
 * Pixel (x, y) is the square from (x, y) to (x + 1, y + 1), and row 0 is on top.
 *
 * There is no global state. Threads may share any object that they pass as const. Arguments are
 * borrowed for the call alone, and every _free function accepts NULL. */
#ifndef WINDFILL_WINDFILL_H
#define WINDFILL_WINDFILL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define WF_VERSION "0.2.0"

#define WF_MAX_COORDINATE 1e15            /* in size, after the transform */
#define WF_MAX_SIDE (1 << 24)             /* pixels along a side of the canvas */
#define WF_MAX_SEGMENTS (1 << 27)         /* line segments after flattening */
#define WF_MAX_DASHES 1000000             /* dashes in a stroke or a scene */
#define WF_MAX_GROUP_DEPTH 1024           /* open groups in a scene */
#define WF_DEFAULT_MAX_CROSSINGS 10000000 /* see wf_fill_options */
#define WF_TOUCHED_SHARE 1e-7             /* a coverage; see WF_MODE_TOUCHED */

typedef enum wf_status {
    WF_OK,
    WF_STOPPED, /* a callback asked for it */
    WF_ERROR_MEMORY,
    WF_ERROR_ARGUMENT,
    WF_ERROR_COORDINATE, /* not finite, or past WF_MAX_COORDINATE */
    WF_ERROR_SIZE,       /* a side below 1, or past WF_MAX_SIDE */
    WF_ERROR_SEGMENTS,
    WF_ERROR_CROSSINGS,
    WF_ERROR_DASHES,
    WF_ERROR_NESTING,
    WF_ERROR_NOT_PLANAR,
    WF_ERROR_INPUT, /* this and the next three come from <windfill/io.h> */
    WF_ERROR_FILE,
    WF_ERROR_LIMIT,
    WF_ERROR_UNAVAILABLE
} wf_status;

/* A static sentence that gives the cause and, for a limit, the way out. Never NULL. */
const char *wf_status_message(wf_status status);

typedef enum wf_rule {
    WF_RULE_EVENODD,  /* inside where the winding number is odd */
    WF_RULE_NONZERO,  /* ... is not 0 */
    WF_RULE_POSITIVE, /* ... is above 0 */
    WF_RULE_NEGATIVE  /* ... is below 0 */
} wf_rule;
#define WF_RULE_COUNT 4

/* The rule's verdict on a winding number; false for an unknown rule. */
bool wf_rule_holds(wf_rule rule, int32_t winding);

/* ---- Geometry ---- */

typedef struct wf_point {
    double x, y;
} wf_point;

typedef struct wf_box {
    double x0, y0, x1, y1; /* empty when x0 > x1 */
} wf_box;

/* Maps (x, y) to (a x + c y + e, b x + d y + f), as in SVG. */
typedef struct wf_transform {
    double a, b, c, d, e, f;
} wf_transform;

wf_transform wf_transform_identity(void);
/* The transform that applies `first` and then `second`. */
wf_transform wf_transform_then(wf_transform first, wf_transform second);
wf_point wf_transform_point(wf_transform transform, wf_point point);
/* Its numbers are not finite if there is none. */
wf_transform wf_transform_inverse(wf_transform transform);
/* The box around the transformed box. */
wf_box wf_transform_box(wf_transform transform, wf_box box);
/* Scales `box` to fit `canvas` and centres it there, keeping its aspect ratio. With `y_up` the
 * box's y1 comes on top. A single point is not scaled. */
wf_transform wf_transform_fit(wf_box box, wf_box canvas, bool y_up);

/* ---- Paths ----
 * The first failure (no memory, a number that is not finite, drawing before any move) sticks to
 * the path: later calls do nothing and return it, and so does whatever uses the path. A NULL path
 * behaves as one that ran out of memory. So one check, at the end, is enough. */

typedef struct wf_path wf_path;

wf_path *wf_path_new(void); /* the caller frees it; NULL without memory */
void wf_path_free(wf_path *path);
void wf_path_clear(wf_path *path); /* forgets the contours and any failure, keeps the memory */
wf_status wf_path_status(const wf_path *path);

wf_status wf_path_move_to(wf_path *path, double x, double y);
wf_status wf_path_line_to(wf_path *path, double x, double y);
wf_status wf_path_quad_to(wf_path *path, double cx, double cy, double x, double y);
wf_status wf_path_cubic_to(wf_path *path, double c1x, double c1y, double c2x, double c2y, double x,
                           double y);
/* A rational quadratic curve, with 0 < weight <= 1: a piece of an ellipse. */
wf_status wf_path_conic_to(wf_path *path, double cx, double cy, double x, double y, double weight);
/* SVG's elliptical arc, with SVG's corrections of its radii. It is kept exactly, as conics. */
wf_status wf_path_arc_to(wf_path *path, double rx, double ry, double rotation_degrees,
                         bool large_arc, bool sweep, double x, double y);
/* Matters to strokes alone. Drawing goes on from the contour's first point. */
wf_status wf_path_close(wf_path *path);
/* Adds one closed contour through the points. */
wf_status wf_path_add_polygon(wf_path *path, const wf_point *points, size_t count);
/* Adds the contours of another path under `transform`, with their winding numbers unchanged. */
wf_status wf_path_append(wf_path *path, const wf_path *other, wf_transform transform);
/* Adds the contours of another path, each run backwards, which negates their winding numbers. */
wf_status wf_path_append_reversed(wf_path *path, const wf_path *other);

/* The tightest box around the transformed outline; empty for an empty or failed path. */
wf_box wf_path_bounds(const wf_path *path, wf_transform transform);

typedef enum wf_verb {
    WF_VERB_MOVE,
    WF_VERB_LINE,
    WF_VERB_QUAD,
    WF_VERB_CONIC,
    WF_VERB_CUBIC,
    WF_VERB_CLOSE
} wf_verb;

typedef struct wf_segment {
    wf_verb verb;
    wf_point from, to;
    wf_point controls[2]; /* one for a quad or a conic, two for a cubic */
    double weight;        /* of a conic */
} wf_segment;

typedef struct wf_path_cursor {
    size_t opaque[4]; /* all zero at the start of a path */
} wf_path_cursor;

/* Reads the segment at the cursor and moves on. False at the end, and for a failed path. */
bool wf_path_next(const wf_path *path, wf_path_cursor *cursor, wf_segment *segment);
/* Adds a segment, from the path's present point: `from` is not read. */
wf_status wf_path_add(wf_path *path, const wf_segment *segment);
/* Adds another path as closed contours of lines, within `tolerance` of it, in its own units. */
wf_status wf_path_append_flattened(wf_path *path, const wf_path *other, double tolerance);

/* ---- Strokes ---- */

typedef enum wf_cap { WF_CAP_BUTT, WF_CAP_ROUND, WF_CAP_SQUARE } wf_cap;
typedef enum wf_join { WF_JOIN_MITER, WF_JOIN_ROUND, WF_JOIN_BEVEL } wf_join;

typedef struct wf_stroke { /* lengths are in the path's units; meanings are SVG's */
    double width;          /* 1 */
    wf_cap cap;            /* butt */
    wf_join join;          /* miter */
    double miter_limit;    /* 4 */
    const double *dashes;  /* none; else lengths on, off, on, ... */
    size_t dash_count;
    double dash_offset;
    uint64_t reserved[4];
} wf_stroke;

wf_stroke wf_stroke_defaults(void);
/* Adds the outline of another path's stroke, to within `tolerance` in that path's units. It winds
 * positively; fill it with the non-zero rule, and overlaps count once. */
wf_status wf_path_append_stroke(wf_path *path, const wf_path *other, const wf_stroke *stroke,
                                double tolerance);

/* ---- Scenes: several shapes, each with its own rule, combined without seams ----
 * A scene starts as an empty union. Failures stick to it as they do to a path. */

typedef struct wf_scene wf_scene;

typedef enum wf_combine {
    WF_COMBINE_UNION,
    WF_COMBINE_INTERSECTION, /* the first member, clipped by the others */
    WF_COMBINE_DIFFERENCE,   /* the first member, less the others */
    /* Paint that may lighten. The first member is the region, for modes and queries that know no
     * grey. The rest come in pairs: one removes its share of what is there, and the next is added.
     */
    WF_COMBINE_LAYERS
} wf_combine;

typedef struct wf_shape_options {
    wf_transform transform;  /* identity; from the path to the scene */
    bool has_rule;           /* false: the shape takes the rule of each fill or query */
    wf_rule rule;            /* read if has_rule */
    double opacity;          /* 1; modes other than area take any opacity above 0 as 1 */
    const wf_stroke *stroke; /* NULL; else the shape is this stroke of the path */
    uint64_t reserved[4];
} wf_shape_options;

wf_shape_options wf_shape_defaults(void);
wf_scene *wf_scene_new(void); /* the caller frees it; NULL without memory */
void wf_scene_free(wf_scene *scene);
/* Adds a copy of the path, and of the stroke, to the innermost open group. */
wf_status wf_scene_add(wf_scene *scene, const wf_path *path, const wf_shape_options *options);
/* Opens a group, whose opacity (0 to 1) applies to its combined members. End each before use. */
wf_status wf_scene_begin(wf_scene *scene, wf_combine combine, double opacity);
wf_status wf_scene_end(wf_scene *scene);
/* A box that holds all that the scene covers, found at once but not the tightest. */
wf_box wf_scene_reach(const wf_scene *scene);
/* Adds the outlines of all shapes but clips. `tolerance`, in scene units, applies to strokes. */
wf_status wf_path_append_scene(wf_path *path, const wf_scene *scene, double tolerance);

/* ---- Filling ---- */

typedef enum wf_mode {
    WF_MODE_AREA,   /* anti-aliased: 255 times the coverage, within 1 grey level */
    WF_MODE_BINARY, /* 255 where the rule holds at the pixel's centre, exactly */
    WF_MODE_TOUCHED /* 255 where more than WF_TOUCHED_SHARE of the pixel is inside */
} wf_mode;

/* Start from wf_fill_defaults(): zeroed options have no transform and no tolerance. */
typedef struct wf_fill_options {
    wf_rule rule;               /* non-zero */
    wf_mode mode;               /* area */
    wf_transform transform;     /* identity; from the path or scene to the canvas */
    double tolerance;           /* 0.02; the pixels by which a flattened curve may stray */
    int32_t window_x, window_y; /* 0, 0; where the output's first pixel lies on the canvas */
    int32_t threads;            /* 1; at most so many, or 0 for all cores. Output is the same */
    uint64_t max_crossings;     /* WF_DEFAULT_MAX_CROSSINGS; binary mode has no such limit */
    /* NULL; else asked often, on any of the fill's threads. False ends it with WF_STOPPED. */
    bool (*keep_going)(void *user);
    void *user;
    uint64_t reserved[8 - sizeof(void *) / 4];
} wf_fill_options;

/* Outputs belong to the caller. A stride counts elements, and is at least the width in size. */
typedef struct wf_mask {
    uint8_t *pixels;
    int32_t width, height;
    ptrdiff_t stride;
} wf_mask;

typedef struct wf_share_map {
    float *shares; /* coverage: the fraction of each pixel that is inside, within 1e-5 */
    int32_t width, height;
    ptrdiff_t stride;
} wf_share_map;

typedef struct wf_winding_map {
    int32_t *windings; /* at pixel centres, exactly */
    int32_t width, height;
    ptrdiff_t stride;
} wf_winding_map;

typedef struct wf_span {
    int32_t x, length;
    uint8_t level; /* its grey level, never 0 */
} wf_span;

/* Takes disjoint spans in reading order, in batches of one row, on the calling thread. x and y
 * count from the window's corner. `take` returns false to end the fill with WF_STOPPED. */
typedef struct wf_span_sink {
    bool (*take)(void *user, int32_t y, const wf_span *spans, size_t count);
    void *user;
    int32_t width, height;
} wf_span_sink;

/* Owns scratch memory, so that a repeated fill allocates nothing. One fill at a time. */
typedef struct wf_filler wf_filler;

wf_filler *wf_filler_new(void); /* the caller frees it; NULL without memory */
void wf_filler_free(wf_filler *filler);
/* A static sentence on how the filler's last fill ended. For WF_ERROR_ARGUMENT it names the very
 * mistake, such as zeroed options, a missing stride or drawing before a move. Never NULL. */
const char *wf_filler_message(const wf_filler *filler);
wf_fill_options wf_fill_defaults(void);
/* What "all cores" comes to: those on which this thread may run. */
int32_t wf_core_count(void);

/* Each writes every element of its output and no other byte. NULL options are the defaults. After
 * a failure the output is unspecified, and the filler still works. */
wf_status wf_fill(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                  const wf_mask *mask);
wf_status wf_fill_shares(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                         const wf_share_map *map);
wf_status wf_fill_spans(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                        const wf_span_sink *sink);
/* The rule and the mode play no part here. */
wf_status wf_fill_windings(wf_filler *filler, const wf_path *path, const wf_fill_options *options,
                           const wf_winding_map *map);
wf_status wf_fill_scene(wf_filler *filler, const wf_scene *scene, const wf_fill_options *options,
                        const wf_mask *mask);
wf_status wf_fill_scene_shares(wf_filler *filler, const wf_scene *scene,
                               const wf_fill_options *options, const wf_share_map *map);
wf_status wf_fill_scene_spans(wf_filler *filler, const wf_scene *scene,
                              const wf_fill_options *options, const wf_span_sink *sink);

/* ---- Point in polygon ----
 * Exact for the doubles given. Curves are flattened to `tolerance`, in the path's units, just as a
 * fill flattens them. A point that is not finite gives WF_ERROR_COORDINATE. */

typedef struct wf_answer {
    int32_t winding;
    uint32_t crossings;         /* how many edges count */
    bool on_outline;            /* reported beside the rest, and never changes it */
    bool inside[WF_RULE_COUNT]; /* by wf_rule */
} wf_answer;

/* One pass over the edges, with no preparation and no allocation. */
wf_status wf_query(const wf_path *path, wf_point point, double tolerance, wf_answer *answer);

typedef struct wf_hit {
    wf_point point;
    double distance;   /* from the ray's origin, in the path's units */
    wf_point from, to; /* the edge */
    int32_t sign;      /* the signs of all hits add up to the origin's winding number */
} wf_hit;

/* Sets *count to the number of edges that the ray hits, and stores the nearest `capacity` of them
 * in order. The direction has any length but 0. */
wf_status wf_query_ray(const wf_path *path, wf_point origin, wf_point direction, double tolerance,
                       wf_hit *hits, size_t capacity, size_t *count);

/* An immutable copy of an outline, prepared for many queries. */
typedef struct wf_index wf_index;

typedef struct wf_index_options {
    double tolerance; /* 0.02 */
    /* (0, 0); else a direction in which the polygon is monotone, which makes wf_index_windings
     * O(log n). It is checked, and ignored if untrue. */
    wf_point monotone_direction;
    /* False; true: ties in a scene fall as in a mask that shows it with y pointing up. */
    bool y_up;
    uint8_t reserved_bytes[7];
    uint64_t reserved[3];
} wf_index_options;

wf_index_options wf_index_defaults(void);
/* On success the caller frees *index; on failure it is NULL. NULL options are the defaults. */
wf_status wf_index_new(const wf_path *path, const wf_index_options *options, wf_index **index);
/* Here the numbers add up over all shapes but clips, and `inside` is the whole scene's verdict. */
wf_status wf_index_new_scene(const wf_scene *scene, const wf_index_options *options,
                             wf_index **index);
void wf_index_free(wf_index *index);
size_t wf_index_bytes(const wf_index *index);
/* Both write `count` results, in the order of the points. */
wf_status wf_index_query(const wf_index *index, const wf_point *points, size_t count,
                         wf_answer *answers);
wf_status wf_index_windings(const wf_index *index, const wf_point *points, size_t count,
                            int32_t *windings);

/* ---- Planar polygons in 3D ---- */

typedef struct wf_point3 {
    double x, y, z;
} wf_point3;

typedef struct wf_plane {
    wf_point3 origin;
    wf_point3 normal; /* of length 1; its largest component is positive */
    double tolerance; /* the distance from the plane that still counts as on it */
} wf_plane;

/* Finds the plane of all the vertices. `tolerance` is a distance, or 0 for a millionth of their
 * extent. WF_ERROR_NOT_PLANAR if a vertex lies further off; *plane is set even then. */
wf_status wf_plane_fit(const wf_point3 *vertices, size_t count, double tolerance, wf_plane *plane);
/* Drops the coordinate in which the normal is largest, so that +1 is counter-clockwise as seen from
 * the side to which the normal points. WF_ERROR_NOT_PLANAR for a point off the plane. */
wf_status wf_plane_project(const wf_plane *plane, wf_point3 point, wf_point *projected);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
