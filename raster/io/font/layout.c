/* From text to outlines: lines, then runs of one direction and script, then shaped glyphs. */
#include "io/font/font.h"

#ifdef WF_HAVE_HARFBUZZ
#ifdef WF_HAVE_FRIBIDI
#include <fribidi.h>
#endif

typedef struct Character {
    hb_script_t script;
    int32_t level; /* of embedding; odd is right to left */
} Character;

typedef struct Typesetter {
    const wf_font *font;
    const wf_read_options *options;
    wf_path *path, *glyph;
    hb_buffer_t *buffer;
    hb_set_t *missing; /* characters already warned of */
    double scale;
    wf_point pen;
    uint64_t line;
    ARRAY(uint32_t) codes; /* of the present line */
    ARRAY(Character) characters;
} Typesetter;

static void warn_if_missing(Typesetter *setter, const hb_glyph_info_t *glyph) {
    const uint32_t code = setter->codes.items[glyph->cluster];
    if (glyph->codepoint || hb_set_has(setter->missing, code)) return;
    hb_set_add(setter->missing, code);
    char text[8];
    *wfio_utf8_encode(text, code) = '\0';
    wfio_warn(setter->options, (Position){setter->line, glyph->cluster + 1},
              "the font has no glyph for U+%04X \"%s\"", code, text);
}

static void set_run(Typesetter *setter, size_t start, size_t end) {
    hb_buffer_t *buffer = setter->buffer;
    const Character first = setter->characters.items[start];
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_MONOTONE_CHARACTERS);
    hb_buffer_add_codepoints(buffer, setter->codes.items, (int)setter->codes.count,
                             (unsigned int)start, (int)(end - start));
    hb_buffer_set_direction(buffer, first.level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, first.script);
    /* No language is set, as HarfBuzz would take it from the locale. */
    hb_shape(setter->font->font, buffer, NULL, 0);
    unsigned int count = 0;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    const double scale = setter->scale;
    for (unsigned int i = 0; i < count; i++) {
        warn_if_missing(setter, &glyphs[i]);
        wf_path_clear(setter->glyph);
#if HB_VERSION_ATLEAST(7, 0, 0)
        hb_font_draw_glyph(setter->font->font, glyphs[i].codepoint, setter->font->outliner,
                           setter->glyph);
#else
        hb_font_get_glyph_shape(setter->font->font, glyphs[i].codepoint, setter->font->outliner,
                                setter->glyph);
#endif
        wf_path_append(setter->path, setter->glyph,
                       (wf_transform){scale, 0, 0, -scale,
                                      setter->pen.x + places[i].x_offset * scale,
                                      setter->pen.y - places[i].y_offset * scale});
        setter->pen.x += places[i].x_advance * scale;
    }
}

/* Sets characters of at least `level` from left to right on the page. An odd level takes its parts
 * from the end; a part is a run of one script, or a stretch of a higher level. */
static void set_stretch(Typesetter *setter, size_t start, size_t end, int32_t level) {
    const Character *c = setter->characters.items;
    const bool backwards = level % 2;
    while (start < end) {
        const Character first = c[backwards ? end - 1 : start];
        size_t length = 1;
        for (; length < end - start; length++) {
            const Character next = c[backwards ? end - 1 - length : start + length];
            if (first.level > level ? next.level == level
                                    : next.level > level || next.script != first.script)
                break;
        }
        const size_t from = backwards ? end - length : start;
        if (first.level > level)
            set_stretch(setter, from, from + length, level + 1);
        else
            set_run(setter, from, from + length);
        if (backwards)
            end -= length;
        else
            start += length;
    }
}

/* Spaces, digits and marks belong to the script before them, or at the start to the one after. */
static void find_scripts(Typesetter *setter) {
    Character *c = setter->characters.items;
    hb_script_t script = HB_SCRIPT_COMMON;
    for (size_t i = 0; i < setter->codes.count; i++) {
        const hb_script_t own =
            hb_unicode_script(hb_unicode_funcs_get_default(), setter->codes.items[i]);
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
static bool find_levels(Typesetter *setter) {
    const size_t count = setter->codes.count;
#ifdef WF_HAVE_FRIBIDI
    FriBidiLevel *levels = malloc(count);
    FriBidiParType direction = FRIBIDI_PAR_ON;
    const bool found = levels && fribidi_log2vis(setter->codes.items, (FriBidiStrIndex)count,
                                                 &direction, NULL, NULL, NULL, levels);
    for (size_t i = 0; found && i < count; i++)
        setter->characters.items[i].level = (uint8_t)levels[i];
    free(levels);
    return found;
#else
    for (size_t i = 0; i < count; i++)
        if (setter->characters.items[i].level) {
            wfio_warn(
                setter->options, (Position){setter->line, i + 1},
                "mixed directions may be out of order: install libfribidi-dev and build again");
            break;
        }
    return true;
#endif
}

static bool set_line(Typesetter *setter, const char *text, const char *end) {
    setter->codes.count = 0;
    for (uint32_t code = 0; text < end;) {
        text += wfio_utf8_decode(text, (size_t)(end - text), &code);
        if (!PUSH(setter->codes, code == '\t' ? ' ' : code)) return false;
    }
    if (!setter->codes.count) return true;
    if (setter->codes.count > INT32_MAX || !RESERVE(setter->characters, setter->codes.count))
        return false;
    find_scripts(setter);
    if (!find_levels(setter)) return false;
    set_stretch(setter, 0, setter->codes.count, 0);
    return hb_buffer_allocation_successful(setter->buffer);
}

static bool set_text(Typesetter *setter, const char *text, wf_point origin) {
    hb_font_extents_t extents;
    hb_font_get_extents_for_direction(setter->font->font, HB_DIRECTION_LTR, &extents);
    const double leading =
        ((double)extents.ascender - extents.descender + extents.line_gap) * setter->scale;
    for (setter->line = 1;; setter->line++) {
        const char *end = text + strcspn(text, "\n");
        setter->pen = (wf_point){origin.x, origin.y + (double)(setter->line - 1) * leading};
        if (!set_line(setter, text, end)) return false;
        if (!*end) return true;
        text = end + 1;
    }
}

wf_status wf_path_append_text(wf_path *path, const wf_font *font, const char *text, double em,
                              wf_point origin, const wf_read_options *options,
                              wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, font && text && is_tolerance(em) && is_finite_point(origin)))
        return problem->status;
    Typesetter setter = {.font = font,
                         .options = options,
                         .path = path,
                         .glyph = wf_path_new(),
                         .buffer = hb_buffer_create(),
                         .missing = hb_set_create(),
                         .scale = em / FONT_UNITS};
    Source source = source_of_bytes(text, strlen(text));
    if (wfio_source_read_all(&source, problem))
        succeeded(problem,
                  set_text(&setter, source.text.items, origin) ? wf_path_status(path)
                                                               : WF_ERROR_MEMORY,
                  NOWHERE);
    wfio_source_close(&source);
    wf_path_free(setter.glyph);
    hb_buffer_destroy(setter.buffer);
    hb_set_destroy(setter.missing);
    free(setter.codes.items);
    free(setter.characters.items);
    return problem->status;
}
#else
wf_status wf_path_append_text(wf_path *path, const wf_font *font, const char *text, double em,
                              wf_point origin, const wf_read_options *options,
                              wf_problem *problem) {
    (void)path, (void)font, (void)text, (void)em, (void)origin, (void)options;
    return wf_font_open(NULL, 0, NULL, problem);
}
#endif
