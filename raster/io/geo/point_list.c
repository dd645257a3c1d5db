/* Vertex lists and point lists.
 *
 * Lines are passed over as a title until one names the columns or holds a point. A header fixes the
 * delimiter; without one, each row shows its own. */
#include "io/geo/point_list.h"
#include <windfill/table.h>

#include "io/text/table.h"
#include "io/text/table_number.h"

enum { MOST_DIMENSIONS = 3, PREVIEW_ROWS = 1000 };

typedef struct PointReader {
    Table table;
    const wf_read_options *options;
    size_t dimensions;
    bool has_header, has_rows;
    char delimiter;
    size_t columns[MOST_DIMENSIONS], contour_column;
    size_t width; /* the header's fields, or the first row's numbers */
    DecimalMarks marks;
    wf_problem doubt; /* about a line taken for a title, which only a header after it dispels */
    size_t title_widths[sizeof DELIMITERS]; /* the fields of the last such line, by delimiter */
    CharArray contour;
    bool starts_contour;
    bool is_outline; /* its points are vertices */
    size_t z_column; /* of a coordinate that is not read, until it is warned of */
    double first_z;
    wf_point sum;                /* of the points so far */
    size_t count, filled_fields; /* points, and the cells of the last one that were not empty */
} PointReader;

static bool is_number(const PointReader *reader, size_t index) {
    double value;
    return wfio_spell_number(field_text(&reader->table, index), &(DecimalMarks){0}, &value) !=
           SPELLING_OTHER;
}

static size_t leading_numbers(const PointReader *reader) {
    size_t count = 0;
    while (count < reader->table.fields.count && is_number(reader, count)) count++;
    return count;
}

static bool take_as_header(PointReader *reader) {
    static const char *const names[MOST_DIMENSIONS][12] = {
        {"x", "lon", "lng", "long", "longitude", "easting", "east", "point_x", "x_coord", "xcoord",
         NULL},
        {"y", "lat", "latitude", "northing", "north", "point_y", "y_coord", "ycoord", NULL},
        {"z", "elevation", "height", "alt", "altitude", "point_z", NULL}};
    Table *table = &reader->table;
    for (const char *delimiter = DELIMITERS;
         *delimiter && wfio_table_split(table, *delimiter, false); delimiter++) {
        size_t columns[MOST_DIMENSIONS], found = 0;
        while (found < reader->dimensions &&
               (columns[found] = wfio_table_find(table, names[found])) != NO_COLUMN)
            found++;
        if (found < reader->dimensions) continue;
        /* NumPy puts the header in a comment. A comment in prose that mentions x and y is none. */
        const size_t shift = !strcmp(field_text(table, 0), "#");
        if (*delimiter == ' ' && (*table->row == '#' || reader->has_header) &&
            table->fields.count - shift > reader->dimensions + 1)
            continue;
        if (*delimiter == ' ' &&
            wfio_table_find(table, (const char *const[]){"and", "of", "the", NULL}) != NO_COLUMN)
            continue;
        for (size_t i = 0; i < found; i++) reader->columns[i] = columns[i] - shift;
        reader->contour_column = wfio_table_find(table, (const char *const[]){"contour", NULL});
        if (reader->contour_column != NO_COLUMN) reader->contour_column -= shift;
        reader->z_column = reader->is_outline ? wfio_table_find(table, names[2]) : NO_COLUMN;
        if (reader->z_column != NO_COLUMN) reader->z_column -= shift;
        reader->width = table->fields.count - shift;
        reader->delimiter = *delimiter;
        reader->has_header = true;
        return true;
    }
    return false;
}

