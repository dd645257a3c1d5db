/* What the parts of drawing an SVG document share. */
#ifndef WF_SVG_PAINTER_H
#define WF_SVG_PAINTER_H

#include "io/font/installed.h"
#include "io/svg/doubts.h"
#include "io/svg/style.h"
#include "io/svg/tones.h"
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

typedef struct KeptFont {
    FontRequest request;
    FontMatch match;
} KeptFont;

/* Which quality of the paint is wanted. */
typedef enum Reckoning { BY_ALPHA, BY_DARKNESS, BY_LUMINANCE, BY_LINEAR_LUMINANCE } Reckoning;

/* What is drawn on: the picture, or the content of a mask. */
typedef struct Surface {
    wf_scene *scene;
    Reckoning reckoning;
    ToneArray tones; /* unless by alpha, for each shape that is no clip */
    bool is_mask;
} Surface;

typedef struct Painter {
    Svg *svg;
    Surface surface;
    wf_transform to_pixels; /* from the scene */
    wf_path *path;          /* scratch */
    ARRAY(double) dashes;
    ARRAY(KeptOutline) outlines;
    ARRAY(KeptFont) fonts;
    Doubts doubts;
    const Element *only; /* NULL, or the one element to draw, in its place */
    size_t elements;     /* visited so far */
    int32_t depth;
    /* Two for each depth: the element's, and that of its content. On the stack they would not fit a
     * small thread's. For the same reason, what does not recurse is not inlined. */
    Context *contexts;
} Painter;

#define NOT_INLINED __attribute__((noinline))

static inline bool check(Painter *painter, const Element *where, wf_status status) {
    return !painter->svg->problem->status &&
           succeeded(painter->svg->problem, status, where->position);
}

static inline void prepend(Context *context, wf_transform transform) {
    context->transform = wf_transform_then(transform, context->transform);
}

static inline Context *own_context(Painter *painter) {
    return &painter->contexts[2 * painter->depth - 2];
}

static inline Context *inner_context(Painter *painter, const Context *outer) {
    Context *inner = own_context(painter) + 1;
    *inner = *outer;
    return inner;
}

#endif
