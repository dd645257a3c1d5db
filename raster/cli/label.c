/* windfill label */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "label_names.h"
#include "label_paint.h"
#include "label_values.h"
#include "progress.h"
#include "subcommands.h"

#define EXTENSIONS " .json .geojson .geojsonl .wkt .csv "

/* Keeps the files that can be read, and names the others. */
static ExitStatus read_files(LabelJob *job) {
    ExitStatus status = find_inputs(job->arguments, EXTENSIONS, &job->inputs);
    const FoundFiles *names = &job->inputs;
    job->files = calloc(names->count + 1, sizeof *job->files);
    if (!job->files) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    Progress progress = progress_start();
    for (size_t i = 0; i < names->count; i++) {
        progress_show(&progress, i, names->count, "files read");
        LabelFile *file = &job->files[job->file_count];
        file->warnings.file = names->items[i].name;
        file->warnings.count = 0;
        const wf_read_options options = read_options_for(job->arguments, &file->warnings);
        wf_problem problem;
        if (wf_annotations_read_file(names->items[i].name, &options, &file->annotations, &problem))
            status = failed_at(names->items[i].name, &problem);
        else
            job->file_count++;
    }
    progress_end(&progress);
    return status;
}

static ExitStatus write_table(const LabelJob *job) {
    const FlagValue *flags = job->arguments->flags;
    bool wanted = job->into_folder;
    for (size_t i = 0; i < job->picture_count; i++) wanted |= job->pictures[i].written;
    /* A table that the run was given stays as it is. */
    if (!wanted || flags[FLAG_BURN].given || !strcmp(flags[FLAG_OUTPUT].text, "-") ||
        is_same_file(flags[FLAG_LABELS].text, job->table_name))
        return EXIT_DONE;
    return spare_inputs(job->arguments, job->table_name) ? EXIT_FAILED
                                                         : write_label_table(job, job->table_name);
}

static ExitStatus read_flags(LabelJob *job) {
    const Arguments *arguments = job->arguments;
    const char *nodata = arguments->flags[FLAG_NODATA].text;
    if (nodata && !strcasecmp(nodata, "nan"))
        job->background = (double)NAN;
    else if (nodata && !parse_numbers(nodata, &job->background, 1))
        return misused(LABEL, "--nodata takes a number or nan, not \"%s\"", nodata);
    if (fill_options_for(arguments).mode == WF_MODE_AREA && !has(arguments, FLAG_PER_CLASS))
        return misused(LABEL, "a pixel has one label, so --mode area needs --per-class");
    const ExitStatus status = read_grid(arguments, &job->grid);
    return status ? status : read_fixed_labels(job);
}

static ExitStatus paint_one(void *user, size_t index, wf_filler *filler) {
    const LabelJob *job = user;
    const ExitStatus status = paint_picture(job, &job->pictures[index], filler);
    job->pictures[index].written = !status;
    return status;
}

static void hint_at_lost_objects(const LabelJob *job) {
    size_t objects = 0, hidden = 0, too_small = 0;
    for (const LabelPicture *picture = job->pictures; picture < job->pictures + job->picture_count;
         picture++) {
        for (size_t i = 0; i < picture->file_count; i++)
            objects += image_of(picture, i)->object_count;
        hidden += picture->hidden;
        too_small += picture->too_small;
    }
    const char *name = job->file_count == 1 ? job->files->warnings.file : PROGRAM;
    if (hidden)
        remark(name, "hint: %zu of %zu objects have no pixel, as others hide them wholly; %s",
               hidden, objects,
               job->arguments->flags[FLAG_ORDER].choice
                   ? "--per-class hides nothing"
                   : "--order area puts smaller ones on top, and --per-class hides nothing");
    if (too_small)
        remark(name,
               "hint: %zu of %zu objects have no pixel, as they are too small to hold a pixel's "
               "centre; --mode touched marks all that they reach",
               too_small, objects);
}

static ExitStatus check_written(const LabelJob *job) {
    char **names = calloc(job->picture_count + 1, sizeof *names);
    for (size_t i = 0; names && i < job->picture_count; i++) names[i] = job->pictures[i].name;
    ExitStatus status = names ? check_distinct_files(names, job->picture_count)
                              : failed_with(PROGRAM, WF_ERROR_MEMORY);
    free((void *)names);
    for (size_t i = 0; i < job->file_count; i++)
        status = worst(status, check_strict(job->arguments, &job->files[i].warnings));
    return worst(status, check_strict(job->arguments, &job->table_warnings));
}

static ExitStatus carry_out(LabelJob *job) {
    ExitStatus status = read_flags(job);
    if (status) return status;
    status = read_files(job);
    if (!job->file_count) return status;
    status = worst(status, assign_values(job));
    const ExitStatus planned = job->table ? plan_pictures(job) : EXIT_FAILED;
    if (planned || (status && !job->picture_count)) return worst(status, planned);
    if (job->into_folder && make_folders_of(job->table_name, SIZE_MAX)) return EXIT_FAILED;
    status = worst(status, make_pictures(job->arguments, job->picture_count, paint_one, job));
    if (status == EXIT_USAGE) return status;
    hint_at_lost_objects(job);
    status = worst(status, write_table(job));
    return worst(status, check_written(job));
}

ExitStatus run_label(const Arguments *arguments) {
    LabelJob job = {.arguments = arguments};
    const ExitStatus status = carry_out(&job);
    for (size_t i = 0; i < job.file_count; i++) {
        wf_annotations_free(job.files[i].annotations);
        free(job.files[i].values);
    }
    for (size_t i = 0; i < job.picture_count; i++) {
        free(job.pictures[i].name);
        free(job.pictures[i].preview);
        if (job.outputs) free(job.outputs[i].source);
        if (job.outputs) free(job.outputs[i].stem);
    }
    free(job.outputs);
    release_found(&job.inputs);
    wf_grid_free(job.grid);
    free(job.files);
    free(job.pictures);
    free(job.table_name);
    release_values(&job);
    return status;
}
