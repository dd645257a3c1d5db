/* windfill compare */
#include <math.h>

#include "figure.h"

#define CARD ((wf_color){243, 246, 250, 255})
#define FILLED ((wf_color){100, 166, 232, 255})

/* Four cards in a row, each with a title, the rule's condition and the window below them. */
typedef struct Cards {
    double unit; /* the title's size */
    double width, height, gap;
    wf_point window; /* within a card */
} Cards;

static Cards cards_for(const Placement *placement) {
    const double unit = round(fmax(fmax(placement->width, placement->height) / 12.5, 16));
    const double width = fmax(placement->width + 2 * round(0.7 * unit), 9 * unit),
                 top = round(3.3 * unit);
    return (Cards){unit,
                   width,
                   top + placement->height + round(0.8 * unit),
                   round(0.4 * unit),
                   {floor((width - placement->width) / 2), top}};
}

static wf_color shade_under_rule(const Figure *figure, int32_t winding) {
    return wf_rule_holds(figure->placement.options.rule, winding) ? FILLED : CARD;
}

static void draw_cards(Figure *figure) {
    static const char *const titles[WF_RULE_COUNT] = {"even-odd", "non-zero", "positive",
                                                      "negative"};
    static const char *const conditions[WF_RULE_COUNT] = {"winding is odd", "winding is not 0",
                                                          "winding > 0", "winding < 0"};
    Placement *placement = &figure->placement;
    const Cards cards = cards_for(placement);
    for (wf_rule rule = 0; rule < WF_RULE_COUNT && !figure->status; rule++) {
        const double left = cards.gap + (double)rule * (cards.width + cards.gap),
                     middle = left + cards.width / 2;
        figure_box(figure, (wf_box){left, cards.gap, left + cards.width, cards.gap + cards.height},
                   0.4 * cards.unit, CARD);
        figure_text(figure, titles[rule], (wf_point){middle, cards.gap + 1.45 * cards.unit},
                    cards.unit, 0.5, INK);
        figure_text(figure, conditions[rule], (wf_point){middle, cards.gap + 2.5 * cards.unit},
                    0.68 * cards.unit, 0.5, SOFT_INK);

        const int32_t x = (int32_t)(left + cards.window.x),
                      y = (int32_t)(cards.gap + cards.window.y);
        const wf_mask mask = {figure->levels, placement->width, placement->height,
                              placement->width};
        placement->options.rule = rule;
        if (figure->status ||
            (figure->status =
                 wf_fill_scene(figure->filler, figure->drawing->scene, &placement->options, &mask)))
            return;
        wf_picture_paint(&figure->sheet, &mask, x, y, FILLED);
        figure_guides(figure, x, y);
        /* The shapes of other formats each have winding numbers of their own. */
        if (figure->drawing->width == 0) figure_numbers(figure, x, y, shade_under_rule);
    }
}

ExitStatus run_compare(const Arguments *arguments) {
    Figure figure;
    ExitStatus status = figure_read(&figure, arguments);
    if (!status) {
        const Cards cards = cards_for(&figure.placement);
        status =
            figure_write(&figure, arguments, WF_RULE_COUNT * (cards.width + cards.gap) + cards.gap,
                         cards.height + 2 * cards.gap, draw_cards);
    }
    figure_release(&figure);
    return status;
}
