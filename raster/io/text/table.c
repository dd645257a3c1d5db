#include "io/text/table.h"

static bool is_delimiter(char c) {
    return c && strchr(DELIMITERS, c);
}

bool wfio_is_comment(const char *text) {
    static const char *const failures[] = {"#n/a",  "#div/0!", "#value!", "#ref!", "#name?",
                                           "#num!", "#null!",  "#spill!", "#calc!"};
    for (size_t i = 0; i < LENGTH(failures); i++)
        if (take_word(&text, failures[i])) return false;
    return *text == '#';
}

/* The row's end, or NULL if it lies beyond the text at hand. A line end inside quotes is no end. */
static const char *end_of_row(const char *row, const char *limit, bool *open_quote) {
    const char *newline = memchr(row, '\n', (size_t)(limit - row));
    *open_quote = false;
    if (newline && (*row == '#' || !memchr(row, '"', (size_t)(newline - row)))) return newline;
    for (const char *at = row; at < limit; at++) {
        if (*at == '\n' && !*open_quote) return at;
        if (*at != '"' || *row == '#') continue;
        if (*open_quote && at[1] == '"')
            at++;
        else
            *open_quote = !*open_quote && (at == row || is_delimiter(at[-1]));
    }
    return NULL;
}

/* Drops the rows that are done, and reads at least one more piece. A long row doubles the text
 * before it is searched again. */
static bool read_more(Table *table) {
    Source *source = table->source;
    const size_t kept = source->text.count - table->next;
    if (source->text.items) memmove(source->text.items, source->text.items + table->next, kept + 1);
    source->text.count = kept;
    table->next = 0;
    do
        if (!wfio_source_read_some(source, table->problem)) return false;
    while (!source->ended && kept > 4096 && source->text.count < 2 * kept);
    return true;
}

static bool next_row(Table *table) {
    const Source *source = table->source;
    table->line = table->next_line + 1;
    const Position start = {table->line, 1};
    for (;;) {
        const char *row = source->text.items ? source->text.items + table->next : "";
        const char *limit = row + (source->text.count - table->next);
        bool open_quote;
        const char *end = end_of_row(row, limit, &open_quote);
        if ((end ? end : limit) - row > WF_MAX_ROW_BYTES)
            return FAIL(table->problem, WF_ERROR_LIMIT, start,
                        "this row passes the limit of 16777216 (2^24) bytes; put each point on a "
                        "line of its own");
        if (!end && !source->ended) {
            if (!read_more(table)) return false;
            continue;
        }
        if (row == limit) return false;
        if (open_quote)
            return FAIL(table->problem, WF_ERROR_INPUT, start,
                        "a quote in this row is never closed");
        table->row = row;
        table->length = (size_t)((end ? end : limit) - row);
        table->next += table->length + (end != NULL);
        table->next_line = table->line;
        for (const char *at = row; (at = memchr(at, '\n', (size_t)(row + table->length - at)));
             at++)
            table->next_line++;
        return true;
    }
}

bool wfio_table_next(Table *table) {
    while (next_row(table))
        if (strspn(table->row, DELIMITERS "\"\f") < table->length) return true;
    return false;
}

static const char no_break_space[] = "\xc2\xa0";

static const char *skip_blanks(const char *at, const char *end, char delimiter) {
    for (;;) {
        if (at < end && is_space(*at) && (*at != delimiter || delimiter == ' '))
            at++;
        else if (end - at >= 2 && !memcmp(at, no_break_space, 2))
            at += 2;
        else
            return at;
    }
}

/* Copies one field's text to `out`, and returns the new end of that. */
static char *copy_field(const char **from, const char *end, char delimiter, char *out) {
    const char *at = *from;
    if (at < end && *at == '"') {
        for (at++; at < end && (*at != '"' || (++at < end && *at == '"'));) *out++ = *at++;
    }
    const char *const kept = out;
    while (at < end && *at != delimiter && !(delimiter == ' ' && is_space(*at))) *out++ = *at++;
    for (size_t blank = 1; blank; out -= blank)
        blank = out > kept && is_space(out[-1])                          ? 1
                : out - kept >= 2 && !memcmp(out - 2, no_break_space, 2) ? 2
                                                                         : 0;
    *from = at;
    return out;
}

bool wfio_table_split(Table *table, char delimiter, bool comments) {
    table->fields.count = 0;
    if (!RESERVE(table->contents, table->length + 2)) return out_of_memory(table->problem);
    char *out = table->contents.items;
    const char *const end = table->row + table->length;
    for (const char *at = table->row;; at++) {
        at = skip_blanks(at, end, delimiter);
        if (comments && at < end && wfio_is_comment(at) &&
            (delimiter == ' ' || at + 1 == end || is_space(at[1])))
            break;
        const Field field = {(size_t)(out - table->contents.items), (size_t)(at - table->row),
                             at < end && *at == '"'};
        if (!PUSH(table->fields, field)) return out_of_memory(table->problem);
        out = copy_field(&at, end, delimiter, out);
        *out++ = '\0';
        char *remark =
            comments && !field.quoted ? strstr(table->contents.items + field.start, " #") : NULL;
        /* After a number it is a comment; elsewhere it may be part of a name. */
        if (remark && strspn(table->contents.items + field.start, "0123456789+-.,eE ") >
                          (size_t)(remark - table->contents.items) - field.start) {
            while (remark[-1] == ' ') remark--;
            *remark = '\0';
            break;
        }
        if (at == end) break;
    }
    while (table->fields.count && !*field_text(table, table->fields.count - 1))
        table->fields.count--;
    return true;
}

size_t wfio_table_find(const Table *table, const char *const *names) {
    for (; *names; names++)
        for (size_t i = 0; i < table->fields.count; i++) {
            const char *at = field_text(table, i);
            at += strspn(at, "#' ");
            if (take_word(&at, *names) && strchr("(['", *skip_spaces(at))) return i;
        }
    return NO_COLUMN;
}

void wfio_table_release(Table *table) {
    free(table->fields.items);
    free(table->contents.items);
}
