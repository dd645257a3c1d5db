#include "crew.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include "progress.h"

enum { MOST_THREADS = 256, STACK_BYTES = 8 << 20 };

/* Any thread may be giving a file its name, so every signal waits, however often it comes. */
static atomic_int pending_signal;

static void hold_signal(int number) {
    pending_signal = number;
}

bool is_interrupted(void) {
    return pending_signal;
}

static void handle_signals(void (*handler)(int)) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGXCPU, SIGPIPE};
    for (size_t i = 0; i < LENGTH(signals); i++) {
        struct sigaction old, action = {.sa_handler = handler, .sa_flags = SA_RESTART};
        if (!sigaction(signals[i], NULL, &old) && old.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

typedef struct Crew {
    size_t count;
    PictureMaker *make;
    void *user;
    atomic_size_t next;
    atomic_bool failed, misused;
    pthread_t leader; /* which shows the progress */
    Progress progress;
} Crew;

static void *work(void *argument) {
    Crew *crew = argument;
    wf_filler *filler = crew->count > 1 ? wf_filler_new() : NULL;
    while (!pending_signal && !crew->misused) {
        const size_t index = crew->next++;
        if (index >= crew->count) break;
        if (pthread_equal(pthread_self(), crew->leader))
            progress_show(&crew->progress, index, crew->count, "images");
        const ExitStatus status = crew->make(crew->user, index, filler);
        if (status) *(status == EXIT_USAGE ? &crew->misused : &crew->failed) = true;
    }
    wf_filler_free(filler);
    return NULL;
}

ExitStatus make_pictures(const Arguments *arguments, size_t count, PictureMaker *make, void *user) {
    Crew crew = {.count = count,
                 .make = make,
                 .user = user,
                 .leader = pthread_self(),
                 .progress = progress_start()};
    double wanted = number_or(arguments, FLAG_THREADS, 0);
    if (wanted == 0) wanted = wf_core_count();
    pthread_attr_t attributes;
    const bool is_shared = wanted > 1 && count > 1 && !pthread_attr_init(&attributes);
    pthread_t threads[MOST_THREADS];
    size_t started = 1;
    if (is_shared) {
        handle_signals(hold_signal);
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        while ((double)started < wanted && started < count && started < MOST_THREADS &&
               !pthread_create(&threads[started], &attributes, work, &crew))
            started++;
        pthread_attr_destroy(&attributes);
    }
    work(&crew);
    for (size_t i = 1; i < started; i++) pthread_join(threads[i], NULL);
    progress_end(&crew.progress);
    if (is_shared) handle_signals(SIG_DFL);
    if (pending_signal) raise(pending_signal);
    return crew.misused ? EXIT_USAGE : crew.failed ? EXIT_FAILED : EXIT_DONE;
}
