/* Style sheets and style attributes, with type, class, id, child and descendant selectors. */
#include "io/svg/css.h"

#include "io/svg/style.h"

typedef struct Declaration {
    Attribute property;
    uint32_t value;
    bool important;
} Declaration;

typedef struct IndexRange {
    uint32_t first, end;
} IndexRange;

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
    ARRAY(Declaration) declarations;
    ARRAY(Test) tests;
    ARRAY(Rule) rules;
    Names keys;
    ARRAY(uint32_t) last_of_key; /* a rule, plus 1 */
    ARRAY(Rule) matched;
} Sheets;

/* The first of the characters that stands outside quotes and brackets, or the end. */
static char *find_outside(char *at, const char *wanted) {
    size_t depth = 0;
    for (char quote = 0; *at && (quote || depth || !strchr(wanted, *at)); at++) {
        if (*at == '\\' && at[1])
            at++;
        else if (quote)
            quote = (char)(*at == quote ? 0 : quote);
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else if (strchr("({[", *at))
            depth++;
        else if (depth && strchr(")}]", *at))
            depth--;
    }
    return at;
}

/* Ends the text there, and returns what follows. */
static char *cut_at(char *text, const char *wanted) {
    char *at = find_outside(text, wanted);
    if (*at) *at++ = '\0';
    return at;
}

/* A copy with blanks for comments, which the caller frees. */
static char *without_comments(const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    if (!copy) return NULL;
    memcpy(copy, text, size);
    for (char *at = copy; (at = strstr(at, "/*"));) {
        const char *end = strstr(at + 2, "*/");
        memset(at, ' ', end ? (size_t)(end + 2 - at) : strlen(at));
    }
    return copy;
}

static bool add_declarations(Sheets *sheets, const Element *where, char *text, IndexRange *range) {
    Svg *svg = sheets->svg;
    range->first = (uint32_t)sheets->declarations.count;
    for (char *next; *text; text = next) {
        next = cut_at(text, ";");
        char *value = cut_at(text, ":"), *name = text + strspn(text, " \t\n");
        for (char *at = name; *at; at++) *at = lower(*at);
        const char *flag = skip_spaces(cut_at(value, "!"));
        Declaration declaration = {wfio_svg_attribute(name, strcspn(name, " \t\n")), 0,
                                   is_word(flag, "important")};
        if (declaration.property >= FIRST_PLAIN || !*skip_spaces(value)) continue;
        if (!(declaration.value = wfio_svg_keep(svg, value, strlen(value)))) return false;
        Style trial = wfio_svg_initial_style((wf_point){1, 1});
        if (!wfio_svg_apply(&trial, declaration.property, svg->strings.items + declaration.value))
            wfio_svg_reject_value(svg, where, declaration.property,
                                  svg->strings.items + declaration.value);
        else if (!PUSH(sheets->declarations, declaration))
            return out_of_memory(svg->problem);
    }
    range->end = (uint32_t)sheets->declarations.count;
    return true;
}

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

/* Returns what follows the rule. Those that cannot change the picture pass without a word. */
static char *skip_at_rule(Svg *svg, const Element *where, char *at) {
    static const char *const harmless[] = {"@font-face",  "@charset",           "@namespace",
                                           "@keyframes",  "@-webkit-keyframes", "@page",
                                           "@media print"};
    bool matters = true;
    for (size_t i = 0; i < LENGTH(harmless); i++)
        matters &= !take_word(&(const char *){at}, harmless[i]);
    char *end = find_outside(at, ";{");
    const bool has_block = *end == '{';
    if (*end) *end++ = '\0';
    if (matters) wfio_svg_omit(svg, where, OMIT_AT_RULE, at);
    return has_block ? cut_at(end, "}") : end;
}

static bool add_sheet(Sheets *sheets, const Element *sheet) {
    Svg *svg = sheets->svg;
    char *at = without_comments(svg->strings.items + sheet->content);
    if (!at || !PUSH(sheets->texts, at)) {
        free(at);
        return out_of_memory(svg->problem);
    }
    const char *type = value_of(svg, sheet, AT_TYPE), *media = value_of(svg, sheet, AT_MEDIA);
    if (type && *type && !is_word(type, "text/css")) return true;
    if (media && *media && !is_word(media, "all") && !is_word(media, "screen")) {
        wfio_svg_omit(svg, sheet, OMIT_AT_RULE, media);
        return true;
    }
    while (*(at += strspn(at, " \t\n"))) {
        if (*at == '@') {
            at = skip_at_rule(svg, sheet, at);
            continue;
        }
        char *selectors = at, *body = cut_at(at, "{");
        at = cut_at(body, "}");
        IndexRange declarations;
        if (!add_declarations(sheets, sheet, body, &declarations)) return false;
        for (char *next; *selectors && declarations.end > declarations.first; selectors = next) {
            next = cut_at(selectors, ",");
            if (!add_rule(sheets, sheet, selectors, declarations)) return false;
        }
    }
    return true;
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
        char *text = without_comments(own_style);
        Rule own = {.next = 0};
        if (!text || (add_declarations(sheets, element, text, &own.declarations) &&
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
                    (declaration.property < FIRST_GEOMETRY || element->tag >= TAG_PATH))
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
        whole = !svg->elements.items[i].content || add_sheet(&sheets, &svg->elements.items[i]);
    for (size_t i = 0; i < svg->elements.count && whole; i++)
        whole = cascade_element(&sheets, &svg->elements.items[i]);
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
