#include "io/annotation/coco.h"

/* An image gets its index when its id is first seen, which may be in an annotation. Its name stays
 * NULL until the image itself comes. */
static bool find_image(const Pass *pass, const Json *holder, const char *key, uint32_t *index) {
    wf_annotations *set = pass->set;
    ScalarText room;
    const char *id = wfio_scalar_text(wfio_json_member(holder, key), &room);
    if (!id) return REJECT(pass, holder, "this entry needs an \"%s\"", key);
    *index = wfio_names_add(&set->image_ids, id, strlen(id));
    if (*index < set->images.count) return true;
    return (*index != NO_NAME && PUSH(set->images, (wf_image){.format = WF_FORMAT_COCO})) ||
           out_of_memory(pass->problem);
}

static bool find_category(const Pass *pass, const Json *holder, const char *key, uint32_t *index) {
    ScalarText room;
    const char *id = wfio_scalar_text(wfio_json_member(holder, key), &room);
    const size_t digits = id ? strspn(id, "0123456789") : 0;
    const long long value = digits && !id[digits] ? strtoll(id, NULL, 10) : -1;
    if (value < 0 || value > INT32_MAX)
        return REJECT(pass, holder, "this entry needs \"%s\", a whole number from 0 to 2147483647",
                      key);
    return wfio_find_label(pass, id, value, index);
}

bool wfio_coco_skim_image(const Pass *pass, const Json *entry) {
    uint32_t index;
    if (!find_image(pass, entry, "id", &index)) return false;
    wf_image *image = &pass->set->images.items[index];
    if (image->name)
        return REJECT(pass, entry, "two images have the id %s",
                      pass->set->image_ids.strings.items[index]);
    const char *name = json_string(entry, "file_name");
    if (!*name) name = json_string(entry, "coco_url");
    if (!*name) return REJECT(pass, entry, "this image needs a \"file_name\"");
    image->name = wfio_keep_string(pass, name);
    return image->name && wfio_read_side(pass, entry, "width", &image->width) &&
           wfio_read_side(pass, entry, "height", &image->height);
}

static bool take_size_of_runs(void *user, const char *list, const Json *mask) {
    (void)list;
    const Pass *pass = user;
    const Json *size = wfio_json_member(mask, "size");
    wf_image *image = &pass->set->images.items[pass->image - pass->set->images.items];
    wf_point stated;
    if (!size) return true;
    return wfio_read_pair(pass, size, &stated) &&
           wfio_check_side(pass, size, "size", stated.x, &image->height) &&
           wfio_check_side(pass, size, "size", stated.y, &image->width);
}

/* A list of results names no images: each is called by its id, and has the size of its masks. */
static bool name_image_of_result(const Pass *pass, const Json *entry, uint32_t index) {
    wf_annotations *set = pass->set;
    wf_image *image = &set->images.items[index];
    const Json *segmentation = wfio_json_member(entry, "segmentation");
    if (image->name) return true;
    Pass sizing = *pass;
    sizing.image = image;
    if (json_is(segmentation, JSON_OBJECT) &&
        !wfio_json_parse(&set->text, segmentation->range,
                         (JsonHandler){.take = take_size_of_runs, .user = &sizing}, pass->problem))
        return false;
    if (!image->width)
        return REJECT(pass, entry,
                      "this result has no run lengths, so its image has no size; put the results "
                      "in a COCO file as its \"annotations\"");
    image->name = set->image_ids.strings.items[index];
    return true;
}

bool wfio_coco_skim_annotation(const Pass *pass, const Json *entry) {
    wf_annotations *set = pass->set;
    if (wfio_json_member(entry, "segments_info"))
        return REJECT(pass, entry,
                      "this panoptic file keeps its masks in PNG files; convert it to COCO's "
                      "detection format");
    const Json *segmentation = wfio_json_member(entry, "segmentation");
    Object object = {{0, 0}, {0, 0}, 0};
    if (!find_image(pass, entry, "image_id", &object.image) ||
        !find_category(pass, entry, "category_id", &object.shown.label))
        return false;
    if (segmentation && segmentation->kind < JSON_ARRAY)
        return REJECT(pass, segmentation,
                      "a \"segmentation\" must be an array of rings, or run lengths");
    if (set->is_bare_list && !name_image_of_result(pass, entry, object.image)) return false;
    if (!segmentation ||
        strchr("]}", *skip_spaces(set->text.bytes.items + segmentation->range.start + 1))) {
        set->left_out++;
        return true;
    }
    object.geometry = segmentation->range;
    object.shown.instance = (uint32_t)++set->images.items[object.image].object_count;
    return PUSH(set->objects, object) || out_of_memory(pass->problem);
}

bool wfio_coco_skim_root(const Pass *pass, const Json *root) {
    if (root->kind == JSON_ARRAY) return true;
    if (!json_is(wfio_json_member(root, "images"), JSON_ARRAY))
        return REJECT(pass, root, "a COCO file needs an array \"images\"");
    const Json *annotations = wfio_json_member(root, "annotations"),
               *categories = wfio_json_member(root, "categories");
    if (annotations && annotations->kind != JSON_ARRAY)
        return REJECT(pass, annotations, "\"annotations\" must be an array");
    if (!json_is(categories, JSON_ARRAY)) return true;
    FOR_EACH_ITEM (category, categories) {
        uint32_t index;
        const char *name = json_string(category, "name");
        if (!find_category(pass, category, "id", &index)) return false;
        if (*name && !(pass->set->labels.items[index].name = wfio_keep_string(pass, name)))
            return false;
    }
    return true;
}

static size_t place_of_object(const wf_annotations *set, const Object *object) {
    return set->images.items[object->image].first_object + object->shown.instance - 1;
}

