/* What the parts of `windfill label` share. */
#ifndef CLI_LABEL_JOB_H
#define CLI_LABEL_JOB_H

#include "files.h"
#include "messages.h"
#include "warnings.h"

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

static inline int32_t value_of_object(const LabelJob *job, const LabelFile *file,
                                      const wf_object *object) {
    return has(job->arguments, FLAG_INSTANCES) ? (int32_t)(file->first_instance + object->instance)
                                               : file->values[object->label];
}

#endif
