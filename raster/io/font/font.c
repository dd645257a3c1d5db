/* Opening a font and setting its axes. */
#include "io/font/installed.h"

#ifdef WF_HAVE_HARFBUZZ
#include <errno.h>
#include <hb-ot.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAW_PARAMETERS hb_draw_funcs_t *functions, void *path, hb_draw_state_t *state
#define IGNORE_THE_REST (void)functions, (void)state, (void)user

static void on_move(DRAW_PARAMETERS, float x, float y, void *user) {
    IGNORE_THE_REST;
    wf_path_move_to(path, (double)x, (double)y);
}

static void on_line(DRAW_PARAMETERS, float x, float y, void *user) {
    IGNORE_THE_REST;
    wf_path_line_to(path, (double)x, (double)y);
}

static void on_quad(DRAW_PARAMETERS, float cx, float cy, float x, float y, void *user) {
    IGNORE_THE_REST;
    wf_path_quad_to(path, (double)cx, (double)cy, (double)x, (double)y);
}

static void on_cubic(DRAW_PARAMETERS, float c1x, float c1y, float c2x, float c2y, float x, float y,
                     void *user) {
    IGNORE_THE_REST;
    wf_path_cubic_to(path, (double)c1x, (double)c1y, (double)c2x, (double)c2y, (double)x,
                     (double)y);
}

static void on_close(DRAW_PARAMETERS, void *user) {
    IGNORE_THE_REST;
    wf_path_close(path);
}

static hb_draw_funcs_t *new_outliner(void) {
    hb_draw_funcs_t *outliner = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(outliner, on_move, NULL, NULL);
    hb_draw_funcs_set_line_to_func(outliner, on_line, NULL, NULL);
    hb_draw_funcs_set_quadratic_to_func(outliner, on_quad, NULL, NULL);
    hb_draw_funcs_set_cubic_to_func(outliner, on_cubic, NULL, NULL);
    hb_draw_funcs_set_close_path_func(outliner, on_close, NULL, NULL);
    return outliner;
}

bool wfio_has_table(hb_face_t *face, const char *name) {
    hb_blob_t *table = hb_face_reference_table(face, hb_tag_from_string(name, -1));
    const bool present = hb_blob_get_length(table) > 0;
    hb_blob_destroy(table);
    return present;
}

static bool open_face(hb_blob_t *blob, uint32_t index, wf_font *font, wf_problem *problem) {
    const uint32_t faces = hb_face_count(blob);
    if (!faces)
        return FAIL(problem, WF_ERROR_INPUT, NOWHERE, "this is not a TrueType or OpenType font");
    if (index >= faces)
        return FAIL(problem, WF_ERROR_INPUT, NOWHERE,
                    "there is no face %u: this file has %u, counted from 0", index, faces);
    hb_face_t *face = hb_face_create(blob, index);
    const bool whole = hb_face_get_glyph_count(face) && wfio_has_table(face, "cmap") &&
                       wfio_has_table(face, "hmtx") &&
                       ((wfio_has_table(face, "glyf") && wfio_has_table(face, "loca")) ||
                        wfio_has_table(face, "CFF ") || wfio_has_table(face, "CFF2"));
    font->font = hb_font_create(face);
    hb_face_destroy(face);
    hb_font_set_scale(font->font, FONT_UNITS, FONT_UNITS);
    font->outliner = new_outliner();
    return whole ||
           FAIL(problem, WF_ERROR_INPUT, NOWHERE, "this font is damaged, or has no outlines");
}

static void open_font(const char *file, uint32_t face, wf_font *font, wf_problem *problem) {
    struct stat facts;
    errno = EISDIR;
    if (stat(file, &facts) || S_ISDIR(facts.st_mode) || access(file, R_OK)) {
        wfio_report_errno(problem, "open");
        return;
    }
    hb_blob_t *blob = hb_blob_create_from_file(file);
    unsigned int size = 0;
    const char *bytes = hb_blob_get_data(blob, &size);
    if (size >= 3 && !memcmp(bytes, "wOF", 3)) {
        hb_blob_t *plain = wfio_unpack_web_font(blob, face, problem);
        if (plain) open_face(plain, 0, font, problem);
        hb_blob_destroy(plain);
    } else {
        open_face(blob, face, font, problem);
    }
    hb_blob_destroy(blob);
}

