/* freetype_glyphs FONT PIXELS [WEIGHT]: renders every glyph through <windfill/freetype.h> and
 * through FreeType. Prints the glyphs, how many differ in size or bearings, and the worst error in
 * levels of each. The reference takes its outline from FreeType's own decomposition. */
#include <math.h>
#include <stdio.h>
#include <windfill/freetype.h>
#include FT_MULTIPLE_MASTERS_H

#include "support/reference.h"

/* Doubled, the points that FreeType puts between two control points are whole. */
#define XY(vector) (double)(vector)->x / 128, (double)(vector)->y / 128

static int move_to(const FT_Vector *to, void *path) {
    return (int)wf_path_move_to(path, XY(to));
}
static int line_to(const FT_Vector *to, void *path) {
    return (int)wf_path_line_to(path, XY(to));
}
static int quad_to(const FT_Vector *control, const FT_Vector *to, void *path) {
    return (int)wf_path_quad_to(path, XY(control), XY(to));
}
static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *path) {
    return (int)wf_path_cubic_to(path, XY(first), XY(second), XY(to));
}

static double *true_coverage(FT_GlyphSlot slot) {
    wf_path *glyph = wf_path_new(), *placed = wf_path_new();
    FT_Outline_Decompose(&slot->outline,
                         &(FT_Outline_Funcs){move_to, line_to, quad_to, cubic_to, 1, 0}, glyph);
    wf_path_append(placed, glyph,
                   (wf_transform){1, 0, 0, -1, -slot->bitmap_left, slot->bitmap_top});
    Outline outline = {0};
    outline_add(&outline, placed, 0);
    double *coverage =
        reference_coverage(&outline, verdict_of_rule(WF_RULE_NONZERO), (int32_t)slot->bitmap.width,
                           (int32_t)slot->bitmap.rows, 128);
    free(outline.items);
    wf_path_free(placed);
    wf_path_free(glyph);
    return coverage;
}

static double worst_error(const FT_Bitmap *bitmap, const double *coverage) {
    double worst = 0;
    for (size_t y = 0; y < bitmap->rows; y++)
        for (size_t x = 0; x < bitmap->width; x++)
            worst = fmax(worst,
                         fabs(bitmap->buffer[y * (size_t)bitmap->pitch + x] - 255 * *coverage++));
    return worst;
}

int main(int count, char **words) {
    FT_Library library;
    FT_Face face;
    if (count < 3 || FT_Init_FreeType(&library) || FT_New_Face(library, words[1], 0, &face) ||
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)strtoul(words[2], NULL, 10)) ||
        (count > 3 &&
         FT_Set_Var_Design_Coordinates(face, 1, &(FT_Fixed){strtol(words[3], NULL, 10) << 16})))
        return 1;
    wf_filler *filler = wf_filler_new();
    FT_GlyphSlot slot = face->glyph;
    double ours = 0, theirs = 0;
    long misplaced = 0;
    for (FT_UInt glyph = 0; glyph < (FT_UInt)face->num_glyphs; glyph++) {
        if (FT_Load_Glyph(face, glyph, FT_LOAD_NO_BITMAP | FT_LOAD_RENDER)) return 1;
        const FT_GlyphSlotRec wanted = *slot;
        double *coverage = slot->bitmap.width && slot->bitmap.rows ? true_coverage(slot) : NULL;
        if (coverage) theirs = fmax(theirs, worst_error(&slot->bitmap, coverage));
        const bool failed =
            FT_Load_Glyph(face, glyph, FT_LOAD_NO_BITMAP) ||
            wf_ft_render_glyph(glyph % 2 ? filler : NULL, slot, FT_RENDER_MODE_NORMAL);
        if (failed || slot->format != wanted.format || slot->bitmap_left != wanted.bitmap_left ||
            slot->bitmap_top != wanted.bitmap_top || slot->bitmap.width != wanted.bitmap.width ||
            slot->bitmap.rows != wanted.bitmap.rows ||
            slot->bitmap.pixel_mode != wanted.bitmap.pixel_mode)
            misplaced++;
        else if (coverage)
            ours = fmax(ours, worst_error(&slot->bitmap, coverage));
        free(coverage);
    }
    printf("%ld %ld %.1f %.1f\n", face->num_glyphs, misplaced, ours, theirs);
    wf_filler_free(filler);
    return FT_Done_FreeType(library);
}
