/* One picture: its objects as one scene, and that as labels or as a mask for each class. */
#include "label_paint.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "label_names.h"
#include "photographs.h"

typedef struct PictureObject {
    LabelFile *file;
    size_t index; /* in that file */
} PictureObject;

typedef struct Painting {
    const LabelJob *job;
    LabelPicture *picture;
    PictureObject *objects;
    size_t count;
    wf_scene *scene, *outlines; /* the latter is NULL without --stroke */
    Placement placement;
    wf_label_map map; /* all but the strip */
    uint8_t *values;  /* for each object, and then the background's */
    uint32_t *ranks;
} Painting;

/* Neighbouring values get hues that are far apart, by steps of the golden ratio. */
static uint32_t preview_pixel(int32_t value) {
    const double hue = 6 * fmod(value * 0.6180339887498949, 1), light = value % 3 == 0 ? 0.72 : 1;
    uint8_t rgba[4] = {0, 0, 0, 255};
    for (int32_t i = 0; i < 3 && value; i++) {
        const double channel = fmin(fmax(fabs(fmod(hue + 4 * i, 6) - 3) - 1, 0), 1);
        rgba[i] = (uint8_t)(light * (60 + 190 * channel));
    }
    uint32_t pixel;
    memcpy(&pixel, rgba, sizeof pixel);
    return pixel;
}

static const wf_object *object_at(const Painting *painting, size_t i) {
    return wf_annotations_object(painting->objects[i].file->annotations,
                                 painting->objects[i].index);
}

static const char *class_of(const Painting *painting, size_t i) {
    return wf_annotations_label(painting->objects[i].file->annotations,
                                object_at(painting, i)->label)
        ->name;
}

static ExitStatus add_object(const Painting *painting, size_t i, wf_scene *scene) {
    const PictureObject object = painting->objects[i];
    wf_problem problem;
    return wf_scene_add_object(scene, object.file->annotations, object.index, &problem)
               ? failed_at(object.file->warnings.file, &problem)
               : EXIT_DONE;
}

static ExitStatus read_objects(Painting *painting) {
    const LabelPicture *picture = painting->picture;
    size_t count = 1;
    for (size_t i = 0; i < picture->file_count; i++) count += image_of(picture, i)->object_count;
    painting->objects = calloc(count, sizeof *painting->objects);
    painting->values = calloc(count, wf_sample_bytes(WF_SAMPLE_FLOAT64));
    painting->map.outcomes = calloc(count, 1);
    painting->scene = wf_scene_new();
    if (!painting->objects || !painting->values || !painting->map.outcomes || !painting->scene)
        return failed_with(picture->name, WF_ERROR_MEMORY);
    ExitStatus status = EXIT_DONE;
    for (size_t file = 0; file < picture->file_count; file++)
        for (size_t i = 0; i < image_of(picture, file)->object_count && !status; i++) {
            painting->objects[painting->count] =
                (PictureObject){&picture->files[file], image_of(picture, file)->first_object + i};
            status = add_object(painting, painting->count++, painting->scene);
        }
    return status;
}

static void warn_of_objects_outside(const Painting *painting) {
    const wf_image *image = image_of(painting->picture, 0);
    size_t count = 0, first = 0;
    for (size_t i = painting->count; image->width && i-- > 0;) {
        const wf_box box = wf_scene_object_reach(painting->scene, i);
        /* The reach is a hair too wide. */
        const double slack = 1e-9 * (image->width + image->height);
        if (box.x0 > box.x1 || (box.x1 > slack && box.y1 > slack && box.x0 < image->width - slack &&
                                box.y0 < image->height - slack))
            continue;
        count++;
        first = i;
    }
    if (count)
        warn(&painting->picture->files->warnings,
             "%zu object%s wholly outside the image \"%.100s\" of %dx%d, the first a \"%.60s\"; "
             "are its width and height swapped?",
             count, count == 1 ? " lies" : "s lie", image->name, image->width, image->height,
             class_of(painting, first));
}

typedef struct SizedObject {
    double area;
    size_t index;
} SizedObject;

static int by_falling_area(const void *first, const void *second) {
    const SizedObject *a = first, *b = second;
    return a->area != b->area ? (a->area < b->area ? 1 : -1)
                              : (a->index > b->index) - (a->index < b->index);
}

