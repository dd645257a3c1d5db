#include "figure.h"

#include <stdlib.h>

#include "messages.h"

/* Under this many pixels the outlines and numbers would hide the shape. */
#define LEAST_READABLE_SIDE 256

ExitStatus read_figure_input(const Arguments *arguments, FigureInput *input) {
    *input = (FigureInput){.grid = NULL};
    Subject *subject = &input->input.subject;
    ExitStatus status = choose_container(arguments, &input->container);
    if (!status) status = read_grid(arguments, &input->grid);
    if (!status) status = read_input(arguments, input_name(arguments), &input->input);
    if (arguments->command == COMPARE || input->container != WF_CONTAINER_NPY)
        subject->least_side = LEAST_READABLE_SIDE;
    if (!status && arguments->command == WINDING && is_map(&subject->drawing))
        remark(input_name(arguments),
               "note: a map's rings wind here as they are written; query makes shells +1 and holes "
               "-1, unless it is given --as-written");
    return status ? status : place(arguments, input->grid, subject, &input->placement);
}

void release_figure_input(FigureInput *input) {
    release_input(&input->input);
    wf_grid_free(input->grid);
}

/* In place, by the weights of Rec. 709 in 256ths. */
static void turn_grey(const wf_picture *picture) {
    uint8_t *levels = (uint8_t *)picture->pixels;
    for (size_t i = 0; i < (size_t)picture->width * (size_t)picture->height; i++) {
        const wf_color color = picture->pixels[i];
        levels[i] = (uint8_t)((54 * color.red + 183 * color.green + 19 * color.blue) / 256);
    }
}

ExitStatus write_figure(const Arguments *arguments, const FigureInput *input, wf_figure_kind kind) {
    const char *output = arguments->flags[FLAG_OUTPUT].text;
    /* The shapes of an SVG file or an image each have winding numbers of their own. */
    const wf_figure_options options = {.kind = kind,
                                       .width = input->placement.width,
                                       .height = input->placement.height,
                                       .unnumbered = input->input.subject.drawing.width > 0,
                                       .padded = input->placement.fitted};
    wf_picture picture;
    const wf_status drawn = wf_figure_draw(input->input.subject.drawing.scene,
                                           &input->placement.options, &options, &picture);
    if (drawn == WF_ERROR_LIMIT)
        return failed(output,
                      "a picture of %dx%d passes the limit of 1073741824 (2^30) bytes of pixels; "
                      "choose a smaller --size, or a --window",
                      picture.width, picture.height);
    if (drawn) return failed_with(input_name(arguments), drawn);
    const bool grey = input->container == WF_CONTAINER_PGM;
    if (grey) turn_grey(&picture);
    wf_writer *writer;
    ExitStatus status =
        open_output(output, input->container, grey ? WF_SAMPLE_UINT8 : WF_SAMPLE_RGBA,
                    picture.width, picture.height, &writer);
    if (!status) status = add_output_rows(output, writer, picture.pixels, picture.height);
    if (!status) status = finish_output(output, writer);
    wf_writer_free(writer);
    free(picture.pixels);
    return status;
}
