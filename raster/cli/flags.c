#include "flags.h"

#define ONLY(command) (1U << (command))
#define READERS (ONLY(FILL) | ONLY(COMPARE) | ONLY(WINDING) | ONLY(QUERY) | ONLY(INFO))
#define MASKS (ONLY(FILL) | ONLY(TEXT))
#define DRAWERS (MASKS | ONLY(COMPARE) | ONLY(WINDING) | ONLY(LABEL))
#define TYPESETTERS (READERS | ONLY(TEXT))
#define ALL (DRAWERS | READERS)

const Command commands[COMMAND_COUNT] = {
    [FILL] = {"fill", "INPUT... -o OUT [flags]", "Write the mask of a shape, or of each of several",
              "-d 'M8 8H56L32 56Z' --size 64x64 --rule evenodd -o mask.png"},
    [COMPARE] = {"compare", "INPUT -o OUT [flags]", "Draw the four rules side by side",
                 "-d 'M0 95L-59-86L95 26H-95L59-86Z' --y-up -o rules.png"},
    [WINDING] = {"winding", "INPUT -o OUT [flags]",
                 "Draw the winding numbers, or write them as int32 .npy",
                 "-d 'M0 0H6V6H0Z M3 3H9V9H3Z' -o winding.png"},
    [QUERY] = {"query", "INPUT (--points FILE | --point X,Y) [flags]",
               "Point in polygon: print winding numbers, or the feature that holds each point",
               "-d 'M0 0H4V4H0Z' --point 1,1 --point -1,2"},
    [TEXT] = {"text", "STRING --font FILE --px N -o OUT [flags]", "Write the mask of a text",
              "Hello --font Inter.ttf --px 64 --variation wght=700 -o hello.png"},
    [LABEL] = {"label", "FILE... -o OUT [flags]", "Write label masks from COCO, LabelMe or a map",
               "instances.json -o masks --preview"},
    [INFO] = {"info", "INPUT [--json] [flags]", "Describe an input, with its area under each rule",
              "-d 'M0 0H6V6H0Z M3 3H9V9H3Z' --json"}};

