/* windfill label */
#include "label.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_THREADS = 256 };

/* A signal waits for the pictures under way, so that none is cut off while it takes its name. */
static atomic_int pending_signal;

static void hold_signal(int number) {
    pending_signal = number;
    signal(number, SIG_DFL);
}

typedef struct crew {
    const label_run *run;
    atomic_size_t next;
    atomic_int status;
    pthread_t leader; /* which shows the progress */
    progress progress;
} crew;

static void *paint_pictures(void *argument) {
    crew *crew = argument;
    const label_run *run = crew->run;
    wf_filler *filler = run->picture_count > 1 ? wf_filler_new() : NULL;
    for (size_t i; !pending_signal && crew->status != EXIT_USAGE &&
                   (i = crew->next++) < run->picture_count;) {
        if (pthread_equal(pthread_self(), crew->leader))
            progress_show(&crew->progress, i, run->picture_count, "images");
        const exit_status status = paint_picture(run, &run->pictures[i], filler);
        run->pictures[i].written = !status;
        if (status) crew->status = (int)status;
    }
    wf_filler_free(filler);
    return NULL;
}

static exit_status paint_all(const label_run *run) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    crew crew = {.run = run, .leader = pthread_self(), .progress = progress_start()};
    double wanted = number_or(run->arguments, FLAG_THREADS, 0);
    if (wanted == 0) wanted = (double)sysconf(_SC_NPROCESSORS_ONLN);
    for (size_t i = 0; i < LENGTH(signals) && wanted > 1 && run->picture_count > 1; i++)
        if (signal(signals[i], hold_signal) == SIG_IGN) signal(signals[i], SIG_IGN);
    pthread_t threads[MOST_THREADS];
    size_t started = 1;
    while ((double)started < wanted && started < run->picture_count && started < MOST_THREADS &&
           !pthread_create(&threads[started], NULL, paint_pictures, &crew))
        started++;
    paint_pictures(&crew);
    while (--started) pthread_join(threads[started], NULL);
    progress_end(&crew.progress);
    if (pending_signal) raise(pending_signal);
    return (exit_status)crew.status;
}

/* Keeps the files that can be read, and names the others. */
static exit_status read_files(label_run *run) {
    const string_list *names = &run->arguments->operands;
    if (!(run->files = calloc(names->count, sizeof *run->files)))
        return failed_with(PROGRAM, WF_ERROR_MEMORY);
    exit_status status = EXIT_DONE;
    progress progress = progress_start();
    for (size_t i = 0; i < names->count; i++) {
        progress_show(&progress, i, names->count, "files read");
        label_file *file = &run->files[run->file_count];
        file->warnings.file = names->items[i];
        file->warnings.count = 0;
        const wf_read_options options = read_options_for(run->arguments, &file->warnings);
        wf_problem problem;
        if (wf_annotations_read_file(names->items[i], &options, &file->annotations, &problem))
            status = failed_at(names->items[i], &problem);
        else
            run->file_count++;
    }
    progress_end(&progress);
    return status;
}

static exit_status worst(exit_status a, exit_status b) {
    return a > b ? a : b;
}

static exit_status write_table(const label_run *run) {
    const flag_value *flags = run->arguments->flags;
    bool wanted = run->into_folder;
    for (size_t i = 0; i < run->picture_count; i++) wanted |= run->pictures[i].written;
    /* A table that the run was given stays as it is. */
    if (!wanted || !strcmp(flags[FLAG_OUTPUT].text, "-") ||
        is_same_file(flags[FLAG_LABELS].text, run->table_name))
        return EXIT_DONE;
    return spare_inputs(run->arguments, run->table_name) ? EXIT_FAILED
                                                         : write_label_table(run, run->table_name);
}

static exit_status carry_out(label_run *run) {
    exit_status status = read_fixed_labels(run);
    if (status) return status;
    status = read_files(run);
    if (!run->file_count) return status;
    status = worst(status, assign_values(run));
    exit_status planned = run->table ? plan_pictures(run) : EXIT_FAILED;
    if (!planned && (run->picture_count || !status)) planned = make_folders(run);
    if (planned || (status && !run->picture_count)) return worst(status, planned);
    status = worst(status, paint_all(run));
    if (status != EXIT_USAGE) status = worst(status, write_table(run));
    for (size_t i = 0; i < run->file_count; i++)
        status = worst(status, check_strict(run->arguments, &run->files[i].warnings));
    return status;
}

exit_status run_label(const arguments *arguments) {
    label_run run = {.arguments = arguments};
    const exit_status status = carry_out(&run);
    for (size_t i = 0; i < run.file_count; i++) {
        wf_annotations_free(run.files[i].annotations);
        free(run.files[i].values);
    }
    for (size_t i = 0; i < run.picture_count; i++) {
        free(run.pictures[i].name);
        free(run.pictures[i].preview);
    }
    free(run.files);
    free(run.pictures);
    free(run.table_name);
    release_values(&run);
    return status;
}
