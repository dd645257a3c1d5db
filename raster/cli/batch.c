#include "batch.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "crew.h"
#include "files.h"
#include "messages.h"

/* Takes over the name, which may be NULL. */
static ExitStatus add_found(FoundFiles *found, char *name, size_t folder_length) {
    if (name && found->count == found->capacity) {
        FoundFile *larger = realloc(found->items, (2 * found->capacity + 16) * sizeof *larger);
        if (larger) *found = (FoundFiles){larger, found->count, 2 * found->capacity + 16};
    }
    if (!name || found->count == found->capacity) {
        free(name);
        return failed_with(PROGRAM, WF_ERROR_MEMORY);
    }
    found->items[found->count++] = (FoundFile){name, folder_length};
    return EXIT_DONE;
}

static bool is_wanted(const char *name, const char *extensions) {
    const char *extension = extension_of(name);
    const size_t length = strlen(extension), whole = strlen(name), table = strlen("labels.csv");
    if (whole >= table && !strcmp(name + whole - table, "labels.csv")) return false;
    for (const char *at = extensions; length && (at = strchr(at, '.')); at++)
        if (!strncasecmp(at, extension, length) && at[length] == ' ') return true;
    return false;
}

static int by_bytes(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* Hidden files are passed over, and links to folders, which could lead in a circle. */
static ExitStatus search_folder(const char *folder, size_t top_length, const char *extensions,
                                FoundFiles *found) {
    struct dirent **entries;
    const int count = scandir(folder, &entries, NULL, by_bytes);
    if (count < 0) return failed(folder, "cannot read this folder: %s", strerror(errno));
    ExitStatus status = EXIT_DONE;
    for (int i = 0; i < count; i++) {
        char *name = formatted("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                               entries[i]->d_name);
        struct stat facts;
        const bool shown = *entries[i]->d_name != '.';
        if (name && shown && !lstat(name, &facts) && S_ISDIR(facts.st_mode))
            status = worst(status, search_folder(name, top_length, extensions, found));
        else if (!name || (shown && is_wanted(name, extensions) && !is_folder(name)))
            status = worst(status, add_found(found, name ? strdup(name) : NULL, top_length));
        free(name);
        free(entries[i]);
    }
    free((void *)entries);
    return status;
}

ExitStatus find_inputs(const Arguments *arguments, const char *extensions, FoundFiles *found) {
    ExitStatus status = EXIT_DONE;
    *found = (FoundFiles){0};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        const char *operand = arguments->operands.items[i];
        const size_t before = found->count, length = strlen(operand);
        if (!is_folder(operand))
            status = worst(status, add_found(found, strdup(operand), 0));
        else if (search_folder(operand, length + (operand[length - 1] != '/'), extensions, found))
            status = EXIT_FAILED;
        else if (found->count == before)
            status = failed(operand, "this folder has no file that ends in one of:%s", extensions);
    }
    return status;
}

void release_found(FoundFiles *found) {
    for (size_t i = 0; i < found->count; i++) free(found->items[i].name);
    free(found->items);
}

char *path_beside(const char *file, const char *path) {
    const char *slash = strrchr(file, '/');
    char *joined =
        formatted("%.*s%s", slash && *path != '/' ? (int)(slash + 1 - file) : 0, file, path);
    for (char *at = joined; at && (at = strchr(at, '\\'));) *at = '/';
    return joined;
}

/* In place: leaves only the names of folders that the path stays in, so it cannot lead upwards. */
static void keep_downward_parts(char *path) {
    char *out = path;
    for (const char *at = path; *(at += strspn(at, "/"));) {
        const size_t length = strcspn(at, "/");
        if (length == 2 && !strncmp(at, "..", 2)) {
            while (out > path && *--out != '/') {
            }
        } else if ((length != 1 || *at != '.') && at[length - 1] != ':') {
            if (out > path) *out++ = '/';
            memmove(out, at, length);
            out += length;
        }
        at += length;
    }
    *out = '\0';
}

static int by_stem(const void *first, const void *second) {
    const Output *a = *(const Output *const *)first, *b = *(const Output *const *)second;
    const int caseless = strcasecmp(a->stem, b->stem), exact = strcmp(a->stem, b->stem);
    return caseless ? caseless : exact ? exact : (a > b) - (a < b);
}

/* Returns the place of the second of two that are the same, or 0. */
static size_t find_clash(Output **sorted, size_t count) {
    qsort((void *)sorted, count, sizeof *sorted, by_stem);
    for (size_t i = 1; i < count; i++)
        if (!strcmp(sorted[i - 1]->stem, sorted[i]->stem)) return i;
    return 0;
}

static bool set_stem(Output *output, size_t from, bool with_folders) {
    free(output->stem);
    char *stem = output->stem = strdup(output->source + from);
    if (!stem) return false;
    keep_downward_parts(stem);
    const char *slash = strrchr(stem, '/');
    if (slash && !with_folders) memmove(stem, slash + 1, strlen(slash));
    stem[extension_of(stem) - stem] = '\0';
    return true;
}

static bool keep_folders(Output *outputs, size_t count) {
    size_t common = strlen(outputs->source);
    for (size_t i = 0; i < count; i++) {
        size_t same = 0;
        while (same < common && outputs[i].source[same] == outputs->source[same]) same++;
        common = same;
    }
    while (common && outputs->source[common - 1] != '/') common--;
    bool whole = true;
    for (size_t i = 0; i < count && whole; i++) whole = set_stem(&outputs[i], common, true);
    return whole;
}

ExitStatus choose_stems(Output *outputs, size_t count) {
    Output **sorted = calloc(count + 1, sizeof(Output *));
    bool whole = sorted;
    for (size_t i = 0; i < count && whole; i++) {
        sorted[i] = &outputs[i];
        whole =
            outputs[i].source && set_stem(&outputs[i], outputs[i].kept_from, outputs[i].kept_from);
    }
    if (whole && find_clash(sorted, count)) whole = keep_folders(outputs, count);
    const size_t clash = whole ? find_clash(sorted, count) : 0;
    ExitStatus status = whole ? EXIT_DONE : failed_with(PROGRAM, WF_ERROR_MEMORY);
    if (clash)
        status = failed(
            sorted[clash]->stem,
            "two images would share this name: \"%s\" in %s, and \"%s\" in %s; nothing was written",
            sorted[clash - 1]->source, sorted[clash - 1]->origin, sorted[clash]->source,
            sorted[clash]->origin);
    for (size_t i = 1; i < count && whole && !clash; i++)
        if (!strcasecmp(sorted[i - 1]->stem, sorted[i]->stem))
            remark(sorted[i]->origin,
                   "warning: the outputs \"%s\" and \"%s\" differ only in case, and are one file "
                   "on most Windows and macOS disks",
                   sorted[i - 1]->stem, sorted[i]->stem);
    free((void *)sorted);
    return status;
}

typedef struct Identity {
    dev_t device;
    ino_t inode;
    const char *name;
} Identity;

static int by_identity(const void *first, const void *second) {
    const Identity *a = first, *b = second;
    return a->device != b->device ? (a->device > b->device ? 1 : -1)
                                  : (a->inode > b->inode) - (a->inode < b->inode);
}

ExitStatus check_distinct_files(char *const *names, size_t count) {
    Identity *files = calloc(count + 1, sizeof *files);
    if (!files) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    size_t known = 0;
    struct stat facts;
    for (size_t i = 0; i < count; i++)
        if (names[i] && !stat(names[i], &facts) && facts.st_nlink == 1)
            files[known++] = (Identity){facts.st_dev, facts.st_ino, names[i]};
    qsort(files, known, sizeof *files, by_identity);
    ExitStatus status = EXIT_DONE;
    for (size_t i = 1; i < known; i++)
        if (!by_identity(&files[i - 1], &files[i]))
            status = failed(files[i].name,
                            "this disk takes it for the same file as %s, so one has replaced the "
                            "other; rename an input",
                            files[i - 1].name);
    free(files);
    return status;
}
