/* From a line of characters to glyphs, and from a glyph to its outline. */
#ifndef WF_FONT_SHAPING_H
#define WF_FONT_SHAPING_H

#include "io/font/font.h"

/* Lengths are in ems, with y down. */
typedef struct Glyph {
    const wf_font *font; /* the one asked for, or a fallback */
    uint32_t id;         /* 0 if no font has the character */
    uint32_t cluster;    /* the first character that it stands for */
    double advance;
    wf_point offset;
} Glyph;
typedef ARRAY(Glyph) GlyphArray;

typedef struct TextLine {
    const wf_font *font;
    const uint32_t *codes;
    size_t count;
    bool without_ligatures;
    bool left_to_right;             /* else the first strong character sets the direction */
    const wf_read_options *options; /* for warnings */
    uint64_t number;
} TextLine;

/* Replaces the glyphs with those of the line, from left to right. False without memory. */
bool wfio_shape_line(const TextLine *line, GlyphArray *glyphs);
/* Adds the glyph's outline, or the layers of a colour glyph, under a transform from ems. False if
 * it should have ink and has no outline. A failure sticks to the path. */
bool wfio_append_glyph(wf_path *path, const Glyph *glyph, uint32_t code, wf_transform transform);

#endif
