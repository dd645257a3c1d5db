/* Fills two overlapping squares under the even-odd rule, and prints the mask. */
#include <stdio.h>
#include <windfill/windfill.h>

enum { SIDE = 6 };

static void add_square(wf_path *path, double corner, double side) {
    wf_path_move_to(path, corner, corner);
    wf_path_line_to(path, corner + side, corner);
    wf_path_line_to(path, corner + side, corner + side);
    wf_path_line_to(path, corner, corner + side);
    wf_path_close(path);
}

int main(void) {
    wf_path *path = wf_path_new();
    add_square(path, 0, 3.5);
    add_square(path, 2, 4);

    uint8_t pixels[SIDE][SIDE];
    const wf_mask mask = {&pixels[0][0], SIDE, SIDE, SIDE};
    wf_filler *filler = wf_filler_new();
    wf_fill_options options = wf_fill_defaults();
    options.rule = WF_RULE_EVENODD;

    /* One check is enough: a failure of any call above would be reported here. */
    const wf_status status = wf_fill(filler, path, &options, &mask);
    if (status != WF_OK) fprintf(stderr, "%s\n", wf_status_message(status));
    for (int32_t y = 0; y < SIDE && status == WF_OK; y++)
        for (int32_t x = 0; x < SIDE; x++) printf(x + 1 < SIDE ? "%3d " : "%3d\n", pixels[y][x]);

    wf_filler_free(filler);
    wf_path_free(path);
    return status != WF_OK;
}
