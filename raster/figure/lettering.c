/* A small alphabet of strokes, so that labels need no font file.
 *
 * y points up from the baseline: small letters reach 10, capitals 14 and descenders -4, in an em of
 * 21. Each letter starts at x = 0. */
#include <windfill/io.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

#define EM 21.0
#define STROKE_WIDTH 1.8
#define SPACING 3.9

typedef struct Letter {
    float width;
    const char *strokes;
} Letter;

#define BOWL_RIGHT                                                                                 \
    "M0 7.2C1 9.2 2.4 10.1 4.2 10.1C6.8 10.1 8.2 8 8.2 5S6.8-.1 4.2-.1C2.4-.1 1 .8 0 2.8"
#define BOWL_LEFT                                                                                  \
    "M8.2 7.2C7.2 9.2 5.8 10.1 4 10.1C1.4 10.1 0 8 0 5S1.4-.1 4-.1C5.8-.1 7.2 .8 8.2 2.8"
#define ARCH "M0 7C1 9.2 2.4 10.1 4.2 10.1C6.4 10.1 7.6 8.8 7.6 6.4V0"
#define OVAL "M0 7A6 7.15 0 0 0 12 7A6 7.15 0 0 0 0 7Z"
#define LOBE "M0 0V14H4.5C7.4 14 9 12.6 9 10.1S7.4 6.2 4.5 6.2H0"
#define DOT(place) "M" place "m-.3 0a.3.3 0 0 0 .6 0a.3.3 0 0 0-.6 0"

