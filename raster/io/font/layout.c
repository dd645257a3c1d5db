/* Plain text as outlines, line by line. */
#include "io/font/shaping.h"
#include "io/text/names.h"

typedef struct Typesetter {
    TextLine line;
    wf_path *path;
    double em;
    ARRAY(uint32_t) codes; /* of the present line */
    GlyphArray glyphs;
    Names warned; /* characters */
} Typesetter;

static bool warn_of(Typesetter *setter, const Glyph *glyph, const char *cause) {
    const uint32_t code = setter->codes.items[glyph->cluster];
    char text[8];
    *wfio_utf8_encode(text, code) = '\0';
    if (wfio_names_find(&setter->warned, text, strlen(text)) != NO_NAME) return true;
    wfio_warn(setter->line.options, (Position){setter->line.number, glyph->cluster + 1},
              "%s U+%04X \"%s\"", cause, code, text);
    return wfio_names_add(&setter->warned, text, strlen(text)) != NO_NAME;
}

static bool set_line(Typesetter *setter, const char *text, const char *end, wf_point pen) {
    setter->codes.count = 0;
    for (uint32_t code = 0; text < end;) {
        text += wfio_utf8_decode(text, (size_t)(end - text), &code);
        if (!PUSH(setter->codes, code == '\t' ? ' ' : code)) return false;
    }
    if (!setter->codes.count) return true;
    setter->line.codes = setter->codes.items;
    setter->line.count = setter->codes.count;
    bool whole = wfio_shape_line(&setter->line, &setter->glyphs);
    for (size_t i = 0; i < setter->glyphs.count && whole; i++) {
        const Glyph *glyph = &setter->glyphs.items[i];
        const bool drawn =
            wfio_append_glyph(setter->path, glyph, setter->codes.items[glyph->cluster],
                              (wf_transform){setter->em, 0, 0, setter->em, pen.x, pen.y});
        if (!glyph->id)
            whole = warn_of(setter, glyph, "the font has no glyph for");
        else if (!drawn)
            whole = warn_of(setter, glyph, "only a colour picture, which is not drawn, stands for");
        pen.x += glyph->advance * setter->em;
    }
    return whole;
}

static bool set_text(Typesetter *setter, const char *text, wf_point origin) {
    const FontMetrics metrics = wfio_font_metrics(setter->line.font);
    const double leading = (metrics.ascent + metrics.descent + metrics.line_gap) * setter->em;
    for (uint64_t line = 0;; line++) {
        const char *end = text + strcspn(text, "\n");
        setter->line.number = line + 1;
        if (!set_line(setter, text, end, (wf_point){origin.x, origin.y + (double)line * leading}))
            return false;
        if (!*end) return true;
        text = end + 1;
    }
}

wf_status wf_path_append_text(wf_path *path, const wf_font *font, const char *text, double em,
                              wf_point origin, const wf_read_options *options,
                              wf_problem *problem) {
    CLEAR_PROBLEM(problem);
#ifndef WF_HAVE_HARFBUZZ
    if (!font) return wf_font_open(NULL, 0, NULL, problem);
#endif
    if (!is_given(problem, font && text && is_tolerance(em) && is_finite_point(origin)))
        return problem->status;
    Typesetter setter = {.line = {.font = font, .options = options}, .path = path, .em = em};
    Source source = source_of_bytes(text, strlen(text));
    if (wfio_source_read_all(&source, problem))
        succeeded(problem,
                  set_text(&setter, source.text.items, origin) ? wf_path_status(path)
                                                               : WF_ERROR_MEMORY,
                  NOWHERE);
    wfio_source_close(&source);
    wfio_names_release(&setter.warned);
    free(setter.codes.items);
    free(setter.glyphs.items);
    return problem->status;
}
