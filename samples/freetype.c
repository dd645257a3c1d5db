/* freetype FONT LETTER: loads and hints a glyph with FreeType, renders it with windfill, and prints
 * it. */
#include <stdio.h>
#include <windfill/freetype.h>

static void print_bitmap(const FT_Bitmap *bitmap) {
    for (unsigned y = 0; y < bitmap->rows; y++) {
        const unsigned char *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (unsigned x = 0; x < bitmap->width; x++) putchar(" .:+#"[row[x] * 5 / 256]);
        putchar('\n');
    }
}

int main(int count, char **words) {
    if (count != 3) return fputs("usage: freetype FONT LETTER\n", stderr), 2;
    FT_Library library;
    FT_Face face;
    if (FT_Init_FreeType(&library)) return 1;
    wf_filler *filler = wf_filler_new();

    FT_Error error = FT_New_Face(library, words[1], 0, &face);
    if (!error) error = FT_Set_Pixel_Sizes(face, 0, 24);
    if (!error) error = FT_Load_Char(face, (unsigned char)*words[2], FT_LOAD_NO_BITMAP);
    /* In place of FT_Render_Glyph(face->glyph, FT_RENDER_MODE_NORMAL). */
    if (!error) error = wf_ft_render_glyph(filler, face->glyph, FT_RENDER_MODE_NORMAL);
    if (error)
        fprintf(stderr, "%s: FreeType's error %d\n", words[1], error);
    else
        print_bitmap(&face->glyph->bitmap);

    wf_filler_free(filler);
    FT_Done_FreeType(library);
    return error != 0;
}
