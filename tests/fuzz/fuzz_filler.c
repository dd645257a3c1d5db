/* Polygons against the reference. A vertex is three bytes: x and y on a grid of eighths, and one
 * that starts a contour, nudges the vertex or throws it far away. */
#include <math.h>

#include "exercise.h"
#include "support/reference.h"

enum { SIDE = 6, MOST_VERTICES = 48 };

static wf_path *path_from(const uint8_t *data, size_t size) {
    wf_path *path = wf_path_new();
    for (size_t i = 0; i + 3 <= size && i / 3 < MOST_VERTICES; i += 3) {
        double at[2] = {(data[i] % 64) / 8.0 - 1, (data[i + 1] % 64) / 8.0 - 1};
        const int32_t twist = data[i + 2];
        for (size_t axis = 0; axis < 2; axis++) {
            if (data[i + axis] / 64 == 3) at[axis] *= 4096;
            if (data[i + axis] / 64 == 2)
                at[axis] += ldexp(twist & 1 ? 1 : -1, -9 - twist / 2 % 32);
        }
        (!i || twist >= 224 ? wf_path_move_to : wf_path_line_to)(path, at[0], at[1]);
    }
    return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wf_path *path = path_from(data, size);
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.rule = (wf_rule)(size % WF_RULE_COUNT);
    float coverages[SIDE * SIDE];
    int32_t windings[SIDE * SIDE];
    if (wf_fill_shares(filler, path, &options, &(wf_share_map){coverages, SIDE, SIDE, SIDE}) ||
        wf_fill_windings(filler, path, &options, &(wf_winding_map){windings, SIDE, SIDE, SIDE}))
        abort();
    Outline outline = {0};
    outline_add(&outline, path, 0);
    double *wanted =
        reference_coverage(&outline, verdict_of_rule(options.rule), SIDE, SIDE, EXACTLY);
    for (int32_t y = 0, i = 0; y < SIDE; y++)
        for (int32_t x = 0; x < SIDE; x++, i++)
            if (fabs((double)coverages[i] - wanted[i]) > 1e-5 ||
                windings[i] !=
                    reference_answer(&outline, (wf_point){x + 0.5, y + 0.5}, 0x1p40).winding)
                abort();
    free(wanted);
    free(outline.items);
    wf_filler_free(filler);
    wf_path_free(path);
    return 0;
}
