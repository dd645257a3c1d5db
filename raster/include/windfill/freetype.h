/* FreeType's glyphs, rendered with exact coverage where their contours overlap. This header is all
 * there is: link with the core and with FreeType 2.10 or later. */
#ifndef WINDFILL_FREETYPE_H
#define WINDFILL_FREETYPE_H

#include <ft2build.h>
#include <stdlib.h>
#include FT_FREETYPE_H
#include FT_BITMAP_H
#include FT_COLOR_H
#include FT_OUTLINE_H

#ifndef WINDFILL_WINDFILL_H /* the amalgamation's header may have come first */
#include <windfill/windfill.h>
#endif

/* Names that start with wfi_ are not part of the interface. */
static inline double wfi_ft_pixels(FT_Pos sixty_fourths) {
    return (double)sixty_fourths / 64;
}

static inline wf_point wfi_ft_point(const FT_Outline *outline, int index) {
    const wf_point point = {wfi_ft_pixels(outline->points[index].x),
                            wfi_ft_pixels(outline->points[index].y)};
    return point;
}

/* Where a curve that has come as far as this point ends. Between two quadratic control points it
 * is their midpoint, which FT_Outline_Decompose would round to a 64th of a pixel. */
static inline wf_point wfi_ft_end(const FT_Outline *outline, int control, int next) {
    wf_point end = wfi_ft_point(outline, next);
    if (FT_CURVE_TAG(outline->tags[next]) == FT_CURVE_TAG_CONIC) {
        end.x = (end.x + wfi_ft_point(outline, control).x) / 2;
        end.y = (end.y + wfi_ft_point(outline, control).y) / 2;
    }
    return end;
}

static inline wf_status wfi_ft_add_contour(wf_path *path, const FT_Outline *outline, int first,
                                           int count) {
    const int last = first + count - 1;
    const bool starts_off = FT_CURVE_TAG(outline->tags[first]) == FT_CURVE_TAG_CONIC;
    const wf_point start =
        starts_off ? wfi_ft_end(outline, first, last) : wfi_ft_point(outline, first);
    if (FT_CURVE_TAG(outline->tags[first]) == FT_CURVE_TAG_CUBIC) return WF_ERROR_ARGUMENT;
    wf_path_move_to(path, start.x, start.y);
    for (int i = starts_off ? first : first + 1; i <= last; i++) {
        const wf_point p = wfi_ft_point(outline, i);
        const int tag = FT_CURVE_TAG(outline->tags[i]);
        if (tag == FT_CURVE_TAG_ON) {
            /* The curve before this point has already come here. */
            if (FT_CURVE_TAG(outline->tags[i - 1]) == FT_CURVE_TAG_ON)
                wf_path_line_to(path, p.x, p.y);
        } else if (tag == FT_CURVE_TAG_CONIC) {
            const wf_point end = wfi_ft_end(outline, i, i < last ? i + 1 : first);
            wf_path_quad_to(path, p.x, p.y, end.x, end.y);
        } else {
            if (++i > last || FT_CURVE_TAG(outline->tags[i]) != FT_CURVE_TAG_CUBIC)
                return WF_ERROR_ARGUMENT;
            const wf_point q = wfi_ft_point(outline, i),
                           end = wfi_ft_point(outline, i < last ? i + 1 : first);
            wf_path_cubic_to(path, p.x, p.y, q.x, q.y, end.x, end.y);
        }
    }
    return wf_path_close(path);
}

/* Adds the outline's contours in pixels, which are 64 of its units, with y up as FreeType has it.
 * WF_ERROR_ARGUMENT for a malformed outline, of which the path may then hold a part. */
static inline wf_status wf_path_append_ft_outline(wf_path *path, const FT_Outline *outline) {
    wf_status status = outline ? wf_path_status(path) : WF_ERROR_ARGUMENT;
    for (int contour = 0, first = 0; !status && contour < (int)outline->n_contours; contour++) {
        const int end = outline->contours[contour] + 1;
        if (end <= first || end > (int)outline->n_points) return WF_ERROR_ARGUMENT;
        status = wfi_ft_add_contour(path, outline, first, end - first);
        first = end;
    }
    return status;
}

