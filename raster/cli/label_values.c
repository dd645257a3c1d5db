/* Which value each class gets: the one that --labels fixes, or else the one that its file gives,
 * or else the next free one, in the order of the names. */
#include <stdlib.h>
#include <string.h>

#include "label_values.h"

#define BACKGROUND "_background_"

static int by_name(const void *first, const void *second) {
    const wf_label *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order ? order : (a->value > b->value) - (a->value < b->value);
}

static int by_value(const void *first, const void *second) {
    const wf_label *a = first, *b = second;
    return a->value != b->value ? (a->value > b->value ? 1 : -1) : strcmp(a->name, b->name);
}

static size_t sort_without_repeats(wf_label *labels, size_t count,
                                   int (*order)(const void *, const void *)) {
    qsort(labels, count, sizeof *labels, order);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || order(&labels[kept - 1], &labels[i])) labels[kept++] = labels[i];
    return kept;
}

static bool add_fixed(void *user, const wf_label *label) {
    LabelJob *job = user;
    /* The capacity is the next power of two. */
    if (!(job->fixed_count & (job->fixed_count - 1))) {
        FixedLabel *larger = realloc(job->fixed, (2 * job->fixed_count + 1) * sizeof *larger);
        if (!larger) return false;
        job->fixed = larger;
    }
    char *name = strdup(label->name);
    if (name) job->fixed[job->fixed_count++] = (FixedLabel){label->value, name};
    return name;
}

ExitStatus read_fixed_labels(LabelJob *job) {
    const char *name = job->arguments->flags[FLAG_LABELS].text;
    wf_problem problem;
    if (!name) return EXIT_DONE;
    if (wf_labels_read_file(name, add_fixed, job, &problem))
        return problem.status == WF_STOPPED ? failed_with(name, WF_ERROR_MEMORY)
                                            : failed_at(name, &problem);
    if (!job->fixed_count)
        return failed(name, "the table has no labels; expected rows of value,name");
    return EXIT_DONE;
}

enum { NOT_LISTED = -1, LISTED_TWICE = -2 };

