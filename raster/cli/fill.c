/* windfill fill */
#include "mask.h"
#include "subcommands.h"

ExitStatus run_fill(const Arguments *arguments) {
    MaskFormat format;
    wf_drawing *drawing = NULL;
    ExitStatus status = choose_mask_format(arguments, &format);
    if (!status) status = read_input(arguments, &drawing);
    if (!status) {
        const Subject subject = subject_of(input_name(arguments), drawing);
        Placement placement;
        status = place(arguments, &subject, &placement);
        if (!status) status = write_mask(arguments, format, &subject, &placement);
    }
    wf_drawing_free(drawing);
    return status;
}
