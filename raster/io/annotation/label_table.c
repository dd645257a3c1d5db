/* Label tables: CSV with the columns value and name, or a plain list of names. */
#include "io/annotation/label_table.h"

#include <inttypes.h>

#include "io/text/csv_field.h"
#include "io/text/objects.h"
#include "io/text/table.h"
#include "io/text/table_number.h"

bool wfio_append_label_table(CharArray *text, const wf_label *labels, const char *const *images,
                             size_t count) {
    bool whole = append_string(text, images ? "value,name,image\n" : "value,name\n");
    for (size_t i = 0; i < count && whole; i++) {
        char value[24];
        snprintf(value, sizeof value, "%" PRId64, labels[i].value);
        whole =
            append_string(text, value) && append_string(text, ",") &&
            wfio_append_field(text, labels[i].name, false) &&
            (!images || (append_string(text, ",") && wfio_append_field(text, images[i], false))) &&
            append_string(text, "\n");
    }
    return whole;
}

typedef struct Layout {
    char delimiter; /* in a list without columns: what follows a value, or NUL if there are none */
    size_t value, name; /* columns; `value` is NO_COLUMN in such a list */
} Layout;

static Spelling spell_value(const Table *table, size_t column, double *value) {
    /* Values are whole, so a comma before three digits groups thousands. */
    return wfio_spell_number(field_text(table, column), &(DecimalMarks){.point = true}, value);
}

static bool take_as_header(Table *table, Layout *found) {
    static const char *const values[] = {"value",    "id",       "index", "category_id",
                                         "class_id", "label_id", NULL};
    static const char *const names[] = {"name", "label", "class", "category", "class_name", NULL};
    for (const char *delimiter = DELIMITERS;
         *delimiter && wfio_table_split(table, *delimiter, false); delimiter++) {
        *found =
            (Layout){*delimiter, wfio_table_find(table, values), wfio_table_find(table, names)};
        if (found->value != NO_COLUMN && found->name != NO_COLUMN) return true;
    }
    return false;
}

static bool take_as_pair(Table *table, Layout *found) {
    for (const char *delimiter = DELIMITERS;
         *delimiter != ' ' && wfio_table_split(table, *delimiter, false); delimiter++)
        for (size_t column = 0; column < 2 && table->fields.count == 2; column++) {
            *found = (Layout){*delimiter, column, 1 - column};
            if (spell_value(table, column, &(double){0}) == SPELLING_NUMBER) return true;
        }
    return false;
}

/* The whole number that starts the row, if `mark` and then a name follow it; else -1. */
static int64_t leading_value(const Table *table, char mark) {
    const char *at = table->row + strspn(table->row, " \t");
    const size_t digits = strspn(at, "0123456789");
    const bool marked =
        digits && at[digits] == mark &&
        at + digits + 1 + strspn(at + digits + 1, " \t") < table->row + table->length;
    return marked && (mark == ' ' || is_space(at[digits + 1]) || is_letter(at[digits + 1]))
               ? strtoll(at, NULL, 10)
               : -1;
}

static bool is_comment_row(const Table *table) {
    return wfio_is_comment(table->row + strspn(table->row, " \t\""));
}

/* What the rows of a list without columns are like. */
typedef struct Survey {
    size_t rows, with_colon, with_space;
    bool counts_up; /* from some row on, all start with 0 or 1, and then the next number each */
    int64_t last;
    bool has_names_key;
} Survey;

static void survey_row(Survey *survey, const Table *table) {
    const int64_t value = leading_value(table, ' ');
    survey->rows++;
    survey->with_colon += leading_value(table, ':') >= 0;
    survey->has_names_key |= !strncmp(table->row, "names:", strlen("names:"));
    survey->counts_up = survey->with_space ? survey->counts_up && value - 1 == survey->last
                                           : value == 0 || value == 1;
    survey->with_space += value >= 0;
    survey->last = value;
}

/* "7 up" is a name among names, and a value with its name only where the other rows are too. */
static Layout layout_of_list(const Survey *survey) {
    if (survey->with_colon && (survey->has_names_key || survey->with_colon == survey->rows))
        return (Layout){':', NO_COLUMN, 0};
    const bool numbered =
        survey->with_space == survey->rows || (survey->with_space > 1 && survey->counts_up);
    return (Layout){numbered ? ' ' : '\0', NO_COLUMN, 0};
}

