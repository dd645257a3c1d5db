#include "io/svg/css_declarations.h"

#include "io/svg/css_syntax.h"
#include "io/svg/properties.h"
#include "io/svg/style.h"

typedef struct Block {
    Svg *svg;
    const Element *where;
    DeclarationArray *declarations;
    bool important; /* the present declaration */
} Block;

static bool is_valid(Attribute property, const char *value) {
    Style trial = wfio_svg_initial_style((wf_point){1, 1});
    return wfio_svg_apply(&trial, property, value);
}

static bool push(const Block *block, Attribute property, uint32_t value) {
    return value && (PUSH(*block->declarations, (Declaration){property, value, block->important}) ||
                     out_of_memory(block->svg->problem));
}

static bool declare(const Block *block, Attribute property, const char *value) {
    if (is_valid(property, value))
        return push(block, property, wfio_svg_keep(block->svg, value, strlen(value)));
    wfio_svg_reject_value(block->svg, block->where, property, value);
    return true;
}

static bool declare_unknown(const Block *block, const char *name, const char *value) {
    const Attribute kind = wfio_svg_classify(block->svg, name, value);
    return kind == ATTRIBUTE_COUNT ||
           push(block, kind, wfio_svg_keep_declaration(block->svg, name, value));
}

/* [style, weight and others] size [/ line height] families */
static bool declare_font(const Block *block, char *value) {
    if (is_word(value, "inherit")) return true;
    bool whole =
        declare(block, AT_FONT_STYLE, "normal") && declare(block, AT_FONT_WEIGHT, "normal");
    for (char *next; whole && *value; value = next + strspn(next, " \t\n")) {
        next = value + strcspn(value, " \t\n/");
        const bool has_height = *skip_spaces(next) == '/';
        if (*next) *next++ = '\0';
        if (is_word(value, "normal")) continue;
        if (is_valid(AT_FONT_STYLE, value)) {
            whole = declare(block, AT_FONT_STYLE, value);
        } else if (is_valid(AT_FONT_WEIGHT, value)) {
            whole = declare(block, AT_FONT_WEIGHT, value);
        } else if (is_valid(AT_FONT_SIZE, value)) {
            if (has_height) next = wfio_css_find(next + strspn(next, " \t\n/"), " \t\n");
            return declare(block, AT_FONT_SIZE, value) && declare(block, AT_FONT_FAMILY, next);
        } else {
            whole = declare_unknown(block, "font-variant", value);
        }
    }
    return whole;
}

static char *trimmed(char *text) {
    text += strspn(text, " \t\n\r");
    for (char *end = text + strlen(text); end > text && is_space(end[-1]);) *--end = '\0';
    return text;
}

static bool add_declaration(Block *block, char *text) {
    char *value = wfio_css_cut(text, ":"), *name = trimmed(text);
    block->important = is_word(trimmed(wfio_css_cut(value, "!")), "important");
    if (!*(value = trimmed(value))) return true;
    for (char *at = name; *at; at++) *at = lower(*at);
    if (CHOICE(name, "-webkit-transform", "-webkit-transform-origin", "-webkit-clip-path",
               "-webkit-filter", "-webkit-animation") >= 0)
        name += strlen("-webkit-");
    if (is_word(name, "font")) return declare_font(block, value);
    if (is_word(name, "animation-name")) return declare(block, AT_ANIMATION, value);
    if (is_word(name, "background") && is_valid(AT_BACKGROUND_COLOR, value))
        return declare(block, AT_BACKGROUND_COLOR, value);
    const Attribute property = wfio_svg_attribute(name, strlen(name));
    return property < FIRST_PLAIN ? declare(block, property, value)
                                  : declare_unknown(block, name, value);
}

bool wfio_css_add_declarations(Svg *svg, const Element *where, char *text,
                               DeclarationArray *declarations, IndexRange *range) {
    Block block = {svg, where, declarations, false};
    range->first = (uint32_t)declarations->count;
    for (char *next; *text; text = next) {
        const bool is_rule = *wfio_css_find(text, ";{") == '{';
        next = wfio_css_cut(text, ";{");
        if (is_rule) {
            wfio_svg_omit(svg, where, OMIT_NESTED_RULE, trimmed(text));
            next = wfio_css_cut(next, "}");
        } else if (!add_declaration(&block, text)) {
            return false;
        }
    }
    range->end = (uint32_t)declarations->count;
    return true;
}