/* Leaves the row split by a delimiter that gives a point, or else by the one that comes nearest. */
static bool split_as_point(PointReader *reader) {
    Table *table = &reader->table;
    char nearest = ' ';
    size_t best = 0;
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        if (!memchr(table->row, *delimiter, table->length) && *delimiter != ' ') continue;
        if (!wfio_table_split(table, *delimiter, true)) return false;
        const size_t numbers = leading_numbers(reader), score = numbers + (table->fields.count > 1);
        reader->delimiter = *delimiter;
        if (numbers >= reader->dimensions) return true;
        if (score > best) nearest = *delimiter;
        if (score > best) best = score;
    }
    wfio_table_split(table, nearest, true);
    return false;
}

static bool read_coordinates(PointReader *reader, double *values, wf_problem *problem) {
    const Table *table = &reader->table;
    for (size_t i = 0; i < reader->dimensions; i++) {
        const size_t column = reader->columns[i];
        const char *text = field_text(table, column);
        /* Where commas are decimal marks, spreadsheets delimit with semicolons. */
        if (reader->delimiter == ';' && !reader->marks.point && strchr(text, ',') &&
            !strchr(text, '.'))
            reader->marks.comma = true;
        const Spelling spelling = wfio_spell_number(text, &reader->marks, &values[i]);
        if (spelling == SPELLING_NUMBER && isfinite(values[i])) continue;
        const Position at = field_position(table, column);
        if (!*text) return FAIL(problem, WF_ERROR_INPUT, at, "%c is missing", "xyz"[i]);
        if (spelling == SPELLING_AMBIGUOUS)
            return FAIL(problem, WF_ERROR_INPUT, at,
                        "\"%s\" is ambiguous: its mark may be decimal or may group thousands; "
                        "write numbers with a decimal point and no grouping",
                        text);
        return FAIL(problem, WF_ERROR_INPUT, at, "expected a finite number for %c, found \"%.*s\"",
                    "xyz"[i], excerpt_length(text), text);
    }
    return true;
}

/* A line with a number where a coordinate belongs is more likely a faulty point than a title. */
static bool pass_over_title(PointReader *reader) {
    Table *table = &reader->table;
    const char *first = field_text(table, 0);
    double values[MOST_DIMENSIONS];
    first += *first == '-';
    const bool numeric = is_number(reader, 0) || is_word(first, "nan") || *first == '#' ||
                         is_word(first, "inf") ||
                         (is_number(reader, 1) && table->fields.count <= reader->dimensions);
    if (numeric && !reader->doubt.status) read_coordinates(reader, values, &reader->doubt);
    for (size_t i = 0; DELIMITERS[i]; i++) {
        if (!wfio_table_split(table, DELIMITERS[i], false)) return false;
        reader->title_widths[i] = table->fields.count;
    }
    return true;
}

/* Without names, nothing says which columns are meant, so more of them must not pass unnoticed. */
static bool check_unnamed_columns(PointReader *reader) {
    const Table *table = &reader->table;
    const size_t numbers = leading_numbers(reader);
    const Position at = field_position(table, reader->dimensions);
    if (reader->has_rows)
        return numbers == reader->width ||
               FAIL(table->problem, WF_ERROR_INPUT, at,
                    "this row has %zu numbers, and the first has %zu", numbers, reader->width);
    reader->width = numbers;
    if (reader->doubt.status) *table->problem = reader->doubt;
    if (reader->doubt.status) return false;
    if (numbers == reader->dimensions) return true;
    if (reader->title_widths[strchr(DELIMITERS, reader->delimiter) - DELIMITERS] ==
            table->fields.count &&
        reader->delimiter != ' ')
        return FAIL(table->problem, WF_ERROR_INPUT, at,
                    "there are %zu columns, and the header does not name the coordinates; call "
                    "them x and y",
                    table->fields.count);
    wfio_warn(reader->options, at,
              "there are %zu numbers in a row and no header, so the first %zu are taken; name the "
              "columns x and y to choose",
              numbers, reader->dimensions);
    return true;
}

