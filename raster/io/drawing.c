/* Telling the format from the content, and handing over to its reader. */
#include "io/annotations.h"
#include "io/geo/point_list.h"
#include "io/geo/wkt.h"
#include "io/svg/read.h"

void wf_drawing_free(wf_drawing *drawing) {
    if (drawing) wf_scene_free(drawing->scene);
    free(drawing);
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
        return wfio_read_json(reading);
    if (wfio_looks_like_wkt(start)) return wfio_read_wkt(reading);
    return looks_like_path_data(start) ? read_path_data(reading) : wfio_read_vertex_list(reading);
}

/* An option that picks a part must not be dropped without a word. */
static bool options_apply(const Reading *reading) {
    const wf_format format = reading->drawing->format;
    if (reading->options->id && format != WF_FORMAT_SVG && format != WF_FORMAT_COCO)
        return FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE,
                    "an id picks from an SVG or COCO file, and this is neither");
    if (reading->options->where_count && format != WF_FORMAT_GEOJSON)
        return FAIL(reading->problem, WF_ERROR_INPUT, NOWHERE,
                    "only GeoJSON has properties to pick features by");
    return true;
}

static void read_source(Source *source, const wf_read_options *given, wf_drawing **made,
                        wf_problem *problem) {
    if (!is_given(problem, made) || !wfio_source_read_all(source, problem)) return;
    const wf_read_options options = given ? *given : wf_read_defaults();
    wf_drawing *drawing = malloc(sizeof *drawing);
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
