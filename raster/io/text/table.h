/* Rows and fields of a table, as spreadsheets and data libraries write them. */
#ifndef WF_TABLE_H
#define WF_TABLE_H

#include "io/text/text.h"

/* The order in which to try them: the less a character means inside a field, the sooner. */
#define DELIMITERS "\t;|, "

typedef struct Field {
    size_t start;  /* of its text, in `contents` */
    size_t offset; /* in the row */
    bool quoted;
} Field;

typedef struct Table {
    Source *source;
    wf_problem *problem;
    size_t next;     /* where the next row starts in the source's text */
    const char *row; /* the present one, which does not end in a NUL */
    size_t length;
    uint64_t line, next_line;
    ARRAY(Field) fields;
    CharArray contents;
} Table;

/* Moves to the next row that holds something. False at the end, or with the problem set. */
bool wfio_table_next(Table *table);
/* Splits the row into trimmed, unquoted fields, less empty ones at the end. A space stands for any
 * run of blanks. With `comments`, a field that starts with # ends the row. False without memory. */
bool wfio_table_split(Table *table, char delimiter, bool comments);
void wfio_table_release(Table *table);

/* "" past the last. */
static inline const char *field_text(const Table *table, size_t index) {
    return index < table->fields.count ? table->contents.items + table->fields.items[index].start
                                       : "";
}

static inline Position field_position(const Table *table, size_t index) {
    const size_t offset =
        index < table->fields.count ? table->fields.items[index].offset : table->length;
    return wfio_position_after((Position){table->line, 1}, table->row, table->row + offset);
}

/* Whether text that starts with # is a comment, and not a spreadsheet's mark for a failed cell. */
bool wfio_is_comment(const char *text);

#define NO_COLUMN SIZE_MAX

/* The field with the earliest of the names, which are in lower case and end with NULL. Letter case,
 * a leading # and a unit in brackets do not matter. */
size_t wfio_table_find(const Table *table, const char *const *names);

#endif
