/* windfill label: label.c leads the job, label_values.c numbers the classes, label_names.c names
 * the pictures, and label_paint.c makes each. */
#ifndef CLI_LABEL_H
#define CLI_LABEL_H

#include "files.h"
#include "messages.h"

typedef struct LabelFile {
    Warnings warnings; /* which knows the file's name */
    wf_annotations *annotations;
    int32_t *values;         /* by label; NULL if a class has no value */
    uint32_t first_instance; /* how many the maps before it have, as all share one picture */
} LabelFile;

/* One picture: an image of one file, or the maps of all the files. */
typedef struct LabelPicture {
    LabelFile *files;
    size_t file_count, image;
    char *name, *preview; /* the latter may be NULL */
    bool written;
} LabelPicture;

typedef struct FixedLabel {
    int64_t value;
    char *name;
} FixedLabel;

typedef struct LabelJob {
    const Arguments *arguments;
    LabelFile *files; /* those that could be read */
    size_t file_count;
    LabelPicture *pictures;
    size_t picture_count;
    wf_label *table; /* of classes, by value */
    size_t table_count;
    FixedLabel *fixed; /* from --labels */
    size_t fixed_count;
    wf_container container;
    wf_sample sample;
    bool into_folder;
    char *table_name;
} LabelJob;

ExitStatus read_fixed_labels(LabelJob *job);
/* Fills in each file's values, the table and the sample type. */
ExitStatus assign_values(LabelJob *job);
ExitStatus write_label_table(const LabelJob *job, const char *name);
void release_values(LabelJob *job);

/* Lists and names the pictures, and checks the names, before anything is written. */
ExitStatus plan_pictures(LabelJob *job);
ExitStatus make_folders(const LabelJob *job);

/* `filler` is NULL for the only picture of a job, which then shows its own progress. */
ExitStatus paint_picture(const LabelJob *job, const LabelPicture *picture, wf_filler *filler);

static inline int32_t value_of_object(const LabelJob *job, const LabelFile *file,
                                      const wf_object *object) {
    return has(job->arguments, FLAG_INSTANCES) ? (int32_t)(file->first_instance + object->instance)
                                               : file->values[object->label];
}

#endif
