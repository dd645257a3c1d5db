/* Which value each class gets: the one that --labels fixes, or else the one that its file gives,
 * or else the next free one, in the order of the names. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "label_values.h"

#define BACKGROUND "_background_"
#define IGNORE "__ignore__"

static bool is_background(const char *name) {
    return !strcmp(name, BACKGROUND) || !strcmp(name, "__background__");
}

static bool is_class(const char *name) {
    return !is_background(name) && strcmp(name, IGNORE) != 0;
}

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
    job->table_warnings.file = name;
    const wf_read_options options = read_options_for(job->arguments, &job->table_warnings);
    if (wf_label_table_read_file(name, &options, add_fixed, job, &problem))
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

static bool is_listed(const LabelJob *job, const char *name) {
    for (size_t i = 0; i < job->fixed_count; i++)
        if (!strcmp(job->fixed[i].name, name)) return true;
    return false;
}

/* The rows of --labels, or else the files' own classes. The background and what is to be ignored
 * come without a value, unless --labels gives them one. */
static size_t collect_labels(const LabelJob *job, wf_label *table) {
    size_t count = 0;
    for (; count < job->fixed_count; count++)
        if (table) table[count] = (wf_label){job->fixed[count].value, job->fixed[count].name};
    const wf_label *label;
    for (size_t i = 0; i < job->file_count; i++)
        for (size_t j = 0; (label = wf_annotations_label(job->files[i].annotations, j)); j++) {
            if (is_class(label->name) ? job->fixed_count > 0 : is_listed(job, label->name))
                continue;
            if (table)
                table[count] = (wf_label){is_class(label->name) ? label->value : -1, label->name};
            count++;
        }
    return count;
}

/* The table is in order of name. */
static void number_classes(LabelJob *job) {
    wf_label *table = job->table;
    int64_t highest = 0;
    for (size_t i = 0; i < job->table_count; i++)
        highest = table[i].value > highest ? table[i].value : highest;
    for (size_t i = 0; i < job->table_count; i++) {
        const bool valued_elsewhere =
            i + 1 < job->table_count && !strcmp(table[i].name, table[i + 1].name);
        if (table[i].value >= 0 || !is_class(table[i].name)) continue;
        if (!valued_elsewhere) highest += (double)(highest + 1) == job->background ? 2 : 1;
        table[i].value = valued_elsewhere ? table[i + 1].value : highest;
    }
    for (size_t i = 0; i < job->table_count; i++) {
        if (table[i].value >= 0) continue;
        table[i].value = is_background(table[i].name) ? 0
                         : highest < UINT8_MAX        ? UINT8_MAX
                         : highest < UINT16_MAX       ? UINT16_MAX
                                                      : INT32_MAX;
        if (table[i].value > UINT8_MAX && !has(job->arguments, FLAG_INSTANCES))
            remark(job->files->warnings.file, "note: the classes reach 255, so " IGNORE " is %lld",
                   (long long)table[i].value);
    }
}

/* A file that leaves a category unnamed calls it by its id. */
static bool is_named(const wf_label *label) {
    return label->value >= 0 && is_class(label->name) &&
           label->name[strspn(label->name, "0123456789")];
}

static const char *file_with(const LabelJob *job, const wf_label *wanted) {
    const wf_label *label;
    for (size_t i = 0; i < job->file_count; i++)
        for (size_t j = 0; (label = wf_annotations_label(job->files[i].annotations, j)); j++)
            if (!by_name(label, wanted)) return job->files[i].warnings.file;
    return PROGRAM;
}

/* Leaves the table in no order. */
static ExitStatus check_ids(const LabelJob *job) {
    if (job->fixed_count || has(job->arguments, FLAG_INSTANCES)) return EXIT_DONE;
    qsort(job->table, job->table_count, sizeof *job->table, by_value);
    const wf_label *last = NULL;
    for (const wf_label *label = job->table; label < job->table + job->table_count; label++) {
        if (!is_named(label)) continue;
        if (last && last->value == label->value)
            return failed(file_with(job, label),
                          "the id %lld is \"%.60s\" here, but \"%.60s\" in %s; give --labels a "
                          "list of the names, and values go by name",
                          (long long)label->value, label->name, last->name, file_with(job, last));
        last = label;
    }
    return EXIT_DONE;
}

