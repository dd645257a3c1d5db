/* Label tables: CSV with the columns value and name, or a plain list of names. */
#include "io/annotation/label_table.h"

#include <inttypes.h>

#include "io/text/table.h"
#include "io/text/table_number.h"

/* A spreadsheet would run such a name as a formula, so it is written with a ' in front. A name that
 * already looks guarded gets one too, which makes the guard safe to take off again. */
static bool needs_guard(const char *name) {
    name += strspn(name, "' ");
    return *name && strchr("=+-@\t\r\n", *name);
}

static bool append_field(CharArray *text, const char *name) {
    const size_t length = strlen(name);
    const bool quoted =
        strpbrk(name, ",;|\"\n\r\t") ||
        (length && (name[0] == ' ' || name[length - 1] == ' ' || strstr(name, "\xc2\xa0")));
    bool whole = append_string(text, quoted ? ",\"" : ",") &&
                 append_string(text, needs_guard(name) ? "'" : "");
    for (; *name && whole; name++)
        whole = *name == '"' ? append_string(text, "\"\"") : append_bytes(text, name, 1);
    return whole && append_string(text, quoted ? "\"" : "");
}

bool wfio_append_label_table(CharArray *text, const wf_label *labels, const char *const *images,
                             size_t count) {
    bool whole = append_string(text, images ? "value,name,image\n" : "value,name\n");
    for (size_t i = 0; i < count && whole; i++) {
        char value[24];
        snprintf(value, sizeof value, "%" PRId64, labels[i].value);
        whole = append_string(text, value) && append_field(text, labels[i].name) &&
                (!images || append_field(text, images[i])) && append_string(text, "\n");
    }
    return whole;
}

typedef struct Layout {
    char delimiter; /* NUL for a plain list of names */
    size_t value, name;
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
         *delimiter && wfio_table_split(table, *delimiter, false); delimiter++)
        for (size_t column = 0; column < 2 && table->fields.count == 2; column++) {
            *found = (Layout){*delimiter, column, 1 - column};
            /* "class 1" is a name. */
            if (spell_value(table, column, &(double){0}) == SPELLING_NUMBER &&
                (*delimiter != ' ' || !column))
                return true;
        }
    return false;
}

/* Leaves the table before its first entry. */
static Layout find_layout(Table *rows) {
    Layout found;
    Table ahead = {.source = rows->source, .problem = rows->problem};
    bool settled = false;
    while (!settled && wfio_table_next(&ahead)) {
        const bool header = take_as_header(&ahead, &found);
        settled = header || (*ahead.row != '#' && take_as_pair(&ahead, &found));
        if (!settled && !header) continue;
        rows->next = header ? ahead.next : (size_t)(ahead.row - ahead.source->text.items);
        rows->next_line = header ? ahead.next_line : ahead.line - 1;
    }
    wfio_table_release(&ahead);
    return settled ? found : (Layout){'\0', NO_COLUMN, 0};
}

/* In a plain list, names count from 1, apart from the two that LabelMe's lists begin with. */
static int64_t value_in_list(const char *name, int64_t *next) {
    if (!strcmp(name, "__ignore__")) return 255;
    if (*next == 1 && (!strcmp(name, "_background_") || is_word(name, "background"))) return 0;
    return (*next)++;
}

static void read_entries(Table *table, bool (*take)(void *, const wf_label *), void *user) {
    const Layout layout = find_layout(table);
    for (int64_t next = 1; !table->problem->status && wfio_table_next(table);) {
        if (wfio_is_comment(table->row) && layout.value == 0) continue;
        if (!wfio_table_split(table, layout.delimiter, false)) return;
        wf_label label = {0, field_text(table, layout.name)};
        label.name += *label.name == '\'' && needs_guard(label.name);
        double value = 0;
        if (!layout.delimiter)
            value = (double)value_in_list(label.name, &next);
        else if (spell_value(table, layout.value, &value) != SPELLING_NUMBER || value < 0 ||
                 value > INT32_MAX || value != floor(value))
            wfio_report(table->problem, WF_ERROR_INPUT, field_position(table, layout.value),
                        "expected a whole value from 0 to 2147483647, found \"%.24s\"",
                        field_text(table, layout.value));
        if (table->problem->status) return;
        label.value = (int64_t)value;
        if (!take(user, &label))
            succeeded(table->problem, WF_STOPPED, field_position(table, layout.name));
    }
}

wf_status wf_labels_read_file(const char *file, bool (*take)(void *user, const wf_label *label),
                              void *user, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    Source source;
    Table table = {.source = &source, .problem = problem};
    if (wfio_source_open(&source, file, problem) && is_given(problem, take) &&
        wfio_source_read_all(&source, problem))
        read_entries(&table, take, user);
    wfio_table_release(&table);
    wfio_source_close(&source);
    return problem->status;
}