/* Learns the decimal mark from the rows ahead that are already in memory. */
static bool preview_marks(PointReader *reader) {
    Source ahead = *reader->table.source;
    ahead.ended = true;
    Table rows = {.source = &ahead,
                  .problem = &(wf_problem){0},
                  .next = (size_t)(reader->table.row - ahead.text.items)};
    for (size_t row = 0; row < PREVIEW_ROWS && wfio_table_next(&rows) &&
                         wfio_table_split(&rows, reader->delimiter, true);
         row++)
        for (size_t i = 0; i < reader->dimensions; i++)
            wfio_spell_number(field_text(&rows, reader->columns[i]), &reader->marks, &(double){0});
    wfio_table_release(&rows);
    /* Any other problem is met again when its row is read. */
    return rows.problem->status != WF_ERROR_MEMORY || out_of_memory(reader->table.problem);
}

static bool split_under_header(PointReader *reader) {
    Table *table = &reader->table;
    if (!wfio_table_split(table, reader->delimiter, true)) return false;
    /* A header that was typed by hand may be delimited otherwise than its rows. */
    if (!reader->has_rows && table->fields.count == 1) split_as_point(reader);
    /* R writes row names under no heading. */
    const bool row_names = !reader->has_rows && table->fields.count == reader->width + 1 &&
                           table->fields.items->quoted &&
                           !table->fields.items[reader->columns[0] + 1].quoted;
    for (size_t i = 0; row_names && i < reader->dimensions; i++) reader->columns[i]++;
    reader->contour_column += row_names && reader->contour_column != NO_COLUMN;
    reader->z_column += row_names && reader->z_column != NO_COLUMN;
    reader->width += row_names;
    if (table->problem->status) return false;
    return table->fields.count <= reader->width ||
           FAIL(table->problem, WF_ERROR_INPUT, field_position(table, reader->width),
                "this row has %zu fields, and the header has %zu; a decimal comma needs quotes, or "
                "semicolons between the fields",
                table->fields.count, reader->width);
}

static bool note_contour(PointReader *reader) {
    const char *name = field_text(&reader->table, reader->contour_column);
    /* An empty cell goes on with the contour above, as merged cells are saved so. */
    if (!*name || (reader->contour.count && !strcmp(name, reader->contour.items))) return true;
    reader->starts_contour = true;
    reader->contour.count = 0;
    return append_string(&reader->contour, name) || out_of_memory(reader->table.problem);
}

/* A name such as #12 in the first column cannot be told from a row that was commented out. */
static void warn_if_point(PointReader *reader) {
    if (wfio_table_split(&reader->table, reader->delimiter, false) &&
        is_number(reader, reader->columns[0]) && is_number(reader, reader->columns[1]))
        wfio_warn(reader->options, field_position(&reader->table, 0),
                  "this row starts with #, so it is skipped as a comment");
}

static void warn_if_z_varies(PointReader *reader) {
    double z = 0;
    if (reader->z_column == NO_COLUMN ||
        wfio_spell_number(field_text(&reader->table, reader->z_column),
                          &(DecimalMarks){reader->marks.point, reader->marks.comma},
                          &z) != SPELLING_NUMBER)
        return;
    if (!reader->count) reader->first_z = z;
    if (z == reader->first_z) return;
    wfio_warn(reader->options, field_position(&reader->table, reader->z_column),
              "the third coordinate, z, varies, and is ignored: the shape is seen from above; "
              "query --3d takes a polygon in space");
    reader->z_column = NO_COLUMN;
}

static bool names_totals(const char *text) {
    static const char *const words[] = {"total",   "totals", "grand total", "subtotal", "sum",
                                        "average", "mean",   "summe",       "gesamt",   "ergebnis",
                                        "totale",  "totaal", "somme"};
    for (size_t i = 0; i < LENGTH(words); i++) {
        const char *at = text;
        if (take_word(&at, words[i]) && (!*at || *at == ':')) return true;
    }
    return false;
}

