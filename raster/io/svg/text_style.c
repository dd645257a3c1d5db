#include "io/svg/text_style.h"

#include "io/text/number.h"

static bool parse_weight(const char *text, int32_t *weight) {
    const int32_t weights[] = {400, 700,
                               *weight < 350   ? 400
                               : *weight < 550 ? 700
                                               : 900,
                               *weight < 550   ? 100
                               : *weight < 750 ? 400
                                               : 700};
    const int32_t named = CHOICE(text, "normal", "bold", "bolder", "lighter");
    double number = named >= 0 ? weights[named] : 0;
    if (named < 0 && (!wfio_take_number(&text, &number) || *text || number < 1 || number > 1000))
        return false;
    *weight = (int32_t)number;
    return true;
}

static bool parse_spacing(const char *text, Measures measures, double *spacing) {
    measures.viewport.x = measures.font_size;
    *spacing = 0;
    return is_word(text, "normal") || wfio_parse_length(text, &measures, AXIS_X, spacing);
}

bool wfio_parse_baseline(const char *text, Baseline *baseline) {
    const int32_t choice = CHOICE(text, "alphabetic", "middle", "central", "hanging",
                                  "mathematical", "text-before-edge", "text-after-edge");
    if (choice >= 0)
        *baseline = (Baseline)choice;
    else if (CHOICE(text, "before-edge", "text-top") >= 0)
        *baseline = BASELINE_TOP;
    else if (CHOICE(text, "after-edge", "text-bottom", "ideographic") >= 0)
        *baseline = BASELINE_BOTTOM;
    else
        return CHOICE(text, "auto", "baseline", "no-change", "reset-size", "use-script") >= 0;
    return true;
}

bool wfio_parse_text_property(TextStyle *style, const Measures *measures, Attribute property,
                              const char *text) {
    switch (property) {
    case AT_FONT_FAMILY: style->families = text; return !strstr(text, "var(");
    case AT_FONT_WEIGHT: return parse_weight(text, &style->weight);
    case AT_FONT_STYLE:
        style->italic = !is_word(text, "normal");
        return CHOICE(text, "normal", "italic", "oblique") >= 0;
    case AT_LETTER_SPACING: return parse_spacing(text, *measures, &style->letter_spacing);
    case AT_WORD_SPACING: return parse_spacing(text, *measures, &style->word_spacing);
    case AT_TEXT_ANCHOR:
        style->anchor = CHOICE(text, "start", "middle", "end") / 2.0;
        return style->anchor >= 0;
    case AT_DOMINANT_BASELINE: return wfio_parse_baseline(text, &style->baseline);
    case AT_WHITE_SPACE:
        style->keeps_spaces = CHOICE(text, "pre", "pre-wrap", "break-spaces") >= 0;
        return style->keeps_spaces || CHOICE(text, "normal", "nowrap", "pre-line") >= 0;
    default: style->unapplied = *text ? text : NULL; return true;
    }
}
