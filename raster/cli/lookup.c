#include "lookup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <windfill/table.h>

#include "input.h"
#include "messages.h"

/* A fill's tolerance makes the answers equal its mask where the input is in pixels. A shape too
 * small to be in pixels gets the tolerance of its fitted mask. */
ExitStatus index_scene(const Arguments *arguments, const wf_scene *scene, bool y_up,
                       wf_index **index) {
    enum { LEAST_EXTENT_IN_PIXELS = 4, FITTED_SIDE = 512 };
    wf_index_options options = wf_index_defaults();
    const wf_box reach = wf_scene_reach(scene);
    const double extent = fmax(reach.x1 - reach.x0, reach.y1 - reach.y0),
                 fitted = options.tolerance * (extent / FITTED_SIDE);
    options.tolerance = number_or(arguments, FLAG_TOLERANCE,
                                  isnormal(fitted) && extent > 0 && extent < LEAST_EXTENT_IN_PIXELS
                                      ? fitted
                                      : options.tolerance);
    options.y_up = y_up;
    const wf_status status = wf_index_new_scene(scene, &options, index);
    return status ? failed_with(input_name(arguments), status) : EXIT_DONE;
}

typedef struct Lookup {
    const Arguments *arguments;
    Warnings warnings;
    wf_annotations *features;
    wf_index *index;
    int64_t *holders; /* room for all the features */
    size_t feature_count;
    size_t columns; /* 0 until the header is out */
    wf_status status;
} Lookup;

static void print_fields(const Lookup *lookup, const char *const *fields, size_t count) {
    for (size_t i = 0; i < lookup->columns; i++) {
        if (i < count) wf_table_write_field(fields[i], stdout);
        putchar(',');
    }
}

/* The new column is told from one of the same name by a suffix. */
static void print_header(Lookup *lookup, const wf_table_row *row) {
    const char *key = lookup->arguments->flags[FLAG_BY].text;
    bool is_taken = false;
    lookup->columns = row->field_count;
    for (size_t i = 0; i < row->field_count && !row->is_header; i++)
        printf(i == 0 ? "x," : i == 1 ? "y," : "column%zu,", i + 1);
    for (size_t i = 0; i < row->field_count && row->is_header; i++)
        is_taken |= !strcmp(row->fields[i], key);
    if (row->is_header) print_fields(lookup, row->fields, row->field_count);
    char name[512];
    snprintf(name, sizeof name, "%s%s", key, is_taken ? "_map" : "");
    wf_table_write_field(name, stdout);
    putchar('\n');
}

static bool answer_row(void *user, const wf_table_row *row) {
    Lookup *lookup = user;
    if (!lookup->columns) print_header(lookup, row);
    if (row->is_header) return true;
    const wf_point point = {row->point.point.x, row->point.point.y};
    size_t count = 0;
    lookup->holders[0] = WF_NO_OBJECT;
    lookup->status = has(lookup->arguments, FLAG_ALL)
                         ? wf_index_locate_all(lookup->index, point, lookup->holders,
                                               lookup->feature_count, &count)
                         : wf_index_locate(lookup->index, &point, 1, lookup->holders);
    for (size_t i = 0; (!i || i < count) && !lookup->status; i++) {
        print_fields(lookup, row->fields, row->field_count);
        const wf_object *object =
            wf_annotations_object(lookup->features, (size_t)lookup->holders[i]);
        if (object)
            wf_table_write_field(wf_annotations_label(lookup->features, object->label)->name,
                                 stdout);
        /* A row that is longer than the header loses nothing. */
        for (size_t extra = lookup->columns; extra < row->field_count; extra++) {
            putchar(',');
            wf_table_write_field(row->fields[extra], stdout);
        }
        putchar('\n');
    }
    if (!row->point.more_at_hand) fflush(stdout);
    return !lookup->status && !ferror(stdout);
}

static ExitStatus read_features(Lookup *lookup) {
    const Arguments *arguments = lookup->arguments;
    const char *name = lookup->warnings.file;
    const wf_read_options options = read_options_for(arguments, &lookup->warnings);
    wf_problem problem;
    if (wf_annotations_read_file(name, &options, &lookup->features, &problem))
        return failed_at(name, &problem);
    const wf_image *image = wf_annotations_image(lookup->features, 0);
    if (!image || image->width) return misused(QUERY, "--by needs a map as INPUT");
    lookup->feature_count = image->object_count;
    lookup->holders = calloc(image->object_count + 1, sizeof *lookup->holders);
    wf_scene *scene = wf_scene_new();
    ExitStatus status = lookup->holders ? check_strict(arguments, &lookup->warnings)
                                        : failed_with(name, WF_ERROR_MEMORY);
    for (size_t i = 0; i < image->object_count && !status; i++)
        if (wf_scene_add_object(scene, lookup->features, i, &problem))
            status = failed_at(name, &problem);
    if (!status)
        status = index_scene(arguments, scene, !has(arguments, FLAG_Y_DOWN), &lookup->index);
    wf_scene_free(scene);
    return status;
}

static ExitStatus answer_points(Lookup *lookup) {
    const Arguments *arguments = lookup->arguments;
    for (size_t i = 0; i < arguments->points.count; i++) {
        double numbers[2] = {0, 0};
        char texts[2][WF_NUMBER_TEXT_SIZE];
        parse_numbers(arguments->points.items[i], numbers, LENGTH(numbers));
        for (size_t axis = 0; axis < LENGTH(numbers); axis++)
            wf_number_text(numbers[axis], texts[axis]);
        answer_row(lookup, &(wf_table_row){.point.point = {numbers[0], numbers[1], 0},
                                           .fields = (const char *[]){texts[0], texts[1]},
                                           .field_count = 2});
    }
    Warnings warnings = {arguments->flags[FLAG_POINTS].text, 0};
    const wf_read_options options = read_options_for(arguments, &warnings);
    wf_problem problem;
    const wf_status status =
        warnings.file ? wf_table_read_file(warnings.file, &options, answer_row, lookup, &problem)
                      : WF_OK;
    if (lookup->status) return failed_with(lookup->warnings.file, lookup->status);
    if (!status && !lookup->columns) print_header(lookup, &(wf_table_row){.field_count = 2});
    /* A failed write stops the reading, and is reported when the output is closed. */
    return status == WF_STOPPED ? EXIT_FAILED
           : status             ? failed_at(warnings.file, &problem)
                                : check_strict(arguments, &warnings);
}

ExitStatus look_up_points(const Arguments *arguments) {
    if (has(arguments, FLAG_POINT) && has(arguments, FLAG_POINTS))
        return misused(QUERY, "with --by, give --point or --points, not both");
    Lookup lookup = {.arguments = arguments, .warnings.file = input_name(arguments)};
    ExitStatus status = read_features(&lookup);
    if (!status) status = answer_points(&lookup);
    wf_index_free(lookup.index);
    wf_annotations_free(lookup.features);
    free(lookup.holders);
    return status;
}
