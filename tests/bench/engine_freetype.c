#include <ft2build.h>
#include FT_OUTLINE_H

#include "bench.h"
#include "engine.h"

static FT_Library library;

static void add_point(FT_Outline *outline, wf_point p, int32_t height, char tag) {
    outline->points[outline->n_points] = (FT_Vector){lround(p.x * 64), lround((height - p.y) * 64)};
    outline->tags[outline->n_points] = tag;
    outline->contours[outline->n_contours - 1] = outline->n_points++;
}

static size_t controls_of(wf_verb verb) {
    return verb == WF_VERB_CUBIC ? 2 : verb == WF_VERB_QUAD;
}

static void *prepare(const wf_path *path, wf_rule rule, const wf_mask *mask) {
    size_t points = 0;
    wf_segment s;
    for (wf_path_cursor cursor = {{0}}; wf_path_next(path, &cursor, &s);)
        points += 1 + controls_of(s.verb);
    if (points > FT_OUTLINE_POINTS_MAX) return NULL;
    FT_Outline *outline = malloc(sizeof *outline);
    MUST(outline && (library || !FT_Init_FreeType(&library)) &&
         !FT_Outline_New(library, (FT_UInt)points, (FT_Int)points, outline));
    outline->n_points = outline->n_contours = 0;
    if (rule == WF_RULE_EVENODD) outline->flags |= FT_OUTLINE_EVEN_ODD_FILL;
    for (wf_path_cursor cursor = {{0}}; wf_path_next(path, &cursor, &s);) {
        if (s.verb == WF_VERB_MOVE) outline->n_contours++;
        for (size_t i = 0; i < controls_of(s.verb); i++)
            add_point(outline, s.controls[i], mask->height,
                      s.verb == WF_VERB_QUAD ? FT_CURVE_TAG_CONIC : FT_CURVE_TAG_CUBIC);
        if (s.verb != WF_VERB_CLOSE) add_point(outline, s.to, mask->height, FT_CURVE_TAG_ON);
    }
    return outline;
}

static void fill(void *outline, const wf_mask *mask) {
    const FT_Bitmap bitmap = {.rows = (unsigned int)mask->height,
                              .width = (unsigned int)mask->width,
                              .pitch = (int)mask->stride,
                              .buffer = mask->pixels,
                              .num_grays = 256,
                              .pixel_mode = FT_PIXEL_MODE_GRAY};
    memset(mask->pixels, 0, (size_t)(mask->stride * mask->height));
    MUST(!FT_Outline_Get_Bitmap(library, outline, &bitmap));
}

static void release(void *outline) {
    FT_Outline_Done(library, outline);
    free(outline);
}

const Engine freetype_engine = {"FreeType", prepare, fill, release, false};

/* With this flag FreeType oversamples 4 by 4, which is its remedy for overlapping contours. */
static void *prepare_overlapping(const wf_path *path, wf_rule rule, const wf_mask *mask) {
    enum { OVERSAMPLING = 4, LARGEST_GLYPH = 700 };
    FT_Outline *outline = mask->width <= LARGEST_GLYPH ? prepare(path, rule, mask) : NULL;
    if (!outline) return NULL;
    outline->flags |= FT_OUTLINE_OVERLAP;
    for (int i = 0; i < outline->n_points; i++)
        outline->points[i] =
            (FT_Vector){outline->points[i].x * OVERSAMPLING, outline->points[i].y * OVERSAMPLING};
    return outline;
}

static void add_oversampled(int y, int count, const FT_Span *spans, void *user) {
    const wf_mask *mask = user;
    uint8_t *row = mask->pixels + (mask->height - 1 - y / 4) * mask->stride;
    for (const FT_Span *span = spans; span < spans + count; span++)
        for (int x = span->x; x < span->x + span->len; x++) {
            const int sum = row[x / 4] + (span->coverage + 8) / 16;
            row[x / 4] = (uint8_t)(sum > 255 ? 255 : sum);
        }
}

/* FreeType heeds the flag only for a glyph in a face, so its oversampling is asked for directly. */
static void fill_overlapping(void *outline, const wf_mask *mask) {
    wf_mask target = *mask;
    FT_Raster_Params params = {.flags =
                                   FT_RASTER_FLAG_AA | FT_RASTER_FLAG_DIRECT | FT_RASTER_FLAG_CLIP,
                               .gray_spans = add_oversampled,
                               .user = &target,
                               .clip_box = {0, 0, 4L * mask->width, 4L * mask->height}};
    memset(mask->pixels, 0, (size_t)(mask->stride * mask->height));
    MUST(!FT_Outline_Render(library, outline, &params));
}

const Engine freetype_overlap_engine = {"FreeType, overlap", prepare_overlapping, fill_overlapping,
                                        release, false};
