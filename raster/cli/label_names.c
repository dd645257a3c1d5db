/* Which pictures a run makes, and under which names. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "label_names.h"
#include "photographs.h"

static const wf_image *first_image(const LabelFile *file) {
    return wf_annotations_image(file->annotations, 0);
}
static bool is_map_file(const LabelFile *file) {
    return first_image(file) && !first_image(file)->width;
}

static ExitStatus name_in_folder(LabelJob *job, const char *folder) {
    job->outputs = calloc(job->picture_count + 1, sizeof *job->outputs);
    job->table_name = formatted("%s/labels.csv", folder);
    if (!job->outputs || !job->table_name) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    for (size_t i = 0; i < job->picture_count; i++) {
        const char *file = job->pictures[i].files->warnings.file,
                   *image = image_of(&job->pictures[i], 0)->name;
        const char *end = image + strlen(image);
        while (end > image && end[-1] == '.') end--;
        const bool is_named = end > image && end[-1] != '/' && end[-1] != '\\';
        job->outputs[i] =
            (Output){is_named ? path_beside(file, image) : strdup(file), 0, file, NULL};
    }
    ExitStatus status = choose_stems(job->outputs, job->picture_count);
    for (size_t i = 0; i < job->picture_count && !status; i++) {
        LabelPicture *picture = &job->pictures[i];
        picture->stem = job->outputs[i].stem;
        picture->name =
            formatted("%s/%s%s", folder, picture->stem, container_extensions[job->container]);
        if (has(job->arguments, FLAG_PREVIEW))
            picture->preview = formatted("%s/preview/%s.png", folder, picture->stem);
        if (!picture->name || (!picture->preview && has(job->arguments, FLAG_PREVIEW)))
            status = failed_with(PROGRAM, WF_ERROR_MEMORY);
    }
    return status;
}

static ExitStatus name_single(LabelJob *job, const char *out) {
    const bool previews = has(job->arguments, FLAG_PREVIEW);
    const int stem = (int)(extension_of(out) - out);
    LabelPicture *picture = job->pictures;
    picture->name = strdup(out);
    if (previews) picture->preview = formatted("%.*s.preview.png", stem, out);
    job->table_name = formatted("%.*s.labels.csv", stem, out);
    return picture->name && job->table_name && (picture->preview || !previews)
               ? EXIT_DONE
               : failed_with(PROGRAM, WF_ERROR_MEMORY);
}

/* A class's name as part of a file's. Where it cannot be one as it is, or where another class is
 * spelt alike, its value goes in front. */
static void spell_class(const LabelJob *job, const wf_label *label, char text[128]) {
    const char *name = label->name;
    bool is_plain = *name && *name != '.' && !strpbrk(name, "/\\:*?\"<>|") && strlen(name) < 100 &&
                    strcmp(name, "labels.csv") != 0;
    for (const char *at = name; *at; at++) is_plain &= (unsigned char)*at >= ' ';
    for (size_t i = 0; i < job->table_count; i++)
        is_plain &= &job->table[i] == label || strcasecmp(job->table[i].name, name) != 0;
    const int start =
        is_plain ? 0
                 : snprintf(text, 128, "%lld.%td-", (long long)label->value, label - job->table);
    size_t length = strnlen(name, 100);
    while ((name[length] & 0xc0) == 0x80) length--;
    snprintf(text + start, 128 - (size_t)start, "%.*s", (int)length, name);
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' || strchr("/\\:*?\"<>|", *at)) *at = '_';
}

char *name_of_class_mask(const LabelJob *job, const LabelPicture *picture, const wf_label *label) {
    const char *out = job->arguments->flags[FLAG_OUTPUT].text;
    char spelt[128];
    spell_class(job, label, spelt);
    if (!job->into_folder)
        return formatted("%.*s.%s%s", (int)(extension_of(out) - out), out, spelt,
                         extension_of(out));
    const char *extension = container_extensions[job->container];
    return image_of(picture, 0)->width
               ? formatted("%s/%s/%s%s", out, spelt, picture->stem, extension)
               : formatted("%s/%s%s", out, spelt, extension);
}

