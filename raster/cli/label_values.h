/* Numbering the classes, and the table that records it. */
#ifndef CLI_LABEL_VALUES_H
#define CLI_LABEL_VALUES_H

#include "label_job.h"

ExitStatus read_fixed_labels(LabelJob *job);
/* Fills in each file's values, the table and the sample type. If nothing may be written, the
 * table is NULL. */
ExitStatus assign_values(LabelJob *job);
ExitStatus write_label_table(const LabelJob *job, const char *name);
void release_values(LabelJob *job);

#endif
