/* Telling the format from the content, and handing over to its reader. */
#include "io/annotations.h"
#include "io/geo/point_list.h"
#include "io/geo/wkt.h"
#include "io/geo/wkt_table.h"
#include "io/svg/read.h"
#include "io/text/foreign.h"

void wf_drawing_free(wf_drawing *drawing) {
    if (!drawing) return;
    NamedDrawing *named = (NamedDrawing *)drawing;
    wf_scene_free(drawing->scene);
    free(named->image_name);
    wfio_names_release(&named->keys);
    free(named);
}

const char *wf_drawing_image_name(const wf_drawing *drawing) {
    return drawing ? ((const NamedDrawing *)drawing)->image_name : NULL;
}

const char *wf_drawing_key(const wf_drawing *drawing, size_t index) {
    const Names *keys = drawing ? &((const NamedDrawing *)drawing)->keys : NULL;
    return keys && index < keys->strings.count ? keys->strings.items[index] : NULL;
}

static const char *skip_comments(const char *at) {
    for (at = skip_spaces(at); *at == '#'; at = skip_spaces(at + strcspn(at, "\n"))) {
    }
    return at;
}

/* A command letter and then a number, where a table's title or header would have a word. Any other
 * command than a move is taken for path data only if it is followed by two numbers. */
static bool looks_like_path_data(const char *text) {
    if (!*text || !strchr("mlhvcsqta", lower(*text))) return false;
    const char *next = skip_spaces(text + 1);
    const size_t numeric = strspn(next, "0123456789+-., ");
    if (lower(*text) == 'm')
        return !*next || (numeric && *next != ',') || take_word(&next, "nan") ||
               take_word(&next, "inf");
    return numeric >= 3 && is_digit(*next) && !strchr(next, '\n');
}

static bool read_path_data(const Reading *reading) {
    /* The comments above the data turn into blanks, which keeps the positions right. */
    char *text = reading->source->text.items;
    for (const char *data = skip_comments(text); text < data; text++)
        *text = *text == '\n' ? '\n' : ' ';
    wf_path *path = wf_path_new();
    const bool read =
        !wf_path_parse(path, reading->text, reading->problem) &&
        succeeded(reading->problem, wf_scene_add(reading->drawing->scene, path, NULL), NOWHERE);
    wf_path_free(path);
    return read;
}

static bool read_any(const Reading *reading) {
    const char *start = skip_comments(reading->text);
    if (!*start) return FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE, "the input is empty");
    const char second = *skip_spaces(start + 1);
    if (*start == '<') return wfio_read_svg(reading);
    const bool remark = *start == '/' && (start[1] == '/' || start[1] == '*') && strchr(start, '{');
    if (*start == '{' || remark || *start == RECORD_SEPARATOR ||
        (*start == '[' && !is_letter(second)))
        return wfio_read_objects(reading);
    WktColumn table = {0};
    const bool is_path_data = looks_like_path_data(start);
    if (!is_path_data && !wfio_find_wkt_column(&reading->source->text, &table, reading->problem))
        return false;
    if (table.delimiter) return wfio_read_objects(reading);
    if (wfio_looks_like_wkt(start)) return wfio_read_wkt(reading);
    if (is_path_data) return read_path_data(reading);
    const char *foreign = wfio_foreign_text(start);
    return foreign ? FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE, "%s", foreign)
                   : wfio_read_vertex_list(reading);
}

/* An option that picks a part must not be dropped without a word. */
static bool options_apply(const Reading *reading) {
    const wf_format format = reading->drawing->format;
    if (reading->options->id && format != WF_FORMAT_SVG && format != WF_FORMAT_COCO)
        return FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE,
                    "an id picks from an SVG or COCO file, and this is neither");
    if (reading->options->where_count && format != WF_FORMAT_GEOJSON && format != WF_FORMAT_COCO &&
        format != WF_FORMAT_LABELME && !wf_drawing_key(reading->drawing, 0))
        return FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE,
                    "only GeoJSON, tables of WKT, COCO and LabelMe have properties to pick by");
    return true;
}

static void read_source(Source *source, const wf_read_options *given, wf_drawing **made,
                        wf_problem *problem) {
    if (!is_given(problem, made) || !wfio_source_read_all(source, problem)) return;
    const wf_read_options options = given ? *given : wf_read_defaults();
    NamedDrawing *named = calloc(1, sizeof *named);
    wf_drawing *drawing = (wf_drawing *)named;
    if (drawing) *drawing = (wf_drawing){.scene = wf_scene_new(), .frame = EMPTY_BOX};
    const Reading reading = {source, source->text.items, &options, drawing, problem};
    if (drawing && drawing->scene ? read_any(&reading) && options_apply(&reading)
                                  : out_of_memory(problem))
        *made = drawing;
    else
        wf_drawing_free(drawing);
}

wf_status wf_drawing_read(const void *bytes, size_t size, const wf_read_options *options,
                          wf_drawing **drawing, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (drawing) *drawing = NULL;
    Source source = source_of_bytes(bytes, size);
    if (is_given(problem, bytes || !size)) read_source(&source, options, drawing, problem);
    wfio_source_close(&source);
    return problem->status;
}

wf_status wf_drawing_read_file(const char *file, const wf_read_options *options,
                               wf_drawing **drawing, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (drawing) *drawing = NULL;
    Source source;
    if (wfio_source_open(&source, file, problem)) read_source(&source, options, drawing, problem);
    wfio_source_close(&source);
    return problem->status;
}
