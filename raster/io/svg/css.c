/* Style sheets and style attributes, with type, class, id, child and descendant selectors. */
#include "io/svg/css.h"

#include "io/svg/css_declarations.h"
#include "io/svg/css_syntax.h"

/* A selector is a list of these, read from its last. */
typedef struct Test {
    char kind; /* 't' for a type, '.', '#', ':' for the root, or the combinators ' ' and '>' */
    const char *name;
    size_t length;
} Test;

typedef struct Rule {
    IndexRange tests, declarations;
    uint64_t priority; /* specificity, then order */
    uint32_t next;     /* with the same key, plus 1 */
} Rule;

/* Rules are filed under one name that the element must have, so each element tries only a few. */
typedef struct Sheets {
    Svg *svg;
    ARRAY(char *) texts;
    DeclarationArray declarations;
    ARRAY(Test) tests;
    ARRAY(Rule) rules;
    Names keys;
    ARRAY(uint32_t) last_of_key; /* a rule, plus 1 */
    ARRAY(Rule) matched;
} Sheets;

static size_t name_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length]) || is_digit(at[length]) || at[length] == '-' ||
           at[length] == '_' || at[length] & 0x80)
        length++;
    return length;
}

typedef enum Verdict { SELECTOR_GOOD, SELECTOR_NEVER_MATCHES, SELECTOR_UNKNOWN } Verdict;

static Verdict take_test(const char **at, Test *test) {
    const char *after_blanks = skip_spaces(*at);
    if (after_blanks > *at || **at == '>') {
        *test = (struct Test){*after_blanks == '>' ? '>' : ' ', "", 0};
        *at = skip_spaces(after_blanks + (*after_blanks == '>'));
        return SELECTOR_GOOD;
    }
    *test = (struct Test){':', "", 0};
    if (take_word(at, ":root")) return SELECTOR_GOOD;
    if (take_word(at, ":hover") || take_word(at, ":focus") || take_word(at, ":active") ||
        take_word(at, ":target"))
        return SELECTOR_NEVER_MATCHES;
    test->kind = 't';
    if (take_word(at, "*")) return SELECTOR_GOOD;
    if (**at == '.' || **at == '#') test->kind = *(*at)++;
    test->name = *at;
    *at += test->length = name_length(*at);
    return test->length ? SELECTOR_GOOD : SELECTOR_UNKNOWN;
}

static bool add_rule(Sheets *sheets, const Element *where, const char *selector,
                     IndexRange declarations) {
    Rule rule = {{(uint32_t)sheets->tests.count, 0}, declarations, sheets->rules.count, 0};
    Test key = {'t', "", 0};
    size_t count = 0;
    for (const char *at = selector = skip_spaces(selector); *skip_spaces(at) || !count; count++) {
        Test test;
        const Verdict verdict = count < WF_MAX_NESTING ? take_test(&at, &test) : SELECTOR_UNKNOWN;
        if (verdict == SELECTOR_UNKNOWN) wfio_svg_omit(sheets->svg, where, OMIT_SELECTOR, selector);
        if (verdict != SELECTOR_GOOD) return true;
        if (!PUSH(sheets->tests, test)) return out_of_memory(sheets->svg->problem);
        if (test.length || test.kind == ':')
            rule.priority += UINT64_C(1) << (test.kind == '#' ? 52 : test.kind == 't' ? 32 : 42);
        if (test.kind != ':') key = test;
    }
    rule.tests.end = (uint32_t)sheets->tests.count;
    const uint32_t index = wfio_names_add(&sheets->keys, key.name, key.length);
    if (index == NO_NAME || (index == sheets->last_of_key.count && !PUSH(sheets->last_of_key, 0)))
        return out_of_memory(sheets->svg->problem);
    rule.next = sheets->last_of_key.items[index];
    sheets->last_of_key.items[index] = (uint32_t)sheets->rules.count + 1;
    return PUSH(sheets->rules, rule) || out_of_memory(sheets->svg->problem);
}

