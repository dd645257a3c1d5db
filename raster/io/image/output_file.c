#define _GNU_SOURCE /* NOLINT: the C library's own switch for O_TMPFILE */
#include "io/image/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

static int folder_length(const char *name) {
    const char *slash = strrchr(name, '/');
    return slash ? (int)(slash - name) + 1 : 0;
}

/* A passing name beside the target. The descriptor tells apart the threads of one process. */
static void passing_name(const OutputFile *file, char name[PATH_MAX]) {
    snprintf(name, PATH_MAX, "%.*s.windfill-%ld-%d", folder_length(file->target), file->target,
             (long)getpid(), file->descriptor);
}

static sigset_t hold_signals(void) {
    sigset_t all, old;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &old);
    return old;
}

static void release_signals(sigset_t old) {
    pthread_sigmask(SIG_SETMASK, &old, NULL);
}

static int open_nameless(const char *target) {
    char name[PATH_MAX];
#ifdef O_TMPFILE
    snprintf(name, sizeof name, "%.*s.", folder_length(target), target);
    const int nameless = open(name, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (nameless >= 0) return nameless;
#endif
    snprintf(name, sizeof name, "%.*s.windfill-XXXXXX", folder_length(target), target);
    const sigset_t old = hold_signals();
    const int descriptor = mkstemp(name);
    if (descriptor >= 0) unlink(name);
    release_signals(old);
    return descriptor;
}

bool wfio_file_open(OutputFile *file, const char *name, wf_problem *problem) {
    *file = (OutputFile){.descriptor = -1};
    if (!is_given(problem, name)) return false;
    struct stat facts;
    const bool standard = !strcmp(name, "-") || !strcmp(name, "/dev/stdout");
    file->replaces = !standard && !stat(name, &facts);
    if (standard) {
        file->descriptor = dup(STDOUT_FILENO);
    } else if (file->replaces && !S_ISREG(facts.st_mode)) {
        file->descriptor = open(name, O_WRONLY | O_CLOEXEC);
    } else if (!file->replaces || !access(name, W_OK)) {
        /* A symbolic link stays, and what it points to is replaced. */
        file->target = file->replaces ? realpath(name, NULL) : strdup(name);
        if (file->target) file->descriptor = open_nameless(file->target);
    }
    return file->descriptor >= 0 || FAIL_ERRNO(problem, "write");
}

static bool write_all(int descriptor, const char *bytes, size_t size) {
    while (size) {
        const ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

bool wfio_file_write(OutputFile *file, const void *bytes, size_t size, wf_problem *problem) {
    return write_all(file->descriptor, bytes, size) || FAIL_ERRNO(problem, "write");
}

static bool link_to(const OutputFile *file, const char *name) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", file->descriptor);
    return !linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW);
}

/* For file systems on which a nameless file cannot be given a name. */
static bool copy_to(const OutputFile *file, const char *name) {
    const int copy = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (copy < 0) return false;
    char buffer[1 << 15];
    ssize_t got = 0;
    for (off_t at = 0; (got = pread(file->descriptor, buffer, sizeof buffer, at)) > 0 &&
                       write_all(copy, buffer, (size_t)got);)
        at += got;
    return !close(copy) && got == 0;
}

bool wfio_file_commit(OutputFile *file, wf_problem *problem) {
    /* Some file systems report a failed write only when a descriptor is closed. */
    const int twin = dup(file->descriptor);
    if (twin >= 0 && close(twin)) return FAIL_ERRNO(problem, "write");
    if (!file->target || (!file->replaces && link_to(file, file->target))) return true;
    char passing[PATH_MAX];
    passing_name(file, passing);
    const sigset_t old = hold_signals();
    struct stat facts;
    bool done = link_to(file, passing) || copy_to(file, passing);
    if (done && !stat(file->target, &facts)) chmod(passing, facts.st_mode & 0777);
    done = (done && !rename(passing, file->target)) || FAIL_ERRNO(problem, "write");
    if (!done) unlink(passing);
    release_signals(old);
    return done;
}

void wfio_file_close(OutputFile *file) {
    if (file->descriptor >= 0) close(file->descriptor);
    free(file->target);
}

wf_status wfio_write_text(const char *name, CharArray *text, bool whole, wf_problem *problem) {
    OutputFile file = {.descriptor = -1};
    if (!whole)
        out_of_memory(problem);
    else if (wfio_file_open(&file, name, problem) &&
             wfio_file_write(&file, text->items, text->count, problem))
        wfio_file_commit(&file, problem);
    wfio_file_close(&file);
    free(text->items);
    return problem->status;
}
