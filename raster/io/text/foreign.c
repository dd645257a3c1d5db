#include "io/text/foreign.h"

#include "io/text/number.h"
#include "io/text/text.h"

#define FONT "this is a font; draw a text in it with: windfill text STRING --font FILE"
#define PICTURE                                                                                    \
    "this is a picture, not a shape; trace it first (potrace, gdal_polygonize), or take its grid " \
    "with --like"
#define MAGIC(bytes) (bytes), sizeof(bytes) - 1

const char *wfio_foreign_bytes(const char *bytes, size_t size) {
    static const struct {
        const char *magic;
        size_t length;
        const char *sentence;
    } kinds[] = {{MAGIC("\x1f\x8b"), "this file is compressed; unpack it with gunzip first"},
                 {MAGIC("PK\3\4"),
                  "this is a ZIP archive or a workbook; unpack it, or save the sheet as CSV"},
                 {MAGIC("\0\1\0\0\0"), FONT},
                 {MAGIC("OTTO\0"), FONT},
                 {MAGIC("true\0"), FONT},
                 {MAGIC("ttcf\0"), FONT},
                 {MAGIC("wOFF"), FONT},
                 {MAGIC("wOF2"), FONT},
                 {MAGIC("\x89PNG"), PICTURE},
                 {MAGIC("\xff\xd8\xff"), PICTURE},
                 {MAGIC("GIF87a"), PICTURE},
                 {MAGIC("GIF89a"), PICTURE},
                 {MAGIC("II*\0"), PICTURE},
                 {MAGIC("MM\0*"), PICTURE},
                 {MAGIC("II+\0"), PICTURE},
                 {MAGIC("MM\0+"), PICTURE},
                 {MAGIC("P5\n"), PICTURE},
                 {MAGIC("P6\n"), PICTURE},
                 {MAGIC("\x93NUMPY"),
                  "this is a NumPy array; save its vertices as text, or use the Python package"},
                 {MAGIC("\0\0\x27\x0a\0\0"), "this is a Shapefile; " CONVERT_WITH_OGR},
                 {MAGIC("SQLite format 3"),
                  "this is a GeoPackage or another SQLite database; " CONVERT_WITH_OGR},
                 {MAGIC("fgb\3"), "this is FlatGeobuf; " CONVERT_WITH_OGR},
                 {MAGIC("PAR1\x15"), "this is Parquet; " CONVERT_WITH_OGR},
                 {MAGIC("%PDF-"), "this is a PDF; convert a page with: pdftocairo -svg FILE"}};
    for (size_t i = 0; i < LENGTH(kinds); i++)
        if (size >= kinds[i].length && !memcmp(bytes, kinds[i].magic, kinds[i].length))
            return kinds[i].sentence;
    const bool is_bitmap =
        size >= 10 && !memcmp(bytes, "BM", 2) && !memcmp(bytes + 6, "\0\0\0\0", 4);
    const bool is_webp = size >= 12 && !memcmp(bytes, "RIFF", 4) && !memcmp(bytes + 8, "WEBP", 4);
    return is_bitmap || is_webp ? PICTURE : NULL;
}

/* Every row is a class's number and four or more fractions of the image, between spaces. */
static bool is_yolo(const char *text) {
    bool has_fraction = false;
    for (text = skip_spaces(text); *text; text = skip_spaces(text)) {
        const size_t digits = strspn(text, "0123456789");
        if (!digits || text[digits] != ' ') return false;
        size_t count = 0;
        for (text += digits; *(text += strspn(text, " ")) && *text != '\n'; count++) {
            double value;
            /* Boxes overhang a little, and key points have a visibility of up to 2. */
            if (!wfio_take_number(&text, &value) || value < -0.1 || (value > 1.1 && value != 2))
                return false;
            has_fraction |= value != floor(value);
        }
        if (count < 4) return false;
    }
    return has_fraction;
}

const char *wfio_foreign_text(const char *text) {
    const char *column = strstr(text, "region_shape_attributes");
    if (column && !memchr(text, '\n', (size_t)(column - text)))
        return "this is a table of the VGG Image Annotator (VIA); " EXPORT_AS_COCO;
    return is_yolo(text) ? "this is YOLO text, whose coordinates are fractions of an image; "
                           "convert it to COCO, or use the recipe in the Python package's manual"
                         : NULL;
}

const char *wfio_foreign_xml(const char *root) {
    if (!strcmp(root, "annotations")) return "this is CVAT XML; " EXPORT_AS_COCO;
    if (!strcmp(root, "annotation")) return "this is Pascal VOC XML; " EXPORT_AS_COCO;
    const bool is_map = !strcmp(root, "kml") || !strcmp(root, "gpx") || !strcmp(root, "osm") ||
                        !strcmp(root, "FeatureCollection");
    return is_map ? "this is a map in KML, GPX, OSM or GML; " CONVERT_WITH_OGR : NULL;
}
