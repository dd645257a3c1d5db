#include "suggestion.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

Suggestion suggestion_for(const char *typed) {
    /* One slip in a short word is close, and two in a long one. */
    return (Suggestion){.typed = typed, .distance = strlen(typed + strspn(typed, "-")) < 7 ? 2 : 3};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edit distance, with a swap of neighbours as one edit. */
void consider(Suggestion *suggestion, const char *word, size_t length) {
    enum { LONGEST = 40 };
    const char *typed = suggestion->typed;
    const size_t typed_length = strlen(typed);
    if (typed_length >= LONGEST || length >= LONGEST) return;
    size_t d[LONGEST][LONGEST];
    for (size_t i = 0; i <= typed_length; i++)
        for (size_t j = 0; j <= length; j++) {
            d[i][j] = !i || !j ? i + j
                               : least(least(d[i - 1][j], d[i][j - 1]) + 1,
                                       d[i - 1][j - 1] +
                                           (tolower((unsigned char)typed[i - 1]) != word[j - 1]));
            if (i > 1 && j > 1 && typed[i - 1] == word[j - 2] && typed[i - 2] == word[j - 1])
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    const size_t distance =
        typed_length > 2 && !strncmp(typed, word, typed_length) ? 1 : d[typed_length][length];
    if (distance >= suggestion->distance) return;
    suggestion->distance = distance;
    snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean %.*s?", (int)length,
             word);
}