static wf_status rank_by_area(Painting *painting) {
    SizedObject *sized = calloc(painting->count + 1, sizeof *sized);
    wf_filler *filler = wf_filler_new();
    painting->map.ranks = painting->ranks = calloc(painting->count + 1, sizeof *painting->ranks);
    wf_status status = sized && painting->ranks ? WF_OK : WF_ERROR_MEMORY;
    wf_fill_options options = painting->placement.options;
    options.threads = 1;
    for (size_t i = 0; i < painting->count && !status; i++) {
        sized[i].index = i;
        status = wf_scene_area(filler, painting->scene, (int64_t)i, &options, &sized[i].area);
        /* Equal shapes tie, whatever their places do to the last digits. */
        sized[i].area = (double)(float)sized[i].area;
    }
    if (!status) qsort(sized, painting->count, sizeof *sized, by_falling_area);
    for (size_t i = 0; i < painting->count && !status; i++)
        painting->ranks[sized[i].index] = (uint32_t)i;
    wf_filler_free(filler);
    free(sized);
    return status;
}

static void store_sample(void *to, wf_sample sample, double value) {
    switch (sample) {
    case WF_SAMPLE_UINT8: *(uint8_t *)to = (uint8_t)value; break;
    case WF_SAMPLE_UINT16: *(uint16_t *)to = (uint16_t)value; break;
    case WF_SAMPLE_INT32: *(int32_t *)to = (int32_t)value; break;
    case WF_SAMPLE_FLOAT32: *(float *)to = (float)value; break;
    case WF_SAMPLE_FLOAT64: *(double *)to = value; break;
    case WF_SAMPLE_RGBA: *(uint32_t *)to = preview_pixel((int32_t)value); break;
    }
}

static wf_status make_strip(void *user, wf_filler *filler, const wf_fill_options *placed,
                            void *pixels, int32_t rows) {
    const Painting *painting = user;
    wf_label_map map = painting->map;
    map.labels = pixels;
    map.height = rows;
    const size_t bytes = (size_t)map.width * (size_t)rows * map.label_size;
    memcpy(pixels, painting->values + painting->count * map.label_size, map.label_size);
    for (size_t done = map.label_size; done < bytes; done *= 2)
        memcpy((char *)pixels + done, pixels, done < bytes - done ? done : bytes - done);
    wf_fill_options options = *placed;
    if (painting->outlines) options.transform = wf_transform_identity();
    return wf_fill_labels(filler, painting->outlines ? painting->outlines : painting->scene,
                          &options, &map);
}

static ExitStatus write_labels(Painting *painting, Strips strips) {
    const LabelJob *job = painting->job;
    const size_t size = wf_sample_bytes(strips.sample);
    for (size_t i = 0; i <= painting->count; i++) {
        const double value = i < painting->count ? value_of_object(job, painting->objects[i].file,
                                                                   object_at(painting, i))
                                                 : job->background;
        const bool is_background = value == job->background || isnan(value);
        /* In a preview the background is black, and a class of 0 then takes its colour. */
        store_sample(painting->values + i * size, strips.sample,
                     strips.sample != WF_SAMPLE_RGBA ? value
                     : is_background                 ? 0
                     : value == 0                    ? INT32_MAX
                                                     : value);
    }
    painting->map.values = painting->values;
    painting->map.label_size = size;
    painting->map.stride = painting->map.width = painting->placement.width;
    strips.make = make_strip;
    strips.user = painting;
    const ExitStatus status =
        job->into_folder
            ? make_folders_of(strips.output, strlen(job->arguments->flags[FLAG_OUTPUT].text))
            : EXIT_DONE;
    return status ? status : write_strips(job->arguments, &strips);
}

/* Only objects that lie wholly in the window can be said to have no pixel. */
static void count_lost_objects(const Painting *painting) {
    const Placement *placement = &painting->placement;
    const bool is_tile =
        has(painting->job->arguments, FLAG_WINDOW) || !image_of(painting->picture, 0)->width;
    for (size_t i = 0; i < painting->count; i++) {
        const wf_box box = wf_transform_box(window_transform(placement),
                                            wf_scene_object_reach(painting->scene, i));
        const bool is_within = box.x0 <= box.x1 && box.x0 > -0.5 && box.y0 > -0.5 &&
                               box.x1 < placement->width + 0.5 && box.y1 < placement->height + 0.5;
        const uint8_t outcome = painting->map.outcomes[i];
        if (!object_at(painting, i)->instance || outcome & WF_OBJECT_SHOWS) continue;
        painting->picture->hidden += outcome && (is_within || !is_tile);
        painting->picture->too_small +=
            !outcome && is_within && placement->options.mode == WF_MODE_BINARY;
    }
}

