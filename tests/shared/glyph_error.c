/* glyph_error FONT [WEIGHT]: prints the worst pixel's error, in levels, over printable ASCII at
 * several sizes and the default tolerance. */
#include <math.h>
#include <windfill/io.h>

#include "support/reference.h"

static double error_of(const wf_font *font, char letter, int32_t em, wf_filler *filler) {
    enum { LARGEST = 128 };
    static uint8_t pixels[LARGEST * LARGEST];
    const int32_t side = em + em / 3;
    wf_path *path = wf_path_new();
    if (wf_path_append_text(path, font, (char[]){letter, '\0'}, em, (wf_point){1.3, em - 0.4}, NULL,
                            NULL) ||
        wf_fill(filler, path, NULL, &(wf_mask){pixels, side, side, side}))
        abort();
    Outline outline = {0};
    outline_add(&outline, path, 0);
    double *coverages =
               reference_coverage(&outline, verdict_of_rule(WF_RULE_NONZERO), side, side, 256),
           worst = 0;
    for (int32_t i = 0; i < side * side; i++)
        worst = fmax(worst, fabs(pixels[i] - 255 * coverages[i]));
    free(coverages);
    free(outline.items);
    wf_path_free(path);
    return worst;
}

int main(int argc, char **argv) {
    wf_font *font;
    if (argc < 2 || wf_font_open(argv[1], 0, &font, NULL) ||
        (argc > 2 && wf_font_set_axis(font, "wght", strtod(argv[2], NULL), NULL)))
        return 1;
    wf_filler *filler = wf_filler_new();
    double worst = 0;
    for (int32_t em = 12; em <= 96; em *= 2)
        for (int32_t letter = '!'; letter <= '~'; letter++)
            worst = fmax(worst, error_of(font, (char)letter, em, filler));
    printf("%.2f\n", worst);
    wf_filler_free(filler);
    wf_font_free(font);
    return 0;
}
