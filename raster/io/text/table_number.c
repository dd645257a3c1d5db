#include "io/text/table_number.h"

#include "io/text/number.h"
#include "io/text/text.h"

enum { LONGEST = 1100 };

/* Copies the text with typographic minus signs made plain, and spaces of all kinds as '. */
static bool simplify(const char *text, char out[LONGEST]) {
    size_t length = 0;
    for (const char *end = text + strlen(text); text < end && length < LONGEST - 1;) {
        uint32_t code = 0;
        const size_t size = wfio_utf8_decode(text, (size_t)(end - text), &code);
        if (code == 0x2212) code = '-';
        if (code == 0xa0 || code == 0x2009 || code == 0x202f || code == 0x2019) code = '\'';
        if (!size || code >= 0x80) return false;
        out[length++] = (char)code;
        text += size;
    }
    out[length] = '\0';
    return !*text;
}

/* The end of a whole number in groups of three digits, or NULL if it is not written so. */
static const char *end_of_groups(const char *digits) {
    size_t length = strspn(digits, "0123456789");
    const char mark = digits[length];
    if (!length || length > 3 || *digits == '0' || !mark || !strchr(",.'", mark)) return NULL;
    for (digits += length; *digits == mark; digits += 4)
        if (strspn(digits + 1, "0123456789") != 3) return NULL;
    return *digits == '\0' || *digits == '.' || *digits == ',' ? digits : NULL;
}

Spelling wfio_spell_number(const char *given, DecimalMarks *marks, double *value) {
    const char *end = given;
    if (wfio_take_number(&end, value) && !*end) {
        /* Three digits after a point could be a group of thousands. */
        const char *point = memchr(given, '.', (size_t)(end - given));
        if (!point || end - point != 4) {
            marks->point |= point != NULL;
            return SPELLING_NUMBER;
        }
    }
    char text[LONGEST];
    if (!simplify(given, text)) return SPELLING_OTHER;
    char *digits = text + (*text == '-' || *text == '+'),
         *mark = digits + strspn(digits, "0123456789");
    const char *groups_end = end_of_groups(digits);
    const char first_mark = *mark;
    const bool doubtful =
        groups_end && !*groups_end && groups_end == mark + 4 && first_mark != '\'';
    if (doubtful) {
        /* With nothing to go by, a point is a decimal point. */
        const bool same = first_mark == '.' ? marks->point || !marks->comma : marks->comma;
        const bool other = first_mark == '.' ? marks->comma : marks->point;
        if (same == other || (first_mark == '.' && other)) return SPELLING_AMBIGUOUS;
        if (same) groups_end = NULL;
    }
    if (groups_end) {
        char *out = mark;
        for (const char *in = mark; in < groups_end; in++)
            if (*in != first_mark) *out++ = *in;
        memmove(mark = out, groups_end, strlen(groups_end) + 1);
    }
    const char decimal_mark = *mark;
    if (decimal_mark == ',') *mark = '.';
    const char *at = text;
    if (!wfio_take_number(&at, value) || *at) return SPELLING_OTHER;
    marks->point |= !doubtful && decimal_mark == '.';
    marks->comma |= !doubtful && decimal_mark == ',';
    return SPELLING_NUMBER;
}