/* `labels` are in order of name. A name that stands twice is settled by the file's own value. */
static int64_t look_up(const wf_label *labels, size_t count, const wf_label *label) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (strcmp(labels[middle].name, label->name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    int64_t value = NOT_LISTED;
    for (; low < count && !strcmp(labels[low].name, label->name); low++) {
        if (labels[low].value == label->value) return label->value;
        value =
            value == NOT_LISTED || value == labels[low].value ? labels[low].value : LISTED_TWICE;
    }
    return value;
}

/* Leaves the table in order of name, with a value for each label of each file. */
static bool number_classes(LabelJob *job) {
    size_t count = job->fixed_count;
    for (size_t i = 0; i < job->file_count && !job->fixed_count; i++)
        for (size_t j = 0; wf_annotations_label(job->files[i].annotations, j); j++) count++;
    wf_label *table = job->table = calloc(count + 1, sizeof *table);
    if (!table) return false;
    for (count = 0; count < job->fixed_count; count++)
        table[count] = (wf_label){job->fixed[count].value, job->fixed[count].name};
    for (size_t i = 0; i < job->file_count && !job->fixed_count; i++)
        for (size_t j = 0; wf_annotations_label(job->files[i].annotations, j); j++)
            table[count++] = *wf_annotations_label(job->files[i].annotations, j);
    count = sort_without_repeats(table, count, by_name);
    int64_t highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = table[i].value > highest ? table[i].value : highest;
    for (size_t i = 0; i < count; i++) {
        const bool valued_elsewhere = i + 1 < count && !strcmp(table[i].name, table[i + 1].name);
        if (table[i].value < 0)
            table[i].value = valued_elsewhere                    ? table[i + 1].value
                             : strcmp(table[i].name, BACKGROUND) ? ++highest
                                                                 : 0;
    }
    job->table_count = count;
    return true;
}

static ExitStatus assign_to_file(const LabelJob *job, LabelFile *file) {
    size_t count = 0;
    while (wf_annotations_label(file->annotations, count)) count++;
    if (!(file->values = calloc(count + 1, sizeof *file->values)))
        return failed_with(file->warnings.file, WF_ERROR_MEMORY);
    for (size_t i = 0; i < count; i++) {
        const int64_t value =
            look_up(job->table, job->table_count, wf_annotations_label(file->annotations, i));
        if (value > INT32_MAX)
            return failed(
                file->warnings.file,
                "the values pass the limit of 2147483647; fix smaller ones with --labels");
        file->values[i] = (int32_t)value;
    }
    /* A class that no object has needs no value. */
    bool told_of_zero = job->fixed_count || has(job->arguments, FLAG_INSTANCES);
    const wf_object *object;
    for (size_t i = 0; (object = wf_annotations_object(file->annotations, i)); i++) {
        const int32_t value = file->values[object->label];
        const char *name = wf_annotations_label(file->annotations, object->label)->name,
                   *table = job->arguments->flags[FLAG_LABELS].text;
        if (value < 0)
            return failed(file->warnings.file, "the class \"%s\" has %s in %s", name,
                          value == NOT_LISTED ? "no value" : "two values",
                          table ? table : "the other files");
        if (value || told_of_zero || !strcmp(name, BACKGROUND)) continue;
        remark(file->warnings.file,
               "hint: the class \"%s\" has the value 0, like the background; --labels can give it "
               "another",
               name);
        told_of_zero = true;
    }
    return EXIT_DONE;
}

static int64_t highest_instance(LabelJob *job) {
    int64_t highest = 0;
    for (size_t i = 0; i < job->file_count; i++) {
        LabelFile *file = &job->files[i];
        if (wf_annotations_image(file->annotations, 0) &&
            !wf_annotations_image(file->annotations, 0)->width)
            file->first_instance = (uint32_t)highest;
        const wf_object *object;
        for (size_t j = 0; (object = wf_annotations_object(file->annotations, j)); j++)
            if (value_of_object(job, file, object) > highest)
                highest = value_of_object(job, file, object);
    }
    return highest;
}

ExitStatus assign_values(LabelJob *job) {
    if (!number_classes(job)) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    ExitStatus status = EXIT_DONE;
    for (size_t i = 0; i < job->file_count; i++) {
        LabelFile *file = &job->files[i];
        if (assign_to_file(job, file)) {
            status = EXIT_FAILED;
            free(file->values);
            file->values = NULL;
        }
    }
    bool has_zero = false;
    for (size_t i = 0; i < job->table_count; i++) has_zero |= job->table[i].value == 0;
    if (!has_zero) job->table[job->table_count++] = (wf_label){0, BACKGROUND};
    job->table_count = sort_without_repeats(job->table, job->table_count, by_value);
    const int64_t highest = has(job->arguments, FLAG_INSTANCES)
                                ? highest_instance(job)
                                : job->table[job->table_count - 1].value;
    job->sample = highest > UINT16_MAX  ? WF_SAMPLE_INT32
                  : highest > UINT8_MAX ? WF_SAMPLE_UINT16
                                        : WF_SAMPLE_UINT8;
    return status;
}

/* One row for each object of each picture. With `rows` NULL it only counts them. */
static size_t list_instances(const LabelJob *job, wf_label *rows, const char **images) {
    size_t count = 0;
    for (const LabelPicture *picture = job->pictures; picture < job->pictures + job->picture_count;
         picture++) {
        const char *slash = strrchr(picture->name, '/');
        int32_t highest = 0;
        for (const LabelFile *file = picture->files;
             picture->written && file < picture->files + picture->file_count; file++) {
            const wf_image *image = wf_annotations_image(file->annotations, picture->image);
            for (size_t i = 0; i < image->object_count; i++) {
                const wf_object *object =
                    wf_annotations_object(file->annotations, image->first_object + i);
                if (value_of_object(job, file, object) <= highest) continue;
                highest = value_of_object(job, file, object);
                if (rows)
                    rows[count] = (wf_label){
                        highest, wf_annotations_label(file->annotations, object->label)->name};
                if (rows) images[count] = slash ? slash + 1 : picture->name;
                count++;
            }
        }
    }
    return count;
}

ExitStatus write_label_table(const LabelJob *job, const char *name) {
    wf_problem problem;
    if (!has(job->arguments, FLAG_INSTANCES))
        return wf_labels_write_file(name, job->table, NULL, job->table_count, &problem)
                   ? failed_at(name, &problem)
                   : EXIT_DONE;
    const size_t count = list_instances(job, NULL, NULL);
    wf_label *rows = calloc(count + 1, sizeof *rows);
    const char **images = calloc(count + 1, sizeof *images);
    ExitStatus status = rows && images ? EXIT_DONE : failed_with(name, WF_ERROR_MEMORY);
    if (rows && images &&
        wf_labels_write_file(name, rows, images, list_instances(job, rows, images), &problem))
        status = failed_at(name, &problem);
    free(rows);
    free((void *)images);
    return status;
}

void release_values(LabelJob *job) {
    for (size_t i = 0; i < job->fixed_count; i++) free(job->fixed[i].name);
    free(job->fixed);
    free(job->table);
}
