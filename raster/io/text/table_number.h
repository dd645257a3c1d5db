/* Numbers in a table's fields, with a decimal point or comma, and perhaps grouped in thousands. */
#ifndef WF_TABLE_NUMBER_H
#define WF_TABLE_NUMBER_H

#include <stdbool.h>

typedef enum spelling { SPELLING_NUMBER, SPELLING_AMBIGUOUS, SPELLING_OTHER } spelling;

/* The decimal marks that a table has been seen to use beyond doubt. */
typedef struct decimal_marks {
    bool point, comma;
} decimal_marks;

/* "1,234" is read by the marks seen so far, and is ambiguous if they do not settle it. A number
 * that shows its own mark adds that to them. The value may be infinite. */
spelling wfio_spell_number(const char *text, decimal_marks *marks, double *value);

#endif
