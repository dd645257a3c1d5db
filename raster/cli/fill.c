/* windfill fill */
#include "mask.h"

exit_status run_fill(const arguments *arguments) {
    mask_format format;
    wf_drawing *drawing = NULL;
    exit_status status = choose_mask_format(arguments, &format);
    if (!status) status = read_input(arguments, &drawing);
    if (!status) {
        const subject subject = subject_of(input_name(arguments), drawing);
        placement placement;
        status = place(arguments, &subject, &placement);
        if (!status) status = write_mask(arguments, format, &subject, &placement);
    }
    wf_drawing_free(drawing);
    return status;
}
