/* Tables with a column of WKT, whose other columns are the features' properties. */
#ifndef WF_GEO_WKT_TABLE_H
#define WF_GEO_WKT_TABLE_H

#include "io/text/objects.h"

typedef struct WktColumn {
    char delimiter; /* NUL if the text is no such table */
    size_t column, fields;
    size_t rival; /* another column of WKT, or 0 */
} WktColumn;

/* Looks at the first rows. False with the problem set, as for a column of WKB. */
bool wfio_find_wkt_column(const CharArray *text, WktColumn *found, wf_problem *problem);
bool wfio_wkt_table_skim(const Pass *pass, WktColumn layout);

#endif