static bool add_rules(Sheets *sheets, const Element *sheet, char *at, int32_t depth);

/* `block` is NULL if the rule has none. Those that cannot change the picture pass without a word.
 */
static bool add_at_rule(Sheets *sheets, const Element *sheet, const char *head, char *block,
                        int32_t depth) {
    enum { DEEPEST = 8 };
    static const char *const harmless[] = {"@font-face", "@charset",           "@namespace",
                                           "@keyframes", "@-webkit-keyframes", "@page"};
    sheets->svg->has_web_fonts |= take_word(&(const char *){head}, "@font-face");
    for (size_t i = 0; i < LENGTH(harmless); i++)
        if (take_word(&(const char *){head}, harmless[i])) return true;
    const char *list = head;
    const MediaVerdict verdict = block && depth < DEEPEST && take_word(&list, "@media")
                                     ? wfio_css_media(list)
                                     : MEDIA_UNKNOWN;
    if (verdict == MEDIA_UNKNOWN) wfio_svg_omit(sheets->svg, sheet, OMIT_AT_RULE, head);
    return verdict != MEDIA_OURS || add_rules(sheets, sheet, block, depth + 1);
}

static bool add_rules(Sheets *sheets, const Element *sheet, char *at, int32_t depth) {
    while (*(at += strspn(at, " \t\n"))) {
        char *head = at, *body = NULL;
        const char *ends = *head == '@' ? ";{" : "{";
        const bool has_body = *wfio_css_find(head, ends) == '{';
        at = wfio_css_cut(head, ends);
        if (has_body) at = wfio_css_cut(body = at, "}");
        IndexRange declarations = {0, 0};
        if (*head == '@' ? !add_at_rule(sheets, sheet, head, body, depth)
                         : body && !wfio_css_add_declarations(sheets->svg, sheet, body,
                                                              &sheets->declarations, &declarations))
            return false;
        for (char *next; *head && declarations.end > declarations.first; head = next) {
            next = wfio_css_cut(head, ",");
            if (!add_rule(sheets, sheet, head, declarations)) return false;
        }
    }
    return true;
}

static bool add_sheet(Sheets *sheets, const Element *sheet) {
    Svg *svg = sheets->svg;
    char *text = wfio_css_without_comments(svg->strings.items + sheet->content);
    if (!text || !PUSH(sheets->texts, text)) {
        free(text);
        return out_of_memory(svg->problem);
    }
    const char *type = value_of(svg, sheet, AT_TYPE), *media = value_of(svg, sheet, AT_MEDIA);
    if (type && *type && !is_word(type, "text/css")) return true;
    const MediaVerdict verdict = media ? wfio_css_media(media) : MEDIA_OURS;
    if (verdict == MEDIA_UNKNOWN) wfio_svg_omit(svg, sheet, OMIT_AT_RULE, media);
    return verdict != MEDIA_OURS || add_rules(sheets, sheet, text, 0);
}

/* Steps through the words of a list. Returns the length of the one at *at, or 0 at the end. */
static size_t next_word(const char **at, size_t last_length) {
    *at = skip_spaces(*at + last_length);
    return strcspn(*at, " \t\n");
}

static bool has_name(Svg *svg, const Element *element, const Test *test) {
    const char *words = test->kind == 't'
                            ? svg->strings.items + element->name
                            : value_of(svg, element, test->kind == '#' ? AT_ID : AT_CLASS);
    for (size_t length = 0;
         words && (length = next_word(&words, length)) && wfio_svg_spend(svg, element, 1);)
        if (length == test->length && !memcmp(words, test->name, length)) return true;
    return false;
}

static bool matches(Svg *svg, Element *element, const Test *first, const Test *end) {
    for (; end > first && wfio_svg_spend(svg, element, 1); end--) {
        const Test *test = end - 1;
        if (test->kind == ' ' || test->kind == '>') {
            while ((element = parent_of(element)) && !svg->problem->status)
                if (matches(svg, element, first, test))
                    return true;
                else if (test->kind == '>')
                    break;
            return false;
        }
        if (test->kind == ':' ? parent_of(element) != NULL
                              : test->length && !has_name(svg, element, test))
            return false;
    }
    return end == first;
}

