/* One picture of labels: each object's spans, in order, over those before it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "label_paint.h"

typedef struct LabelStack {
    wf_scene **scenes;
    int32_t *values;
    size_t count;
    int32_t width;
    wf_sample sample;
    /* The object being painted. */
    uint8_t *corner;
    size_t pixel_bytes;
    uint32_t pixel;
} LabelStack;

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

static void set_pixels(const LabelStack *stack, void *first, size_t count) {
    if (stack->sample == WF_SAMPLE_UINT8) memset(first, (int)stack->pixel, count);
    for (size_t i = 0; stack->pixel_bytes == 2 && i < count; i++)
        ((uint16_t *)first)[i] = (uint16_t)stack->pixel;
    for (size_t i = 0; stack->pixel_bytes == 4 && i < count; i++)
        ((uint32_t *)first)[i] = stack->pixel;
}

static bool paint_spans(void *user, int32_t y, const wf_span *spans, size_t count) {
    const LabelStack *stack = user;
    for (size_t i = 0; i < count; i++)
        set_pixels(stack,
                   stack->corner +
                       ((size_t)y * (size_t)stack->width + (size_t)spans[i].x) * stack->pixel_bytes,
                   (size_t)spans[i].length);
    return true;
}

/* The whole pixels of the strip that the scene can reach, from the strip's corner. */
static wf_box reach_in_strip(const wf_scene *scene, const wf_fill_options *options, int32_t width,
                             int32_t rows) {
    const wf_box box = wf_transform_box(options->transform, wf_scene_reach(scene));
    return (wf_box){fmax(floor(box.x0) - options->window_x, 0),
                    fmax(floor(box.y0) - options->window_y, 0),
                    fmin(ceil(box.x1) - options->window_x, width),
                    fmin(ceil(box.y1) - options->window_y, rows)};
}

static wf_status make_strip(void *user, wf_filler *filler, const wf_fill_options *strip,
                            void *pixels, int32_t rows) {
    LabelStack *stack = user;
    const bool colored = stack->sample == WF_SAMPLE_RGBA;
    stack->pixel_bytes = sample_bytes(stack->sample);
    stack->pixel = colored ? preview_pixel(0) : 0;
    set_pixels(stack, pixels, (size_t)stack->width * (size_t)rows);
    wf_status status = WF_OK;
    for (size_t i = 0; i < stack->count && !status; i++) {
        const wf_box box = reach_in_strip(stack->scenes[i], strip, stack->width, rows);
        if (box.x0 >= box.x1 || box.y0 >= box.y1) continue;
        wf_fill_options options = *strip;
        options.mode = WF_MODE_BINARY;
        options.window_x += (int32_t)box.x0;
        options.window_y += (int32_t)box.y0;
        stack->corner =
            (uint8_t *)pixels +
            ((size_t)box.y0 * (size_t)stack->width + (size_t)box.x0) * stack->pixel_bytes;
        stack->pixel = colored ? preview_pixel(stack->values[i]) : (uint32_t)stack->values[i];
        status = wf_fill_scene_spans(filler, stack->scenes[i], &options,
                                     &(wf_span_sink){paint_spans, stack, (int32_t)(box.x1 - box.x0),
                                                     (int32_t)(box.y1 - box.y0)});
    }
    return status;
}

static ExitStatus read_objects(const LabelJob *job, const LabelPicture *picture,
                               LabelStack *stack) {
    size_t count = 0;
    for (size_t i = 0; i < picture->file_count; i++)
        count += wf_annotations_image(picture->files[i].annotations, picture->image)->object_count;
    stack->scenes = calloc(count + 1, sizeof(wf_scene *));
    stack->values = calloc(count + 1, sizeof *stack->values);
    if (!stack->scenes || !stack->values) return failed_with(picture->name, WF_ERROR_MEMORY);
    for (const LabelFile *file = picture->files; file < picture->files + picture->file_count;
         file++) {
        const wf_image *image = wf_annotations_image(file->annotations, picture->image);
        for (size_t i = image->first_object; i < image->first_object + image->object_count; i++) {
            wf_problem problem;
            stack->values[stack->count] =
                value_of_object(job, file, wf_annotations_object(file->annotations, i));
            if (wf_scene_add_object(stack->scenes[stack->count++] = wf_scene_new(),
                                    file->annotations, i, &problem))
                return failed_at(file->warnings.file, &problem);
        }
    }
    return EXIT_DONE;
}

static ExitStatus write_stack(const LabelJob *job, const LabelPicture *picture, LabelStack *stack,
                              wf_filler *filler) {
    const wf_image *image = wf_annotations_image(picture->files->annotations, picture->image);
    const wf_drawing frame = {NULL,          image->format,
                              !image->width, {0, 0, image->width, image->height},
                              image->width,  image->height};
    const Subject subject = {picture->files->warnings.file, frame, stack->scenes, stack->count};
    Placement placement;
    ExitStatus status = place(job->arguments, &subject, &placement);
    if (status) return status;
    stack->width = placement.width;
    Strips strips = {subject.name, picture->name, job->container, stack->sample = job->sample,
                     &placement,   make_strip,    stack,          filler};
    status = write_strips(&strips);
    if (!status)
        status = write_world_file(job->arguments, picture->name, job->container, &placement);
    if (status || !picture->preview) return status;
    strips.output = picture->preview;
    strips.container = WF_CONTAINER_PNG;
    strips.sample = stack->sample = WF_SAMPLE_RGBA;
    return write_strips(&strips);
}

ExitStatus paint_picture(const LabelJob *job, const LabelPicture *picture, wf_filler *filler) {
    LabelStack stack = {.count = 0};
    ExitStatus status = read_objects(job, picture, &stack);
    if (!status) status = write_stack(job, picture, &stack, filler);
    for (size_t i = 0; i < stack.count; i++) wf_scene_free(stack.scenes[i]);
    free((void *)stack.scenes);
    free(stack.values);
    return status;
}
