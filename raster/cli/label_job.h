/* What the parts of `windfill label` share. */
#ifndef CLI_LABEL_JOB_H
#define CLI_LABEL_JOB_H

#include "batch.h"
#include "crew.h"
#include "mask.h"
#include "messages.h"
#include "warnings.h"

typedef struct LabelFile {
    Warnings warnings; /* which knows the file's name */
    wf_annotations *annotations;
    double *values;          /* by label; NULL if a class has no value */
    uint32_t first_instance; /* how many the maps before it have, as all share one picture */
} LabelFile;

/* One picture: an image of one file, or the maps of all the files. */
typedef struct LabelPicture {
    LabelFile *files;
    size_t file_count, image;
    const char *stem;         /* of its name, within a folder */
    char *name, *preview;     /* the latter may be NULL */
    size_t hidden, too_small; /* objects that end up with no pixel */
    bool written;
} LabelPicture;

typedef struct FixedLabel {
    int64_t value;
    char *name;
} FixedLabel;

typedef struct LabelJob {
    const Arguments *arguments;
    FoundFiles inputs;
    wf_grid *grid;
    double background;
    LabelFile *files; /* those that could be read */
    size_t file_count;
    LabelPicture *pictures;
    size_t picture_count;
    Output *outputs; /* by picture, in a folder */
    wf_label *table; /* of classes, by value */
    size_t table_count;
    FixedLabel *fixed; /* from --labels */
    size_t fixed_count;
    Warnings table_warnings;
    wf_container container;
    wf_sample sample;
    bool into_folder;
    char *table_name;
} LabelJob;

static inline double value_of_object(const LabelJob *job, const LabelFile *file,
                                     const wf_object *object) {
    if (!has(job->arguments, FLAG_INSTANCES)) return file->values[object->label];
    return object->instance ? file->first_instance + object->instance : job->background;
}

static inline const wf_image *image_of(const LabelPicture *picture, size_t file) {
    return wf_annotations_image(picture->files[file].annotations, picture->image);
}

#endif
