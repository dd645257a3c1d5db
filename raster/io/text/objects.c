/* Small pieces that several of the JSON formats have. */
#include "io/text/objects.h"

#include "io/text/number.h"

const char *wfio_scalar_text(const Pass *pass, const Json *value, ScalarText *room) {
    if (!value || value->kind >= JSON_ARRAY) return NULL;
    if (value->kind != JSON_NUMBER) return value->string.text;
    /* Large ids keep their own digits, as a double would merge neighbours. */
    if (fabs(value->number) >= 0x1p53)
        snprintf(
            room->digits, sizeof room->digits, "%.*s",
            (int)min_int((int64_t)(value->range.end - value->range.start), sizeof room->digits),
            pass->known->text.bytes.items + value->range.start);
    else if (value->number == floor(value->number))
        snprintf(room->digits, sizeof room->digits, "%lld", (long long)value->number);
    else
        wfio_format_number(room->digits, value->number);
    return room->digits;
}

const char *wfio_keep_string(const Pass *pass, const char *text) {
    const uint32_t index = wfio_names_add(&pass->set->strings, text, strlen(text));
    if (index != NO_NAME) return pass->set->strings.strings.items[index];
    out_of_memory(pass->problem);
    return NULL;
}

bool wfio_find_label(const Pass *pass, const char *key, int64_t value, uint32_t *index) {
    wf_annotations *set = pass->set;
    *index = wfio_names_add(&set->label_keys, key, strlen(key));
    if (*index < set->labels.count) return true;
    return (*index != NO_NAME &&
            PUSH(set->labels, (wf_label){value, set->label_keys.strings.items[*index]})) ||
           out_of_memory(pass->problem);
}

bool wfio_read_side(const Pass *pass, const Json *image, const char *key, int32_t *side) {
    const Json *value = wfio_json_member(image, key);
    double number = value ? value->number : 0;
    if (json_is(value, JSON_STRING)) wfio_take_number(&(const char *){value->string.text}, &number);
    if (number < 1 || number != floor(number))
        return REJECT(pass, value ? value : image, "an image needs \"%s\", a whole number from 1",
                      key);
    if (number > WF_MAX_IMAGE_SIDE)
        return FAIL(
            pass->problem, WF_ERROR_LIMIT, position_of(pass, value ? value : image),
            "\"%s\" passes the limit of 65536 pixels for an annotated image; cut it into tiles",
            key);
    *side = (int32_t)number;
    return true;
}

bool wfio_read_pair(const Pass *pass, const Json *pair, wf_point *point) {
    if (pair->kind != JSON_ARRAY || pair->size < 3 || pair[1].kind != JSON_NUMBER ||
        pair[2].kind != JSON_NUMBER)
        return REJECT(pass, pair, "expected a position: an array of two numbers or more");
    *point = (wf_point){pair[1].number, pair[2].number};
    return is_finite_point(*point) || REJECT(pass, pair, "this position is too large to be finite");
}

/* A bow tie's signed area is 0 too, so the test is whether all the points lie on one line. */
static bool is_flat(const wf_path *ring) {
    wf_point start = {0, 0}, along = {0, 0};
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(ring, &cursor, &segment);) {
        if (segment.verb == WF_VERB_MOVE) start = segment.to;
        const wf_point offset = minus(segment.to, start);
        if (fabs(cross(along, offset)) > 1e-12 * fabs(dot(along, offset))) return false;
        if (dot(offset, offset) > dot(along, along)) along = offset;
    }
    return !wf_path_status(ring);
}

void wfio_add_annotated_ring(const Pass *pass, const Json *ring) {
    RingBuilder *rings = pass->rings;
    if (rings->in_ring) wf_path_close(rings->path);
    if (is_flat(rings->path))
        wfio_warn(&pass->known->options, position_of(pass, ring),
                  "this ring has no area, so it marks nothing");
    else if (pass->known->options.override_rules)
        wf_scene_add(rings->scene, rings->path, NULL);
    else
        wfio_add_evenodd(rings->scene, rings->path);
    rings->in_ring = false;
    wf_path_clear(rings->path);
}

void wfio_add_solid(const Pass *pass, const wf_stroke *stroke) {
    wf_shape_options options = wf_shape_defaults();
    options.has_rule = !pass->known->options.override_rules;
    options.stroke = stroke;
    wf_scene_add(pass->rings->scene, pass->rings->path, &options);
    pass->rings->in_ring = false;
    wf_path_clear(pass->rings->path);
}
