/* The nearest of some words to one that was mistyped. */
#ifndef CLI_SUGGESTION_H
#define CLI_SUGGESTION_H

#include <stddef.h>

typedef struct Suggestion {
    const char *typed;
    size_t distance;
    char phrase[80]; /* "; did you mean X?", or empty */
} Suggestion;

Suggestion suggestion_for(const char *typed);
void consider(Suggestion *suggestion, const char *word, size_t length);

#endif