/* Leaves a table of columns before its first entry. */
static Layout find_layout(Table *rows, Survey *survey) {
    Layout found = {0};
    Table ahead = {.source = rows->source, .problem = rows->problem};
    bool settled = false;
    while (!settled && wfio_table_next(&ahead)) {
        const bool comment = is_comment_row(&ahead);
        /* A comment may be a header, but not one in prose. */
        const bool header =
            take_as_header(&ahead, &found) && (found.delimiter != ' ' || ahead.fields.count <= 3);
        settled = header || (!comment && !survey->has_names_key && take_as_pair(&ahead, &found));
        if (!comment) survey_row(survey, &ahead);
        if (!settled) continue;
        rows->next = header ? ahead.next : (size_t)(ahead.row - ahead.source->text.items);
        rows->next_line = header ? ahead.next_line : ahead.line - 1;
    }
    wfio_table_release(&ahead);
    return settled ? found : layout_of_list(survey);
}

typedef struct ListReader {
    const wf_read_options *options;
    size_t rows;
    int64_t next;
} ListReader;

/* In a plain list, names count from 1, apart from those that are no classes. */
static int64_t value_in_list(ListReader *list, const char *name) {
    if (!strcmp(name, "__ignore__") && list->rows > UINT8_MAX) {
        const int64_t value = list->rows > UINT16_MAX ? INT32_MAX : UINT16_MAX;
        wfio_warn(list->options, NOWHERE, "the classes reach 255, so __ignore__ is %" PRId64,
                  value);
        return value;
    }
    if (!strcmp(name, "__ignore__")) return UINT8_MAX;
    if (wfio_is_no_instance(name) || (list->next == 1 && is_word(name, "background"))) return 0;
    return list->next++;
}

/* Cuts a comment off the name, and YAML's quotes. */
static const char *bare_name(char *name, bool is_yaml) {
    name += strspn(name, " \t");
    char *end = is_yaml && (*name == '"' || *name == '\'') ? strrchr(name + 1, *name) : NULL;
    name += end != NULL;
    if (!end) end = strstr(name, is_yaml ? " #" : " # ");
    while (end && end > name && is_space(end[-1])) end--;
    if (end) *end = '\0';
    return name;
}

/* A row of a list without columns. False if it holds no label, as YOLO's other settings do not. */
static bool read_list_row(Table *table, char mark, ListReader *list, wf_label *label) {
    if (!wfio_table_split(table, '\0', false) || !table->fields.count) return false;
    char *text = table->contents.items;
    label->value = mark ? leading_value(table, mark) : 0;
    if (mark && label->value >= 0) {
        text += strspn(text, "0123456789");
        /* Before a name of no-break spaces alone, the mark was trimmed away with them. */
        text += *text == mark;
    }
    label->name = bare_name(text, mark);
    if (!mark) label->value = value_in_list(list, label->name);
    return label->value >= 0;
}

static bool read_columns(Table *table, Layout layout, wf_label *label) {
    if (!wfio_table_split(table, layout.delimiter, false)) return false;
    double value = -1;
    const bool whole =
        spell_value(table, layout.value, &value) == SPELLING_NUMBER && value == floor(value);
    *label = (wf_label){whole && value >= 0 && value <= INT32_MAX ? (int64_t)value : INT64_MAX,
                        field_text(table, layout.name)};
    return true;
}

static void read_entries(Table *table, const wf_read_options *options,
                         bool (*take)(void *, const wf_label *), void *user) {
    Survey survey = {0};
    const Layout layout = find_layout(table, &survey);
    const bool is_list = layout.value == NO_COLUMN;
    ListReader list = {options, survey.rows, 1};
    while (!table->problem->status && wfio_table_next(table)) {
        wf_label label;
        if (is_comment_row(table) && (is_list || layout.value == 0)) continue;
        if (!(is_list ? read_list_row(table, layout.delimiter, &list, &label)
                      : read_columns(table, layout, &label)))
            continue;
        label.name += *label.name == '\'' && wfio_needs_guard(label.name);
        const size_t column = is_list ? 0 : layout.value;
        if (label.value > INT32_MAX)
            wfio_report(table->problem, WF_ERROR_INPUT, field_position(table, column),
                        "expected a whole value from 0 to 2147483647, found \"%.24s\"",
                        field_text(table, column));
        else if (!take(user, &label))
            succeeded(table->problem, WF_STOPPED, field_position(table, layout.name));
    }
}

wf_status wf_label_table_read_file(const char *file, const wf_read_options *options,
                                   bool (*take)(void *user, const wf_label *label), void *user,
                                   wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    Source source;
    Table table = {.source = &source, .problem = problem};
    if (wfio_source_open(&source, file, problem) && is_given(problem, take) &&
        wfio_source_read_all(&source, problem)) {
        wfio_warn_of_encoding(&source, options);
        read_entries(&table, options, take, user);
    }
    wfio_table_release(&table);
    wfio_source_close(&source);
    return problem->status;
}

wf_status wf_labels_read_file(const char *file, bool (*take)(void *user, const wf_label *label),
                              void *user, wf_problem *problem) {
    return wf_label_table_read_file(file, NULL, take, user, problem);
}