/* The words of each choice are in the order of the enum that they stand for. */
const Flag flags[FLAG_COUNT] = {
    [FLAG_DATA] = {"--data", "-d", READERS, WORDS, "PATHDATA", 0, 0,
                   "SVG path data, in place of INPUT"},
    [FLAG_OUTPUT] = {"--output", "-o", DRAWERS, WORDS, "OUT", 0, 0,
                     "where to write; - is standard output"},
    [FLAG_FORMAT] = {"--format", NULL, DRAWERS, CHOICE, "png|pgm|npy|tif", 0, 0,
                     "where OUT's extension does not say"},
    [FLAG_TEXT] = {"--text", NULL, READERS, WORDS, "STRING", 0, 0,
                   "a text in --font, in place of INPUT"},
    [FLAG_FONT] = {"--font", NULL, TYPESETTERS, WORDS, "FONT", 0, 0,
                   "a font file, or a family such as 'Noto Sans:bold'; else sans-serif"},
    [FLAG_PX] = {"--px", NULL, TYPESETTERS, ABOVE_ZERO, "N", 1, 1, "the size of the em, in pixels"},
    [FLAG_VARIATION] = {"--variation", NULL, TYPESETTERS, WORDS, "AXIS=N,...", 0, 0,
                        "set a variable font's axes; repeatable"},
    [FLAG_FACE] = {"--face", NULL, TYPESETTERS, WHOLE_NUMBERS, "N", 1, 1,
                   "the face of a collection, from 0"},
    [FLAG_ORIGIN] = {"--origin", NULL, TYPESETTERS, NUMBERS, "X,Y", 2, 2,
                     "where the first baseline starts"},
    [FLAG_POINTS] = {"--points", NULL, ONLY(QUERY), WORDS, "FILE", 0, 0,
                     "points, one a row; - is standard input"},
    [FLAG_POINT] = {"--point", NULL, ONLY(QUERY), NUMBERS, "X,Y", 2, 3, "one point; repeatable"},
    [FLAG_3D] = {"--3d", NULL, ONLY(QUERY), SWITCH, "", 0, 0,
                 "vertices and points have x, y and z"},
    [FLAG_PLANE_TOLERANCE] = {"--plane-tolerance", NULL, ONLY(QUERY), ABOVE_ZERO, "D", 1, 1,
                              "how far off the plane is still on it"},
    [FLAG_AS_WRITTEN] = {"--as-written", NULL, ONLY(QUERY), SWITCH, "", 0, 0,
                         "keep the direction of a map's rings"},
    [FLAG_BY] = {"--by", NULL, ONLY(LABEL) | ONLY(QUERY), WORDS, "PROPERTY", 0, 0,
                 "a feature's value or class; dots reach nested ones"},
    [FLAG_ALL] = {"--all", NULL, ONLY(QUERY), SWITCH, "", 0, 0,
                  "with --by, a row for each feature that holds a point"},
    [FLAG_BURN] = {"--burn", NULL, ONLY(LABEL), WORDS, "PROPERTY", 0, 0,
                   "write a property's own numbers, of any kind"},
    [FLAG_NODATA] = {"--nodata", NULL, ONLY(LABEL), WORDS, "V", 0, 0,
                     "the background's value (0); may be nan"},
    [FLAG_ORDER] = {"--order", NULL, ONLY(LABEL), CHOICE, "file|area", 0, 0,
                    "later objects lie on top (default), or smaller ones"},
    [FLAG_PER_CLASS] = {"--per-class", NULL, ONLY(LABEL), SWITCH, "", 0, 0,
                        "write a mask for each class, so nothing is hidden"},
    [FLAG_INSTANCES] = {"--instances", NULL, ONLY(LABEL), SWITCH, "", 0, 0,
                        "number objects instead of classes"},
    [FLAG_LABELS] = {"--labels", NULL, ONLY(LABEL), WORDS, "FILE", 0, 0,
                     "a table that fixes each class's value"},
    [FLAG_PREVIEW] = {"--preview", NULL, ONLY(LABEL), SWITCH, "", 0, 0,
                      "also write coloured pictures"},
    [FLAG_RULE] = {"--rule", NULL, MASKS, CHOICE, "evenodd|nonzero|positive|negative", 0, 0,
                   "default: the file's own, or nonzero"},
    [FLAG_MODE] = {"--mode", NULL, MASKS | ONLY(LABEL), CHOICE, "area|binary|touched", 0, 0,
                   "anti-aliased, at the centre (for labels), or any part"},
    [FLAG_STROKE] = {"--stroke", NULL, MASKS | ONLY(LABEL), ABOVE_ZERO, "WIDTH", 1, 1,
                     "draw outlines, lines and points, so many pixels wide"},
    [FLAG_INK] = {"--ink", NULL, ONLY(FILL) | ONLY(COMPARE), SWITCH, "", 0, 0,
                  "how dark an SVG file is on white, not its alpha"},
    [FLAG_INVERT] = {"--invert", NULL, MASKS, SWITCH, "", 0, 0, "exchange inside and outside"},
    [FLAG_COLOR] = {"--color", NULL, MASKS, COLOR, "C", 0, 0,
                    "write RGBA, with the inside in this colour"},
    [FLAG_BACKGROUND] = {"--background", NULL, MASKS, COLOR, "C", 0, 0,
                         "write RGBA, over this colour"},
    [FLAG_DTYPE] = {"--dtype", NULL, MASKS | ONLY(LABEL), CHOICE,
                    "uint8|float32|uint16|int32|float64", 0, 0,
                    "the type of a pixel; floats give the coverage itself"},
    [FLAG_SIZE] = {"--size", NULL, DRAWERS, SIZE, "WxH", 0, 0,
                   "the canvas; Wx, xH or N keep the aspect ratio"},
    [FLAG_FIT] = {"--fit", NULL, DRAWERS, SWITCH, "", 0, 0,
                  "scale to the canvas, keeping the aspect ratio"},
    [FLAG_MARGIN] = {"--margin", NULL, DRAWERS, NUMBERS, "PX", 1, 1,
                     "leave room around a fitted shape"},
    [FLAG_LIKE] = {"--like", NULL, DRAWERS, WORDS, "IMAGE", 0, 0,
                   "take the grid of a PNG, JPEG, TIFF or GeoTIFF"},
    [FLAG_BOUNDS] = {"--bounds", NULL, DRAWERS, NUMBERS, "X0,Y0,X1,Y1", 4, 4,
                     "map this box of the input onto the canvas"},
    [FLAG_RESOLUTION] = {"--resolution", NULL, DRAWERS, ABOVE_ZERO, "R", 1, 2,
                         "a pixel's size in input units, for --size"},
    [FLAG_TRANSFORM] = {"--transform", NULL, DRAWERS, NUMBERS, "A,B,C,D,E,F", 6, 6,
                        "x' = Ax + Cy + E, y' = Bx + Dy + F"},
    [FLAG_Y_UP] = {"--y-up", NULL, DRAWERS, SWITCH, "", 0, 0, "the input's y points up"},
    [FLAG_Y_DOWN] = {"--y-down", NULL, DRAWERS | ONLY(QUERY), SWITCH, "", 0, 0,
                     "a map's coordinates are pixels, with y down"},
    [FLAG_WINDOW] = {"--window", NULL, DRAWERS, WHOLE_NUMBERS, "X,Y,W,H", 4, 4,
                     "write only this part of the canvas"},
    [FLAG_WORLD_FILE] = {"--world-file", NULL, ONLY(FILL) | ONLY(LABEL), SWITCH, "", 0, 0,
                         "also write the sidecar that GIS programs read"},
    [FLAG_CRS] = {"--crs", NULL, ONLY(FILL) | ONLY(LABEL), WORDS, "EPSG:N", 0, 0,
                  "the coordinate system to name in a .tif"},
    [FLAG_ID] = {"--id", NULL, READERS, WORDS, "NAME", 0, 0, "pick one SVG element or COCO image"},
    [FLAG_WHERE] = {"--where", NULL, READERS | ONLY(LABEL), WORDS, "KEY=VALUE", 0, 0,
                    "pick features, or objects by class=NAME; repeatable"},
    [FLAG_TOLERANCE] = {"--tolerance", NULL, ALL, ABOVE_ZERO, "PX", 1, 1,
                        "how far flattened curves may stray (0.02)"},
    [FLAG_MAX_CROSSINGS] = {"--max-crossings", NULL,
                            MASKS | ONLY(COMPARE) | ONLY(LABEL) | ONLY(INFO), WHOLE_NUMBERS, "N", 1,
                            1, "the limit on crossings of edges (1e7)"},
    [FLAG_THREADS] = {"--threads", NULL, DRAWERS, WHOLE_NUMBERS, "N", 1, 1,
                      "at most so many; 0, the default, is all cores"},
    [FLAG_JSON] = {"--json", NULL, ONLY(INFO), SWITCH, "", 0, 0, "print JSON"},
    [FLAG_STRICT] = {"--strict", NULL, ALL, SWITCH, "", 0, 0, "fail on any warning"},
    [FLAG_HELP] = {"--help", "-h", ALL, SWITCH, "", 0, 0, "show this help"}};

void print_command_help(CommandId id) {
    enum { HELP_COLUMN = 30 };
    const Command *command = &commands[id];
    printf("Usage: windfill %s %s\n\n%s.\n\nExample:\n  windfill %s %s\n\nFlags:\n", command->name,
           command->usage, command->summary, command->name, command->example);
    for (FlagId i = 0; i < FLAG_COUNT; i++) {
        const Flag *flag = &flags[i];
        if (!takes(id, i)) continue;
        const int used = printf("  %s%s%s %s", flag->short_name ? flag->short_name : "",
                                flag->short_name ? ", " : "", flag->name, flag->value);
        printf("%s%*s%s\n", used < HELP_COLUMN ? "" : "\n",
               HELP_COLUMN - (used < HELP_COLUMN ? used : 0), "", flag->help);
    }
    if (takes(id, FLAG_DATA))
        puts("\nINPUT is a file or -, holding path data, a vertex list, SVG, GeoJSON, WKT, "
             "COCO\nor LabelMe. Maps are not reprojected.");
    if (id == FILL || id == LABEL) puts("With several files or a folder, OUT is a folder.");
    if (takes(id, FLAG_COLOR))
        puts("A colour is #RGB, #RRGGBB, either with alpha, or a name such as white.");
}