/* Gathers each image's objects, in the order of the file. */
bool wfio_coco_finish(const Pass *pass) {
    wf_annotations *set = pass->set;
    Object *objects = set->objects.items;
    for (size_t i = 0; i < set->objects.count; i++)
        if (!set->images.items[objects[i].image].name)
            return FAIL(pass->problem, WF_ERROR_INPUT,
                        wfio_json_position(&set->text, objects[i].geometry.start),
                        "this annotation is for the image %s, which \"images\" does not list",
                        set->image_ids.strings.items[objects[i].image]);
    for (size_t i = 0, first = 0; i < set->images.count;
         first += set->images.items[i++].object_count) {
        set->images.items[i].first_object = first;
        if (!set->images.items[i].name)
            return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE,
                        "an annotation is for the image %s, which \"images\" does not list",
                        set->image_ids.strings.items[i]);
    }
    for (size_t i = 0; i < set->objects.count; i++)
        for (size_t place; (place = place_of_object(set, &objects[i])) != i;) {
            const Object displaced = objects[place];
            objects[place] = objects[i];
            objects[i] = displaced;
        }
    if (set->left_out)
        wfio_warn(&set->options, NOWHERE, "skipped %zu annotations that have no segmentation",
                  set->left_out);
    return wfio_pick_annotated(pass);
}

static bool draw_ring(const Pass *pass, const Json *ring) {
    if (ring->kind != JSON_ARRAY)
        return REJECT(pass, ring, "expected a ring: an array of x, y, x, y, ...");
    FOR_EACH_ITEM (value, ring)
        if (value->kind != JSON_NUMBER || !isfinite(value->number))
            return REJECT(pass, value, "expected a finite number");
    if (ring->size % 2 == 0) return REJECT(pass, ring, "this ring has an odd count of numbers");
    for (uint32_t i = 1; i < ring->size; i += 2)
        wfio_rings_add_point(pass->rings, (wf_point){ring[i].number, ring[i + 1].number});
    wfio_add_annotated_ring(pass, ring);
    return true;
}

/* Runs go down the columns, and are off and on in turn. */
typedef struct RunDecoder {
    wf_path *path;
    int64_t height, total, done;
    bool on;
} RunDecoder;

/* A run is the rest of one column, some whole columns, and the start of another. */
static bool add_run(RunDecoder *runs, double length) {
    if (length < 0 || length > (double)(runs->total - runs->done) || length != floor(length))
        return false;
    const int64_t end = runs->done + (int64_t)length, height = runs->height;
    for (int64_t at = runs->done; runs->on && at < end;) {
        const int64_t x = at / height, y = at % height, columns = y ? 0 : (end - at) / height;
        const int64_t rows = min_int(height - y, end - at), width = max_int(columns, 1);
        wfio_add_rectangle(runs->path,
                           (wf_box){(double)x, (double)y, (double)(x + width), (double)(y + rows)});
        at += width * rows;
    }
    runs->done = end;
    runs->on = !runs->on;
    return true;
}

/* Each character less 48 holds five bits of a signed number, lowest first, and a bit that says more
 * follow. From the fourth on, a number is the difference from the run two before. */
static bool add_compressed_runs(RunDecoder *runs, const char *text) {
    enum { BASE = 48, BITS = 5, MORE = 0x20, SIGN = 0x10, MOST_BITS = 50 };
    double earlier[2] = {0, 0};
    for (size_t index = 0; *text; index++) {
        int64_t value = 0;
        for (int32_t shift = 0, code = MORE; code & MORE; shift += BITS) {
            code = *text++ - BASE;
            if (code < 0 || code >= 2 * MORE || shift > MOST_BITS) return false;
            value |= (int64_t)(code & (MORE - 1)) << shift;
            if ((code & (MORE | SIGN)) == SIGN) value -= (int64_t)MORE << shift;
        }
        earlier[index % 2] = (double)value + (index > 2 ? earlier[index % 2] : 0);
        if (!add_run(runs, earlier[index % 2])) return false;
    }
    return true;
}

static bool draw_runs(const Pass *pass, const Json *mask) {
    const Json *size = wfio_json_member(mask, "size"), *counts = wfio_json_member(mask, "counts");
    const wf_image *image = pass->image;
    wf_point stated;
    if (!size || !counts) return REJECT(pass, mask, "run lengths need \"size\" and \"counts\"");
    if (!wfio_read_pair(pass, size, &stated)) return false;
    if (stated.x != image->height || stated.y != image->width)
        return REJECT(pass, size, "this \"size\" is not the image's height and width, [%d, %d]",
                      image->height, image->width);
    RunDecoder runs = {pass->rings->path, image->height, (int64_t)image->height * image->width, 0,
                       false};
    bool valid = counts->kind == JSON_STRING ? add_compressed_runs(&runs, counts->string.text)
                                             : counts->kind == JSON_ARRAY;
    FOR_EACH_ITEM (count, counts)
        valid = valid && count->kind == JSON_NUMBER && add_run(&runs, count->number);
    if (!valid || runs.done != runs.total)
        return REJECT(pass, mask,
                      "these \"counts\" are not run lengths that add up to the image's %lld pixels",
                      (long long)runs.total);
    wfio_add_solid(pass, NULL);
    return true;
}

bool wfio_coco_draw(const Pass *pass, const Json *segmentation) {
    if (segmentation->kind == JSON_OBJECT) return draw_runs(pass, segmentation);
    if (segmentation->size > 1 && segmentation[1].kind == JSON_NUMBER)
        return draw_ring(pass, segmentation);
    FOR_EACH_ITEM (part, segmentation)
        if (!(part->kind == JSON_OBJECT ? draw_runs : draw_ring)(pass, part)) return false;
    return true;
}
