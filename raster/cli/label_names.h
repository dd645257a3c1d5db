/* Naming the pictures. */
#ifndef CLI_LABEL_NAMES_H
#define CLI_LABEL_NAMES_H

#include "label_job.h"

/* Lists and names the pictures, and checks the names, before anything is written. */
ExitStatus plan_pictures(LabelJob *job);
/* The name of one class's mask, which the caller frees; NULL without memory. */
char *name_of_class_mask(const LabelJob *job, const LabelPicture *picture, const wf_label *label);

#endif
