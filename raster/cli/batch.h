/* Runs with many inputs: finding them, and naming their outputs. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "arguments.h"

typedef struct FoundFile {
    char *name;
    size_t folder_length; /* of the operand in which it was found, with the slash; or 0 */
} FoundFile;

typedef struct FoundFiles {
    FoundFile *items;
    size_t count, capacity;
} FoundFiles;

/* The operands, with each folder replaced by the files in and below it that have one of the
 * extensions, which stand between spaces. Release the list whatever this returns. */
ExitStatus find_inputs(const Arguments *arguments, const char *extensions, FoundFiles *found);
void release_found(FoundFiles *found);

typedef struct Output {
    char *source;       /* the path after which it is named; the caller frees it */
    size_t kept_from;   /* 0, or where the folders start that it keeps in any case */
    const char *origin; /* the input, for messages */
    char *stem;         /* within OUT and without an extension; the caller frees it */
} Output;

/* A path from the folder of `file`, with / for \. The caller frees it. */
char *path_beside(const char *file, const char *path);
/* Gives each output the last part of its source as its stem. If two would be the same, all keep the
 * folders in which their sources differ. No stem leads outside OUT. */
ExitStatus choose_stems(Output *outputs, size_t count);
/* Fails if two of the names, which have been written, turn out to be one file. */
ExitStatus check_distinct_files(char *const *names, size_t count);

#endif
