#include "io/geo/wkt_table.h"

#include "io/geo/wkt.h"
#include "io/text/number.h"
#include "io/text/table.h"

enum { ROWS_TO_SEARCH = 1000 };

static bool is_geometry(const char *field) {
    const size_t length = strlen(field);
    if (length < strlen("TIN EMPTY") || !is_letter(*field) || !wfio_looks_like_wkt(field))
        return false;
    int64_t depth = 0;
    for (const char *at = field; *at; at++) depth += (*at == '(') - (*at == ')');
    return !depth && (field[length - 1] == ')' || lower(field[length - 1]) == 'y');
}

/* A polygon or multipolygon, as PostGIS prints it unless asked for text. */
static bool is_hexadecimal_wkb(const char *field) {
    const size_t digits = strspn(field, "0123456789ABCDEFabcdef");
    return digits > 100 && !field[digits] &&
           (!strncmp(field, "01030000", 8) || !strncmp(field, "01060000", 8));
}

/* Notes the row's first geometry, unless it has nothing but geometries, as plain WKT has. */
static void search_row(Table *table, char delimiter, WktColumn *found) {
    WktColumn row = {delimiter, NO_COLUMN, table->fields.count, 0};
    size_t geometries = 0;
    for (size_t i = table->fields.count; i-- > 0;) {
        if (is_hexadecimal_wkb(field_text(table, i)))
            wfio_report(table->problem, WF_ERROR_INPUT, field_position(table, i),
                        "this column is WKB in hexadecimal; export it as WKT, with ST_AsText");
        if (!is_geometry(field_text(table, i))) continue;
        /* In plain WKT this semicolon ends a prefix. */
        if (i && delimiter == ';' && take_word(&(const char *){field_text(table, i - 1)}, "srid="))
            return;
        row.rival = geometries++ ? row.column : 0;
        row.column = i;
    }
    /* Below a header, the other cells of a row may well be empty. */
    if (geometries && (geometries < row.fields ||
                       (table->line > 1 && memchr(table->row + table->length - 1, delimiter, 1) &&
                        delimiter != ';')))
        *found = row;
}

bool wfio_find_wkt_column(const CharArray *text, WktColumn *found, wf_problem *problem) {
    wf_problem own = {0};
    Source source = {.text = *text, .ended = true};
    Table table = {.source = &source, .problem = &own};
    *found = (WktColumn){0};
    for (size_t rows = 0;
         rows < ROWS_TO_SEARCH && !found->delimiter && !own.status && wfio_table_next(&table);
         rows++) {
        const bool may_hold =
            *table.row != '#' && (memchr(table.row, '(', table.length) || table.length > 100);
        for (const char *delimiter = DELIMITERS; may_hold && *delimiter != ' ' && !found->delimiter;
             delimiter++)
            if (memchr(table.row, *delimiter, table.length) &&
                wfio_table_split(&table, *delimiter, false))
                search_row(&table, *delimiter, found);
    }
    wfio_table_release(&table);
    /* Any other fault of the table is for its own reader to report. */
    const bool refused = own.status == WF_ERROR_MEMORY || strstr(own.message, "WKB");
    if (refused) *problem = own;
    return !refused;
}

typedef struct Rows {
    Table table, header; /* the latter only holds fields */
    ARRAY(Json) properties;
} Rows;

/* A cell has no type, so what looks like a number is one, unless zeros in front make it a code. */
static Json value_of_cell(const char *key, const char *text, size_t offset) {
    Json value = {JSON_STRING, 1, {offset, offset}, 0, {.text = key}, {.text = text}};
    const char *end = text;
    if (!(text[0] == '0' && is_digit(text[1])) && wfio_take_number(&end, &value.number) && !*end)
        value.kind = JSON_NUMBER;
    return value;
}

static bool skim_row(const Pass *pass, Rows *rows, size_t column) {
    const Table *table = &rows->table;
    const size_t row_start = (size_t)(table->row - table->source->text.items),
                 keys = rows->header.fields.count;
    if (keys && table->fields.count > keys)
        return FAIL(pass->problem, WF_ERROR_INPUT, field_position(table, keys),
                    "this row has %zu fields, and the header has %zu; a geometry or a name with "
                    "commas needs quotes",
                    table->fields.count, keys);
    if (!*field_text(table, column) || is_word(field_text(table, column), "null")) return true;
    if (!RESERVE(rows->properties, keys + 1)) return out_of_memory(pass->problem);
    Json *object = rows->properties.items;
    *object = (Json){JSON_OBJECT, 1, {row_start, row_start}, 0, {.text = ""}, {.text = ""}};
    for (size_t i = 0; i < keys; i++)
        if (i != column)
            object[object->size++] = value_of_cell(
                field_text(&rows->header, i), field_text(table, i),
                row_start + (i < table->fields.count ? table->fields.items[i].offset : 0));
    const Field cell = table->fields.items[column];
    return wfio_wkt_skim_geometry(pass, &(size_t){row_start + cell.offset + cell.quoted}, object);
}

/* A row that names the geometry's column, and has room for the others. Titles do not. */
static bool take_header(const Pass *pass, Rows *rows, WktColumn *layout) {
    static const char *const names[] = {"wkt", "geometry", "geom", "the_geom", NULL};
    Table *header = &rows->header;
    if (rows->table.fields.count < layout->fields || !*field_text(&rows->table, layout->column))
        return true;
    header->row = rows->table.row;
    header->length = rows->table.length;
    if (!wfio_table_split(header, layout->delimiter, false)) return false;
    if (!layout->rival) return true;
    if (wfio_table_find(header, names) == layout->rival)
        layout->column = layout->rival;
    else if (wfio_table_find(header, names) != layout->column)
        wfio_warn(&pass->set->options, field_position(&rows->table, layout->column),
                  "\"%.40s\" is taken for the geometry, and not \"%.40s\"; call a column WKT to "
                  "choose it",
                  field_text(header, layout->column), field_text(header, layout->rival));
    return true;
}

bool wfio_wkt_table_skim(const Pass *pass, WktColumn layout) {
    Source source = {.text = pass->known->text.bytes, .ended = true};
    Rows rows = {.table = {.source = &source, .problem = pass->problem},
                 .header.problem = pass->problem};
    for (bool begun = false; !pass->problem->status && wfio_table_next(&rows.table);) {
        if (!wfio_table_split(&rows.table, layout.delimiter, false)) break;
        const bool has_geometry = is_geometry(field_text(&rows.table, layout.column));
        if (*rows.table.row == '#' && !has_geometry && (begun || rows.header.fields.count))
            continue;
        begun |= has_geometry;
        if (begun)
            skim_row(pass, &rows, layout.column);
        else
            take_header(pass, &rows, &layout);
    }
    wfio_table_release(&rows.table);
    wfio_table_release(&rows.header);
    free(rows.properties.items);
    return !pass->problem->status;
}
