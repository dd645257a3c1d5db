#include "figure.h"

#include <stdlib.h>

#include "messages.h"

ExitStatus read_figure_input(const Arguments *arguments, FigureInput *input) {
    input->drawing = NULL;
    ExitStatus status = choose_container(arguments, &input->container);
    if (!status) status = read_input(arguments, &input->drawing);
    if (status) return status;
    const Subject subject = subject_of(input_name(arguments), input->drawing);
    return place(arguments, &subject, &input->placement);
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
                                       .unnumbered = input->drawing->width > 0,
                                       .padded = input->placement.fitted};
    wf_picture picture;
    const wf_status drawn =
        wf_figure_draw(input->drawing->scene, &input->placement.options, &options, &picture);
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
