/* The four rules side by side. */
#include "figure/layouts.h"

#define CARD ((wf_color){243, 246, 250, 255})

/* Four cards in a row, each with a title, the rule's condition and the window below them. */
typedef struct Cards {
    double unit; /* the title's size */
    double width, height, gap;
    wf_point window; /* within a card */
} Cards;

static Cards cards_for(const wf_figure_options *window) {
    const double unit = round(fmax(fmax(window->width, window->height) / 12.5, 16));
    const double width = fmax(window->width + 2 * round(0.7 * unit), 9 * unit),
                 top = round(3.3 * unit);
    return (Cards){unit,
                   width,
                   top + window->height + round(0.8 * unit),
                   round(0.4 * unit),
                   {floor((width - window->width) / 2), top}};
}

static wf_color shade_under_rule(const Sheet *sheet, int32_t winding) {
    return wf_rule_holds(sheet->fill.rule, winding) ? wf_panel_caption(sheet->fill.rule).fill
                                                    : CARD;
}

void wfio_draw_rules(Sheet *sheet) {
    const Cards cards = cards_for(&sheet->options);
    wfio_sheet_resize(sheet, WF_RULE_COUNT * (cards.width + cards.gap) + cards.gap,
                      cards.height + 2 * cards.gap);
    wfio_sheet_survey(sheet);
    wfio_sheet_blank(sheet);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT && !sheet->status; rule++) {
        const double left = cards.gap + (double)rule * (cards.width + cards.gap),
                     middle = left + cards.width / 2;
        wfio_sheet_box(sheet,
                       (wf_box){left, cards.gap, left + cards.width, cards.gap + cards.height},
                       0.4 * cards.unit, CARD);
        wfio_sheet_text(sheet, wf_panel_caption(rule).title,
                        (wf_point){middle, cards.gap + 1.45 * cards.unit}, cards.unit, 0.5, INK);
        wfio_sheet_text(sheet, wf_panel_caption(rule).condition,
                        (wf_point){middle, cards.gap + 2.5 * cards.unit}, 0.68 * cards.unit, 0.5,
                        SOFT_INK);

        const int32_t x = (int32_t)(left + cards.window.x),
                      y = (int32_t)(cards.gap + cards.window.y);
        const wf_picture panel = {sheet->picture.pixels + y * sheet->picture.stride + x,
                                  sheet->options.width, sheet->options.height,
                                  sheet->picture.stride};
        sheet->fill.rule = rule;
        if (!sheet->status)
            sheet->status = wf_panel_paint(&panel, sheet->filler, sheet->scene, &sheet->fill);
        wfio_sheet_guides(sheet, x, y);
        if (!sheet->options.unnumbered) wfio_sheet_numbers(sheet, x, y, shade_under_rule);
    }
}