wf_status wf_font_open(const char *file, uint32_t face, wf_font **font, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (font) *font = NULL;
    if (!is_given(problem, file && font)) return problem->status;
    wf_font *opened = calloc(1, sizeof *opened);
    if (opened)
        open_font(strcmp(file, "-") ? file : "/dev/stdin", face, opened, problem);
    else
        out_of_memory(problem);
    if (problem->status)
        wf_font_free(opened);
    else
        *font = opened;
    return problem->status;
}

void wf_font_free(wf_font *font) {
    if (!font) return;
    hb_font_destroy(font->font);
    hb_draw_funcs_destroy(font->outliner);
    wfio_fallbacks_free(font->fallbacks);
    free(font->axes.items);
    free(font);
}

static void report_axes(hb_face_t *face, const char *lead, const char *axis, wf_problem *problem) {
    char list[320] = "";
    hb_ot_var_axis_info_t info;
    for (unsigned int i = 0, count = 1; hb_ot_var_get_axis_infos(face, i, &count, &info) > i; i++) {
        char tag[5] = "";
        hb_tag_to_string(info.tag, tag);
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s (%g to %g)", i ? ", " : "", tag,
                 (double)info.min_value, (double)info.max_value);
    }
    wfio_report(problem, WF_ERROR_INPUT, NOWHERE, "%s \"%.20s\"; %s%s", lead, axis,
                *list ? "this font's axes are " : "this font is not variable: it has no axes",
                list);
}

bool wf_font_get_axis(const wf_font *font, size_t index, wf_font_axis *axis) {
    hb_ot_var_axis_info_t info;
    unsigned int count = 1, set = 0;
    if (!font || !axis || index > UINT16_MAX ||
        hb_ot_var_get_axis_infos(hb_font_get_face(font->font), (unsigned int)index, &count,
                                 &info) <= index)
        return false;
    const float *values = hb_font_get_var_coords_design(font->font, &set);
    *axis = (wf_font_axis){"", (double)info.min_value, (double)info.max_value,
                           (double)(index < set ? values[index] : info.default_value)};
    hb_tag_to_string(info.tag, axis->tag);
    return true;
}

/* The other axes keep their values, also those of a named instance. */
static bool set_variation(wf_font *font, size_t index, double value) {
    wf_font_axis axis;
    for (font->axes.count = 0; wf_font_get_axis(font, font->axes.count, &axis);) {
        const hb_variation_t setting = {hb_tag_from_string(axis.tag, -1),
                                        (float)(font->axes.count == index ? value : axis.value)};
        if (!PUSH(font->axes, setting)) return false;
    }
    hb_font_set_variations(font->font, font->axes.items, (unsigned int)font->axes.count);
    return true;
}

wf_status wf_font_set_axis(wf_font *font, const char *axis, double value, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, font && axis)) return problem->status;
    hb_face_t *face = hb_font_get_face(font->font);
    hb_ot_var_axis_info_t info;
    if (strlen(axis) > 4 || !hb_ot_var_find_axis_info(face, hb_tag_from_string(axis, -1), &info))
        report_axes(face, "there is no axis", axis, problem);
    else if (!(value >= (double)info.min_value && value <= (double)info.max_value))
        report_axes(face, "the value is out of range for the axis", axis, problem);
    else if (!set_variation(font, info.axis_index, value))
        out_of_memory(problem);
    return problem->status;
}

FontMetrics wfio_font_metrics(const wf_font *font) {
    hb_font_extents_t extents;
    hb_font_get_extents_for_direction(font->font, HB_DIRECTION_LTR, &extents);
    hb_position_t x_height;
    hb_ot_metrics_get_position_with_fallback(font->font, HB_OT_METRICS_TAG_X_HEIGHT, &x_height);
    const double em = FONT_UNITS;
    return (FontMetrics){extents.ascender / em, -(extents.descender / em), extents.line_gap / em,
                         x_height / em};
}
#else
wf_status wf_font_open(const char *file, uint32_t face, wf_font **font, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    (void)file, (void)face;
    if (font) *font = NULL;
    lacks_package(problem, "fonts", "libharfbuzz-dev (4.0 or later)");
    return problem->status;
}

/* Without HarfBuzz no font can have been opened. */
void wf_font_free(wf_font *font) {
    (void)font;
}

bool wf_font_get_axis(const wf_font *font, size_t index, wf_font_axis *axis) {
    (void)font, (void)index, (void)axis;
    return false;
}

FontMetrics wfio_font_metrics(const wf_font *font) {
    (void)font;
    return (FontMetrics){0};
}

wf_status wf_font_set_axis(wf_font *font, const char *axis, double value, wf_problem *problem) {
    (void)font, (void)axis, (void)value;
    return wf_font_open(NULL, 0, NULL, problem);
}
#endif
