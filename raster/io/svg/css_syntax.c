#include "io/svg/css_syntax.h"

/* The length of the string, escape or unquoted url() that starts here, or else 1. */
static size_t token_length(const char *start) {
    const char *at = start;
    if (*at == '\\') return at[1] ? 2 : 1;
    const char *ends = *at == '"' ? "\"\n" : "'\n";
    if (*at == '"' || *at == '\'')
        at++;
    else if (take_word(&at, "url(") && !strchr("\"'", *skip_spaces(at)))
        ends = ")";
    else
        return 1;
    while (*at && !strchr(ends, *at)) at += *at == '\\' && at[1] ? 2 : 1;
    return (size_t)(at - start) + (*at != '\0');
}

char *wfio_css_without_comments(const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    if (!copy) return NULL;
    memcpy(copy, text, size);
    for (char *at = copy; *at; at += token_length(at)) {
        size_t length = !strncmp(at, "<!--", 4) ? 4 : !strncmp(at, "-->", 3) ? 3 : 0;
        if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            length = end ? (size_t)(end + 2 - at) : strlen(at);
        }
        memset(at, ' ', length);
    }
    return copy;
}

char *wfio_css_find(char *at, const char *wanted) {
    for (size_t depth = 0; *at && (depth || !strchr(wanted, *at)); at += token_length(at)) {
        if (strchr("({[", *at))
            depth++;
        else if (depth && strchr(")}]", *at))
            depth--;
    }
    return at;
}

char *wfio_css_cut(char *text, const char *wanted) {
    char *at = wfio_css_find(text, wanted);
    if (*at) *at++ = '\0';
    return at;
}

static bool take_keyword(const char **at, const char *word) {
    const char *after = skip_spaces(*at);
    if (!take_word(&after, word) || (is_letter(*word) && is_letter(*after))) return false;
    *at = skip_spaces(after);
    return true;
}

static MediaVerdict take_condition(const char **at) {
    if (take_keyword(at, "all") || take_keyword(at, "screen")) return MEDIA_OURS;
    if (is_letter(**at)) {
        while (is_letter(**at)) (*at)++;
        return MEDIA_OTHER;
    }
    MediaVerdict verdict = MEDIA_UNKNOWN;
    if (take_keyword(at, "(") && take_keyword(at, "prefers-color-scheme") && take_keyword(at, ":"))
        verdict = take_keyword(at, "light") ? MEDIA_OURS : MEDIA_OTHER;
    *at += strcspn(*at, "),");
    take_keyword(at, ")");
    return verdict;
}

MediaVerdict wfio_css_media(const char *list) {
    MediaVerdict any = *skip_spaces(list) ? MEDIA_OTHER : MEDIA_OURS;
    for (const char *at = list; *(at += strspn(at, ", \t\n")); at += strcspn(at, ",")) {
        const bool negated = take_keyword(&at, "not");
        take_keyword(&at, "only");
        MediaVerdict all = MEDIA_OURS;
        do all = (MediaVerdict)min_int(all, take_condition(&at));
        while (take_keyword(&at, "and"));
        if (*(at = skip_spaces(at)) && *at != ',') all = MEDIA_UNKNOWN;
        any = (MediaVerdict)max_int(any, negated ? MEDIA_OURS - all : all);
    }
    return any;
}
