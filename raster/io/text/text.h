/* The one place where bytes become text: UTF-8 with LF line ends and no NUL, whatever came in. */
#ifndef WF_TEXT_H
#define WF_TEXT_H

#include "io/text/problem.h"

typedef ARRAY(char) CharArray;

typedef enum Encoding {
    ENCODING_UNKNOWN,
    ENCODING_UTF8, /* with any byte that is not UTF-8 taken as Windows-1252 */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
    ENCODING_UTF32_LITTLE,
    ENCODING_UTF32_BIG
} Encoding;

typedef struct Source {
    int descriptor;   /* -1 for bytes in memory */
    const char *name; /* of the file, or NULL */
    const char *bytes;
    size_t size;    /* of the bytes still in memory, or a guess at the file's */
    CharArray raw;  /* read, and not yet decoded */
    CharArray text; /* decoded, with a NUL after it; the reader may drop its start */
    Encoding encoding;
    bool after_cr, ended;
    /* Characters in a row that were not ASCII and not all UTF-8. Windows-1252 seldom has many. */
    size_t run, longest_foreign_run;
    bool run_is_foreign;
} Source;

static inline Source source_of_bytes(const void *bytes, size_t size) {
    return (Source){.descriptor = -1, .bytes = bytes, .size = size};
}

/* Close the source whether or not this succeeds. */
bool wfio_source_open(Source *source, const char *file, wf_problem *problem);
void wfio_source_close(Source *source);
/* Decodes what one read brings, and sets `ended` after the last. */
bool wfio_source_read_some(Source *source, wf_problem *problem);
bool wfio_source_read_all(Source *source, wf_problem *problem);

/* For files whose names matter. */
void wfio_warn_of_encoding(const Source *source, const wf_read_options *options);
/* Appends text, with U+FFFD for each byte that is not UTF-8. False without memory. */
bool wfio_append_valid(CharArray *array, const char *text, size_t length);

/* The length of the valid character at `text`, or 0. */
size_t wfio_utf8_decode(const char *text, size_t available, uint32_t *code);
/* Returns the end of what it wrote. */
char *wfio_utf8_encode(char *out, uint32_t code);
/* Where `at` lies, given that `from` lies at `start`. */
Position wfio_position_after(Position start, const char *from, const char *at);

static inline Position position_in(const char *text, const char *at) {
    return wfio_position_after((Position){1, 1}, text, at);
}

/* Unlike <ctype.h>, these ignore the locale. */
static inline bool is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
static inline char lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}
static inline bool is_letter(char c) {
    return lower(c) >= 'a' && lower(c) <= 'z';
}

static inline const char *skip_spaces(const char *at) {
    while (is_space(*at)) at++;
    return at;
}

/* Moves past `word`, which is in lower case, if the text goes on with it in any case. */
static inline bool take_word(const char **at, const char *word) {
    const char *p = *at;
    for (; *word; word++, p++)
        if (lower(*p) != *word) return false;
    *at = p;
    return true;
}

static inline bool is_word(const char *text, const char *word) {
    return take_word(&text, word) && !*skip_spaces(text);
}

/* For "%.*s": as much of the text as a message should repeat. */
static inline int excerpt_length(const char *text) {
    int length = 0;
    while (text[length] && text[length] != '\n' &&
           (length < 24 || (length < 28 && (text[length] & 0xc0) == 0x80)))
        length++;
    return length;
}

static inline bool append_bytes(CharArray *array, const char *bytes, size_t size) {
    if (size >= SIZE_MAX - array->count || !RESERVE(*array, array->count + size + 1) ||
        !array->items)
        return false;
    if (size) memcpy(array->items + array->count, bytes, size);
    array->items[array->count += size] = '\0';
    return true;
}

static inline bool append_string(CharArray *array, const char *text) {
    return append_bytes(array, text, strlen(text));
}

#endif
