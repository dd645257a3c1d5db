/* windfill info */
#include <math.h>
#include <string.h>
#include <windfill/table.h>

#include "input.h"
#include "messages.h"
#include "subcommands.h"

/* Of the area: less is rounding, and the slivers between neighbours' borders. */
#define NO_DIFFERENCE 1e-9

static const char *const rule_names[WF_RULE_COUNT] = {"evenodd", "nonzero", "positive", "negative"};

typedef struct Facts {
    const char *format;
    wf_box bounds;
    size_t shapes, contours, vertices;
    double areas[WF_RULE_COUNT]; /* NaN past the limit on crossings */
} Facts;

/* A last vertex that repeats the first is not counted again. */
static void count_path(const wf_path *path, Facts *facts) {
    wf_point start = {0, 0};
    bool is_back = false;
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(path, &cursor, &segment);) {
        const bool moves = segment.verb == WF_VERB_MOVE;
        if (segment.verb == WF_VERB_CLOSE) continue;
        if (moves) start = segment.to;
        facts->contours += moves;
        facts->vertices += is_back && !moves;
        is_back = !moves && segment.to.x == start.x && segment.to.y == start.y;
        facts->vertices += !is_back;
    }
}

/* Counts the drawing, and copies it as --rule sees it: a map's rings are then all one path. */
static wf_status survey(const wf_drawing *drawing, Facts *facts, wf_scene *ruled) {
    wf_path *rings = wf_path_new();
    wf_status status = WF_OK;
    const wf_path *last = NULL;
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; !status && wf_scene_next(drawing->scene, &cursor, &step);) {
        const bool is_own = step.kind == WF_STEP_SHAPE && !step.clips;
        /* An element's fill and its stroke are one shape. */
        if (is_own && !(step.options.stroke && step.path == last)) {
            facts->shapes++;
            count_path(step.path, facts);
        }
        if (is_own) last = step.options.stroke ? NULL : step.path;
        step.options.has_rule &= step.clips;
        if (!is_map(drawing))
            status = wf_scene_take_step(ruled, &step);
        else if (is_own)
            status = wf_path_append(rings, step.path, step.options.transform);
    }
    if (drawing->format >= WF_FORMAT_GEOJSON) facts->shapes = wf_scene_object_count(drawing->scene);
    if (!status && is_map(drawing)) status = wf_scene_add(ruled, rings, NULL);
    wf_path_free(rings);
    return status;
}

static wf_status measure(const Arguments *arguments, const wf_drawing *drawing, Facts *facts) {
    static const char *const formats[] = {"path data", "vertex list", "SVG",    "GeoJSON",
                                          "WKT",       "COCO",        "LabelMe"};
    *facts = (Facts){.format = has(arguments, FLAG_TEXT) ? "text" : formats[drawing->format]};
    wf_scene *ruled = wf_scene_new();
    wf_filler *filler = wf_filler_new();
    wf_status status = survey(drawing, facts, ruled);
    if (!status) status = bounds_of(drawing->scene, wf_transform_identity(), &facts->bounds);
    wf_fill_options options = fill_options_for(arguments);
    for (options.rule = 0; options.rule < WF_RULE_COUNT && !status; options.rule++) {
        status = wf_scene_area(filler, ruled, WF_NO_OBJECT, &options, &facts->areas[options.rule]);
        if (status != WF_ERROR_CROSSINGS) continue;
        facts->areas[options.rule] = (double)NAN;
        status = WF_OK;
    }
    wf_filler_free(filler);
    wf_scene_free(ruled);
    return status;
}

/* What even-odd fills, non-zero fills too, so equal areas are equal regions. */
static bool rule_matters(const Facts *facts) {
    const double whole = facts->areas[WF_RULE_NONZERO];
    return !(whole - facts->areas[WF_RULE_EVENODD] <= NO_DIFFERENCE * whole);
}

/* A string of JSON, in which no control code is left to act on a terminal. */
static void print_string(const char *text) {
    putchar('"');
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        const bool is_c1 = at[0] == 0xc2 && at[1] < 0xa0;
        at += is_c1;
        if (is_c1 || *at < ' ' || *at == 0x7f)
            printf("\\u%04x", *at);
        else
            printf(*at == '"' || *at == '\\' ? "\\%c" : "%c", *at);
    }
    putchar('"');
}

static void print_keys(const wf_drawing *drawing) {
    for (size_t i = 0; wf_drawing_key(drawing, i); i++) {
        fputs(i ? ", " : "", stdout);
        print_string(wf_drawing_key(drawing, i));
    }
}

static void print_bounds(wf_box box, const char *separator) {
    const double numbers[] = {box.x0, box.y0, box.x1, box.y1};
    char text[WF_NUMBER_TEXT_SIZE];
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        wf_number_text(numbers[i] + 0.0, text);
        printf("%s%s", i ? separator : "", text);
    }
}

static bool has_bounds(const Facts *facts) {
    return isfinite(facts->bounds.x1 - facts->bounds.x0) &&
           isfinite(facts->bounds.y1 - facts->bounds.y0);
}

static void print_json(const Facts *facts, const wf_drawing *drawing) {
    printf("{\"format\": \"%s\", \"bounds\": %s", facts->format, has_bounds(facts) ? "[" : "null");
    if (has_bounds(facts)) print_bounds(facts->bounds, ", ");
    printf("%s, \"shapes\": %zu, \"contours\": %zu, \"vertices\": %zu, \"properties\": [",
           has_bounds(facts) ? "]" : "", facts->shapes, facts->contours, facts->vertices);
    print_keys(drawing);
    fputs("], \"area\": {", stdout);
    for (size_t rule = 0; rule < WF_RULE_COUNT; rule++) {
        printf("%s\"%s\": ", rule ? ", " : "", rule_names[rule]);
        printf(isfinite(facts->areas[rule]) ? "%.10g" : "null", facts->areas[rule]);
    }
    printf("}, \"rule_matters\": %s}\n", rule_matters(facts) ? "true" : "false");
}

static void print_lines(const Facts *facts, const wf_drawing *drawing) {
    printf("format: %s\nbounds: %s", facts->format, has_bounds(facts) ? "" : "none");
    if (has_bounds(facts)) print_bounds(facts->bounds, ",");
    printf("\nshapes: %zu\ncontours: %zu\nvertices: %zu\n", facts->shapes, facts->contours,
           facts->vertices);
    if (wf_drawing_key(drawing, 0)) {
        fputs("properties: ", stdout);
        print_keys(drawing);
        putchar('\n');
    }
    for (size_t rule = 0; rule < WF_RULE_COUNT; rule++) {
        printf("area, %s: ", rule_names[rule]);
        printf(isnan(facts->areas[rule]) ? "unknown; raise --max-crossings\n" : "%.7g\n",
               facts->areas[rule]);
    }
    puts(rule_matters(facts) ? "The rule matters: evenodd and nonzero differ."
                             : "The rule does not matter: evenodd and nonzero agree.");
}

ExitStatus run_info(const Arguments *arguments) {
    Input input;
    Facts facts;
    ExitStatus status = read_input(arguments, input_name(arguments), &input);
    const wf_status measured = status ? WF_OK : measure(arguments, &input.subject.drawing, &facts);
    if (measured) status = failed_with(input.warnings.file, measured);
    if (!status) (has(arguments, FLAG_JSON) ? print_json : print_lines)(&facts, input.drawing);
    release_input(&input);
    return status;
}