/* By its label, or by being the sums. A few small whole numbers are sums by chance, as the corners
 * of a parallelogram are, so there a cell must be empty too. */
static void warn_if_totals(PointReader *reader, wf_point point) {
    enum { ROWS_BEYOND_CHANCE = 6 };
    const Table *table = &reader->table;
    bool named = false;
    size_t filled = 0;
    for (size_t i = 0; i < table->fields.count; i++) {
        filled += *field_text(table, i) != '\0';
        named |= is_letter(*field_text(table, i)) && names_totals(field_text(table, i));
    }
    const wf_point gap = minus(point, reader->sum);
    const bool sums = point.x != 0 && point.y != 0 && fabs(gap.x) <= 1e-6 * fabs(point.x) &&
                      fabs(gap.y) <= 1e-6 * fabs(point.y);
    if (reader->count > 1 && (named || (sums && (filled < reader->filled_fields ||
                                                 reader->count >= ROWS_BEYOND_CHANCE))))
        wfio_warn(reader->options, field_position(table, 0),
                  "this row looks like the totals of those above, but is taken as a point; delete "
                  "it if it is none");
    reader->sum = plus(reader->sum, point);
    reader->filled_fields = filled;
    reader->count++;
}

/* True if the row is a point. Otherwise it is passed over, or the problem is set. */
static bool read_row(PointReader *reader, wf_point_row *row) {
    Table *table = &reader->table;
    const char *start = table->row + strspn(table->row, " \t\"");
    reader->starts_contour |= *start == '>';
    const bool comment = wfio_is_comment(start);
    if (comment && reader->has_header && !is_space(start[1])) warn_if_point(reader);
    if (*start == '>' || (comment && (reader->has_rows || reader->has_header))) return false;
    if (!reader->has_rows && take_as_header(reader)) return false;
    if (comment || table->problem->status) return false;
    if (reader->has_header) {
        if (!split_under_header(reader)) return false;
    } else if (split_as_point(reader)) {
        if (!check_unnamed_columns(reader)) return false;
    } else if (table->problem->status || !reader->has_rows) {
        if (!table->problem->status) pass_over_title(reader);
        return false;
    }
    if (!reader->has_rows && !preview_marks(reader)) return false;
    double values[MOST_DIMENSIONS] = {0};
    if (!read_coordinates(reader, values, table->problem) || !note_contour(reader)) return false;
    warn_if_z_varies(reader);
    warn_if_totals(reader, (wf_point){values[0], values[1]});
    const Source *source = table->source;
    *row = (wf_point_row){
        {values[0], values[1], values[2]},
        table->line,
        reader->starts_contour,
        memchr(source->text.items + table->next, '\n', source->text.count - table->next) != NULL};
    reader->starts_contour = false;
    reader->has_rows = true;
    return true;
}

typedef struct RowSink {
    bool (*take_point)(void *user, const wf_point_row *row);
    bool (*take_row)(void *user, const wf_table_row *row); /* NULL, or in its place */
    void *user;
    ARRAY(const char *) fields;
} RowSink;

/* `point` is NULL for the header. */
static bool hand_over_fields(PointReader *reader, const wf_point_row *point, RowSink *sink) {
    Table *table = &reader->table;
    /* Within the header's columns a # is text. */
    if (point && reader->has_header && memchr(table->row, '#', table->length) &&
        (!wfio_table_split(table, reader->delimiter, false) ||
         (table->fields.count > reader->width &&
          !wfio_table_split(table, reader->delimiter, true))))
        return false;
    if (!RESERVE(sink->fields, table->fields.count + 1) || !sink->fields.items)
        return out_of_memory(table->problem);
    for (size_t i = 0; i < table->fields.count; i++) sink->fields.items[i] = field_text(table, i);
    const size_t skipped = point ? 0 : table->fields.count - reader->width;
    if (!point && *sink->fields.items[0] == '#')
        sink->fields.items[0] = skip_spaces(sink->fields.items[0] + 1);
    return sink->take_row(
        sink->user, &(wf_table_row){!point, point ? *point : (wf_point_row){.line = 0},
                                    sink->fields.items + skipped, table->fields.count - skipped});
}

