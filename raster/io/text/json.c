#include "io/text/json.h"

#include "io/text/json_numbers.h"
#include "io/text/number.h"

enum { MARK_STEP = 1 << 14 };

bool wfio_json_mark(JsonText *text) {
    const size_t count = text->bytes.count / MARK_STEP + 1;
    if (!RESERVE(text->marks, count)) return false;
    text->marks.items[0] = (Position){1, 1};
    for (size_t i = 1; i < count; i++) {
        const char *at = text->bytes.items + i * MARK_STEP;
        text->marks.items[i] = wfio_position_after(text->marks.items[i - 1], at - MARK_STEP, at);
    }
    return true;
}

Position wfio_json_position(const JsonText *text, size_t offset) {
    const char *at = text->bytes.items + offset;
    return wfio_position_after(text->marks.items[offset / MARK_STEP], at - offset % MARK_STEP, at);
}

const Json *wfio_json_member(const Json *object, const char *key) {
    if (!json_is(object, JSON_OBJECT)) return NULL;
    FOR_EACH_ITEM (item, object)
        if (!strcmp(item->key.text, key)) return item->kind == JSON_NULL ? NULL : item;
    return NULL;
}

static const char *end_of_string(const char *at) {
    for (at++; *(at += strcspn(at, "\"\\")) == '\\' && at[1];) at += 2;
    return at + (*at != '\0');
}

const char *wfio_json_root_type(const char *text) {
    for (int64_t depth = 0; *(text += strcspn(text, "\"{}[]"));) {
        if (*text != '"') {
            depth += *text == '{' || *text == '[' ? 1 : -1;
            if (depth <= 0 || (depth == 1 && *text == '[')) break;
            text++;
            continue;
        }
        const char *key = text;
        text = skip_spaces(end_of_string(text));
        if (depth == 1 && *text == ':' && !strncmp(key, "\"type\"", 6) &&
            *skip_spaces(text + 1) == '"')
            return skip_spaces(text + 1) + 1;
    }
    return "";
}

#ifdef WF_HAVE_YAJL
#include <yajl/yajl_parse.h>

typedef struct Builder {
    const JsonText *text;
    size_t start; /* of the piece that YAJL is reading */
    JsonHandler handler;
    wf_problem *problem;
    yajl_handle yajl;
    JsonArray values;
    CharArray strings; /* starts with an empty one */
    size_t key;        /* for the next value */
    size_t open[WF_MAX_NESTING], depth;
    size_t unread_depth; /* how deep inside a value that is being skipped */
    const char *list;    /* the long list that is open, if any */
    size_t list_depth, list_strings;
} Builder;

static size_t offset_now(const Builder *builder) {
    return builder->start + yajl_get_bytes_consumed(builder->yajl);
}

static const char *find_in(const char *const *words, const char *word) {
    while (*words && strcmp(*words, word) != 0) words++;
    return *words;
}

static bool hand_over(Builder *builder, size_t first, const char *list, size_t kept_strings) {
    for (size_t i = first; i < builder->values.count; i++) {
        Json *value = &builder->values.items[i];
        if (value->kind == JSON_POSITION) continue;
        const size_t key = value->key.offset, string = value->string.offset;
        value->key.text = builder->strings.items + key;
        value->string.text = builder->strings.items + string;
    }
    builder->values.count = first;
    builder->strings.count = kept_strings;
    return builder->handler.take(builder->handler.user, list, builder->values.items + first);
}

static bool finish_value(Builder *builder, size_t index) {
    if (!builder->depth) return hand_over(builder, index, NULL, 1);
    if (builder->list && builder->depth == builder->list_depth)
        return hand_over(builder, index, builder->list, builder->list_strings);
    return true;
}