static ExitStatus write_label_pictures(Painting *painting, Strips strips) {
    const LabelJob *job = painting->job;
    wf_status prepared =
        outline_scene(job->arguments, painting->scene, &painting->placement, &painting->outlines);
    if (!prepared && job->arguments->flags[FLAG_ORDER].choice) prepared = rank_by_area(painting);
    if (prepared) return failed_with(strips.input, prepared);
    strips.nodata = has(job->arguments, FLAG_NODATA) ? &job->background : NULL;
    const ExitStatus status = write_labels(painting, strips);
    if (!status) count_lost_objects(painting);
    if (status || !painting->picture->preview) return status;
    strips.output = painting->picture->preview;
    strips.container = WF_CONTAINER_PNG;
    strips.sample = WF_SAMPLE_RGBA;
    strips.with_world_file = false;
    return write_labels(painting, strips);
}

/* The objects of the scene that have the class, as a scene of their own. */
static wf_status pick_class(const Painting *painting, const wf_label *label, wf_scene *picked,
                            bool *has_any) {
    wf_status status = WF_OK;
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; !status && wf_scene_next(painting->scene, &cursor, &step);) {
        const PictureObject object = painting->objects[step.object];
        if (object.file->values[object_at(painting, step.object)->label] != (double)label->value ||
            strcmp(class_of(painting, step.object), label->name) != 0)
            continue;
        status = wf_scene_take_step(picked, &step);
        *has_any = true;
    }
    return status;
}

/* Each class that the picture has gets a mask. */
static ExitStatus write_class_masks(const Painting *painting, Strips strips) {
    const LabelJob *job = painting->job;
    ExitStatus status = EXIT_DONE;
    for (const wf_label *label = job->table; label < job->table + job->table_count && !status;
         label++) {
        wf_scene *picked = wf_scene_new();
        bool has_any = false;
        const wf_status made = pick_class(painting, label, picked, &has_any);
        char *name = has_any ? name_of_class_mask(job, painting->picture, label) : NULL;
        strips.output = name;
        if (made || (has_any && !name))
            status = failed_with(strips.input, made ? made : WF_ERROR_MEMORY);
        if (!status && name && job->into_folder)
            status = make_folders_of(name, strlen(job->arguments->flags[FLAG_OUTPUT].text));
        if (!status && name)
            status = write_scene_mask(job->arguments, picked, strips, &(MaskExtremes){0});
        free(name);
        wf_scene_free(picked);
    }
    return status;
}

ExitStatus paint_picture(const LabelJob *job, LabelPicture *picture, wf_filler *filler) {
    const wf_image *image = image_of(picture, 0);
    Painting painting = {.job = job, .picture = picture};
    ExitStatus status = read_objects(&painting);
    const Subject subject = {.warnings = &picture->files->warnings,
                             .drawing = {painting.scene,
                                         image->format,
                                         !image->width,
                                         {0, 0, image->width, image->height},
                                         image->width,
                                         image->height}};
    const Strips strips = {.input = subject.warnings->file,
                           .output = picture->name,
                           .container = job->container,
                           .sample = job->sample,
                           .placement = &painting.placement,
                           .filler = filler,
                           .software = LABEL_SOFTWARE,
                           .with_world_file = has(job->arguments, FLAG_WORLD_FILE)};
    if (!status) warn_of_objects_outside(&painting);
    if (!status) status = place(job->arguments, job->grid, &subject, &painting.placement);
    if (!status)
        status = has(job->arguments, FLAG_PER_CLASS) ? write_class_masks(&painting, strips)
                                                     : write_label_pictures(&painting, strips);
    wf_scene_free(painting.scene);
    wf_scene_free(painting.outlines);
    free(painting.objects);
    free(painting.values);
    free(painting.ranks);
    free(painting.map.outcomes);
    return status;
}
