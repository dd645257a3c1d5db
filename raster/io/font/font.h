/* Fonts, through HarfBuzz. */
#ifndef WF_FONT_H
#define WF_FONT_H

#include "io/text/text.h"

#ifdef WF_HAVE_HARFBUZZ
#include <hb.h>

struct wf_font {
    hb_font_t *font; /* scaled to FONT_UNITS an em */
    hb_draw_funcs_t *outliner;
    ARRAY(hb_variation_t) axes; /* those that have been set */
};

/* HarfBuzz rounds positions to whole units, so they are made much finer than a font's own. */
enum { FONT_UNITS = 1 << 20 };
#endif

#endif
