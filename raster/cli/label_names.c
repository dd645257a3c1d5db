/* Which pictures a run makes, and under which names. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "label_names.h"

static const wf_image *first_image(const LabelFile *file) {
    return wf_annotations_image(file->annotations, 0);
}
static bool is_map(const LabelFile *file) {
    return first_image(file) && first_image(file)->format == WF_FORMAT_GEOJSON;
}

/* Only the last part of a name is used, so that no name leads outside the folder. */
static const char *last_part(const char *name) {
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\') name = at + 1;
    return name;
}

static bool name_in_folder(const LabelJob *job, LabelPicture *picture, const char *folder) {
    const char *name =
        last_part(wf_annotations_image(picture->files->annotations, picture->image)->name);
    if (!name[strspn(name, ".")]) name = last_part(picture->files->warnings.file);
    const int stem = (int)(extension_of(name) - name);
    picture->name =
        formatted("%s/%.*s%s", folder, stem, name, container_extensions[job->container]);
    if (has(job->arguments, FLAG_PREVIEW))
        picture->preview = formatted("%s/preview/%.*s.png", folder, stem, name);
    return picture->name && (picture->preview || !has(job->arguments, FLAG_PREVIEW));
}

static bool name_all(LabelJob *job) {
    const char *out = job->arguments->flags[FLAG_OUTPUT].text;
    const bool previews = has(job->arguments, FLAG_PREVIEW);
    bool whole = true;
    if (!job->into_folder) {
        const int stem = (int)(extension_of(out) - out);
        LabelPicture *picture = job->pictures;
        picture->name = strdup(out);
        if (previews) picture->preview = formatted("%.*s.preview.png", stem, out);
        job->table_name = formatted("%.*s.labels.csv", stem, out);
        return picture->name && job->table_name && (picture->preview || !previews);
    }
    for (size_t i = 0; i < job->picture_count && whole; i++)
        whole = name_in_folder(job, &job->pictures[i], out);
    return whole && (job->table_name = formatted("%s/labels.csv", out));
}

static int by_name(const void *first, const void *second) {
    const LabelPicture *a = first, *b = second;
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

static ExitStatus check_names(LabelJob *job) {
    qsort(job->pictures, job->picture_count, sizeof *job->pictures, by_name);
    for (const LabelPicture *b = job->pictures + 1, *a = b - 1;
         b < job->pictures + job->picture_count; a++, b++)
        if (!strcmp(a->name, b->name))
            return failed(b->name,
                          "two images would share this name: \"%s\" in %s, and \"%s\" in %s; "
                          "nothing was written",
                          wf_annotations_image(a->files->annotations, a->image)->name,
                          a->files->warnings.file,
                          wf_annotations_image(b->files->annotations, b->image)->name,
                          b->files->warnings.file);
    ExitStatus status = EXIT_DONE;
    for (const LabelPicture *picture = job->pictures;
         picture < job->pictures + job->picture_count && !status; picture++) {
        const char *names[] = {picture->name, picture->preview};
        for (size_t i = 0; i < LENGTH(names) && names[i] && !status; i++) {
            struct stat facts;
            if (job->into_folder && !lstat(names[i], &facts) && S_ISLNK(facts.st_mode))
                return failed(names[i],
                              "this is a symbolic link, which could lead outside OUT; remove it");
            /* Comparing each old picture with each input would be quadratic. */
            if (!looks_like_picture(names[i])) status = spare_inputs(job->arguments, names[i]);
        }
    }
    return status;
}

static bool list_pictures(LabelJob *job, bool maps) {
    size_t count = 0;
    for (size_t i = 0; i < job->file_count; i++)
        for (size_t j = 0;
             job->files[i].values && wf_annotations_image(job->files[i].annotations, j); j++)
            count++;
    if (!(job->pictures = calloc(count + 1, sizeof *job->pictures))) return false;
    for (size_t i = 0; i < job->file_count && !maps; i++)
        for (size_t j = 0;
             job->files[i].values && wf_annotations_image(job->files[i].annotations, j); j++)
            job->pictures[job->picture_count++] =
                (LabelPicture){.files = &job->files[i], .file_count = 1, .image = j};
    if (maps && count == job->file_count)
        job->pictures[job->picture_count++] =
            (LabelPicture){.files = job->files, .file_count = count};
    return true;
}

ExitStatus plan_pictures(LabelJob *job) {
    const Arguments *arguments = job->arguments;
    const char *out = arguments->flags[FLAG_OUTPUT].text;
    const bool maps = is_map(job->files);
    for (size_t i = 0; i < job->file_count; i++)
        if (is_map(&job->files[i]) != maps)
            return misused(LABEL, "maps and annotated images cannot share a run");
    if (!maps && (has(arguments, FLAG_BY) || has(arguments, FLAG_WHERE)))
        return misused(LABEL, "--by and --where apply to GeoJSON alone");
    if (!list_pictures(job, maps)) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    if (maps && !job->picture_count) return EXIT_FAILED;

    const bool piped = !strcmp(out, "-");
    job->into_folder = !maps && !piped && !container_of(out, &job->container);
    if (!job->into_folder && job->picture_count != 1)
        return misused(LABEL, "there are %zu images, so OUT must be a folder, not \"%s\"",
                       job->picture_count, out);
    if (piped && has(arguments, FLAG_PREVIEW))
        return misused(LABEL, "--preview needs OUT to be a file or a folder");
    job->container = (wf_container)arguments->flags[FLAG_FORMAT].choice;
    const ExitStatus status =
        job->into_folder ? EXIT_DONE : choose_container(arguments, &job->container);
    if (status) return status;
    if (job->sample == WF_SAMPLE_INT32 && job->container != WF_CONTAINER_NPY)
        return failed(
            out, "a value passes 65535, the limit of a 16-bit picture; write .npy (--format npy)");
    return name_all(job) ? check_names(job) : failed_with(PROGRAM, WF_ERROR_MEMORY);
}

static ExitStatus make_folder(char *name) {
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

ExitStatus make_folders(const LabelJob *job) {
    if (!job->into_folder) return EXIT_DONE;
    char *name = formatted("%s%s", job->arguments->flags[FLAG_OUTPUT].text,
                           has(job->arguments, FLAG_PREVIEW) ? "/preview" : "");
    const ExitStatus status = name ? make_folder(name) : failed_with(PROGRAM, WF_ERROR_MEMORY);
    free(name);
    return status;
}
