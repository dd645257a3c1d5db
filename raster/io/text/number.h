/* Decimal numbers, in any locale. */
#ifndef WF_NUMBER_H
#define WF_NUMBER_H

#include <stdbool.h>

enum { NUMBER_TEXT_SIZE = 32 };

/* Reads the longest number at *at, correctly rounded, and moves past it. False if there is none.
 * One too large for a double comes out infinite. */
bool wfio_take_number(const char **at, double *value);
/* Writes a short form that reads back as the same double, and returns `text`. */
char *wfio_format_number(char text[NUMBER_TEXT_SIZE], double value);

/* The number with the fewest digits that lies within `error` of the value. */
double wfio_shortest_near(double value, double error);

#endif
