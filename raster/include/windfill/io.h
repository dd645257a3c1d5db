/* windfill's files: drawings, point lists, annotations, fonts and pictures.
 *
 * A file name of "-" means standard input or output. Text may be UTF-8, UTF-16 or Windows-1252,
 * with any line ends; strings that come back are UTF-8. Nothing depends on the locale.
 * A function that takes a wf_problem fills it in when it fails; it may be NULL. One that makes an
 * object stores NULL when it fails, and the caller frees the object otherwise. */
#ifndef WINDFILL_IO_H
#define WINDFILL_IO_H

#include <stdio.h>
#include <windfill/figure.h>
#include <windfill/objects.h>
#include <windfill/windfill.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define WF_MAX_PNG_BYTES (1 << 30) /* of pixels in one PNG */
#define WF_MAX_NESTING 256         /* of elements or arrays */
#define WF_MAX_ELEMENTS 1000000    /* in an SVG file, beyond those that its size allows */
#define WF_MAX_SVG_WORK                                                                            \
    (1 << 26)                      /* bytes read again and selectors tried, beyond the file's size \
                                    */
#define WF_MAX_ROW_BYTES (1 << 24) /* in one row of a table */
#define WF_MAX_IMAGE_SIDE (1 << 16) /* of an annotated image */

typedef struct wf_problem {
    wf_status status;      /* WF_OK in a warning */
    uint64_t line, column; /* from 1, in characters; 0 where there is no place to name */
    char message[488];     /* it may repeat text from the file, unfiltered */
} wf_problem;

/* Prints "file:line:column: message" and a newline, with control codes made harmless. */
void wf_problem_print(const wf_problem *problem, const char *file, FILE *stream);

typedef struct wf_read_options {
    /* Gets each warning; NULL drops them. Annotations may call it later, from any thread. */
    void (*warn)(void *user, const wf_problem *warning);
    void *user;
    bool override_rules;      /* false; true: SVG fills and map rings take the rule of each fill */
    bool orient_rings;        /* false; true: with that, map shells wind +1 and holes -1 */
    const char *id;           /* NULL; else the one SVG element, or COCO image, to draw */
    const char *const *where; /* none; else "KEY=VALUE" tests that a feature must all pass;
                                 "class=NAME" for images */
    size_t where_count;
    const char *class_property; /* NULL; else the property that gives a feature's class; dots reach
                                   nested ones */
    bool classes_by_name;       /* false; true: no warning where a map's numbers cannot be values */
    bool lists_keys;            /* false; true: wf_drawing_key knows the keys of all features */
    bool outlines;              /* false; true: a map's lines and points are kept, for stroking */
    bool ink; /* false; true: an SVG file gives its darkness on white, not its alpha */
    uint32_t reserved_word;
    uint64_t reserved[7];
} wf_read_options;

/* NULL options are these defaults too. */
wf_read_options wf_read_defaults(void);

/* ---- Path data ---- */

/* Adds SVG path data to the path. After a syntax error the path holds what came before it. */
wf_status wf_path_parse(wf_path *path, const char *data, wf_problem *problem);
/* The path as SVG path data, which the caller frees with free(). NULL if the path has failed. */
char *wf_path_data(const wf_path *path);
/* Writes the path as SVG path data whose numbers read back as the same doubles. */
wf_status wf_path_write_file(const wf_path *path, const char *file, wf_problem *problem);

/* ---- Drawings: any input, as a scene. The content tells the format. ---- */

typedef enum wf_format {
    WF_FORMAT_PATH_DATA,
    WF_FORMAT_VERTEX_LIST,
    WF_FORMAT_SVG,
    WF_FORMAT_GEOJSON,
    WF_FORMAT_WKT,
    WF_FORMAT_COCO,
    WF_FORMAT_LABELME
} wf_format;

/* Only the library makes these, so fields may be added at the end. */
typedef struct wf_drawing {
    wf_scene *scene; /* in the file's own coordinates; the drawing owns it */
    wf_format format;
    bool y_up;            /* true for maps */
    wf_box frame;         /* an SVG's viewport or an image's extent; empty for other formats */
    double width, height; /* the frame's own size, in pixels */
} wf_drawing;

wf_status wf_drawing_read(const void *bytes, size_t size, const wf_read_options *options,
                          wf_drawing **drawing, wf_problem *problem);
wf_status wf_drawing_read_file(const char *file, const wf_read_options *options,
                               wf_drawing **drawing, wf_problem *problem);
void wf_drawing_free(wf_drawing *drawing);
/* The image that an annotation file names, or NULL. It lives as long as the drawing. */
const char *wf_drawing_image_name(const wf_drawing *drawing);
/* The keys of a map's properties, up to 400 of them; NULL past the last. */
const char *wf_drawing_key(const wf_drawing *drawing, size_t index);

/* ---- Point lists and vertex lists, row by row, in constant memory ---- */

typedef struct wf_point_row {
    wf_point3 point; /* z is 0 in two dimensions */
    uint64_t line;
    bool starts_contour;
    bool more_at_hand; /* false if the next row has yet to be read, which may block */
} wf_point_row;

/* `dimensions` is 2 or 3. `take` returns false to end the reading with WF_STOPPED. */
wf_status wf_points_read_file(const char *file, int32_t dimensions, const wf_read_options *options,
                              bool (*take)(void *user, const wf_point_row *row), void *user,
                              wf_problem *problem);

/* ---- Annotations: the objects of COCO, LabelMe, GeoJSON and WKT files, one by one ----
 * What these functions return lives as long as the annotations. Threads may share them. */

typedef struct wf_annotations wf_annotations;

typedef struct wf_label {
    int64_t value; /* -1 where a file gives only the name */
    const char *name;
} wf_label;

