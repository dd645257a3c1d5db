/* A set of strings, each with the index in which it was added. */
#ifndef WF_NAMES_H
#define WF_NAMES_H

#include "io/text/text.h"

#define NO_NAME UINT32_MAX

typedef struct Names {
    ARRAY(char *) strings;
    uint32_t *slots; /* an index plus 1, or 0 */
    size_t slot_count;
} Names;

/* NO_NAME if it is not there. */
uint32_t wfio_names_find(const Names *names, const char *text, size_t length);
/* Finds the string, or adds a copy. NO_NAME without memory. */
uint32_t wfio_names_add(Names *names, const char *text, size_t length);
void wfio_names_release(Names *names);

#endif
