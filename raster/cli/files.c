#include "files.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "messages.h"

const char *const container_extensions[4] = {".png", ".pgm", ".npy", ".tif"};

char *formatted(const char *format, ...) {
    va_list values, again;
    va_start(values, format);
    va_copy(again, values);
    const int length = vsnprintf(NULL, 0, format, values);
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);
    if (text) vsnprintf(text, (size_t)length + 1, format, again);
    va_end(again);
    va_end(values);
    return text;
}

const char *extension_of(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot > name && dot[-1] != '/' && !strchr(dot, '/') ? dot : name + strlen(name);
}

bool container_of(const char *name, wf_container *container) {
    if (!strcasecmp(extension_of(name), ".tiff")) name = "a.tif";
    for (wf_container i = 0; i < LENGTH(container_extensions); i++)
        if (!strcasecmp(extension_of(name), container_extensions[i])) {
            *container = i;
            return true;
        }
    return false;
}

ExitStatus choose_container(const Arguments *arguments, wf_container *container) {
    const char *name = arguments->flags[FLAG_OUTPUT].text;
    *container = (wf_container)arguments->flags[FLAG_FORMAT].choice;
    if (!has(arguments, FLAG_FORMAT) && !container_of(name, container))
        return misused(
            arguments->command,
            "\"%s\" does not end in .png, .pgm, .npy or .tif; add --format png, pgm, npy or tif",
            name);
    if (strcmp(name, "-") != 0) return spare_inputs(arguments, name);
    if (has(arguments, FLAG_WORLD_FILE))
        return misused(arguments->command, "--world-file needs OUT to be a file");
    return isatty(STDOUT_FILENO)
               ? misused(arguments->command,
                         "standard output is a terminal; redirect it, or name a file with -o")
               : EXIT_DONE;
}

bool is_same_file(const char *input, const char *output) {
    struct stat in, out;
    if (!input || (strcmp(input, "-") ? stat(input, &in) : fstat(STDIN_FILENO, &in)) ||
        stat(output, &out))
        return false;
    return in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

ExitStatus spare_inputs(const Arguments *arguments, const char *name) {
    struct stat target;
    if (stat(name, &target) || !S_ISREG(target.st_mode)) return EXIT_DONE;
    bool same = is_same_file(arguments->flags[FLAG_FONT].text, name) ||
                is_same_file(arguments->flags[FLAG_LABELS].text, name) ||
                is_same_file(arguments->flags[FLAG_LIKE].text, name);
    for (size_t i = 0; i < arguments->operands.count && arguments->command != TEXT && !same; i++)
        same = is_same_file(arguments->operands.items[i], name);
    return same ? failed(name,
                         "this is also an input, and will not be overwritten; choose another OUT")
                : EXIT_DONE;
}

static ExitStatus checked(const char *name, const wf_problem *problem) {
    return problem->status ? failed_at(strcmp(name, "-") ? name : "<stdout>", problem) : EXIT_DONE;
}

ExitStatus open_output(const char *name, wf_container container, wf_sample sample, int32_t width,
                       int32_t height, wf_writer **writer) {
    wf_problem problem;
    enum { LIBPNG_LONGEST_SIDE = 1000000 };
    if (!wf_writer_open(name, container, sample, width, height, writer, &problem) &&
        container == WF_CONTAINER_PNG &&
        (width > LIBPNG_LONGEST_SIDE || height > LIBPNG_LONGEST_SIDE))
        remark(name, "warning: programs that use libpng cannot open a PNG of over 1000000 pixels a "
                     "side; .tif, .pgm and .npy have no such limit");
    return checked(name, &problem);
}

ExitStatus add_output_rows(const char *name, wf_writer *writer, const void *rows, int32_t count) {
    wf_problem problem;
    wf_writer_add_rows(writer, rows, count, &problem);
    return checked(name, &problem);
}

ExitStatus finish_output(const char *name, wf_writer *writer) {
    wf_problem problem;
    wf_writer_finish(writer, &problem);
    return checked(name, &problem);
}

bool is_folder(const char *name) {
    struct stat facts;
    return !stat(name, &facts) && S_ISDIR(facts.st_mode);
}

ExitStatus make_folders_of(const char *file, size_t trusted) {
    char *name = strdup(file);
    if (!name) return failed_with(file, WF_ERROR_MEMORY);
    ExitStatus status = EXIT_DONE;
    for (char *end = name + strspn(name, "/"); !status && (end = strchr(end, '/')); *end++ = '/') {
        *end = '\0';
        struct stat facts;
        if ((size_t)(end - name) > trusted && !lstat(name, &facts) && S_ISLNK(facts.st_mode))
            status =
                failed(name, "this is a symbolic link, which could lead outside OUT; remove it");
        else if (!is_folder(name) && mkdir(name, 0777) && (errno != EEXIST || !is_folder(name)))
            status = failed(name, "cannot make this folder: %s",
                            strerror(errno == EEXIST ? ENOTDIR : errno));
    }
    free(name);
    return status;
}