static bool add_string(Builder *builder, const void *bytes, size_t length, size_t *offset) {
    *offset = builder->strings.count;
    /* An escape may give half a surrogate pair, which starts with this byte. */
    const bool doubtful = memchr(bytes, 0xed, length);
    if (!(doubtful ? wfio_append_valid : append_bytes)(&builder->strings, bytes, length))
        return out_of_memory(builder->problem);
    builder->strings.count++;
    return true;
}

static bool add_value(Builder *builder, JsonKind kind, size_t length) {
    const size_t end = offset_now(builder);
    const Json value = {
        kind,         1, {end > length ? end - length : 0, end}, 0, {.offset = builder->key},
        {.offset = 0}};
    builder->key = 0;
    return (builder->values.count < UINT32_MAX && PUSH(builder->values, value)) ||
           out_of_memory(builder->problem);
}

static int add_word(Builder *builder, JsonKind kind, const void *bytes, size_t length) {
    if (builder->unread_depth) return true;
    return add_value(builder, kind, kind == JSON_STRING ? length + 2 : length) &&
           add_string(builder, bytes, length, &LAST(builder->values).string.offset) &&
           finish_value(builder, builder->values.count - 1);
}

static int on_null(void *user) {
    return add_word(user, JSON_NULL, "null", 4);
}

static int on_boolean(void *user, int truth) {
    return add_word(user, JSON_BOOLEAN, truth ? "true" : "false", truth ? 4 : 5);
}

static int on_string(void *user, const unsigned char *bytes, size_t length) {
    return add_word(user, JSON_STRING, bytes, length);
}

static int on_number(void *user, const char *digits, size_t length) {
    Builder *builder = user;
    if (builder->unread_depth) return true;
    if (!add_value(builder, JSON_NUMBER, length) ||
        (builder->handler.skim &&
         !add_string(builder, digits, length, &LAST(builder->values).string.offset)))
        return false;
    wfio_take_number(&digits, &LAST(builder->values).number);
    return finish_value(builder, builder->values.count - 1);
}

static int on_key(void *user, const unsigned char *bytes, size_t length) {
    Builder *builder = user;
    return builder->unread_depth || add_string(builder, bytes, length, &builder->key);
}

static int open_value(Builder *builder, JsonKind kind) {
    static const char *const bulky[] = {"coordinates", "segmentation", "keypoints", NULL};
    if (builder->depth + builder->unread_depth - (builder->unread_depth > 0) == WF_MAX_NESTING)
        return FAIL(builder->problem, WF_ERROR_LIMIT,
                    wfio_json_position(builder->text, offset_now(builder) - 1),
                    "arrays and objects pass the nesting limit of 256 levels; flatten them");
    if (builder->unread_depth) return ++builder->unread_depth > 0;
    const char *key = builder->strings.items + builder->key;
    if (!add_value(builder, kind, 1)) return false;
    builder->open[builder->depth++] = builder->values.count - 1;
    if (!builder->handler.skim) return true;
    builder->unread_depth = find_in(bulky, key) != NULL;
    if (kind == JSON_ARRAY && builder->depth <= 2 && !builder->list) {
        builder->list =
            builder->depth == 1 ? builder->handler.lists[0] : find_in(builder->handler.lists, key);
        builder->list_depth = builder->depth;
        builder->list_strings = builder->strings.count;
    }
    return true;
}

static int on_object(void *user) {
    return open_value(user, JSON_OBJECT);
}
static int on_array(void *user) {
    return open_value(user, JSON_ARRAY);
}

static int on_close(void *user) {
    Builder *builder = user;
    if (builder->unread_depth && --builder->unread_depth) return true;
    if (builder->depth == builder->list_depth) builder->list = NULL;
    const size_t index = builder->open[--builder->depth];
    builder->values.items[index].size = (uint32_t)(builder->values.count - index);
    builder->values.items[index].range.end = offset_now(builder);
    return finish_value(builder, index);
}

