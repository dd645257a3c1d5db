/* The inside of a style rule, or of a style attribute. */
#ifndef WF_SVG_CSS_DECLARATIONS_H
#define WF_SVG_CSS_DECLARATIONS_H

#include "io/svg/document.h"

typedef struct Declaration {
    Attribute property;
    uint32_t value;
    bool important;
} Declaration;

typedef struct IndexRange {
    uint32_t first, end;
} IndexRange;

typedef ARRAY(Declaration) DeclarationArray;

/* Appends what the text declares, with shorthands written out, and cuts the text up. False with the
 * problem set. */
bool wfio_css_add_declarations(Svg *svg, const Element *where, char *text,
                               DeclarationArray *declarations, IndexRange *range);

#endif
