#include "io/text/json_numbers.h"

#include "io/text/number.h"

static bool is_blank(char c) {
    return (c == ' ') | (c == '\n') | (c == '\r') | (c == '\t');
}

const char *wfio_skip_number_arrays(const char *at) {
    /* No key or value can come before the array ends, and spaces and a comma alone can follow it.
     */
    const char *end = at + strcspn(at, "\"{}/");
    while (end > at && (is_blank(end[-1]) || end[-1] == ',')) end--;
    return end > at && end[-1] == ']' ? end - 1 : NULL;
}

static const char *skip_blanks(const char *at) {
    while (is_blank(*at)) at++;
    return at;
}

/* JSON is stricter than wfio_take_number: no plus, no leading zero, digits around the point. */
static bool take_json_number(const char **at, double *number) {
    const char *digits = *at + (**at == '-');
    if (!is_digit(*digits) || (*digits == '0' && is_digit(digits[1]))) return false;
    while (is_digit(*digits)) digits++;
    return (*digits != '.' || is_digit(digits[1])) && wfio_take_number(at, number);
}

static bool take_position(const char *text, const char **at, Json *position) {
    if (**at != '[') return false;
    const char *next = skip_blanks(*at + 1);
    double x, y;
    if (!take_json_number(&next, &x) || *(next = skip_blanks(next)) != ',') return false;
    next = skip_blanks(next + 1);
    if (!take_json_number(&next, &y) || *(next = skip_blanks(next)) != ']') return false;
    *position =
        (Json){JSON_POSITION, 1,           {(size_t)(*at - text), (size_t)(next + 1 - text)}, x,
               {.y = y},      {.text = ""}};
    *at = next + 1;
    return true;
}

static const char *read_items(const char *text, const char *at, JsonArray *values, int32_t depth,
                              bool *has_memory);

/* Returns the end of the item, or NULL. */
static const char *read_item(const char *text, const char *at, JsonArray *values, int32_t depth,
                             bool *has_memory) {
    const size_t index = values->count, start = (size_t)(at - text);
    if (index == UINT32_MAX || !(*has_memory = RESERVE(*values, index + 1))) return NULL;
    values->count++;
    if (take_position(text, &at, &values->items[index])) return at;
    double number = 0;
    const JsonKind kind = *at == '[' ? JSON_ARRAY : JSON_NUMBER;
    if (kind == JSON_ARRAY) {
        if (depth == NUMBER_ARRAY_DEPTH ||
            !(at = read_items(text, at + 1, values, depth + 1, has_memory)))
            return NULL;
        at++;
    } else if (!take_json_number(&at, &number)) {
        return NULL;
    }
    values->items[index] = (Json){kind,
                                  (uint32_t)(values->count - index),
                                  {start, (size_t)(at - text)},
                                  number,
                                  {.offset = 0},
                                  {.offset = 0}};
    return at;
}

static const char *read_items(const char *text, const char *at, JsonArray *values, int32_t depth,
                              bool *has_memory) {
    if (*(at = skip_blanks(at)) == ']') return at;
    for (; (at = read_item(text, at, values, depth, has_memory)); at = skip_blanks(at + 1))
        if (*(at = skip_blanks(at)) != ',') return *at == ']' ? at : NULL;
    return NULL;
}

const char *wfio_read_number_arrays(const char *text, size_t offset, JsonArray *values,
                                    bool *has_memory) {
    const size_t count = values->count;
    const char *close = read_items(text, text + offset, values, 1, has_memory);
    if (!close) values->count = count;
    return close;
}
