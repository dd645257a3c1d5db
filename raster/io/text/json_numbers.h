/* Nested JSON arrays of numbers, read without the general parser. Both functions start inside an
 * array and return its closing bracket. At anything else they return NULL and leave no trace, so
 * the general parser reads or reports it. */
#ifndef WF_TEXT_JSON_NUMBERS_H
#define WF_TEXT_JSON_NUMBERS_H

#include "io/text/json.h"

enum { NUMBER_ARRAY_DEPTH = 8 };
typedef ARRAY(Json) JsonArray;

/* For the value of a key. What it holds is checked only when it is read. */
const char *wfio_skip_number_arrays(const char *at);
/* Appends the values that `text` holds from `offset` on. */
const char *wfio_read_number_arrays(const char *text, size_t offset, JsonArray *values,
                                    bool *has_memory);

#endif