/* From the space to the tilde. */
static const Letter letters[] = {
    {2, ""},
    {.6F, "M.3 14V4.6" DOT(".3 .3")},
    {3.4F, "M0 14V10.4M3.4 14V10.4"},
    {10, "M2 0L4 14M6 0L8 14M.6 9.6H10M0 4.4H9.4"},
    {8, "M7.6 11.6C6 14 .4 14 .4 10.2C.4 6.4 8 7.6 8 3.6C8-.2 1.8-.2 0 2.4M4 15.4V-1.6"},
    {12, "M1.5 0L10.5 14M0 11a2.2 3 0 0 0 4.4 0a2.2 3 0 0 0-4.4 0M7.6 3a2.2 3 0 0 0 4.4 0a2.2 3 0 "
         "0 0-4.4 0"},
    {11,
     "M11 0L3 9C0 12.6 3 14.1 4.6 14.1C7.6 14.1 9 11 5 8.6C-3 4.4 0-.1 4.2-.1C7 -.1 9.4 2 10 6.6"},
    {0, "M0 14V10.4"},
    {3.2F, "M3.2 15Q-3.2 6 3.2-3"},
    {3.2F, "M0 15Q6.4 6 0-3"},
    {7, "M3.5 14V7M.4 12.3L6.6 8.7M.4 8.7L6.6 12.3"},
    {9, "M0 6H9M4.5 1.5V10.5"},
    {1, "M1 .6L0-2.6"},
    {5, "M0 5.6H5"},
    {.6F, DOT(".3 .3")},
    {5.6F, "M0-2L5.6 14.6"},
    {8.4F, "M0 7C0 12 1.6 14.1 4.2 14.1S8.4 12 8.4 7S6.8-.1 4.2-.1S0 2 0 7Z"},
    {5.6F, "M0 11L4.2 14V0"},
    {8.4F, "M.2 11C.6 13 2.2 14.1 4.2 14.1C6.6 14.1 8 12.6 8 10.5C8 7 3 4 .2 0H8.4"},
    {8.4F, "M.4 11.8C2 15.2 8 14.8 8 10.8C8 8.6 6 7.6 3.6 7.5C6.6 7.5 8.4 6.2 8.4 4C8.4-.9 1.6-1.2 "
           "0 2.4"},
    {9, "M6.8 0V14L0 3.8H9"},
    {8.4F, "M7.6 14H1.4L.6 7.6C3.4 10.2 8.4 9 8.4 4.5C8.4-.8 1.8-1.2 0 2.2"},
    {8.4F, "M7.6 12.8C4.6 15.6 0 14 0 6V4.4A4.2 4.5 0 0 1 8.4 4.4A4.2 4.5 0 0 1 0 4.4"},
    {8.4F, "M0 14H8.4L2.6 0"},
    {8.4F, "M4.2 7.6A3.7 3.25 0 0 0 4.2 14.1A3.7 3.25 0 0 0 4.2 7.6A4.2 3.85 0 0 0 4.2-.1A4.2 3.85 "
           "0 0 0 4.2 7.6"},
    {8.4F, "M.8 1.2C3.8-1.6 8.4 0 8.4 8V9.6A4.2 4.5 0 0 1 0 9.6A4.2 4.5 0 0 1 8.4 9.6"},
    {.6F, DOT(".3 .3") DOT(".3 9")},
    {1, "M1 .6L0-2.6" DOT(".7 9")},
    {8.4F, "M8.4 10.4L0 6L8.4 1.6"},
    {9, "M0 8.4H9M0 3.6H9"},
    {8.4F, "M0 10.4L8.4 6L0 1.6"},
    {7.2F, "M0 11.4C1 15.2 7.2 15 7.2 10.8C7.2 7.8 3.4 8 3.4 4.6" DOT("3.4 .3")},
    {14, "M10 9V4C10 1 14 1.4 14 6A7 7.5 0 1 1 10-.8M10 6A3 3.4 0 0 0 4 6A3 3.4 0 0 0 10 6"},
    {11, "M0 0L5.5 14L11 0M1.7 4.2H9.3"},
    {9, "M0 0V14H4.4C9.8 14 9.8 7.5 4.4 7.5H0M4.6 7.5C10.5 7.5 10.5 0 4.6 0H0"},
    {11,
     "M11 11.4C10 13.2 8.2 14.1 6.2 14.1C2.4 14.1 0 11.2 0 7S2.4-.1 6.2-.1C8.2-.1 10 .8 11 2.6"},
    {10.4F, "M0 0V14H3.8C8.2 14 10.4 11.2 10.4 7S8.2 0 3.8 0Z"},
    {8, "M8 14H0V0H8M0 7.3H7.2"},
    {7.8F, "M7.8 14H0V0M0 7H7"},
    {11.4F, "M11 11.4C10 13.2 8.2 14.1 6.2 14.1C2.4 14.1 0 11.2 0 7S2.4-.1 6.2-.1C9.4-.1 11.4 2 "
            "11.4 6.4H6.8"},
    {10, "M0 0V14M10 0V14M0 7.3H10"},
    {0, "M0 0V14"},
    {6.6F, "M6.6 14V3.8C6.6-1.2 .4-1.2 0 3"},
    {9.4F, "M0 0V14M9 14L0 5M3.2 8.2L9.4 0"},
    {7.4F, "M0 14V0H7.4"},
    {13, "M0 0V14L6.5 1L13 14V0"},
    {10, "M0 0V14L10 0V14"},
    {12, OVAL},
    {9, LOBE},
    {12, OVAL "M7 3.4L11.6-1.6"},
    {9.2F, LOBE "M4.8 6.2L9.2 0"},
    {9, "M8.6 11.8C6.8 15.2 .4 14.8 .4 10.5C.4 6.2 9 8 9 3.6C9-.9 1.8-1.2 0 2.4"},
    {10, "M0 14H10M5 14V0"},
    {10, "M0 14V4.8A5 4.9 0 0 1 10 4.8V14"},
    {11, "M0 14L5.5 0L11 14"},
    {16, "M0 14L3.8 0L8 14L12.2 0L16 14"},
    {10, "M0 0L10 14M0 14L10 0"},
    {10, "M0 14L5 6L10 14M5 6V0"},
    {9.4F, "M.2 14H9.2L0 0H9.4"},
    {3.2F, "M3.2 15H0V-3H3.2"},
    {5.6F, "M0 14.6L5.6-2"},
    {3.2F, "M0 15H3.2V-3H0"},
    {7, "M0 9L3.5 14L7 9"},
    {8, "M0-2.6H8"},
    {2, "M0 14.6L2 12"},
    {7.6F, "M.6 8.4C2.2 10.9 7.6 10.9 7.6 6.8V0M7.6 5.8C4 5.4 0 5.6 0 2.6C0-1 6-1 7.6 3"},
    {8.2F, "M0 14.4V0" BOWL_RIGHT},
    {7.8F, "M7.8 8C7 9.4 5.8 10.1 4.3 10.1C1.6 10.1 0 8 0 5S1.6-.1 4.3-.1C5.8-.1 7 .6 7.8 2"},
    {8.2F, "M8.2 14.4V0" BOWL_LEFT},
    {8.2F, "M0 5.2H8.2C8.2 8.2 6.8 10.1 4.2 10.1S0 8 0 5S1.6-.1 4.4-.1C5.8-.1 7 .4 7.8 1.6"},
    {5, "M2 0V11.8C2 13.8 3.2 14.6 5.2 14.3M-.2 10H5"},
    {8.2F, "M8.2 10V-.4C8.2-4.8 2.4-5 .7-2.6" BOWL_LEFT},
    {7.6F, "M0 14.4V0" ARCH},
    {0, "M0 0V10" DOT("0 13.9")},
    {1.4F, "M1.4 10V-1.8C1.4-3.4 .6-4.1-1-4" DOT("1.4 13.9")},
    {7.2F, "M0 0V14.4M6.8 10L0 3.6M2.6 6L7.2 0"},
    {1.2F, "M0 14.4V1.8Q0 0 1.6 0"},
    {13.2F, "M0 0V10M0 7.4C1.6 11 6.6 11.2 6.6 6.8V0M6.6 7.2C8.2 11 13.2 11.2 13.2 6.8V0"},
    {7.6F, "M0 10V0" ARCH},
    {8.6F, "M0 5A4.3 5.1 0 0 0 8.6 5A4.3 5.1 0 0 0 0 5Z"},
    {8.2F, "M0 10V-4" BOWL_RIGHT},
    {8.2F, "M8.2 10V-4" BOWL_LEFT},
    {4.4F, "M0 0V10M0 6.4C.8 9 2.4 10.2 4.8 10"},
    {7.2F, "M6.8 8.5C5.4 10.9 .3 10.7 .3 7.5C.3 4.4 7.2 5.8 7.2 2.6C7.2-.7 1.4-.9 0 1.7"},
    {5, "M1.8 13V2.4C1.8 .4 3-.3 5 .1M-.4 10H4.8"},
    {7.6F, "M7.6 0V10M7.6 3C6.6 .8 5.2-.1 3.4-.1C1.2-.1 0 1.2 0 3.6V10"},
    {8, "M0 10L4 0L8 10"},
    {12.8F, "M0 10L3 0L6.4 10L9.8 0L12.8 10"},
    {7.6F, "M0 0L7.6 10M0 10L7.6 0"},
    {8, "M0 10L4.1 0M8 10L3.4-1.8C2.8-3.4 2-4.1 .4-4"},
    {7.2F, "M.2 10H7L0 0H7.2"},
    {4.4F, "M4.4 15C-.4 15 4.4 6.4 0 6C4.4 5.6-.4-3 4.4-3"},
    {0, "M0 15V-3"},
    {4.4F, "M0 15C4.8 15 0 6.4 4.4 6C0 5.6 4.8-3 0-3"},
    {9, "M0 5C3 11 6 1 9 7"}};

