/* The sidecar with which GIS programs place a picture. */
#include "io/image/georeference.h"
#include "io/image/output_file.h"
#include "io/text/number.h"

wf_status wf_world_file_write(const char *file, wf_transform t, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    wf_transform back;
    /* The last two lines give the centre of the first pixel, not its corner. */
    if (!wfio_georeference(t, 0.5, &back, problem)) return problem->status;
    const double lines[] = {back.a, back.b, back.c, back.d, back.e, back.f};
    CharArray text = {0};
    bool whole = true;
    for (size_t i = 0; i < LENGTH(lines) && whole; i++) {
        char number[NUMBER_TEXT_SIZE];
        /* Adding 0 turns -0 into 0. */
        whole = append_string(&text, wfio_format_number(number, lines[i] + 0.0)) &&
                append_string(&text, "\n");
    }
    return wfio_write_text(file, &text, whole, problem);
}
