/* Drawing SVG elements into a scene. */
#ifndef WF_SVG_DRAW_H
#define WF_SVG_DRAW_H

#include "io/svg/style.h"

/* The path of an element that is drawn again and again. */
typedef struct KeptOutline {
    wf_path *path;
    size_t text_length;
} KeptOutline;

/* What an element gets from its parent. */
typedef struct Context {
    Style style;
    wf_transform transform; /* from its user units to the scene's */
    bool clipping;          /* it is part of a clipPath, so only its outline counts */
    wf_box *bounds;         /* if set, outlines are added to this box and nothing is drawn */
    const Element *use;     /* the one that refers to it, which may give its size */
} Context;

typedef struct Painter {
    Svg *svg;
    wf_scene *scene;
    wf_path *path; /* scratch */
    ARRAY(double) dashes;
    ARRAY(KeptOutline) outlines;
    const Element *only; /* NULL, or the one element to draw, in its place */
    size_t elements;     /* visited so far */
    int32_t depth;
    Context *contexts; /* by depth: on the stack they would not fit a small thread's */
} Painter;

/* False with the problem set. The root's viewport is the caller's job. */
bool wfio_svg_draw(Painter *painter, Element *element, const Context *parent);

#endif
