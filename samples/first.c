/* Fits a star to a mask, fills it under the even-odd rule, and writes star.png. */
#include <windfill/io.h>

int main(void) {
    static uint8_t pixels[256 * 256];
    const wf_mask mask = {.pixels = pixels, .width = 256, .height = 256, .stride = 256};
    wf_path *star = wf_path_new();
    wf_path_add_polygon(star, (wf_point[]){{50, 5}, {76, 86}, {7, 36}, {93, 36}, {24, 86}}, 5);

    wf_fill_options options = wf_fill_defaults();
    options.rule = WF_RULE_EVENODD;
    options.transform = wf_transform_fit((wf_box){0, 0, 100, 90}, (wf_box){0, 0, 256, 256}, false);
    wf_filler *filler = wf_filler_new();
    wf_problem problem;
    wf_status status = wf_fill(filler, star, &options, &mask);
    if (status) {
        fprintf(stderr, "%s\n", wf_filler_message(filler));
    } else {
        status = wf_mask_write_png(&mask, "star.png", &problem);
        if (status) wf_problem_print(&problem, "star.png", stderr);
    }

    wf_filler_free(filler);
    wf_path_free(star);
    return status != WF_OK;
}
