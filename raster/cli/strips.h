/* A large picture is made and written one strip of rows at a time. */
#ifndef CLI_STRIPS_H
#define CLI_STRIPS_H

#include "files.h"
#include "placement.h"

typedef struct Strips {
    const char *input, *output;
    wf_container container;
    wf_sample sample;
    const Placement *placement;
    /* Makes `rows` packed rows, for the window that the options give. */
    wf_status (*make)(void *user, wf_filler *filler, const wf_fill_options *options, void *pixels,
                      int32_t rows);
    void *user;
    wf_filler
        *filler; /* NULL for a new one; one of a crew shows no progress, and starts no threads */
    const char *software; /* NULL, or a mark for the file */
    const double *nodata; /* NULL, or the value that a TIFF declares to be none */
    bool with_world_file;
} Strips;

ExitStatus write_strips(const Arguments *arguments, const Strips *strips);

#endif
