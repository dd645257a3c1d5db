#define _GNU_SOURCE /* NOLINT: the C library's own switch for O_TMPFILE */
#include "io/image/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static int folder_length(const char *name) {
    const char *slash = strrchr(name, '/');
    return slash ? (int)(slash - name) + 1 : 0;
}

/* A passing name beside the target. Process ids would not do: containers that share a folder all
 * have the same one. */
static void draw_passing_name(const char *target, char name[PATH_MAX]) {
    uint64_t bits = 0;
    if (getentropy(&bits, sizeof bits)) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        bits = ((uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec) * 31 + (uintptr_t)name;
    }
    snprintf(name, PATH_MAX, "%.*s.windfill-%016llx", folder_length(target), target,
             (unsigned long long)bits);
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

/* The descriptor that a name such as /dev/fd/1 stands for, or -1. Opening the name instead would
 * lose the place in the file, and that it is appended to. */
static int descriptor_named(const char *name) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (!strcmp(name, "-") || !strcmp(name, "/dev/stdout")) return STDOUT_FILENO;
    if (!strcmp(name, "/dev/stderr")) return STDERR_FILENO;
    for (size_t i = 0; i < LENGTH(folders); i++) {
        const char *number = name + strlen(folders[i]);
        if (!strncmp(name, folders[i], strlen(folders[i])) && *number && strlen(number) < 9 &&
            !number[strspn(number, "0123456789")])
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

/* A symbolic link stays, and what it leads to is written, even if that is not there yet. The caller
 * frees the name. NULL with errno set. */
static char *follow_links(const char *name) {
    enum { MOST_LINKS = 40 };
    char *path = strdup(name), target[PATH_MAX];
    for (int32_t links = 0; path && descriptor_named(path) < 0; links++) {
        const ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0) break;
        const int kept = *target == '/' ? 0 : folder_length(path);
        const size_t size = (size_t)kept + (size_t)length + 3;
        char *next = links < MOST_LINKS ? malloc(size) : NULL;
        if (next)
            snprintf(next, size, "%.*s%s%.*s", kept, path, !kept && *target == '-' ? "./" : "",
                     (int)length, target);
        free(path);
        path = next;
        if (links == MOST_LINKS) errno = ELOOP;
    }
    return path;
}

static void open_regular(OutputFile *file) {
    if (file->replaces && access(file->target, W_OK)) return;
    file->descriptor = open_nameless(file->target);
    file->in_place = file->descriptor < 0 && file->replaces &&
                     (errno == EACCES || errno == EROFS || errno == EPERM);
    if (!file->in_place) return;
    char elsewhere[PATH_MAX];
    const char *folder = getenv("TMPDIR");
    snprintf(elsewhere, sizeof elsewhere, "%s/", folder && *folder ? folder : "/tmp");
    file->descriptor = open_nameless(elsewhere);
}

bool wfio_file_open(OutputFile *file, const char *name, wf_problem *problem) {
    *file = (OutputFile){.descriptor = -1};
    if (!is_given(problem, name)) return false;
    char *path = follow_links(name);
    if (!path) return FAIL_ERRNO(problem, "write");
    const int named = descriptor_named(path);
    struct stat facts;
    file->replaces = named < 0 && !stat(name, &facts);
    if (named >= 0) {
        file->descriptor = fcntl(named, F_DUPFD_CLOEXEC, 0);
    } else if (file->replaces && !S_ISREG(facts.st_mode)) {
        file->descriptor = open(name, O_WRONLY | O_CLOEXEC);
    } else {
        file->target = path;
        open_regular(file);
    }
    const bool opened = file->descriptor >= 0 || FAIL_ERRNO(problem, "write");
    if (!file->target) free(path);
    return opened;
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

/* Closes `copy`. */
static bool copy_into(const OutputFile *file, int copy) {
    char buffer[1 << 14];
    ssize_t got = 0;
    off_t at = 0;
    while ((got = pread(file->descriptor, buffer, sizeof buffer, at)) > 0 &&
           write_all(copy, buffer, (size_t)got))
        at += got;
    const bool whole = got == 0 && !ftruncate(copy, at);
    const int cause = errno;
    const bool closed = !close(copy);
    if (!whole) errno = cause;
    return whole && closed;
}

/* Gives the bytes a new name beside the target. After a failure nothing of ours has that name. */
static bool take_passing_name(const OutputFile *file, char name[PATH_MAX]) {
    enum { MOST_TRIES = 100 };
    for (int32_t tries = 0; tries < MOST_TRIES; tries++) {
        draw_passing_name(file->target, name);
        if (link_to(file, name)) return true;
        /* On some file systems a nameless file cannot be given a name. */
        const int copy =
            open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, file->replaces ? 0600 : 0666);
        if (copy < 0 && errno == EEXIST) continue;
        if (copy < 0) return false;
        if (copy_into(file, copy)) return true;
        const int cause = errno;
        unlink(name);
        errno = cause;
        return false;
    }
    return false;
}

/* As far as we are allowed. Only root can give a file away, but anyone may keep their own group. */
static void inherit_from_target(const OutputFile *file, const char *name) {
    struct stat old;
    if (stat(file->target, &old)) return;
    const bool same_group =
        !lchown(name, old.st_uid, old.st_gid) || !lchown(name, (uid_t)-1, old.st_gid);
    /* Another group gets no more than everyone had. */
    const mode_t group_bits = same_group ? S_IRWXG : (old.st_mode & S_IRWXO) << 3;
    chmod(name, old.st_mode & (S_IRWXU | group_bits | S_IRWXO));
}

static bool overwrite_target(const OutputFile *file) {
    const int target = open(file->target, O_WRONLY | O_CLOEXEC);
    return target >= 0 && copy_into(file, target);
}

static bool replace_target(const OutputFile *file) {
    char passing[PATH_MAX];
    if (!take_passing_name(file, passing)) return false;
    inherit_from_target(file, passing);
    if (!rename(passing, file->target)) return true;
    const int cause = errno;
    unlink(passing);
    errno = cause;
    /* A file that is mounted by itself, as into a container, keeps its place. */
    return file->replaces && (cause == EBUSY || cause == EXDEV || cause == EPERM) &&
           overwrite_target(file);
}

bool wfio_file_commit(OutputFile *file, wf_problem *problem) {
    /* Some file systems report a failed write only when a descriptor is closed. */
    const int twin = dup(file->descriptor);
    if (twin >= 0 && close(twin)) return FAIL_ERRNO(problem, "write");
    if (!file->target || (!file->replaces && link_to(file, file->target))) return true;
    const sigset_t old = hold_signals();
    const bool done = (file->in_place ? overwrite_target(file) : replace_target(file)) ||
                      FAIL_ERRNO(problem, "write");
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
