/* Strokes on a coarse grid, full of cusps and reversals. The first four bytes choose the stroke. No
 * outline may wind negatively, and a round solid one is all that lies within its radius. */
#include <math.h>

#include "exercise.h"
#include "support/reference.h"

enum { SIDE = 8, HEADER = 4, SEGMENT = 4, MOST_SEGMENTS = 20 };

static wf_point point_from(uint8_t byte) {
    return (wf_point){(byte & 15) * 0.5, (byte >> 4) * 0.5};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < HEADER + 2 * SEGMENT) return 0;
    const double dashes[] = {(data[2] & 15) * 0.3, (data[2] >> 4) * 0.3 + 0.2};
    const wf_stroke stroke = {0.1 + data[0] / 16.0,
                              (wf_cap)(data[1] % 3),
                              (wf_join)(data[1] / 3 % 3),
                              4,
                              dashes,
                              data[1] / 9 % 3,
                              data[3] / 8.0 - 9,
                              {0}};
    wf_path *path = wf_path_new(), *stroked = wf_path_new();
    for (size_t i = HEADER; i + SEGMENT <= size && i < HEADER + MOST_SEGMENTS * SEGMENT;
         i += SEGMENT)
        wf_path_add(path,
                    &(wf_segment){.verb = i == HEADER ? WF_VERB_MOVE : (wf_verb)(1 + data[i] % 4),
                                  .to = point_from(data[i + 1]),
                                  .controls = {point_from(data[i + 2]), point_from(data[i + 3])},
                                  .weight = (1 + (data[i] >> 4)) / 16.0});
    wf_path_close(path);
    wf_filler *filler = wf_filler_new();
    int32_t windings[SIDE * SIDE];
    wf_fill_options options = wf_fill_defaults();
    options.transform.e = 0.0137;
    options.transform.f = 0.0291;
    if (wf_path_append_stroke(stroked, path, &stroke, 0.01) ||
        wf_fill_windings(filler, stroked, &options, &(wf_winding_map){windings, SIDE, SIDE, SIDE}))
        abort();
    Outline outline = {0};
    outline_add(&outline, path, 0);
    const bool is_round =
        stroke.cap == WF_CAP_ROUND && stroke.join == WF_JOIN_ROUND && !stroke.dash_count;
    for (int32_t y = 0, i = 0; y < SIDE; y++)
        for (int32_t x = 0; x < SIDE; x++, i++) {
            const double beyond = distance_to(&outline, (wf_point){x + 0.5 - options.transform.e,
                                                                   y + 0.5 - options.transform.f}) -
                                  stroke.width / 2;
            if (windings[i] < 0 ||
                (is_round && fabs(beyond) > 0.04 && (beyond < 0) != (windings[i] > 0)))
                abort();
        }
    free(outline.items);
    wf_filler_free(filler);
    wf_path_free(path);
    wf_path_free(stroked);
    return 0;
}