static ExitStatus burn_own_numbers(LabelFile *file, const char *key) {
    const wf_label *label;
    for (size_t i = 0; (label = wf_annotations_label(file->annotations, i)); i++)
        if (wf_annotations_image(file->annotations, 0) &&
            !wf_annotations_image(file->annotations, 0)->width &&
            !parse_numbers(label->name, &file->values[i], 1))
            return failed(
                file->warnings.file,
                "--burn needs numbers, but \"%s\" has the value \"%.60s\"; --by numbers classes",
                key, label->name);
    return EXIT_DONE;
}

/* A table that lists the background too has put a class there on purpose. */
static bool means_background(const LabelJob *job, const char *name) {
    bool listed = false;
    for (size_t i = 0; i < job->fixed_count; i++)
        listed |=
            is_background(job->fixed[i].name) && (double)job->fixed[i].value == job->background;
    return listed || !is_class(name) || !strcasecmp(name, "background");
}

/* A class that no object has needs no value. */
static ExitStatus check_objects(const LabelJob *job, LabelFile *file, bool *warned) {
    const wf_object *object;
    for (size_t i = 0; (object = wf_annotations_object(file->annotations, i)); i++) {
        const double value = file->values[object->label];
        const char *name = wf_annotations_label(file->annotations, object->label)->name,
                   *table = job->arguments->flags[FLAG_LABELS].text;
        if (value < 0 && !has(job->arguments, FLAG_BURN) && is_class(name))
            return failed(file->warnings.file, "the class \"%s\" has %s in %s", name,
                          value == NOT_LISTED ? "no value" : "two values",
                          table ? table : "the other files");
        if (value != job->background || *warned || means_background(job, name)) continue;
        warn(&file->warnings,
             "the class \"%.100s\" has the value %g, like the background, so it cannot be seen; "
             "--nodata 255 gives the background another value, or --labels the class",
             name, value);
        *warned = true;
    }
    return EXIT_DONE;
}

static ExitStatus assign_to_file(const LabelJob *job, LabelFile *file, bool *warned) {
    size_t count = 0;
    while (wf_annotations_label(file->annotations, count)) count++;
    file->values = calloc(count + 1, sizeof *file->values);
    if (!file->values) return failed_with(file->warnings.file, WF_ERROR_MEMORY);
    const char *burnt = job->arguments->flags[FLAG_BURN].text;
    for (size_t i = 0; i < count && !burnt; i++) {
        const wf_label *label = wf_annotations_label(file->annotations, i);
        const int64_t value = look_up(job->table, job->table_count, label);
        if (value > INT32_MAX)
            return failed(
                file->warnings.file,
                "the values pass the limit of 2147483647; fix smaller ones with --labels");
        file->values[i] =
            !value && is_background(label->name) && !has(job->arguments, FLAG_PER_CLASS)
                ? job->background
                : (double)value;
    }
    return burnt && burn_own_numbers(file, burnt) ? EXIT_FAILED : check_objects(job, file, warned);
}

static wf_sample sample_for(double value) {
    if (value != floor(value) || fabs(value) > INT32_MAX)
        return isnan(value) || (fabs(value) <= (double)FLT_MAX && (double)(float)value == value)
                   ? WF_SAMPLE_FLOAT32
                   : WF_SAMPLE_FLOAT64;
    return value < 0 || value > UINT16_MAX ? WF_SAMPLE_INT32
           : value > UINT8_MAX             ? WF_SAMPLE_UINT16
                                           : WF_SAMPLE_UINT8;
}

/* The narrowest type that holds each value so far. */
typedef struct Range {
    wf_sample sample;
    bool fits_float;
} Range;

static void widen(Range *range, double value) {
    if (sample_for(value) > range->sample) range->sample = sample_for(value);
    range->fits_float &= sample_for(value) == WF_SAMPLE_FLOAT32 || fabs(value) <= 0x1p24;
}

