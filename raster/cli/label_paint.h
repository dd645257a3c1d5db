/* Making one picture. */
#ifndef CLI_LABEL_PAINT_H
#define CLI_LABEL_PAINT_H

#include "label_job.h"

/* `filler` is NULL for the only picture of a run, which then shows its own progress. */
ExitStatus paint_picture(const LabelJob *job, LabelPicture *picture, wf_filler *filler);

#endif
