/* The outline of one glyph. */
#include "io/font/shaping.h"

#ifdef WF_HAVE_HARFBUZZ
#include <hb-ot.h>

enum { MOST_LAYERS = 1024 };

/* Returns a number with the sign of the outline's area. */
static double draw_outline(const wf_font *font, uint32_t id, wf_path *outline) {
    wf_path_clear(outline);
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font->font, id, font->outliner, outline);
#else
    hb_font_get_glyph_shape(font->font, id, font->outliner, outline);
#endif
    double area = 0;
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(outline, &cursor, &s);) {
        const bool is_curve = s.verb == WF_VERB_QUAD || s.verb == WF_VERB_CUBIC;
        const wf_point middle = is_curve ? s.controls[0] : s.to;
        if (s.verb != WF_VERB_MOVE) area += cross(s.from, middle) + cross(middle, s.to);
    }
    return area;
}

/* Whether an empty glyph may stand for a picture of a kind that is not drawn. */
static bool may_be_picture(const Glyph *glyph, uint32_t code) {
    static const char *const tables[] = {"COLR", "CBDT", "sbix", "SVG "};
    const hb_unicode_general_category_t kind =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
    if (glyph->advance == 0 || kind <= HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
        kind >= HB_UNICODE_GENERAL_CATEGORY_LINE_SEPARATOR)
        return false;
    for (size_t i = 0; i < LENGTH(tables); i++)
        if (wfio_has_table(hb_font_get_face(glyph->font->font), tables[i])) return true;
    return false;
}

bool wfio_append_glyph(wf_path *path, const Glyph *glyph, uint32_t code, wf_transform transform) {
    const wf_transform placed = wf_transform_then(
        (wf_transform){1.0 / FONT_UNITS, 0, 0, -1.0 / FONT_UNITS, glyph->offset.x, glyph->offset.y},
        transform);
    hb_face_t *face = hb_font_get_face(glyph->font->font);
    const unsigned int layers = hb_ot_color_glyph_get_layers(face, glyph->id, 0, NULL, NULL);
    wf_path *outline = wf_path_new(), *reversed = layers ? wf_path_new() : NULL;
    double first_area = 0;
    bool has_ink = false;
    for (unsigned int i = 0; i == 0 || (i < layers && i < MOST_LAYERS); i++) {
        hb_ot_color_layer_t layer = {glyph->id, 0};
        if (layers) hb_ot_color_glyph_get_layers(face, glyph->id, i, &(unsigned int){1}, &layer);
        const double area = draw_outline(glyph->font, layer.glyph, outline);
        has_ink |= wf_path_next(outline, &(wf_path_cursor){{0}}, &(wf_segment){0});
        if (first_area == 0) first_area = area;
        /* Layers that wind against each other would cancel. */
        const bool is_contrary = area * first_area < 0;
        wf_path_clear(reversed);
        if (is_contrary) wf_path_append_reversed(reversed, outline);
        wf_path_append(path, is_contrary ? reversed : outline, placed);
    }
    wf_path_free(outline);
    wf_path_free(reversed);
    return has_ink ? layers <= MOST_LAYERS : !may_be_picture(glyph, code);
}
#else
bool wfio_append_glyph(wf_path *path, const Glyph *glyph, uint32_t code, wf_transform transform) {
    (void)path, (void)glyph, (void)code, (void)transform;
    return false;
}
#endif