static bool read_points(Source *source, size_t dimensions, bool is_outline,
                        const wf_read_options *options, RowSink sink, wf_problem *problem) {
    PointReader reader = {.table = {.source = source, .problem = problem},
                          .options = options,
                          .dimensions = dimensions,
                          .columns = {0, 1, 2},
                          .contour_column = NO_COLUMN,
                          .starts_contour = true,
                          .is_outline = is_outline,
                          .z_column = NO_COLUMN};
    while (!problem->status && wfio_table_next(&reader.table)) {
        wf_point_row row;
        const bool had_header = reader.has_header, is_point = read_row(&reader, &row);
        bool goes_on = !is_point || sink.take_row || sink.take_point(sink.user, &row);
        if (sink.take_row && (is_point || had_header != reader.has_header))
            goes_on = hand_over_fields(&reader, is_point ? &row : NULL, &sink);
        if (!goes_on && !problem->status)
            succeeded(problem, WF_STOPPED, (Position){reader.table.line, 1});
    }
    free((void *)sink.fields.items);
    if (!problem->status && !reader.has_rows && !reader.has_header) {
        if (reader.doubt.status)
            *problem = reader.doubt;
        else if (reader.title_widths[0])
            wfio_report(problem, WF_ERROR_INPUT, (Position){1, 1},
                        "no row holds a point: expected %s on each line",
                        dimensions == 2 ? "x and y" : "x, y and z");
    }
    wfio_table_release(&reader.table);
    free(reader.contour.items);
    return !problem->status;
}

wf_status wf_points_read_file(const char *file, int32_t dimensions, const wf_read_options *options,
                              bool (*take)(void *user, const wf_point_row *row), void *user,
                              wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, take && (dimensions == 2 || dimensions == 3))) return problem->status;
    Source source;
    if (wfio_source_open(&source, file, problem))
        read_points(&source, (size_t)dimensions, false, options,
                    (RowSink){.take_point = take, .user = user}, problem);
    wfio_source_close(&source);
    return problem->status;
}

wf_status wf_table_read_file(const char *file, const wf_read_options *options,
                             bool (*take)(void *user, const wf_table_row *row), void *user,
                             wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    Source source;
    if (wfio_source_open(&source, file, problem) && is_given(problem, take) &&
        read_points(&source, 2, false, options, (RowSink){.take_row = take, .user = user}, problem))
        wfio_warn_of_encoding(&source, options);
    wfio_source_close(&source);
    return problem->status;
}

typedef struct Outline {
    wf_path *path;
    bool begun;
} Outline;

static bool add_vertex(void *user, const wf_point_row *row) {
    Outline *outline = user;
    if (row->starts_contour && outline->begun) wf_path_close(outline->path);
    outline->begun = true;
    (row->starts_contour ? wf_path_move_to : wf_path_line_to)(outline->path, row->point.x,
                                                              row->point.y);
    return true;
}

bool wfio_read_vertex_list(const Reading *reading) {
    reading->drawing->format = WF_FORMAT_VERTEX_LIST;
    Outline outline = {wf_path_new(), false};
    wf_problem *problem = reading->problem;
    if (read_points(reading->source, 2, true, reading->options,
                    (RowSink){.take_point = add_vertex, .user = &outline}, problem)) {
        if (outline.begun) {
            wf_path_close(outline.path);
            succeeded(problem, wf_scene_add(reading->drawing->scene, outline.path, NULL), NOWHERE);
        } else {
            wfio_report(problem, WF_ERROR_INPUT, NOWHERE, "the list has no vertices");
        }
    }
    wf_path_free(outline.path);
    return !problem->status;
}
