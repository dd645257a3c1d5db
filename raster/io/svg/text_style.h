/* The inherited properties that bear on text alone. */
#ifndef WF_SVG_TEXT_STYLE_H
#define WF_SVG_TEXT_STYLE_H

#include "io/svg/document.h"
#include "io/svg/values.h"

typedef enum Baseline {
    BASELINE_ALPHABETIC,
    BASELINE_MIDDLE,
    BASELINE_CENTRAL,
    BASELINE_HANGING,
    BASELINE_MATHEMATICAL,
    BASELINE_TOP,
    BASELINE_BOTTOM
} Baseline;

typedef struct TextStyle {
    const char *families;
    const char *unapplied; /* NULL, or a declaration to warn of */
    double letter_spacing, word_spacing;
    double anchor; /* the share of a chunk that lies before its position */
    int32_t weight;
    Baseline baseline;
    bool italic, keeps_spaces;
} TextStyle;

/* Each returns false for an invalid value. */
bool wfio_parse_text_property(TextStyle *style, const Measures *measures, Attribute property,
                              const char *text);
bool wfio_parse_baseline(const char *text, Baseline *baseline);

#endif