_Static_assert(LENGTH(letters) == '~' - ' ' + 1, "every printable ASCII character has a letter");

/* Any other character shows as a question mark. */
static const Letter *take_letter(const char **text) {
    const char c = *(*text)++;
    while ((**text & 0xc0) == 0x80) (*text)++;
    return &letters[(c >= ' ' && c <= '~' ? c : '?') - ' '];
}

double wf_lettering_width(const char *text, double size) {
    double width = 0;
    while (text && *text) width += (double)take_letter(&text)->width + SPACING;
    return width * size / EM;
}

wf_status wf_path_append_lettering(wf_path *path, const char *text, wf_point baseline_start,
                                   double size) {
    if (!text || !is_tolerance(size)) return WF_ERROR_ARGUMENT;
    const double scale = size / EM;
    wf_path *strokes = wf_path_new(), *one = wf_path_new();
    for (double x = baseline_start.x + SPACING / 2 * scale; *text;) {
        const Letter *letter = take_letter(&text);
        wf_path_clear(one);
        wf_path_parse(one, letter->strokes, NULL);
        wf_path_append(
            strokes, one,
            (wf_transform){scale, 0, 0, -scale, x, baseline_start.y - STROKE_WIDTH / 2 * scale});
        x += ((double)letter->width + SPACING) * scale;
    }
    wf_stroke stroke = wf_stroke_defaults();
    stroke.width = STROKE_WIDTH * scale;
    stroke.cap = WF_CAP_ROUND;
    stroke.join = WF_JOIN_ROUND;
    const wf_status status = wf_path_append_stroke(path, strokes, &stroke, stroke.width / 25);
    wf_path_free(strokes);
    wf_path_free(one);
    return status;
}