static void report_syntax(Builder *builder, size_t offset) {
    unsigned char *message = yajl_get_error(builder->yajl, false, NULL, 0);
    const char *cause = message ? (const char *)message : "", *colon = strstr(cause, ": ");
    if (colon) cause = colon + 2;
    if (strstr(cause, "EOF")) cause = "the text ends too early";
    wfio_report(builder->problem, WF_ERROR_INPUT, wfio_json_position(builder->text, offset),
                "invalid JSON: %.*s", (int)strcspn(cause, "\n"), cause);
    if (message) yajl_free_error(builder->yajl, message);
}

/* The offset after the next `"coordinates": [`, or the range's end. It may lie in a string. */
static size_t next_coordinates(const JsonText *text, TextRange range) {
    static const char key[] = "\"coordinates\"";
    const char *const bytes = text->bytes.items, *const end = bytes + range.end;
    for (const char *at = bytes + range.start;
         at < end && (at = memchr(at, '"', (size_t)(end - at))); at++) {
        if (at[1] != 'c' || strncmp(at, key, sizeof key - 1) != 0) continue;
        const char *colon = skip_spaces(at + sizeof key - 1);
        if (*colon == ':' && *(colon = skip_spaces(colon + 1)) == '[' && colon < end)
            return (size_t)(colon + 1 - bytes);
    }
    return range.end;
}

/* Coordinates are nearly all of a map, and YAJL would take most of the time over them. So it is
 * given the text in pieces, without the insides of arrays that hold numbers alone. */
static yajl_status feed(Builder *builder, TextRange range) {
    const char *const bytes = builder->text->bytes.items;
    for (builder->start = range.start;;) {
        const size_t end = next_coordinates(builder->text, (TextRange){builder->start, range.end});
        const yajl_status status = yajl_parse(
            builder->yajl, (const unsigned char *)bytes + builder->start, end - builder->start);
        if (status != yajl_status_ok || end == range.end) return status;
        builder->start = end;
        if (!builder->values.count || LAST(builder->values).kind != JSON_ARRAY ||
            LAST(builder->values).range.end != end ||
            builder->depth + NUMBER_ARRAY_DEPTH > WF_MAX_NESTING)
            continue;
        bool has_memory = true;
        const char *close =
            builder->unread_depth
                ? wfio_skip_number_arrays(bytes + end)
                : wfio_read_number_arrays(bytes, end, &builder->values, &has_memory);
        if (!has_memory && !out_of_memory(builder->problem)) return yajl_status_client_canceled;
        if (close) builder->start = (size_t)(close - bytes);
    }
}

bool wfio_json_parse(const JsonText *text, TextRange range, JsonHandler handler,
                     wf_problem *problem) {
    static const yajl_callbacks callbacks = {on_null,   on_boolean, NULL,      NULL,
                                             on_number, on_string,  on_object, on_key,
                                             on_close,  on_array,   on_close};
    Builder builder = {.text = text, .start = range.start, .handler = handler, .problem = problem};
    if (!add_string(&builder, "", 0, &builder.key) ||
        !(builder.yajl = yajl_alloc(&callbacks, NULL, &builder))) {
        free(builder.strings.items);
        return out_of_memory(problem);
    }
    yajl_config(builder.yajl, yajl_allow_multiple_values, true);
    yajl_config(builder.yajl, yajl_allow_comments, true);
    yajl_config(builder.yajl, yajl_dont_validate_strings, true); /* the decoder has done that */
    const yajl_status status = feed(&builder, range);
    if (status == yajl_status_error) report_syntax(&builder, offset_now(&builder));
    if (status == yajl_status_ok && yajl_complete_parse(builder.yajl) == yajl_status_error)
        report_syntax(&builder, range.end);
    yajl_free(builder.yajl);
    free(builder.values.items);
    free(builder.strings.items);
    return !problem->status;
}
#else
bool wfio_json_parse(const JsonText *text, TextRange range, JsonHandler handler,
                     wf_problem *problem) {
    (void)text;
    (void)range;
    (void)handler;
    return lacks_package(problem, "JSON", "libyajl-dev");
}
#endif
