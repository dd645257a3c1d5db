/* FreeType unpacks web fonts, and does nothing else here. */
#include "io/font/font.h"

#if defined(WF_HAVE_HARFBUZZ) && defined(WF_HAVE_FREETYPE2)
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_TRUETYPE_TABLES_H

hb_blob_t *wfio_unpack_web_font(hb_blob_t *packed, uint32_t face, wf_problem *problem) {
    unsigned int size = 0;
    const FT_Byte *bytes = (const FT_Byte *)hb_blob_get_data(packed, &size);
    FT_Library library = NULL;
    FT_Face opened;
    FT_ULong length = 0;
    FT_Byte *plain = NULL;
    /* Table 0 stands for the whole font. */
    FT_Error error = FT_Init_FreeType(&library);
    if (!error) error = FT_New_Memory_Face(library, bytes, (FT_Long)size, (FT_Long)face, &opened);
    if (!error) error = FT_Load_Sfnt_Table(opened, 0, 0, NULL, &length);
    if (!error)
        error = (plain = malloc(length)) ? FT_Load_Sfnt_Table(opened, 0, 0, plain, &length)
                                         : FT_Err_Out_Of_Memory;
    FT_Done_FreeType(library);
    if (!error)
        return hb_blob_create((char *)plain, (unsigned int)length, HB_MEMORY_MODE_WRITABLE, plain,
                              free);
    free(plain);
    if (error == FT_Err_Out_Of_Memory)
        out_of_memory(problem);
    else if (error == FT_Err_Unimplemented_Feature)
        lacks_package(problem, "WOFF2 fonts", "a FreeType that has Brotli");
    else
        wfio_report(problem, WF_ERROR_INPUT, NOWHERE, "this web font is damaged, or has no face %u",
                    face);
    return NULL;
}
#elif defined(WF_HAVE_HARFBUZZ)
hb_blob_t *wfio_unpack_web_font(hb_blob_t *packed, uint32_t face, wf_problem *problem) {
    (void)packed, (void)face;
    lacks_package(problem, "web fonts", "libfreetype-dev");
    return NULL;
}
#endif
