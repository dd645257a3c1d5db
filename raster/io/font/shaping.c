/* A line is cut into runs of one direction, script and font, which HarfBuzz shapes. */
#include "io/font/shaping.h"

#include "io/font/installed.h"

#ifdef WF_HAVE_HARFBUZZ
#ifdef WF_HAVE_FRIBIDI
#include <fribidi.h>
#endif

typedef struct Character {
    hb_script_t script;
    int32_t level; /* of embedding; odd is right to left */
    const wf_font *font;
} Character;

typedef struct Shaper {
    const TextLine *line;
    Character *characters;
    hb_buffer_t *buffer;
    GlyphArray *glyphs;
    bool has_memory;
} Shaper;

static void set_run(Shaper *shaper, size_t start, size_t end) {
    static const hb_feature_t no_ligatures[] = {{HB_TAG('l', 'i', 'g', 'a'), 0, 0, UINT32_MAX},
                                                {HB_TAG('c', 'l', 'i', 'g'), 0, 0, UINT32_MAX}};
    hb_buffer_t *buffer = shaper->buffer;
    const Character first = shaper->characters[start];
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_MONOTONE_CHARACTERS);
    hb_buffer_add_codepoints(buffer, shaper->line->codes, (int)shaper->line->count,
                             (unsigned int)start, (int)(end - start));
    hb_buffer_set_direction(buffer, first.level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, first.script);
    /* No language is set, as HarfBuzz would take it from the locale. */
    hb_shape(first.font->font, buffer, no_ligatures,
             shaper->line->without_ligatures ? LENGTH(no_ligatures) : 0);
    unsigned int count = 0;
    const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    const double em = FONT_UNITS;
    shaper->has_memory = shaper->has_memory && hb_buffer_allocation_successful(buffer);
    for (unsigned int i = 0; i < count && shaper->has_memory; i++)
        shaper->has_memory =
            PUSH(*shaper->glyphs, (Glyph){first.font,
                                          infos[i].codepoint,
                                          infos[i].cluster,
                                          places[i].x_advance / em,
                                          {places[i].x_offset / em, -(places[i].y_offset / em)}});
}

/* Sets characters of at least `level` from left to right on the page. An odd level takes its parts
 * from the end; a part is a run of one script, or a stretch of a higher level. */
static void set_stretch(Shaper *shaper, size_t start, size_t end, int32_t level) {
    const Character *c = shaper->characters;
    const bool backwards = level % 2;
    while (start < end) {
        const Character first = c[backwards ? end - 1 : start];
        size_t length = 1;
        for (; length < end - start; length++) {
            const Character next = c[backwards ? end - 1 - length : start + length];
            if (first.level > level
                    ? next.level == level
                    : next.level > level || next.script != first.script || next.font != first.font)
                break;
        }
        const size_t from = backwards ? end - length : start;
        if (first.level > level)
            set_stretch(shaper, from, from + length, level + 1);
        else
            set_run(shaper, from, from + length);
        if (backwards)
            end -= length;
        else
            start += length;
    }
}

/* Spaces, digits and marks belong to the script before them, or at the start to the one after. */
static void find_scripts(Shaper *shaper) {
    Character *c = shaper->characters;
    hb_script_t script = HB_SCRIPT_COMMON;
    for (size_t i = 0; i < shaper->line->count; i++) {
        const hb_script_t own =
            hb_unicode_script(hb_unicode_funcs_get_default(), shaper->line->codes[i]);
        const bool real =
            own != HB_SCRIPT_COMMON && own != HB_SCRIPT_INHERITED && own != HB_SCRIPT_UNKNOWN;
        for (size_t j = real && script == HB_SCRIPT_COMMON ? 0 : i; j <= i; j++) {
            c[j].script = real ? own : script;
            c[j].level = hb_script_get_horizontal_direction(c[j].script) == HB_DIRECTION_RTL;
        }
        script = c[i].script;
    }
}

/* Replaces the levels that the scripts suggest with those of the Unicode bidirectional algorithm.
 */
static bool find_levels(Shaper *shaper) {
    const size_t count = shaper->line->count;
#ifdef WF_HAVE_FRIBIDI
    FriBidiLevel *levels = malloc(count);
    FriBidiParType direction = shaper->line->left_to_right ? FRIBIDI_PAR_LTR : FRIBIDI_PAR_ON;
    const bool found = levels && fribidi_log2vis(shaper->line->codes, (FriBidiStrIndex)count,
                                                 &direction, NULL, NULL, NULL, levels);
    for (size_t i = 0; found && i < count; i++) shaper->characters[i].level = (uint8_t)levels[i];
    free(levels);
    return found;
#else
    for (size_t i = 0; i < count; i++)
        if (shaper->characters[i].level) {
            wfio_warn(
                shaper->line->options, (Position){shaper->line->number, i + 1},
                "mixed directions may be out of order: install libfribidi-dev and build again");
            break;
        }
    return true;
#endif
}

/* Marks and joiners stay in the font of their base, so that they are shaped with it. */
static bool find_fonts(Shaper *shaper) {
    for (size_t i = 0; i < shaper->line->count; i++) {
        const uint32_t code = shaper->line->codes[i];
        const hb_unicode_general_category_t kind =
            hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
        const bool is_invisible =
            kind == HB_UNICODE_GENERAL_CATEGORY_FORMAT || (code >= 0xfe00 && code <= 0xfe0f);
        const bool is_mark = kind >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
                             kind <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
        const wf_font *before = i ? shaper->characters[i - 1].font : shaper->line->font;
        const bool stays =
            is_invisible ||
            (is_mark && hb_font_get_nominal_glyph(before->font, code, &(hb_codepoint_t){0}));
        if (!(shaper->characters[i].font =
                  stays ? before : wfio_font_for(shaper->line->font, code)))
            return false;
    }
    return true;
}

bool wfio_shape_line(const TextLine *line, GlyphArray *glyphs) {
    glyphs->count = 0;
    if (!line->count) return true;
    Shaper shaper = {line, line->count <= INT32_MAX ? calloc(line->count, sizeof(Character)) : NULL,
                     hb_buffer_create(), glyphs, false};
    if (shaper.characters) {
        find_scripts(&shaper);
        shaper.has_memory = find_levels(&shaper) && find_fonts(&shaper);
    }
    if (shaper.has_memory) set_stretch(&shaper, 0, line->count, 0);
    hb_buffer_destroy(shaper.buffer);
    free(shaper.characters);
    return shaper.has_memory;
}
#else
bool wfio_shape_line(const TextLine *line, GlyphArray *glyphs) {
    (void)line, (void)glyphs;
    return false;
}
#endif
