#include "input.h"

#include <math.h>
#include <string.h>

#include "messages.h"

/* Pixels to the em, where the size is left open. */
#define DEFAULT_EM 64

static const char *text_of(const Arguments *arguments) {
    return arguments->command == TEXT ? arguments->operands.items[0]
                                      : arguments->flags[FLAG_TEXT].text;
}

const char *input_name(const Arguments *arguments) {
    return text_of(arguments)          ? "<text>"
           : has(arguments, FLAG_DATA) ? "-d"
                                       : arguments->operands.items[0];
}

static const char *font_name(const Arguments *arguments) {
    return has(arguments, FLAG_FONT) ? arguments->flags[FLAG_FONT].text : "sans-serif";
}

static ExitStatus set_axes(const Arguments *arguments, wf_font *font) {
    for (size_t i = 0; i < arguments->variations.count; i++)
        for (const char *at = arguments->variations.items[i]; *(at += strspn(at, ", "));
             at += strcspn(at, ",")) {
            char setting[128];
            snprintf(setting, sizeof setting, "%.*s", (int)strcspn(at, ","), at);
            char *equals = strchr(setting, '=');
            double value;
            if (!equals || !parse_numbers(equals + 1, &value, 1))
                return misused(arguments->command,
                               "--variation takes AXIS=N, such as wght=700, not \"%s\"", setting);
            *equals = '\0';
            wf_problem problem;
            if (wf_font_set_axis(font, setting, value, &problem))
                return failed_at(font_name(arguments), &problem);
        }
    return EXIT_DONE;
}

static ExitStatus typeset(const Arguments *arguments, const wf_read_options *options,
                          wf_path *path) {
    const char *file = arguments->flags[FLAG_FONT].text;
    const double *origin = arguments->flags[FLAG_ORIGIN].numbers;
    wf_font *font;
    wf_problem problem;
    if (wf_font_choose(file, (uint32_t)fmin(number_or(arguments, FLAG_FACE, 0), UINT32_MAX),
                       options, &font, &problem))
        return failed_at(font_name(arguments), &problem);
    ExitStatus status = set_axes(arguments, font);
    if (!status && wf_path_append_text(path, font, text_of(arguments),
                                       number_or(arguments, FLAG_PX, DEFAULT_EM),
                                       (wf_point){origin[0], origin[1]}, options, &problem))
        status = failed_at(input_name(arguments), &problem);
    wf_font_free(font);
    return status;
}

/* Text is in pixels already. Without --origin it moves, by whole pixels, to a margin from the
 * canvas's corner; without --size the canvas ends at the same margin beyond it. */
static ExitStatus read_text(const Arguments *arguments, const wf_read_options *options,
                            Input *input) {
    wf_path *path = wf_path_new();
    const ExitStatus status = typeset(arguments, options, path);
    const double margin =
        number_or(arguments, FLAG_MARGIN, 1 + ceil(number_or(arguments, FLAG_STROKE, 0) / 2));
    wf_box ink = wf_path_bounds(path, wf_transform_identity());
    if (ink.x0 > ink.x1) ink = (wf_box){0, 0, 0, 0};
    wf_shape_options shape = wf_shape_defaults();
    if (!has(arguments, FLAG_ORIGIN))
        shape.transform =
            (wf_transform){1, 0, 0, 1, margin - floor(ink.x0), margin - floor(ink.y0)};
    input->own_scene = wf_scene_new();
    input->subject.drawing = (wf_drawing){.scene = input->own_scene, .format = WF_FORMAT_PATH_DATA};
    input->subject.text_size = (wf_point){fmax(ceil(ceil(ink.x1) + shape.transform.e + margin), 1),
                                          fmax(ceil(ceil(ink.y1) + shape.transform.f + margin), 1)};
    const wf_status added = wf_scene_add(input->own_scene, path, &shape);
    wf_path_free(path);
    return status ? status : added ? failed_with(input->warnings.file, added) : EXIT_DONE;
}

static ExitStatus read_drawing(const Arguments *arguments, const wf_read_options *options,
                               Input *input) {
    const char *data = arguments->flags[FLAG_DATA].text, *name = input->warnings.file;
    wf_problem problem;
    if (!(data ? wf_drawing_read(data, strlen(data), options, &input->drawing, &problem)
               : wf_drawing_read_file(name, options, &input->drawing, &problem))) {
        input->subject.drawing = *input->drawing;
        return EXIT_DONE;
    }
    /* What fits no format is, after -d, faulty path data. */
    wf_path *path = data && strstr(problem.message, "no row") ? wf_path_new() : NULL;
    if (path) wf_path_parse(path, data, &problem);
    wf_path_free(path);
    return failed_at(name, &problem);
}

ExitStatus read_input(const Arguments *arguments, const char *name, Input *input) {
    *input = (Input){.warnings.file = name, .subject.warnings = &input->warnings};
    const wf_read_options options = read_options_for(arguments, &input->warnings);
    const ExitStatus status =
        (text_of(arguments) ? read_text : read_drawing)(arguments, &options, input);
    return status ? status : check_strict(arguments, &input->warnings);
}

void release_input(Input *input) {
    wf_drawing_free(input->drawing);
    wf_scene_free(input->own_scene);
}