/* The mask's top left corner is at (left, top) in the outline's pixels. */
static inline FT_Error wfi_ft_fill(wf_filler *filler, const FT_Outline *outline, FT_Pos left,
                                   FT_Pos top, const wf_mask *mask) {
    const wf_transform to_mask = {1, 0, 0, -1, (double)-left, (double)top};
    wf_fill_options options = wf_fill_defaults();
    options.transform = to_mask;
    if (outline->flags & FT_OUTLINE_EVEN_ODD_FILL) options.rule = WF_RULE_EVENODD;
    wf_filler *own_filler = filler ? NULL : wf_filler_new();
    wf_path *path = wf_path_new();
    wf_status status = wf_path_append_ft_outline(path, outline);
    if (!status) status = wf_fill(filler ? filler : own_filler, path, &options, mask);
    wf_path_free(path);
    wf_filler_free(own_filler);
    return !status                     ? FT_Err_Ok
           : status == WF_ERROR_MEMORY ? FT_Err_Out_Of_Memory
                                       : FT_Err_Invalid_Outline;
}

static inline bool wfi_ft_has_color_layers(FT_GlyphSlot slot) {
    FT_LayerIterator layers = {0, 0, NULL};
    FT_UInt glyph, color;
    return FT_Get_Color_Glyph_Layer(slot->face, slot->glyph_index, &glyph, &color, &layers);
}

/* Stands in for FT_Render_Glyph(slot, mode): the slot gets a grey bitmap of FreeType's own size and
 * bearings, and owns it. Modes other than normal and light, and glyphs that are no plain outlines,
 * go to FreeType. `filler` may be NULL, which is slower for many glyphs. */
static inline FT_Error wf_ft_render_glyph(wf_filler *filler, FT_GlyphSlot slot,
                                          FT_Render_Mode mode) {
    if (!slot || slot->format != FT_GLYPH_FORMAT_OUTLINE ||
        (mode != FT_RENDER_MODE_NORMAL && mode != FT_RENDER_MODE_LIGHT) ||
        wfi_ft_has_color_layers(slot))
        return FT_Render_Glyph(slot, mode);
    FT_BBox box;
    FT_Outline_Get_CBox(&slot->outline, &box);
    const FT_Pos left = box.xMin >> 6, top = (box.yMax + 63) >> 6, right = (box.xMax + 63) >> 6,
                 bottom = box.yMin >> 6;
    /* FreeType knows what to make of an empty bitmap, and refuses a huge one. */
    if (left == right || top == bottom || left < -0x8000 || bottom < -0x8000 || right > 0x7FFF ||
        top > 0x7FFF)
        return FT_Render_Glyph(slot, mode);
    const int32_t width = (int32_t)(right - left), height = (int32_t)(top - bottom);
    const wf_mask mask = {(uint8_t *)malloc((size_t)width * (size_t)height), width, height, width};
    FT_Error error =
        mask.pixels ? wfi_ft_fill(filler, &slot->outline, left, top, &mask) : FT_Err_Out_Of_Memory;
    if (!error) {
        const FT_Bitmap bitmap = {(unsigned)height,
                                  (unsigned)width,
                                  width,
                                  mask.pixels,
                                  256,
                                  FT_PIXEL_MODE_GRAY,
                                  0,
                                  NULL};
        slot->bitmap = bitmap;
        slot->bitmap_left = (FT_Int)left;
        slot->bitmap_top = (FT_Int)top;
        slot->format = FT_GLYPH_FORMAT_BITMAP;
        error = FT_GlyphSlot_Own_Bitmap(slot);
        if (error) {
            slot->bitmap.buffer = NULL;
            slot->format = FT_GLYPH_FORMAT_OUTLINE;
        }
    }
    free(mask.pixels);
    return error;
}

#endif