/* By its first bytes, with which no input of this command can start. */
static bool looks_like_picture(const char *name) {
    struct stat facts;
    FILE *file = !stat(name, &facts) && S_ISREG(facts.st_mode) ? fopen(name, "rb") : NULL;
    char start[4] = "";
    if (file && fread(start, 1, sizeof start, file) < sizeof start) *start = '\0';
    if (file) fclose(file);
    return !memcmp(start, "\x89PNG", 4) || !memcmp(start, "\x93NUM", 4) ||
           !memcmp(start, "P5\n", 3) || !memcmp(start, "II*", 3);
}

static ExitStatus check_target(const LabelJob *job, Photographs *photographs,
                               const LabelPicture *picture, const char *name) {
    struct stat facts;
    if (!name || lstat(name, &facts)) return EXIT_DONE;
    if (spare_photographs(photographs, name, image_of(picture, 0)->name, job->table_name))
        return EXIT_FAILED;
    if (job->into_folder && S_ISLNK(facts.st_mode))
        return failed(name, "this is a symbolic link, which could lead outside OUT; remove it");
    /* Comparing each old picture with each input would be quadratic. */
    return looks_like_picture(name) && !is_same_file(job->arguments->flags[FLAG_LIKE].text, name)
               ? EXIT_DONE
               : spare_inputs(job->arguments, name);
}

static ExitStatus check_targets(const LabelJob *job) {
    Photographs photographs = {0};
    ExitStatus status = EXIT_DONE;
    const bool per_class = has(job->arguments, FLAG_PER_CLASS);
    for (const LabelFile *file = job->files; file < job->files + job->file_count; file++)
        for (size_t i = 0; wf_annotations_image(file->annotations, i) && !status; i++)
            status = note_photograph(&photographs, file->warnings.file,
                                     wf_annotations_image(file->annotations, i)->name);
    for (const LabelPicture *picture = job->pictures;
         picture < job->pictures + job->picture_count && !status; picture++) {
        if (!per_class) status = check_target(job, &photographs, picture, picture->name);
        if (!status) status = check_target(job, &photographs, picture, picture->preview);
        for (size_t i = 0; per_class && i < job->table_count && !status; i++) {
            char *name = name_of_class_mask(job, picture, &job->table[i]);
            status = name ? check_target(job, &photographs, picture, name)
                          : failed_with(PROGRAM, WF_ERROR_MEMORY);
            free(name);
        }
    }
    release_photographs(&photographs);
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
    const bool maps = is_map_file(job->files);
    for (size_t i = 0; i < job->file_count; i++)
        if (is_map_file(&job->files[i]) != maps)
            return misused(LABEL, "maps and annotated images cannot share a run");
    if (!maps && (has(arguments, FLAG_BY) || has(arguments, FLAG_BURN)))
        return misused(LABEL, "--by and --burn apply to maps alone");
    if (!list_pictures(job, maps)) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    if (maps && !job->picture_count) return EXIT_FAILED;

    const bool piped = !strcmp(out, "-");
    const bool per_class = has(arguments, FLAG_PER_CLASS),
               is_picture = piped || container_of(out, &job->container);
    job->into_folder =
        !is_picture && (!maps || per_class || is_folder(out) || out[strlen(out) - !!*out] == '/');
    if (!job->into_folder && job->picture_count != 1)
        return misused(LABEL, "there are %zu images, so OUT must be a folder, not \"%s\"",
                       job->picture_count, out);
    if (piped && (per_class || has(arguments, FLAG_PREVIEW)))
        return misused(LABEL, "--preview and --per-class need OUT to be a file or a folder");
    job->container = (wf_container)arguments->flags[FLAG_FORMAT].choice;
    ExitStatus status = job->into_folder ? EXIT_DONE : choose_container(arguments, &job->container);
    if (!status)
        status = choose_mask_sample(arguments, job->container,
                                    per_class ? &job->sample : &(wf_sample){0});
    if (status) return status;
    if (!holds_sample(job->container, job->sample))
        return failed(out, "a value is negative or fractional, or passes 65535, the limit of a "
                           "16-bit picture; write .npy or .tif (--format npy)");
    status = (job->into_folder ? name_in_folder : name_single)(job, out);
    return status ? status : check_targets(job);
}
