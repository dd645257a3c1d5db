/* Explanatory pictures of the winding rules, and their parts. They are in libwindfill-io. Their
 * look may change from release to release. */
#ifndef WINDFILL_FIGURE_H
#define WINDFILL_FIGURE_H

#include <windfill/windfill.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct wf_color {
    uint8_t red, green, blue, alpha;
} wf_color;

typedef struct wf_picture {
    wf_color *pixels; /* opaque; the caller's */
    int32_t width, height;
    ptrdiff_t stride; /* in pixels */
} wf_picture;

/* Lays a colour over the picture, in the measure of the mask's levels. The mask's corner goes to
 * (x, y); what falls outside the picture is left out. */
void wf_picture_paint(const wf_picture *picture, const wf_mask *mask, int32_t x, int32_t y,
                      wf_color color);
/* Lays a colour over the whole pixels of a box. */
void wf_picture_paint_box(const wf_picture *picture, wf_box box, wf_color color);
/* White for 0, blues above and oranges below, in shades that the colour-blind tell apart too. */
wf_color wf_winding_color(int32_t winding);

typedef struct wf_region {
    int32_t x, y; /* the pixel that lies deepest in it */
    int32_t winding;
} wf_region;

/* Finds the regions of one winding number in which a disc of this radius fits, apart from the one
 * around the shape. Stores the first `capacity`, and sets *count to how many there are. */
wf_status wf_find_regions(const wf_winding_map *map, int32_t radius, wf_region *regions,
                          size_t capacity, size_t *count);
/* Built-in ASCII letters, with y down, to be filled non-zero. `size` is that of the em. */
wf_status wf_path_append_lettering(wf_path *path, const char *text, wf_point baseline_start,
                                   double size);
double wf_lettering_width(const char *text, double size);
/* Another path's outline under `transform`, as lines `width` wide with arrows for its direction,
 * to be filled non-zero. Detail finer than the lines, or outside `view`, is left out. */
wf_status wf_path_append_guides(wf_path *path, const wf_path *other, wf_transform transform,
                                wf_box view, double width);

/* ---- Rule panels ---- */

typedef struct wf_rule_caption {
    const char *title, *condition; /* such as "even-odd" and "winding is odd" */
    wf_color fill;
} wf_rule_caption;

wf_rule_caption wf_panel_caption(wf_rule rule);
/* Paints on the whole picture what wf_fill_scene gives with these options. */
wf_status wf_panel_paint(const wf_picture *panel, wf_filler *filler, const wf_scene *scene,
                         const wf_fill_options *options);

/* ---- Whole figures ---- */

typedef enum wf_figure_kind {
    WF_FIGURE_RULES,   /* a panel for each rule, side by side */
    WF_FIGURE_WINDINGS /* the winding numbers in colour, above a legend */
} wf_figure_kind;

typedef struct wf_figure_options { /* what is not set is zero */
    wf_figure_kind kind;
    int32_t width, height; /* of the window that the fill options place */
    bool unnumbered;       /* the panels' regions get no winding numbers */
    bool padded;           /* the winding numbers get a margin */
    uint64_t reserved[4];
} wf_figure_options;

/* On success the caller frees the pixels with free(). WF_ERROR_LIMIT if they would pass 2^30 bytes;
 * the picture then has the size that it would have had, and no pixels. */
wf_status wf_figure_draw(const wf_scene *scene, const wf_fill_options *fill,
                         const wf_figure_options *options, wf_picture *picture);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
