/* windfill query */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <windfill/table.h>

#include "input.h"
#include "lookup.h"
#include "messages.h"
#include "subcommands.h"
#include "warnings.h"

/* Points are answered in batches, during which the index stays in the cache. */
enum { BATCH = 4096 };

typedef struct Querier {
    wf_index *index;
    int32_t dimensions;
    wf_plane plane;
    bool started; /* the header is out */
    const char *points_name;
    ExitStatus status;
    wf_point3 given[BATCH];
    wf_point flat[BATCH];
    size_t waiting;
} Querier;

typedef struct Vertices {
    wf_point3 *points;
    bool *starts;
    size_t count, capacity;
} Vertices;

static bool add_vertex(void *user, const wf_point_row *row) {
    Vertices *list = user;
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 64;
        wf_point3 *points = realloc(list->points, list->capacity * sizeof *points);
        if (points) list->points = points;
        bool *starts = realloc(list->starts, list->capacity * sizeof *starts);
        if (starts) list->starts = starts;
        if (!points || !starts) return false;
    }
    list->points[list->count] = row->point;
    list->starts[list->count++] = row->starts_contour;
    return true;
}

static ExitStatus index_vertices(const Arguments *arguments, const Vertices *list,
                                 Querier *querier) {
    const char *name = input_name(arguments);
    if (!list->count) return failed(name, "the list has no vertices");
    wf_status status = wf_plane_fit(list->points, list->count,
                                    number_or(arguments, FLAG_PLANE_TOLERANCE, 0), &querier->plane);
    if (status == WF_ERROR_NOT_PLANAR)
        return failed(name,
                      "the polygon is not planar: a vertex lies off its plane by more than %g; "
                      "--plane-tolerance allows more",
                      querier->plane.tolerance);
    wf_path *path = wf_path_new();
    for (size_t i = 0; i < list->count && !status; i++) {
        wf_point flat;
        wf_plane_project(&querier->plane, list->points[i], &flat);
        status = (list->starts[i] ? wf_path_move_to : wf_path_line_to)(path, flat.x, flat.y);
    }
    if (!status) status = wf_index_new(path, NULL, &querier->index);
    wf_path_free(path);
    return status ? failed_with(name, status) : EXIT_DONE;
}

static ExitStatus index_3d(const Arguments *arguments, Querier *querier) {
    if (has(arguments, FLAG_DATA))
        return misused(QUERY, "--3d needs a vertex list as INPUT, as path data has no z");
    Warnings warnings = {input_name(arguments), 0};
    const wf_read_options options = read_options_for(arguments, &warnings);
    Vertices list = {0};
    wf_problem problem;
    const wf_status read =
        wf_points_read_file(warnings.file, 3, &options, add_vertex, &list, &problem);
    ExitStatus status = read == WF_STOPPED ? failed_with(warnings.file, WF_ERROR_MEMORY)
                        : read             ? failed_at(warnings.file, &problem)
                                           : check_strict(arguments, &warnings);
    if (!status) status = index_vertices(arguments, &list, querier);
    free(list.points);
    free(list.starts);
    return status;
}

static ExitStatus index_2d(const Arguments *arguments, Querier *querier) {
    Input input;
    ExitStatus status = read_input(arguments, input_name(arguments), &input);
    if (!status)
        status = index_scene(arguments, input.subject.drawing.scene, false, &querier->index);
    release_input(&input);
    return status;
}

static void print_header(Querier *querier) {
    if (!querier->started)
        printf("x,y,%swinding,crossings,boundary,evenodd,nonzero,positive,negative\n",
               querier->dimensions == 3 ? "z," : "");
    querier->started = true;
}

static char *append_count(char *out, int64_t count, char separator) {
    if (count < 0) *out++ = '-';
    count = llabs(count);
    if (count > 9) out = append_count(out, count / 10, '\0') - 1;
    *out++ = (char)('0' + count % 10);
    *out++ = separator;
    return out;
}

/* Put together by hand, as printf took a third of the time. */
static void print_answer(const Querier *querier, wf_point3 p, const wf_answer *answer) {
    char line[8 * WF_NUMBER_TEXT_SIZE], *out = line;
    for (int32_t i = 0; i < querier->dimensions; i++) {
        out += wf_number_text(i == 0 ? p.x : i == 1 ? p.y : p.z, out);
        *out++ = ',';
    }
    out = append_count(out, answer->winding, ',');
    out = append_count(out, answer->crossings, ',');
    out = append_count(out, answer->on_outline, ',');
    for (int32_t rule = 0; rule < WF_RULE_COUNT; rule++)
        out = append_count(out, answer->inside[rule], rule + 1 < WF_RULE_COUNT ? ',' : '\n');
    fwrite(line, 1, (size_t)(out - line), stdout);
}