static void match_key(Sheets *sheets, Element *element, const char *name, size_t length) {
    const uint32_t key = wfio_names_find(&sheets->keys, name, length);
    for (uint32_t next = key == NO_NAME ? 0 : sheets->last_of_key.items[key];
         next && !sheets->svg->problem->status;) {
        const Rule rule = sheets->rules.items[next - 1];
        if (matches(sheets->svg, element, sheets->tests.items + rule.tests.first,
                    sheets->tests.items + rule.tests.end) &&
            !PUSH(sheets->matched, rule))
            out_of_memory(sheets->svg->problem);
        next = rule.next;
    }
}

static int by_priority(const void *first, const void *second) {
    const Rule *a = first, *b = second;
    return (a->priority > b->priority) - (a->priority < b->priority);
}

static void match_rules(Sheets *sheets, Element *element) {
    const Svg *svg = sheets->svg;
    const char *lists[] = {svg->strings.items + element->name, value_of(svg, element, AT_ID),
                           value_of(svg, element, AT_CLASS)};
    match_key(sheets, element, "", 0);
    for (size_t i = 0; i < LENGTH(lists); i++)
        for (size_t length = 0; lists[i] && (length = next_word(&lists[i], length));)
            match_key(sheets, element, lists[i], length);
    if (sheets->matched.count > 1)
        qsort(sheets->matched.items, sheets->matched.count, sizeof(Rule), by_priority);
}

static bool cascade_element(Sheets *sheets, Element *element) {
    Svg *svg = sheets->svg;
    const size_t shared = sheets->declarations.count;
    sheets->matched.count = 0;
    if (sheets->rules.count) match_rules(sheets, element);
    const char *own_style = value_of(svg, element, AT_STYLE);
    if (own_style && !svg->problem->status) {
        char *text = wfio_css_without_comments(own_style);
        Rule own = {.next = 0};
        if (!text || (wfio_css_add_declarations(svg, element, text, &sheets->declarations,
                                                &own.declarations) &&
                      !PUSH(sheets->matched, own)))
            out_of_memory(svg->problem);
        free(text);
    }
    for (int32_t important = 0; important < 2; important++)
        for (size_t i = 0; i < sheets->matched.count && !svg->problem->status; i++) {
            const IndexRange range = sheets->matched.items[i].declarations;
            wfio_svg_spend(svg, element, range.end - range.first);
            for (uint32_t j = range.first; j < range.end && j < sheets->declarations.count; j++) {
                const Declaration declaration = sheets->declarations.items[j];
                if (declaration.important == important &&
                    (declaration.property < FIRST_GEOMETRY || element->tag >= TAG_IMAGE ||
                     !parent_of(element)))
                    element->values[declaration.property] = declaration.value;
            }
        }
    sheets->declarations.count = shared;
    return !svg->problem->status;
}

bool wfio_svg_cascade(Svg *svg) {
    Sheets sheets = {.svg = svg};
    bool whole = true;
    for (size_t i = 0; i < svg->elements.count && whole; i++)
        whole = svg->elements.items[i].tag != TAG_STYLE || !svg->elements.items[i].content ||
                add_sheet(&sheets, &svg->elements.items[i]);
    for (size_t i = 0; i < svg->elements.count && whole; i++)
        whole = svg->elements.items[i].tag == TAG_CHARACTERS ||
                cascade_element(&sheets, &svg->elements.items[i]);
    for (size_t i = 0; i < sheets.texts.count; i++) free(sheets.texts.items[i]);
    free(sheets.texts.items);
    free(sheets.declarations.items);
    free(sheets.tests.items);
    free(sheets.rules.items);
    free(sheets.last_of_key.items);
    free(sheets.matched.items);
    wfio_names_release(&sheets.keys);
    return whole;
}
