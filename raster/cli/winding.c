/* windfill winding */
#include "figure.h"
#include "subcommands.h"

typedef struct Numberer {
    const wf_path *outline;
    int32_t width;
} Numberer;

static wf_status make_numbers(void *user, wf_filler *filler, const wf_fill_options *options,
                              void *pixels, int32_t rows) {
    const Numberer *numberer = user;
    return wf_fill_windings(filler, numberer->outline, options,
                            &(wf_winding_map){pixels, numberer->width, rows, numberer->width});
}

static ExitStatus write_numbers(const Arguments *arguments, const FigureInput *input) {
    wf_path *outline = wf_path_new();
    wf_path_append_scene(outline, input->input.subject.drawing.scene,
                         input_tolerance(&input->placement.options));
    const ExitStatus status =
        write_strips(arguments, &(Strips){.input = input_name(arguments),
                                          .output = arguments->flags[FLAG_OUTPUT].text,
                                          .container = input->container,
                                          .sample = WF_SAMPLE_INT32,
                                          .placement = &input->placement,
                                          .make = make_numbers,
                                          .user = &(Numberer){outline, input->placement.width}});
    wf_path_free(outline);
    return status;
}

ExitStatus run_winding(const Arguments *arguments) {
    FigureInput input;
    ExitStatus status = read_figure_input(arguments, &input);
    if (!status)
        status = input.container == WF_CONTAINER_NPY
                     ? write_numbers(arguments, &input)
                     : write_figure(arguments, &input, WF_FIGURE_WINDINGS);
    release_figure_input(&input);
    return status;
}