static void answer_waiting(Querier *querier) {
    static wf_answer answers[BATCH];
    wf_index_query(querier->index, querier->flat, querier->waiting, answers);
    for (size_t i = 0; i < querier->waiting; i++)
        print_answer(querier, querier->given[i], &answers[i]);
    querier->waiting = 0;
}

static void answer_off_plane(Querier *querier, const wf_point_row *row) {
    const wf_point3 p = row->point;
    wf_problem problem = {.line = row->line};
    snprintf(problem.message, sizeof problem.message,
             "(%g, %g, %g) lies off the polygon's plane by more than %g, so it is outside; "
             "--plane-tolerance allows more",
             p.x, p.y, p.z, querier->plane.tolerance);
    querier->status = failed_at(querier->points_name, &problem);
    answer_waiting(querier);
    print_answer(querier, p, &(wf_answer){0});
}

static bool answer_row(void *user, const wf_point_row *row) {
    Querier *querier = user;
    wf_point flat = {row->point.x, row->point.y};
    print_header(querier);
    if (querier->dimensions == 3 && wf_plane_project(&querier->plane, row->point, &flat)) {
        answer_off_plane(querier, row);
    } else {
        querier->given[querier->waiting] = row->point;
        querier->flat[querier->waiting++] = flat;
    }
    if (querier->waiting < BATCH && row->more_at_hand) return true;
    answer_waiting(querier);
    if (!row->more_at_hand) fflush(stdout);
    return !ferror(stdout);
}

static ExitStatus answer_points(const Arguments *arguments, Querier *querier) {
    querier->points_name = "--point";
    for (size_t i = 0; i < arguments->points.count; i++) {
        double v[3] = {0};
        parse_numbers(arguments->points.items[i], v, LENGTH(v));
        answer_row(querier, &(wf_point_row){.point = {v[0], v[1], v[2]}, .more_at_hand = true});
    }
    answer_waiting(querier);
    if (!has(arguments, FLAG_POINTS)) return querier->status;
    Warnings warnings = {querier->points_name = arguments->flags[FLAG_POINTS].text, 0};
    const wf_read_options options = read_options_for(arguments, &warnings);
    wf_problem problem;
    const wf_status status = wf_points_read_file(warnings.file, querier->dimensions, &options,
                                                 answer_row, querier, &problem);
    answer_waiting(querier);
    /* A failed write stops the reading, and is reported when the output is closed. */
    if (status) return status == WF_STOPPED ? EXIT_FAILED : failed_at(warnings.file, &problem);
    print_header(querier);
    return querier->status ? querier->status : check_strict(arguments, &warnings);
}

ExitStatus run_query(const Arguments *arguments) {
    static Querier querier;
    querier.dimensions = has(arguments, FLAG_3D) ? 3 : 2;
    if (!has(arguments, FLAG_POINTS) && !has(arguments, FLAG_POINT))
        return misused(QUERY, "give --points FILE or --point X,Y");
    if (has(arguments, FLAG_POINTS) && !strcmp(arguments->flags[FLAG_POINTS].text, "-") &&
        !strcmp(input_name(arguments), "-"))
        return misused(QUERY, "INPUT and --points cannot both be standard input");
    for (size_t i = 0; i < arguments->points.count; i++)
        if (parse_numbers(arguments->points.items[i], (double[3]){0}, 3) !=
            (size_t)querier.dimensions)
            return misused(QUERY, "--point takes X,Y, or X,Y,Z with --3d, not \"%s\"",
                           arguments->points.items[i]);
    if (has(arguments, FLAG_BY)) return look_up_points(arguments);
    if (has(arguments, FLAG_ALL)) return misused(QUERY, "--all needs --by PROPERTY");
    ExitStatus status =
        querier.dimensions == 3 ? index_3d(arguments, &querier) : index_2d(arguments, &querier);
    if (!status) status = answer_points(arguments, &querier);
    wf_index_free(querier.index);
    return status;
}
