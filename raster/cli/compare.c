/* windfill compare */
#include "figure.h"
#include "subcommands.h"

ExitStatus run_compare(const Arguments *arguments) {
    FigureInput input;
    ExitStatus status = read_figure_input(arguments, &input);
    if (!status) status = write_figure(arguments, &input, WF_FIGURE_RULES);
    release_figure_input(&input);
    return status;
}
