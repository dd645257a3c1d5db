/* Which value each class gets: the one that --labels fixes, or else the one that its file gives,
 * or else the next free one, in the order of the names. */
#include <stdlib.h>
#include <string.h>

#include "label.h"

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
    label_run *run = user;
    /* The capacity is the next power of two. */
    if (!(run->fixed_count & (run->fixed_count - 1))) {
        fixed_label *larger = realloc(run->fixed, (2 * run->fixed_count + 1) * sizeof *larger);
        if (!larger) return false;
        run->fixed = larger;
    }
    char *name = strdup(label->name);
    if (name) run->fixed[run->fixed_count++] = (fixed_label){label->value, name};
    return name;
}

exit_status read_fixed_labels(label_run *run) {
    const char *name = run->arguments->flags[FLAG_LABELS].text;
    wf_problem problem;
    if (!name) return EXIT_DONE;
    if (wf_labels_read_file(name, add_fixed, run, &problem))
        return problem.status == WF_STOPPED ? failed_with(name, WF_ERROR_MEMORY)
                                            : failed_at(name, &problem);
    if (!run->fixed_count)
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
static bool number_classes(label_run *run) {
    size_t count = run->fixed_count;
    for (size_t i = 0; i < run->file_count && !run->fixed_count; i++)
        for (size_t j = 0; wf_annotations_label(run->files[i].annotations, j); j++) count++;
    wf_label *table = run->table = calloc(count + 1, sizeof *table);
    if (!table) return false;
    for (count = 0; count < run->fixed_count; count++)
        table[count] = (wf_label){run->fixed[count].value, run->fixed[count].name};
    for (size_t i = 0; i < run->file_count && !run->fixed_count; i++)
        for (size_t j = 0; wf_annotations_label(run->files[i].annotations, j); j++)
            table[count++] = *wf_annotations_label(run->files[i].annotations, j);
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
    run->table_count = count;
    return true;
}

static exit_status assign_to_file(const label_run *run, label_file *file) {
    size_t count = 0;
    while (wf_annotations_label(file->annotations, count)) count++;
    if (!(file->values = calloc(count + 1, sizeof *file->values)))
        return failed_with(file->warnings.file, WF_ERROR_MEMORY);
    for (size_t i = 0; i < count; i++) {
        const int64_t value =
            look_up(run->table, run->table_count, wf_annotations_label(file->annotations, i));
        if (value > INT32_MAX)
            return failed(
                file->warnings.file,
                "the values pass the limit of 2147483647; fix smaller ones with --labels");
        file->values[i] = (int32_t)value;
    }
    /* A class that no object has needs no value. */
    bool told_of_zero = run->fixed_count || has(run->arguments, FLAG_INSTANCES);
    const wf_object *object;
    for (size_t i = 0; (object = wf_annotations_object(file->annotations, i)); i++) {
        const int32_t value = file->values[object->label];
        const char *name = wf_annotations_label(file->annotations, object->label)->name,
                   *table = run->arguments->flags[FLAG_LABELS].text;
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

static int64_t highest_instance(label_run *run) {
    int64_t highest = 0;
    for (size_t i = 0; i < run->file_count; i++) {
        label_file *file = &run->files[i];
        if (wf_annotations_image(file->annotations, 0) &&
            !wf_annotations_image(file->annotations, 0)->width)
            file->first_instance = (uint32_t)highest;
        const wf_object *object;
        for (size_t j = 0; (object = wf_annotations_object(file->annotations, j)); j++)
            if (value_of_object(run, file, object) > highest)
                highest = value_of_object(run, file, object);
    }
    return highest;
}

exit_status assign_values(label_run *run) {
    if (!number_classes(run)) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    exit_status status = EXIT_DONE;
    for (size_t i = 0; i < run->file_count; i++) {
        label_file *file = &run->files[i];
        if (assign_to_file(run, file)) {
            status = EXIT_FAILED;
            free(file->values);
            file->values = NULL;
        }
    }
    bool has_zero = false;
    for (size_t i = 0; i < run->table_count; i++) has_zero |= run->table[i].value == 0;
    if (!has_zero) run->table[run->table_count++] = (wf_label){0, BACKGROUND};
    run->table_count = sort_without_repeats(run->table, run->table_count, by_value);
    const int64_t highest = has(run->arguments, FLAG_INSTANCES)
                                ? highest_instance(run)
                                : run->table[run->table_count - 1].value;
    run->sample = highest > UINT16_MAX  ? WF_SAMPLE_INT32
                  : highest > UINT8_MAX ? WF_SAMPLE_UINT16
                                        : WF_SAMPLE_UINT8;
    return status;
}

/* One row for each object of each picture. With `rows` NULL it only counts them. */
static size_t list_instances(const label_run *run, wf_label *rows, const char **images) {
    size_t count = 0;
    for (const label_picture *picture = run->pictures; picture < run->pictures + run->picture_count;
         picture++) {
        const char *slash = strrchr(picture->name, '/');
        int32_t highest = 0;
        for (const label_file *file = picture->files;
             picture->written && file < picture->files + picture->file_count; file++) {
            const wf_image *image = wf_annotations_image(file->annotations, picture->image);
            for (size_t i = 0; i < image->object_count; i++) {
                const wf_object *object =
                    wf_annotations_object(file->annotations, image->first_object + i);
                if (value_of_object(run, file, object) <= highest) continue;
                highest = value_of_object(run, file, object);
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

exit_status write_label_table(const label_run *run, const char *name) {
    wf_problem problem;
    if (!has(run->arguments, FLAG_INSTANCES))
        return wf_labels_write_file(name, run->table, NULL, run->table_count, &problem)
                   ? failed_at(name, &problem)
                   : EXIT_DONE;
    const size_t count = list_instances(run, NULL, NULL);
    wf_label *rows = calloc(count + 1, sizeof *rows);
    const char **images = calloc(count + 1, sizeof *images);
    exit_status status = rows && images ? EXIT_DONE : failed_with(name, WF_ERROR_MEMORY);
    if (rows && images &&
        wf_labels_write_file(name, rows, images, list_instances(run, rows, images), &problem))
        status = failed_at(name, &problem);
    free(rows);
    free((void *)images);
    return status;
}

void release_values(label_run *run) {
    for (size_t i = 0; i < run->fixed_count; i++) free(run->fixed[i].name);
    free(run->fixed);
    free(run->table);
}
