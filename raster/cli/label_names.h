/* Naming the pictures. */
#ifndef CLI_LABEL_NAMES_H
#define CLI_LABEL_NAMES_H

#include "label_job.h"

/* Lists and names the pictures, and checks the names, before anything is written. */
ExitStatus plan_pictures(LabelJob *job);
ExitStatus make_folders(const LabelJob *job);

#endif