static ExitStatus choose_sample(LabelJob *job) {
    const bool by_table = !has(job->arguments, FLAG_INSTANCES) && !has(job->arguments, FLAG_BURN);
    Range range = {WF_SAMPLE_UINT8, true};
    widen(&range, job->background);
    for (size_t i = 0; i < job->table_count && by_table; i++)
        widen(&range, (double)job->table[i].value);
    uint32_t instances = 0;
    for (LabelFile *file = job->files; file < job->files + job->file_count && !by_table; file++) {
        const wf_image *image = wf_annotations_image(file->annotations, 0);
        const wf_object *object;
        if (image && !image->width) file->first_instance = instances;
        for (size_t i = 0; file->values && (object = wf_annotations_object(file->annotations, i));
             i++) {
            widen(&range, value_of_object(job, file, object));
            if (object->instance) instances = file->first_instance + object->instance;
        }
    }
    if (range.sample == WF_SAMPLE_FLOAT32 && !range.fits_float) range.sample = WF_SAMPLE_FLOAT64;
    job->sample = has(job->arguments, FLAG_DTYPE) ? asked_sample(job->arguments) : range.sample;
    if (job->sample >= range.sample || job->sample == WF_SAMPLE_FLOAT32 ||
        has(job->arguments, FLAG_PER_CLASS))
        return EXIT_DONE;
    return failed(PROGRAM, "some values do not fit --dtype %s",
                  job->arguments->flags[FLAG_DTYPE].text);
}

/* By value, with a row for the background where no class has its value. */
static void finish_table(LabelJob *job) {
    const bool is_whole = sample_for(job->background) <= WF_SAMPLE_INT32 && job->background >= 0;
    bool has_background = !is_whole;
    for (size_t i = 0; i < job->table_count && is_whole; i++) {
        wf_label *label = &job->table[i];
        if (!label->value && is_background(label->name)) label->value = (int64_t)job->background;
        has_background |= (double)label->value == job->background;
    }
    if (!has_background)
        job->table[job->table_count++] = (wf_label){(int64_t)job->background, BACKGROUND};
    job->table_count = sort_without_repeats(job->table, job->table_count, by_value);
}

static ExitStatus drop_table(LabelJob *job) {
    free(job->table);
    job->table = NULL;
    return EXIT_FAILED;
}

ExitStatus assign_values(LabelJob *job) {
    job->table = calloc(collect_labels(job, NULL) + 1, sizeof *job->table);
    if (!job->table) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    job->table_count = sort_without_repeats(job->table, collect_labels(job, job->table), by_name);
    if (check_ids(job)) return drop_table(job);
    qsort(job->table, job->table_count, sizeof *job->table, by_name);
    number_classes(job);
    ExitStatus status = EXIT_DONE;
    bool warned = has(job->arguments, FLAG_INSTANCES) || has(job->arguments, FLAG_PER_CLASS);
    for (LabelFile *file = job->files; file < job->files + job->file_count; file++)
        if (assign_to_file(job, file, &warned)) {
            status = EXIT_FAILED;
            free(file->values);
            file->values = NULL;
        }
    finish_table(job);
    return choose_sample(job) ? drop_table(job) : status;
}

/* One row for each object of each picture. With `rows` NULL it only counts them. */
static size_t list_instances(const LabelJob *job, wf_label *rows, const char **images) {
    size_t count = 0;
    for (const LabelPicture *picture = job->pictures; picture < job->pictures + job->picture_count;
         picture++) {
        const char *slash = job->into_folder
                                ? picture->name + strlen(job->arguments->flags[FLAG_OUTPUT].text)
                                : strrchr(picture->name, '/');
        int32_t highest = 0;
        for (const LabelFile *file = picture->files;
             picture->written && file < picture->files + picture->file_count; file++) {
            const wf_image *image = wf_annotations_image(file->annotations, picture->image);
            for (size_t i = 0; i < image->object_count; i++) {
                const wf_object *object =
                    wf_annotations_object(file->annotations, image->first_object + i);
                if (!object->instance || value_of_object(job, file, object) <= highest) continue;
                highest = (int32_t)value_of_object(job, file, object);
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
