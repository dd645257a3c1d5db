/* A run of letters in one font is shaped together. A position of its own starts a chunk, which is
 * moved as a whole to its anchor. */
#include "io/svg/text.h"

#include "io/font/shaping.h"
#include "io/svg/paint.h"
#include "io/svg/text_content.h"

enum { WORK_OF_FONT = 1 << 17 };
#define OBLIQUE_SLANT 0.25

typedef struct PlacedGlyph {
    Glyph glyph; /* its cluster counts from the start of the text */
    wf_point origin;
    bool is_slanted;
} PlacedGlyph;

typedef struct TextLayout {
    Painter *painter;
    TextContent content;
    GlyphArray run;
    ARRAY(PlacedGlyph) glyphs;
    wf_point pen;
} TextLayout;

static const Span *span_of(const TextLayout *layout, size_t letter) {
    return &layout->content.spans.items[layout->content.letters.items[letter].span];
}

static FontRequest request_of(const Span *span) {
    return (FontRequest){span->style.text.families, span->style.text.weight,
                         span->style.text.italic};
}

static bool is_same_request(FontRequest a, FontRequest b) {
    return a.weight == b.weight && a.italic == b.italic && !strcmp(a.families, b.families);
}

/* NULL after a warning, or with the problem set. */
static const FontMatch *font_of(Painter *painter, const Span *span) {
    Svg *svg = painter->svg;
    KeptFont kept = {.request = request_of(span)};
    for (size_t i = 0; i < painter->fonts.count; i++)
        if (is_same_request(painter->fonts.items[i].request, kept.request))
            return painter->fonts.items[i].match.font ? &painter->fonts.items[i].match : NULL;
    if (!wfio_svg_spend(svg, span->element, WORK_OF_FONT)) return NULL;
    wf_problem problem = {0};
    const bool found = wfio_font_match(kept.request, &kept.match, &problem);
    if (problem.status == WF_ERROR_MEMORY || !PUSH(painter->fonts, kept)) {
        wf_font_free(kept.match.font);
        out_of_memory(svg->problem);
        return NULL;
    }
    char detail[160];
    snprintf(detail, sizeof detail, "%s%s stands for %.*s", kept.match.family,
             kept.match.lacks_weight ? ", which has no bold," : "",
             excerpt_length(kept.request.families), kept.request.families);
    if (!found)
        wfio_svg_omit(svg, span->element, OMIT_TEXT, problem.message);
    else if (kept.match.choice < 0 || (kept.match.choice && svg->has_web_fonts) ||
             kept.match.lacks_weight)
        wfio_svg_omit(svg, span->element, OMIT_FONT, detail);
    return found ? &LAST(painter->fonts).match : NULL;
}

/* How far the span's own baseline-shift moves it down. */
static double shift_of(Svg *svg, const Span *span, FontMetrics metrics) {
    const char *text = wfio_svg_own_value(svg, span->element, AT_BASELINE_SHIFT);
    Measures measures = span->style.measures;
    const double half_line = (metrics.ascent + metrics.descent) / 2 * measures.font_size;
    double up = 0;
    measures.viewport.y = measures.font_size;
    if (!text || is_word(text, "baseline")) return 0;
    if (CHOICE(text, "sub", "super") >= 0) return is_word(text, "sub") ? half_line : -half_line;
    if (!wfio_parse_length(text, &measures, AXIS_Y, &up))
        wfio_svg_reject_value(svg, span->element, AT_BASELINE_SHIFT, text);
    return -up;
}

/* From the pen down to the alphabetic baseline, by the measures that Chromium takes. */
static double baseline_drop(const TextLayout *layout, const Span *span, FontMetrics m) {
    Svg *svg = layout->painter->svg;
    const double heights[] = {
        0,        m.x_height / 2, (m.ascent - m.descent) / 2, 0.8 * m.ascent, m.ascent / 2,
        m.ascent, -m.descent};
    Baseline baseline = span->style.text.baseline;
    const char *own = wfio_svg_own_value(svg, span->element, AT_ALIGNMENT_BASELINE);
    if (own && !wfio_parse_baseline(own, &baseline))
        wfio_svg_reject_value(svg, span->element, AT_ALIGNMENT_BASELINE, own);
    double drop = heights[baseline] * span->style.measures.font_size;
    for (const Span *spans = layout->content.spans.items;; span = spans + span->parent) {
        drop += shift_of(svg, span, m);
        if (span == spans) return drop;
    }
}

static double or_zero(double value) {
    return isnan(value) ? 0 : value;
}

