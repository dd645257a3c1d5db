/* windfill label: label.c leads the run, label_values.c numbers the classes, label_names.c names
 * the pictures, and label_paint.c makes each. */
#ifndef CLI_LABEL_H
#define CLI_LABEL_H

#include "files.h"
#include "messages.h"

typedef struct label_file {
    warnings warnings; /* which knows the file's name */
    wf_annotations *annotations;
    int32_t *values;         /* by label; NULL if a class has no value */
    uint32_t first_instance; /* how many the maps before it have, as all share one picture */
} label_file;

/* One picture: an image of one file, or the maps of all the files. */
typedef struct label_picture {
    label_file *files;
    size_t file_count, image;
    char *name, *preview; /* the latter may be NULL */
    bool written;
} label_picture;

typedef struct fixed_label {
    int64_t value;
    char *name;
} fixed_label;

typedef struct label_run {
    const arguments *arguments;
    label_file *files; /* those that could be read */
    size_t file_count;
    label_picture *pictures;
    size_t picture_count;
    wf_label *table; /* of classes, by value */
    size_t table_count;
    fixed_label *fixed; /* from --labels */
    size_t fixed_count;
    wf_container container;
    wf_sample sample;
    bool into_folder;
    char *table_name;
} label_run;

exit_status read_fixed_labels(label_run *run);
/* Fills in each file's values, the table and the sample type. */
exit_status assign_values(label_run *run);
exit_status write_label_table(const label_run *run, const char *name);
void release_values(label_run *run);

/* Lists and names the pictures, and checks the names, before anything is written. */
exit_status plan_pictures(label_run *run);
exit_status make_folders(const label_run *run);

/* `filler` is NULL for the only picture of a run, which then shows its own progress. */
exit_status paint_picture(const label_run *run, const label_picture *picture, wf_filler *filler);

static inline int32_t value_of_object(const label_run *run, const label_file *file,
                                      const wf_object *object) {
    return has(run->arguments, FLAG_INSTANCES) ? (int32_t)(file->first_instance + object->instance)
                                               : file->values[object->label];
}

#endif
