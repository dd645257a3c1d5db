/* JSON as small trees that are handed over and dropped one at a time. YAJL reads it because it
 * streams: a library that builds the whole tree takes six times the file in memory. */
#ifndef WF_JSON_H
#define WF_JSON_H

#include "io/text/text.h"

typedef enum JsonKind {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
    JSON_POSITION /* an array of two numbers within "coordinates", held as one value */
} JsonKind;

typedef struct TextRange {
    size_t start, end;
} TextRange;

/* A value, followed in memory by what it holds. */
typedef struct Json {
    JsonKind kind;
    uint32_t size;   /* of the whole subtree, in values */
    TextRange range; /* exact for arrays, objects and numbers; otherwise only the end is */
    double number;
    union {
        const char *text;
        size_t offset; /* while the tree is being built */
        double y;      /* in the key of a position, whose x is its number */
    } key, string; /* "" where there is none; null, booleans and skimmed numbers have their spelling
                      as string */
} Json;

#define FOR_EACH_ITEM(item, parent)                                                                \
    for (const Json *(item) = (parent) + 1; (item) < (parent) + (parent)->size;                    \
         (item) += (item)->size)

/* Text, and marks at even steps that make finding a line and column cheap. */
typedef struct JsonText {
    CharArray bytes;
    ARRAY(Position) marks;
} JsonText;

typedef struct JsonHandler {
    /* Takes each top-level value, and, when skimming, each item of a long list instead of its tree.
     * `list` is then that list's key, and otherwise NULL. False, with the problem set, stops. */
    bool (*take)(void *user, const char *list, const Json *value);
    void *user;
    const char *const
        *lists; /* the keys of the long lists, up to a NULL; a bare array has the first */
    bool skim;  /* also leaves geometry unread, as an empty array or object that knows its range */
} JsonHandler;

bool wfio_json_mark(JsonText *text);
Position wfio_json_position(const JsonText *text, size_t offset);
bool wfio_json_parse(const JsonText *text, TextRange range, JsonHandler handler,
                     wf_problem *problem);

/* The text of the first value's own member "type", if that is a string; else "". It ends at a
 * quote. */
const char *wfio_json_root_type(const char *text);
/* NULL if it is missing, null, or `object` is no object. */
const Json *wfio_json_member(const Json *object, const char *key);

static inline bool json_is(const Json *value, JsonKind kind) {
    return value && value->kind == kind;
}

static inline const char *json_string(const Json *object, const char *key) {
    const Json *value = wfio_json_member(object, key);
    return json_is(value, JSON_STRING) ? value->string.text : "";
}

#endif