static bool set_run(TextLayout *layout, size_t first, size_t end) {
    Svg *svg = layout->painter->svg;
    const Span *span = span_of(layout, first);
    const TextStyle *style = &span->style.text;
    const FontMatch *match = font_of(layout->painter, span);
    if (!match) return !svg->problem->status;
    if (style->unapplied) wfio_svg_omit(svg, span->element, OMIT_PROPERTY, style->unapplied);
    const TextLine line = {match->font,
                           layout->content.codes.items + first,
                           end - first,
                           style->letter_spacing != 0,
                           true,
                           NULL,
                           0};
    if (!wfio_shape_line(&line, &layout->run)) return out_of_memory(svg->problem);
    const double drop = baseline_drop(layout, span, wfio_font_metrics(match->font));
    for (size_t i = 0; i < layout->run.count; i++) {
        Glyph glyph = layout->run.items[i];
        const bool starts_cluster = !i || layout->run.items[i - 1].cluster != glyph.cluster;
        glyph.cluster += (uint32_t)first;
        const Letter *letter = &layout->content.letters.items[glyph.cluster];
        if (starts_cluster)
            layout->pen = plus(layout->pen, (wf_point){or_zero(letter->dx), or_zero(letter->dy)});
        if (!PUSH(layout->glyphs,
                  (PlacedGlyph){glyph, {layout->pen.x, layout->pen.y + drop}, match->lacks_slant}))
            return out_of_memory(svg->problem);
        layout->pen.x +=
            glyph.advance * span->style.measures.font_size +
            (glyph.advance != 0 ? style->letter_spacing : 0) +
            (layout->content.codes.items[glyph.cluster] == ' ' ? style->word_spacing : 0);
    }
    return true;
}

static bool starts_chunk(const Letter *letter) {
    return !isnan(letter->x) || !isnan(letter->y);
}

static bool lay_out(TextLayout *layout) {
    const Letter *letters = layout->content.letters.items;
    const size_t count = layout->content.letters.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        if (!isnan(letters[first].x)) layout->pen.x = letters[first].x;
        if (!isnan(letters[first].y)) layout->pen.y = letters[first].y;
        const double start = layout->pen.x + or_zero(letters[first].dx);
        const size_t first_glyph = layout->glyphs.count;
        do {
            const size_t run = end++;
            while (end < count && !starts_chunk(&letters[end]) &&
                   letters[end].span == letters[run].span)
                end++;
            if (!set_run(layout, run, end)) return false;
        } while (end < count && !starts_chunk(&letters[end]));
        const double shift = (layout->pen.x - start) * span_of(layout, first)->style.text.anchor;
        for (size_t i = first_glyph; i < layout->glyphs.count; i++)
            layout->glyphs.items[i].origin.x -= shift;
    }
    return true;
}

/* The box of text is that of its glyphs' cells, not of their ink. */
static void measure(const TextLayout *layout, const Context *context) {
    for (size_t i = 0; i < layout->glyphs.count; i++) {
        const PlacedGlyph *placed = &layout->glyphs.items[i];
        const FontMetrics metrics = wfio_font_metrics(placed->glyph.font);
        const double size = span_of(layout, placed->glyph.cluster)->style.measures.font_size,
                     x = placed->origin.x, y = placed->origin.y;
        const wf_box cell = {x, y - metrics.ascent * size, x + placed->glyph.advance * size,
                             y + metrics.descent * size};
        *context->bounds = box_union(*context->bounds, box_transformed(cell, &context->transform));
    }
}

static void add_glyph(const TextLayout *layout, const PlacedGlyph *placed, wf_path *outline) {
    const Span *span = span_of(layout, placed->glyph.cluster);
    const uint32_t code = layout->content.codes.items[placed->glyph.cluster];
    const double size = span->style.measures.font_size;
    const wf_transform transform = {size,
                                    0,
                                    placed->is_slanted ? -OBLIQUE_SLANT * size : 0,
                                    size,
                                    placed->origin.x,
                                    placed->origin.y};
    if (size == 0 ||
        (wfio_append_glyph(outline, &placed->glyph, code, transform) && placed->glyph.id))
        return;
    char name[16];
    snprintf(name, sizeof name, "U+%04X", code);
    wfio_svg_omit(layout->painter->svg, span->element, OMIT_GLYPH, name);
}

/* Glyphs of one span and font make one outline. Those of another font may wind the other way. */
static bool paint_glyphs(const TextLayout *layout, const Context *outer) {
    Painter *painter = layout->painter;
    const PlacedGlyph *at = layout->glyphs.items;
    for (size_t left = layout->glyphs.count; left;) {
        const Span *span = span_of(layout, at->glyph.cluster), *const spans =
                                                                   layout->content.spans.items;
        const wf_font *font = at->glyph.font;
        wf_path_clear(painter->path);
        for (; left && at->glyph.font == font && span_of(layout, at->glyph.cluster) == span;
             at++, left--)
            add_glyph(layout, at, painter->path);
        Context *context = inner_context(painter, outer);
        context->style = span->style;
        double opacity = 1;
        for (const Span *each = span; each != spans && !context->clipping;
             each = spans + each->parent)
            opacity *= each->style.opacity;
        wf_scene_begin(painter->surface.scene, WF_COMBINE_UNION, opacity);
        if (!wfio_svg_paint(painter, span->element, painter->path, context) ||
            !check(painter, span->element, wf_scene_end(painter->surface.scene)))
            return false;
    }
    return true;
}

bool wfio_svg_draw_text(Painter *painter, Element *text, const Context *context) {
    TextLayout layout = {.painter = painter};
    bool whole = wfio_svg_read_text(painter->svg, text, &context->style, &layout.content) &&
                 lay_out(&layout);
    if (whole && context->bounds)
        measure(&layout, context);
    else if (whole)
        whole = paint_glyphs(&layout, context);
    wfio_svg_release_text(&layout.content);
    free(layout.run.items);
    free(layout.glyphs.items);
    return whole;
}
