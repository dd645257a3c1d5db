/* A file that appears whole or not at all.
 *
 * The bytes go to a file with no name, which no failure or signal can leave behind. It is linked
 * into place at the end. Nothing is synced: what we write can be made again. */
#ifndef WF_OUTPUT_FILE_H
#define WF_OUTPUT_FILE_H

#include "io/text/text.h"

typedef struct OutputFile {
    int descriptor;
    char *target; /* NULL for a device or a pipe, which is written directly */
    bool replaces;
    bool in_place; /* its folder takes no new names, so the bytes are copied into the old file */
} OutputFile;

/* Close the file whether or not this succeeds. */
bool wfio_file_open(OutputFile *file, const char *name, wf_problem *problem);
bool wfio_file_write(OutputFile *file, const void *bytes, size_t size, wf_problem *problem);
bool wfio_file_commit(OutputFile *file, wf_problem *problem);
void wfio_file_close(OutputFile *file);

/* Writes the text, if memory sufficed to make it `whole`, and frees it. */
wf_status wfio_write_text(const char *name, CharArray *text, bool whole, wf_problem *problem);

#endif
