/* Small pieces that several of the JSON formats have. */
#include "io/text/objects.h"

#include "io/text/number.h"

const char *wfio_scalar_text(const Json *value, ScalarText *room) {
    if (!value || value->kind >= JSON_ARRAY) return NULL;
    /* Large ids keep their own digits, as a double would merge neighbours. */
    if (value->kind != JSON_NUMBER || fabs(value->number) >= 0x1p53) return value->string.text;
    if (value->number == floor(value->number))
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

bool wfio_check_side(const Pass *pass, const Json *where, const char *key, double length,
                     int32_t *side) {
    if (length < 1 || length != floor(length))
        return REJECT(pass, where, "an image needs \"%s\", a whole number from 1", key);
    if (length > WF_MAX_IMAGE_SIDE)
        return FAIL(
            pass->problem, WF_ERROR_LIMIT, position_of(pass, where),
            "\"%s\" passes the limit of 65536 pixels for an annotated image; cut it into tiles",
            key);
    *side = (int32_t)length;
    return true;
}

bool wfio_read_side(const Pass *pass, const Json *image, const char *key, int32_t *side) {
    const Json *value = wfio_json_member(image, key);
    double number = value ? value->number : 0;
    if (json_is(value, JSON_STRING)) wfio_take_number(&(const char *){value->string.text}, &number);
    return wfio_check_side(pass, value ? value : image, key, number, side);
}

bool wfio_is_no_instance(const char *name) {
    return !strcmp(name, "__ignore__") || !strcmp(name, "_background_") ||
           !strcmp(name, "__background__");
}

static bool is_picked(const wf_annotations *set, const Object *object) {
    for (size_t i = 0; i < set->options.where_count; i++)
        if (strcmp(set->options.where[i] + strlen("class="),
                   set->labels.items[object->shown.label].name) != 0)
            return false;
    return true;
}

/* Moves the picked objects of an image to `kept` and on. `numbers` has room for one more than them
 * all. */
static void pick_in_image(wf_annotations *set, wf_image *image, size_t kept, uint32_t *numbers) {
    const Object *objects = set->objects.items + image->first_object;
    const size_t count = image->object_count;
    uint32_t instances = 0;
    memset(numbers, 0, (count + 1) * sizeof *numbers);
    image->first_object = kept;
    image->object_count = 0;
    for (size_t i = 0; i < count; i++) {
        Object object = objects[i];
        if (!is_picked(set, &object)) continue;
        uint32_t *number = &numbers[object.shown.instance];
        if (!*number && !wfio_is_no_instance(set->labels.items[object.shown.label].name))
            *number = ++instances;
        object.shown.instance = *number;
        set->objects.items[kept + image->object_count++] = object;
    }
}

bool wfio_pick_annotated(const Pass *pass) {
    wf_annotations *set = pass->set;
    const wf_read_options *options = &set->options;
    for (size_t i = 0; i < options->where_count; i++)
        if (strncmp(options->where[i], "class=", strlen("class=")) != 0)
            return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE,
                        "the objects of COCO and LabelMe have one key, class, so \"%.40s\" picks "
                        "none; write class=NAME",
                        options->where[i]);
    if (!set->objects.count) return true;
    uint32_t *numbers = malloc((set->objects.count + 1) * sizeof *numbers);
    if (!numbers) return out_of_memory(pass->problem);
    set->objects.count = 0;
    for (size_t i = 0; i < set->images.count; i++) {
        pick_in_image(set, &set->images.items[i], set->objects.count, numbers);
        set->objects.count += set->images.items[i].object_count;
    }
    free(numbers);
    return true;
}

bool wfio_read_pair(const Pass *pass, const Json *pair, wf_point *point) {
    if (pair->kind == JSON_POSITION)
        *point = (wf_point){pair->number, pair->key.y};
    else if (pair->kind == JSON_ARRAY && pair->size >= 3 && pair[1].kind == JSON_NUMBER &&
             pair[2].kind == JSON_NUMBER)
        *point = (wf_point){pair[1].number, pair[2].number};
    else
        return REJECT(pass, pair, "expected a position: an array of two numbers or more");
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
