/* JSON through YAJL, as small trees that are handed over and dropped one at a time. */
#ifndef WF_JSON_H
#define WF_JSON_H

#include "io/text/text.h"

typedef enum json_kind {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT
} json_kind;

typedef struct text_range {
    size_t start, end;
} text_range;

/* A value, followed in memory by what it holds. */
typedef struct json {
    json_kind kind;
    uint32_t size;    /* of the whole subtree, in values */
    text_range range; /* exact for arrays, objects and numbers; otherwise only the end is */
    double number;
    union {
        const char *text;
        size_t offset; /* while the tree is being built */
    } key, string;     /* "" where there is none; null and booleans have their spelling as string */
} json;

#define FOR_EACH_ITEM(item, parent)                                                                \
    for (const json *(item) = (parent) + 1; (item) < (parent) + (parent)->size;                    \
         (item) += (item)->size)

/* Text, and marks at even steps that make finding a line and column cheap. */
typedef struct json_text {
    char_array bytes;
    ARRAY(position) marks;
} json_text;

typedef struct json_handler {
    /* Takes each top-level value, and, when skimming, each item of a long list instead of its tree.
     * `list` is then that list's key, and otherwise NULL. False, with the problem set, stops. */
    bool (*take)(void *user, const char *list, const json *value);
    void *user;
    bool skim; /* also leaves geometry unread, as an empty array or object that knows its range */
} json_handler;

bool wfio_json_mark(json_text *text);
position wfio_json_position(const json_text *text, size_t offset);
bool wfio_json_parse(const json_text *text, text_range range, json_handler handler,
                     wf_problem *problem);

/* NULL if it is missing, null, or `object` is no object. */
const json *wfio_json_member(const json *object, const char *key);

static inline bool json_is(const json *value, json_kind kind) {
    return value && value->kind == kind;
}

static inline const char *json_string(const json *object, const char *key) {
    const json *value = wfio_json_member(object, key);
    return json_is(value, JSON_STRING) ? value->string.text : "";
}

#endif