typedef struct wf_image {
    const char *name;      /* as the file gives it, so not safe as a path; "" for a map */
    int32_t width, height; /* 0 for a map */
    size_t first_object, object_count;
    wf_format format;
} wf_image;

typedef struct wf_object {
    uint32_t label;    /* an index into the labels */
    uint32_t instance; /* from 1 in each image, or 0 for the background and what is to be ignored;
                          the parts of a LabelMe group share one */
} wf_object;

/* The options' callback and its `user` must outlive the annotations. */
wf_status wf_annotations_read_file(const char *file, const wf_read_options *options,
                                   wf_annotations **annotations, wf_problem *problem);
void wf_annotations_free(wf_annotations *annotations);
/* Each returns NULL for an index past the last. Objects are in the order of painting. */
const wf_image *wf_annotations_image(const wf_annotations *annotations, size_t index);
const wf_label *wf_annotations_label(const wf_annotations *annotations, size_t index);
const wf_object *wf_annotations_object(const wf_annotations *annotations, size_t index);
/* Reads an object's shape and adds it to the scene, as one object of that. */
wf_status wf_scene_add_object(wf_scene *scene, const wf_annotations *annotations, size_t index,
                              wf_problem *problem);

/* Label tables are CSV with the columns value and name. `take` may keep no pointer, and returns
 * false to end the reading with WF_STOPPED. `images` is NULL, or a third column. */
wf_status wf_labels_read_file(const char *file, bool (*take)(void *user, const wf_label *label),
                              void *user, wf_problem *problem);
/* The same, with warnings. */
wf_status wf_label_table_read_file(const char *file, const wf_read_options *options,
                                   bool (*take)(void *user, const wf_label *label), void *user,
                                   wf_problem *problem);
wf_status wf_labels_write_file(const char *file, const wf_label *labels, const char *const *images,
                               size_t count, wf_problem *problem);

/* ---- Fonts ---- */

typedef struct wf_font wf_font;

/* TrueType, OpenType, WOFF or WOFF2. `face` counts from 0 in a collection. */
wf_status wf_font_open(const char *file, uint32_t face, wf_font **font, wf_problem *problem);
/* Finds an installed font by a fontconfig name, such as "Noto Sans:bold", or with NULL the system's
 * sans-serif. A warning names the file if it is of another family. Glyphs that the font lacks come
 * from other installed fonts. */
wf_status wf_font_find(const char *name, const wf_read_options *options, wf_font **font,
                       wf_problem *problem);
/* Opens `name` if it is a file or looks like one, and otherwise finds it. */
wf_status wf_font_choose(const char *name, uint32_t face, const wf_read_options *options,
                         wf_font **font, wf_problem *problem);
void wf_font_free(wf_font *font);

typedef struct wf_font_axis {
    char tag[8]; /* four letters */
    double least, most, value;
} wf_font_axis;

/* False past the last axis. */
bool wf_font_get_axis(const wf_font *font, size_t index, wf_font_axis *axis);
/* Sets an axis of a variable font, such as "wght", to a value within its range. */
wf_status wf_font_set_axis(wf_font *font, const char *axis, double value, wf_problem *problem);
/* Shapes UTF-8 text and adds its unhinted outlines, `em` units to the em, with y down and the first
 * baseline starting at `origin`. They wind as in the font: TrueType -1, CFF +1. */
wf_status wf_path_append_text(wf_path *path, const wf_font *font, const char *text, double em,
                              wf_point origin, const wf_read_options *options, wf_problem *problem);

/* ---- Writing ----
 * A file appears whole or not at all: until then, an old one stays as it is and there is no other
 * name in the folder. Devices and pipes are written directly. */

typedef enum wf_container {
    WF_CONTAINER_PNG,
    WF_CONTAINER_PGM,
    WF_CONTAINER_NPY,
    WF_CONTAINER_TIFF
} wf_container;

typedef enum wf_sample {
    WF_SAMPLE_UINT8,
    WF_SAMPLE_UINT16,
    WF_SAMPLE_RGBA,    /* four bytes; not in PGM */
    WF_SAMPLE_INT32,   /* in .npy and TIFF alone */
    WF_SAMPLE_FLOAT32, /* likewise */
    WF_SAMPLE_FLOAT64  /* likewise */
} wf_sample;

size_t wf_sample_bytes(wf_sample sample);

/* Writes a whole mask as a grey PNG. Everything else takes a wf_writer. */
wf_status wf_mask_write_png(const wf_mask *mask, const char *file, wf_problem *problem);

typedef struct wf_writer wf_writer;

wf_status wf_writer_open(const char *file, wf_container container, wf_sample sample, int32_t width,
                         int32_t height, wf_writer **writer, wf_problem *problem);
/* Names the program that makes the picture, in a PNG or TIFF, before any rows. Up to 63 characters.
 */
void wf_writer_set_software(wf_writer *writer, const char *name);
/* Lends memory in which to make the next `count` rows, which spares a copy. It lasts until they
 * are added. NULL without memory, or for more rows than remain. */
void *wf_writer_lend_rows(wf_writer *writer, int32_t count);
/* Takes the next rows, packed and in the machine's byte order. Only PNG holds on to them. */
wf_status wf_writer_add_rows(wf_writer *writer, const void *rows, int32_t count,
                             wf_problem *problem);
/* Puts the file in place, once all rows are there. Freeing an unfinished writer leaves no trace. */
wf_status wf_writer_finish(wf_writer *writer, wf_problem *problem);
void wf_writer_free(wf_writer *writer);

/* Writes the six lines of a world file, for a picture made with this map-to-pixel transform. */
wf_status wf_world_file_write(const char *file, wf_transform to_pixels, wf_problem *problem);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
