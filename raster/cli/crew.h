/* Doing the pictures of one run on several threads. */
#ifndef CLI_CREW_H
#define CLI_CREW_H

#include "arguments.h"

/* `filler` is NULL for the only picture of a run, which may then use all the threads itself. */
typedef ExitStatus PictureMaker(void *user, size_t index, wf_filler *filler);

/* A failure does not stop the others, unless it is one of usage. Returns the worst status. */
ExitStatus make_pictures(const Arguments *arguments, size_t count, PictureMaker *make, void *user);
/* Whether a signal is waiting for the threads to let go of their files. */
bool is_interrupted(void);

static inline ExitStatus worst(ExitStatus a, ExitStatus b) {
    return a > b ? a : b;
}

#endif
