/* windfill label */

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "label_names.h"
#include "label_paint.h"
#include "label_values.h"
#include "progress.h"
#include "subcommands.h"

enum { MOST_THREADS = 256 };

/* A signal waits for the pictures under way, so that none is cut off while it takes its name. */
static atomic_int pending_signal;

static void hold_signal(int number) {
    pending_signal = number;
    signal(number, SIG_DFL);
}

typedef struct Crew {
    const LabelJob *job;
    atomic_size_t next;
    atomic_int status;
    pthread_t leader; /* which shows the progress */
    Progress progress;
} Crew;

static void *paint_pictures(void *argument) {
    Crew *crew = argument;
    const LabelJob *job = crew->job;
    wf_filler *filler = job->picture_count > 1 ? wf_filler_new() : NULL;
    for (size_t i; !pending_signal && crew->status != EXIT_USAGE &&
                   (i = crew->next++) < job->picture_count;) {
        if (pthread_equal(pthread_self(), crew->leader))
            progress_show(&crew->progress, i, job->picture_count, "images");
        const ExitStatus status = paint_picture(job, &job->pictures[i], filler);
        job->pictures[i].written = !status;
        if (status) crew->status = (int)status;
    }
    wf_filler_free(filler);
    return NULL;
}

static ExitStatus paint_all(const LabelJob *job) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    Crew crew = {.job = job, .leader = pthread_self(), .progress = progress_start()};
    double wanted = number_or(job->arguments, FLAG_THREADS, 0);
    if (wanted == 0) wanted = (double)sysconf(_SC_NPROCESSORS_ONLN);
    for (size_t i = 0; i < LENGTH(signals) && wanted > 1 && job->picture_count > 1; i++)
        if (signal(signals[i], hold_signal) == SIG_IGN) signal(signals[i], SIG_IGN);
    pthread_t threads[MOST_THREADS];
    size_t started = 1;
    while ((double)started < wanted && started < job->picture_count && started < MOST_THREADS &&
           !pthread_create(&threads[started], NULL, paint_pictures, &crew))
        started++;
    paint_pictures(&crew);
    while (--started) pthread_join(threads[started], NULL);
    progress_end(&crew.progress);
    if (pending_signal) raise(pending_signal);
    return (ExitStatus)crew.status;
}

/* Keeps the files that can be read, and names the others. */
static ExitStatus read_files(LabelJob *job) {
    const StringList *names = &job->arguments->operands;
    if (!(job->files = calloc(names->count, sizeof *job->files)))
        return failed_with(PROGRAM, WF_ERROR_MEMORY);
    ExitStatus status = EXIT_DONE;
    Progress progress = progress_start();
    for (size_t i = 0; i < names->count; i++) {
        progress_show(&progress, i, names->count, "files read");
        LabelFile *file = &job->files[job->file_count];
        file->warnings.file = names->items[i];
        file->warnings.count = 0;
        const wf_read_options options = read_options_for(job->arguments, &file->warnings);
        wf_problem problem;
        if (wf_annotations_read_file(names->items[i], &options, &file->annotations, &problem))
            status = failed_at(names->items[i], &problem);
        else
            job->file_count++;
    }
    progress_end(&progress);
    return status;
}

static ExitStatus worst(ExitStatus a, ExitStatus b) {
    return a > b ? a : b;
}

static ExitStatus write_table(const LabelJob *job) {
    const FlagValue *flags = job->arguments->flags;
    bool wanted = job->into_folder;
    for (size_t i = 0; i < job->picture_count; i++) wanted |= job->pictures[i].written;
    /* A table that the run was given stays as it is. */
    if (!wanted || !strcmp(flags[FLAG_OUTPUT].text, "-") ||
        is_same_file(flags[FLAG_LABELS].text, job->table_name))
        return EXIT_DONE;
    return spare_inputs(job->arguments, job->table_name) ? EXIT_FAILED
                                                         : write_label_table(job, job->table_name);
}

static ExitStatus carry_out(LabelJob *job) {
    ExitStatus status = read_fixed_labels(job);
    if (status) return status;
    status = read_files(job);
    if (!job->file_count) return status;
    status = worst(status, assign_values(job));
    ExitStatus planned = job->table ? plan_pictures(job) : EXIT_FAILED;
    if (!planned && (job->picture_count || !status)) planned = make_folders(job);
    if (planned || (status && !job->picture_count)) return worst(status, planned);
    status = worst(status, paint_all(job));
    if (status != EXIT_USAGE) status = worst(status, write_table(job));
    for (size_t i = 0; i < job->file_count; i++)
        status = worst(status, check_strict(job->arguments, &job->files[i].warnings));
    return status;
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
    }
    free(job.files);
    free(job.pictures);
    free(job.table_name);
    release_values(&job);
    return status;
}
