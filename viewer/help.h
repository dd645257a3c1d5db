/* The list of keys, for the window and for --help. */
#ifndef VIEWER_HELP_H
#define VIEWER_HELP_H

#include <stdio.h>

void print_keys(FILE *stream);

#endif
