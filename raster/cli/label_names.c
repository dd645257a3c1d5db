/* Which pictures a run makes, and under which names. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "label.h"

static const wf_image *first_image(const label_file *file) {
    return wf_annotations_image(file->annotations, 0);
}
static bool is_map(const label_file *file) {
    return first_image(file) && first_image(file)->format == WF_FORMAT_GEOJSON;
}

/* Only the last part of a name is used, so that no name leads outside the folder. */
static const char *last_part(const char *name) {
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\') name = at + 1;
    return name;
}

static bool name_in_folder(const label_run *run, label_picture *picture, const char *folder) {
    const char *name =
        last_part(wf_annotations_image(picture->files->annotations, picture->image)->name);
    if (!name[strspn(name, ".")]) name = last_part(picture->files->warnings.file);
    const int stem = (int)(extension_of(name) - name);
    picture->name =
        formatted("%s/%.*s%s", folder, stem, name, container_extensions[run->container]);
    if (has(run->arguments, FLAG_PREVIEW))
        picture->preview = formatted("%s/preview/%.*s.png", folder, stem, name);
    return picture->name && (picture->preview || !has(run->arguments, FLAG_PREVIEW));
}

static bool name_all(label_run *run) {
    const char *out = run->arguments->flags[FLAG_OUTPUT].text;
    const bool previews = has(run->arguments, FLAG_PREVIEW);
    bool whole = true;
    if (!run->into_folder) {
        const int stem = (int)(extension_of(out) - out);
        label_picture *picture = run->pictures;
        picture->name = strdup(out);
        if (previews) picture->preview = formatted("%.*s.preview.png", stem, out);
        run->table_name = formatted("%.*s.labels.csv", stem, out);
        return picture->name && run->table_name && (picture->preview || !previews);
    }
    for (size_t i = 0; i < run->picture_count && whole; i++)
        whole = name_in_folder(run, &run->pictures[i], out);
    return whole && (run->table_name = formatted("%s/labels.csv", out));
}

static int by_name(const void *first, const void *second) {
    const label_picture *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order                  ? order
           : a->files != b->files ? (a->files > b->files ? 1 : -1)
                                  : (a->image > b->image) - (a->image < b->image);
}

/* By its first bytes, with which no input of this command can start. */
static bool looks_like_picture(const char *name) {
    struct stat facts;
    FILE *file = !stat(name, &facts) && S_ISREG(facts.st_mode) ? fopen(name, "rb") : NULL;
    char start[4] = "";
    if (file && fread(start, 1, sizeof start, file) < sizeof start) *start = '\0';
    if (file) fclose(file);
    return !memcmp(start, "\x89PNG", 4) || !memcmp(start, "\x93NUM", 4) ||
           !memcmp(start, "P5\n", 3);
}

static exit_status check_names(label_run *run) {
    qsort(run->pictures, run->picture_count, sizeof *run->pictures, by_name);
    for (const label_picture *b = run->pictures + 1, *a = b - 1;
         b < run->pictures + run->picture_count; a++, b++)
        if (!strcmp(a->name, b->name))
            return failed(b->name,
                          "two images would share this name: \"%s\" in %s, and \"%s\" in %s; "
                          "nothing was written",
                          wf_annotations_image(a->files->annotations, a->image)->name,
                          a->files->warnings.file,
                          wf_annotations_image(b->files->annotations, b->image)->name,
                          b->files->warnings.file);
    exit_status status = EXIT_DONE;
    for (const label_picture *picture = run->pictures;
         picture < run->pictures + run->picture_count && !status; picture++) {
        const char *names[] = {picture->name, picture->preview};
        for (size_t i = 0; i < LENGTH(names) && names[i] && !status; i++) {
            struct stat facts;
            if (run->into_folder && !lstat(names[i], &facts) && S_ISLNK(facts.st_mode))
                return failed(names[i],
                              "this is a symbolic link, which could lead outside OUT; remove it");
            /* Comparing each old picture with each input would be quadratic. */
            if (!looks_like_picture(names[i])) status = spare_inputs(run->arguments, names[i]);
        }
    }
    return status;
}

static bool list_pictures(label_run *run, bool maps) {
    size_t count = 0;
    for (size_t i = 0; i < run->file_count; i++)
        for (size_t j = 0;
             run->files[i].values && wf_annotations_image(run->files[i].annotations, j); j++)
            count++;
    if (!(run->pictures = calloc(count + 1, sizeof *run->pictures))) return false;
    for (size_t i = 0; i < run->file_count && !maps; i++)
        for (size_t j = 0;
             run->files[i].values && wf_annotations_image(run->files[i].annotations, j); j++)
            run->pictures[run->picture_count++] =
                (label_picture){.files = &run->files[i], .file_count = 1, .image = j};
    if (maps && count == run->file_count)
        run->pictures[run->picture_count++] =
            (label_picture){.files = run->files, .file_count = count};
    return true;
}

exit_status plan_pictures(label_run *run) {
    const arguments *arguments = run->arguments;
    const char *out = arguments->flags[FLAG_OUTPUT].text;
    const bool maps = is_map(run->files);
    for (size_t i = 0; i < run->file_count; i++)
        if (is_map(&run->files[i]) != maps)
            return misused(LABEL, "maps and annotated images cannot share a run");
    if (!maps && (has(arguments, FLAG_BY) || has(arguments, FLAG_WHERE)))
        return misused(LABEL, "--by and --where apply to GeoJSON alone");
    if (!list_pictures(run, maps)) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    if (maps && !run->picture_count) return EXIT_FAILED;

    const bool piped = !strcmp(out, "-");
    run->into_folder = !maps && !piped && !container_of(out, &run->container);
    if (!run->into_folder && run->picture_count != 1)
        return misused(LABEL, "there are %zu images, so OUT must be a folder, not \"%s\"",
                       run->picture_count, out);
    if (piped && has(arguments, FLAG_PREVIEW))
        return misused(LABEL, "--preview needs OUT to be a file or a folder");
    run->container = (wf_container)arguments->flags[FLAG_FORMAT].choice;
    const exit_status status =
        run->into_folder ? EXIT_DONE : choose_container(arguments, &run->container);
    if (status) return status;
    if (run->sample == WF_SAMPLE_INT32 && run->container != WF_CONTAINER_NPY)
        return failed(
            out, "a value passes 65535, the limit of a 16-bit picture; write .npy (--format npy)");
    return name_all(run) ? check_names(run) : failed_with(PROGRAM, WF_ERROR_MEMORY);
}

static exit_status make_folder(char *name) {
    for (char *end = name + strspn(name, "/");; end += strspn(end, "/")) {
        end += strcspn(end, "/");
        const char kept = *end;
        *end = '\0';
        struct stat facts;
        if (stat(name, &facts) ? mkdir(name, 0777) != 0
                               : !S_ISDIR(facts.st_mode) && (errno = ENOTDIR))
            return failed(name, "cannot make this folder: %s", strerror(errno));
        if (!(*end = kept)) return EXIT_DONE;
    }
}

exit_status make_folders(const label_run *run) {
    if (!run->into_folder) return EXIT_DONE;
    char *name = formatted("%s%s", run->arguments->flags[FLAG_OUTPUT].text,
                           has(run->arguments, FLAG_PREVIEW) ? "/preview" : "");
    const exit_status status = name ? make_folder(name) : failed_with(PROGRAM, WF_ERROR_MEMORY);
    free(name);
    return status;
}
