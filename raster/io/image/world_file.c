/* The sidecar with which GIS programs place a picture. */
#include "io/image/output_file.h"
#include "io/text/number.h"

wf_status wf_world_file_write(const char *file, wf_transform t, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    const double determinant = t.a * t.d - t.b * t.c;
    const bool upright = t.b == 0 && t.c == 0;
    wf_transform back = {upright ? 1 / t.a : t.d / determinant,
                         -t.b / determinant,
                         -t.c / determinant,
                         upright ? 1 / t.d : t.a / determinant,
                         0,
                         0};
    /* The last two lines give the centre of the first pixel, not its corner. */
    const wf_point centre = apply(&back, (wf_point){0.5 - t.e, 0.5 - t.f});
    back.e = centre.x;
    back.f = centre.y;
    if (!is_finite_transform(&back)) {
        wfio_report(problem, WF_ERROR_ARGUMENT, NOWHERE,
                    "the transform has no inverse, so there is no world file for it");
        return problem->status;
    }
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
