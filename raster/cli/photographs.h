/* Keeping masks from replacing the pictures that they were drawn on. */
#ifndef CLI_PHOTOGRAPHS_H
#define CLI_PHOTOGRAPHS_H

#include "arguments.h"

#define LABEL_SOFTWARE "windfill label"

/* The existing files that annotations name as their images. A zeroed one is empty. */
typedef struct Photographs {
    struct Photograph *items;
    size_t count, capacity;
    bool is_sorted;
} Photographs;

/* Notes what the name leads to from the annotation's folder and from the working directory. */
ExitStatus note_photograph(Photographs *photographs, const char *annotation, const char *image);
/* Fails if the target is one of them, or has the name of its own image and is no earlier mask. */
ExitStatus spare_photographs(Photographs *photographs, const char *target, const char *own_image,
                             const char *table);
void release_photographs(Photographs *photographs);

#endif
