/* Point lists with all their columns, and fields of CSV. They are in libwindfill-io. */
#ifndef WINDFILL_TABLE_H
#define WINDFILL_TABLE_H

#include <windfill/io.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define WF_NUMBER_TEXT_SIZE 32

typedef struct wf_table_row {
    bool is_header; /* it has no point; a table has at most one, before its points */
    wf_point_row point;
    const char *const
        *fields; /* unquoted, for the call alone; empty ones at the end are left out */
    size_t field_count;
} wf_table_row;

/* As wf_points_read_file in two dimensions, with each row's fields. */
wf_status wf_table_read_file(const char *file, const wf_read_options *options,
                             bool (*take)(void *user, const wf_table_row *row), void *user,
                             wf_problem *problem);

/* Writes a field of CSV as valid UTF-8. Text that a spreadsheet would run as a formula gets a ' in
 * front; a number does not. False if it could not be written. */
bool wf_table_write_field(const char *field, FILE *stream);
/* Writes the shortest text that reads back as the same double, and returns its length. */
size_t wf_number_text(double value, char text[WF_NUMBER_TEXT_SIZE]);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
