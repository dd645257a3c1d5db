/* Numbers in a table's fields, with a decimal point or comma, and perhaps grouped in thousands. */
#ifndef WF_TABLE_NUMBER_H
#define WF_TABLE_NUMBER_H

#include <stdbool.h>

typedef enum Spelling { SPELLING_NUMBER, SPELLING_AMBIGUOUS, SPELLING_OTHER } Spelling;

/* The decimal marks that a table has been seen to use beyond doubt. */
typedef struct DecimalMarks {
    bool point, comma;
} DecimalMarks;

/* "1,234" is read by the marks seen so far, and is ambiguous if they do not settle it. A number
 * that shows its own mark adds that to them. The value may be infinite. */
Spelling wfio_spell_number(const char *text, DecimalMarks *marks, double *value);

#endif
