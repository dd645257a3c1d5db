/* Fonts, through HarfBuzz. */
#ifndef WF_FONT_FONT_H
#define WF_FONT_FONT_H

#include "io/text/text.h"

/* HarfBuzz rounds positions to whole units, so they are made much finer than a font's own. */
enum { FONT_UNITS = 1 << 20 };

#ifdef WF_HAVE_HARFBUZZ
#include <hb.h>

struct wf_font {
    hb_font_t *font; /* scaled to FONT_UNITS an em */
    hb_draw_funcs_t *outliner;
    ARRAY(hb_variation_t) axes;  /* those that have been set */
    struct Fallbacks *fallbacks; /* NULL unless it was found by name */
};

bool wfio_has_table(hb_face_t *face, const char *name);
/* The plain font within a WOFF or WOFF2 file, or NULL with the problem set. */
hb_blob_t *wfio_unpack_web_font(hb_blob_t *packed, uint32_t face, wf_problem *problem);
#endif

/* In ems; the descent counts downwards. */
typedef struct FontMetrics {
    double ascent, descent, line_gap, x_height;
} FontMetrics;

FontMetrics wfio_font_metrics(const wf_font *font);

#endif
