#include "files.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "messages.h"
#include "progress.h"
#include "warnings.h"

enum { STRIP_BYTES = 1 << 25 };

const char *const container_extensions[3] = {".png", ".pgm", ".npy"};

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

const char *input_name(const Arguments *arguments) {
    return has(arguments, FLAG_DATA) ? "-d" : arguments->operands.items[0];
}

ExitStatus read_input(const Arguments *arguments, wf_drawing **drawing) {
    Warnings warnings = {input_name(arguments), 0};
    const wf_read_options options = read_options_for(arguments, &warnings);
    const char *data = arguments->flags[FLAG_DATA].text;
    wf_problem problem;
    if (!(data ? wf_drawing_read(data, strlen(data), &options, drawing, &problem)
               : wf_drawing_read_file(warnings.file, &options, drawing, &problem)))
        return check_strict(arguments, &warnings);
    /* What fits no format is, after -d, faulty path data. */
    wf_path *path = data && strstr(problem.message, "no row") ? wf_path_new() : NULL;
    if (path) wf_path_parse(path, data, &problem);
    wf_path_free(path);
    return failed_at(warnings.file, &problem);
}

const char *extension_of(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot && dot > name && dot[-1] != '/' && !strchr(dot, '/') ? dot : name + strlen(name);
}

bool container_of(const char *name, wf_container *container) {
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
        return misused(arguments->command,
                       "\"%s\" does not end in .png, .pgm or .npy; add --format png, pgm or npy",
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
                is_same_file(arguments->flags[FLAG_LABELS].text, name);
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
    wf_writer_open(name, container, sample, width, height, writer, &problem);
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

ExitStatus write_world_file(const Arguments *arguments, const char *name, wf_container container,
                            const Placement *placement) {
    if (!has(arguments, FLAG_WORLD_FILE)) return EXIT_DONE;
    char *sidecar = formatted("%.*s%s", (int)(extension_of(name) - name), name,
                              container == WF_CONTAINER_PNG ? ".pgw" : ".wld");
    if (!sidecar) return failed_with(name, WF_ERROR_MEMORY);
    wf_transform transform = placement->options.transform;
    transform.e -= placement->options.window_x;
    transform.f -= placement->options.window_y;
    wf_problem problem;
    ExitStatus status = spare_inputs(arguments, sidecar);
    if (!status && wf_world_file_write(sidecar, transform, &problem))
        status = failed_at(sidecar, &problem);
    free(sidecar);
    return status;
}

static ExitStatus write_each_strip(const Strips *strips, wf_writer *writer, wf_filler *filler,
                                   int32_t most_rows) {
    const int32_t height = strips->placement->height;
    wf_fill_options options = strips->placement->options;
    Progress progress = progress_start();
    ExitStatus status = EXIT_DONE;
    for (int32_t done = 0, rows; done < height && !status; done += rows, options.window_y += rows) {
        rows = height - done < most_rows ? height - done : most_rows;
        if (!strips->filler) progress_show(&progress, (size_t)done, (size_t)height, "rows");
        void *pixels = wf_writer_lend_rows(writer, rows);
        const wf_status made =
            pixels ? strips->make(strips->user, filler, &options, pixels, rows) : WF_ERROR_MEMORY;
        status = made ? failed_with(strips->input, made)
                      : add_output_rows(strips->output, writer, pixels, rows);
    }
    progress_end(&progress);
    return status ? status : finish_output(strips->output, writer);
}

size_t sample_bytes(wf_sample sample) {
    return sample == WF_SAMPLE_UINT8 ? 1 : sample == WF_SAMPLE_UINT16 ? 2 : 4;
}

ExitStatus write_strips(const Strips *strips) {
    const int32_t width = strips->placement->width, height = strips->placement->height;
    const size_t row_bytes = (size_t)width * sample_bytes(strips->sample);
    const int32_t rows = row_bytes < STRIP_BYTES ? (int32_t)(STRIP_BYTES / row_bytes) : 1;
    wf_writer *writer;
    ExitStatus status =
        open_output(strips->output, strips->container, strips->sample, width, height, &writer);
    wf_filler *own_filler = strips->filler ? NULL : wf_filler_new();
    if (!status)
        status = write_each_strip(strips, writer, own_filler ? own_filler : strips->filler, rows);
    wf_filler_free(own_filler);
    wf_writer_free(writer);
    return status;
}
