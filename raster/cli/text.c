/* windfill text */
#include <math.h>
#include <string.h>

#include "mask.h"
#include "messages.h"
#include "subcommands.h"
#include "warnings.h"

static ExitStatus set_axes(const Arguments *arguments, wf_font *font) {
    for (size_t i = 0; i < arguments->variations.count; i++)
        for (const char *at = arguments->variations.items[i]; *(at += strspn(at, ", "));
             at += strcspn(at, ",")) {
            char setting[128];
            snprintf(setting, sizeof setting, "%.*s", (int)strcspn(at, ","), at);
            char *equals = strchr(setting, '=');
            double value;
            if (!equals || !parse_numbers(equals + 1, &value, 1))
                return misused(TEXT, "--variation takes AXIS=N, such as wght=700, not \"%s\"",
                               setting);
            *equals = '\0';
            wf_problem problem;
            if (wf_font_set_axis(font, setting, value, &problem))
                return failed_at(arguments->flags[FLAG_FONT].text, &problem);
        }
    return EXIT_DONE;
}

static ExitStatus read_text(const Arguments *arguments, wf_path *path) {
    const char *file = arguments->flags[FLAG_FONT].text;
    const double *origin = arguments->flags[FLAG_ORIGIN].numbers;
    wf_font *font;
    wf_problem problem;
    if (wf_font_open(file, (uint32_t)fmin(number_or(arguments, FLAG_FACE, 0), UINT32_MAX), &font,
                     &problem))
        return failed_at(file, &problem);
    Warnings warnings = {"<text>", 0};
    const wf_read_options options = read_options_for(arguments, &warnings);
    ExitStatus status = set_axes(arguments, font);
    if (!status && wf_path_append_text(path, font, arguments->operands.items[0],
                                       number_or(arguments, FLAG_PX, 0),
                                       (wf_point){origin[0], origin[1]}, &options, &problem))
        status = failed_at(warnings.file, &problem);
    wf_font_free(font);
    return status ? status : check_strict(arguments, &warnings);
}

/* Text is in pixels already. Without --origin it moves, by whole pixels, to a pixel's margin from
 * the canvas's corner; without --size the canvas ends at the same margin beyond it. */
static ExitStatus fill_text(const Arguments *given, MaskFormat format, const wf_path *path) {
    Arguments arguments = *given;
    wf_box ink = wf_path_bounds(path, wf_transform_identity());
    if (ink.x0 > ink.x1) ink = (wf_box){0, 0, 0, 0};
    wf_shape_options shape = wf_shape_defaults();
    if (!has(given, FLAG_ORIGIN))
        shape.transform = (wf_transform){1, 0, 0, 1, 1 - floor(ink.x0), 1 - floor(ink.y0)};
    if (!has(given, FLAG_SIZE) && !has(given, FLAG_FIT) && !has(given, FLAG_BOUNDS) &&
        !has(given, FLAG_RESOLUTION) && !has(given, FLAG_TRANSFORM))
        arguments.flags[FLAG_SIZE] =
            (FlagValue){.given = true,
                        .numbers = {fmax(ceil(ink.x1) + shape.transform.e + 1, 1),
                                    fmax(ceil(ink.y1) + shape.transform.f + 1, 1)}};
    const wf_drawing drawing = {.scene = wf_scene_new(), .format = WF_FORMAT_PATH_DATA};
    const Subject subject = subject_of("<text>", &drawing);
    const wf_status added = wf_scene_add(drawing.scene, path, &shape);
    Placement placement;
    ExitStatus status =
        added ? failed_with(subject.name, added) : place(&arguments, &subject, &placement);
    if (!added && !status) status = write_mask(&arguments, format, &subject, &placement);
    wf_scene_free(drawing.scene);
    return status;
}

ExitStatus run_text(const Arguments *arguments) {
    if (!has(arguments, FLAG_FONT) || !has(arguments, FLAG_PX))
        return misused(TEXT, "%s is missing", has(arguments, FLAG_FONT) ? "--px N" : "--font FILE");
    MaskFormat format;
    wf_path *path = wf_path_new();
    ExitStatus status = choose_mask_format(arguments, &format);
    if (!status) status = read_text(arguments, path);
    if (!status) status = fill_text(arguments, format, path);
    wf_path_free(path);
    return status;
}
