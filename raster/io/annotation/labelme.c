#include "io/annotation/labelme.h"
#include "io/annotation/mask_picture.h"
#include "io/text/picture_size.h"

/* The sizes with which LabelMe's own converter gives lines and points an area, in pixels. */
#define LINE_WIDTH 10.0
#define POINT_RADIUS 5.0

/* Returns the number of bytes, and passes over what is not of the alphabet. */
static size_t decode_base64(const char *text, uint8_t *out) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    size_t size = 0;
    for (uint32_t bits = 0, held = 0; *text; text++) {
        const char *letter = strchr(alphabet, *text);
        if (!letter) continue;
        bits = (bits & 0xff) << 6 | (uint32_t)(letter - alphabet);
        if ((held += 6) >= 8) out[size++] = (uint8_t)(bits >> (held -= 8));
    }
    return size;
}

static bool size_of_image_data(const Pass *pass, const char *text, PictureSize *size) {
    uint8_t *bytes = malloc(strlen(text) + 1);
    if (!bytes) return out_of_memory(pass->problem);
    const char *comma = strncmp(text, "data:", 5) ? NULL : strchr(text, ',');
    const bool known = wfio_picture_size(bytes, decode_base64(comma ? comma : text, bytes), size);
    free(bytes);
    return known;
}

/* The image's path starts from the annotation's folder, and may have been written on Windows. */
static bool size_of_image_file(const Pass *pass, const char *path, PictureSize *size) {
    const char *file = pass->set->file, *slash = file ? strrchr(file, '/') : NULL;
    CharArray name = {0};
    const size_t folder = slash && *path != '/' ? (size_t)(slash + 1 - file) : 0;
    const bool whole = (append_bytes(&name, file, folder) && append_string(&name, path)) ||
                       out_of_memory(pass->problem);
    for (size_t i = folder; whole && i < name.count; i++)
        if (name.items[i] == '\\') name.items[i] = '/';
    const bool known = whole && file && wfio_picture_file_size(name.items, size, &(wf_problem){0});
    free(name.items);
    return known;
}

static bool find_size(const Pass *pass, const Json *root, wf_image *image) {
    PictureSize size;
    if (wfio_json_member(root, "imageWidth") && wfio_json_member(root, "imageHeight"))
        return wfio_read_side(pass, root, "imageWidth", &image->width) &&
               wfio_read_side(pass, root, "imageHeight", &image->height);
    if (!size_of_image_data(pass, json_string(root, "imageData"), &size) &&
        !size_of_image_file(pass, image->name, &size))
        return !pass->problem->status &&
               REJECT(pass, root,
                      "the image has no \"imageWidth\" and \"imageHeight\", and neither "
                      "\"imageData\" nor the file \"%.200s\" gives its size",
                      image->name);
    /* LabelMe shows a photograph upright. */
    return wfio_check_side(pass, root, "imageWidth",
                           (double)(size.turned ? size.height : size.width), &image->width) &&
           wfio_check_side(pass, root, "imageHeight",
                           (double)(size.turned ? size.width : size.height), &image->height);
}

/* The shapes of one label and one group_id are one instance. */
static bool find_instance(const Pass *pass, const Json *shape, size_t index, Names *instances,
                          wf_object *object) {
    ScalarText room;
    const char *group = wfio_scalar_text(wfio_json_member(shape, "group_id"), &room);
    char key[160];
    if (group)
        snprintf(key, sizeof key, "%u %s", object->label, group);
    else
        snprintf(key, sizeof key, "%zu", index);
    object->instance = wfio_names_add(instances, key, strlen(key)) + 1;
    return object->instance || out_of_memory(pass->problem);
}

static bool skim_shapes(const Pass *pass, const Json *shapes, Names *instances) {
    wf_annotations *set = pass->set;
    FOR_EACH_ITEM (shape, shapes) {
        ScalarText room;
        const char *label = wfio_scalar_text(wfio_json_member(shape, "label"), &room);
        if (!label) return REJECT(pass, shape, "this shape needs a \"label\"");
        Object object = {{0, 0}, shape->range, (uint32_t)set->images.count};
        if (!wfio_find_label(pass, label, -1, &object.shown.label) ||
            !find_instance(pass, shape, set->objects.count, instances, &object.shown))
            return false;
        if (!PUSH(set->objects, object)) return out_of_memory(pass->problem);
    }
    return true;
}

bool wfio_labelme_skim_root(const Pass *pass, const Json *root) {
    wf_annotations *set = pass->set;
    const Json *shapes = wfio_json_member(root, "shapes");
    if (!json_is(shapes, JSON_ARRAY)) return REJECT(pass, root, "\"shapes\" must be an array");
    wf_image image = {wfio_keep_string(pass, json_string(root, "imagePath")),
                      0,
                      0,
                      set->objects.count,
                      0,
                      WF_FORMAT_LABELME};
    if (!image.name || !find_size(pass, root, &image)) return false;
    Names instances = {0};
    const bool skimmed = skim_shapes(pass, shapes, &instances);
    wfio_names_release(&instances);
    image.object_count = set->objects.count - image.first_object;
    return skimmed && (PUSH(set->images, image) || out_of_memory(pass->problem));
}

static void add_circle(wf_path *path, wf_point centre, double radius) {
    wf_path_move_to(path, centre.x + radius, centre.y);
    wf_path_arc_to(path, radius, radius, 0, false, true, centre.x - radius, centre.y);
    wf_path_arc_to(path, radius, radius, 0, false, true, centre.x + radius, centre.y);
    wf_path_close(path);
}

/* A PNG whose corner lies at the first point, rounded as LabelMe does: a half to the even side. */
static bool add_mask(const Pass *pass, const Json *shape, wf_point corner) {
    enum { MOST_RUNS = 1 << 21 };
    const char *text = json_string(shape, "mask");
    uint8_t *bytes = malloc(strlen(text) + 1);
    if (!bytes) return out_of_memory(pass->problem);
    wf_mask mask = {0};
    const wf_status status = wfio_png_read_grey(bytes, decode_base64(text, bytes), &mask);
    free(bytes);
    if (status == WF_ERROR_UNAVAILABLE)
        return lacks_package(pass->problem, "mask shapes", "libpng-dev");
    if (status == WF_ERROR_MEMORY) return out_of_memory(pass->problem);
    if (status)
        return REJECT(
            pass, shape,
            "this shape's \"mask\" is not a PNG in base64, of at most 16384 pixels a side");
    const double left = nearbyint(corner.x), top = nearbyint(corner.y);
    size_t runs = 0;
    for (int32_t y = 0; y < mask.height && runs <= MOST_RUNS; y++) {
        const uint8_t *row = mask.pixels + y * mask.stride;
        for (int32_t x = 0, start = 0; x < mask.width; start = x) {
            while (x < mask.width && !row[x] == !row[start]) x++;
            runs += row[start] != 0;
            if (row[start])
                wfio_add_rectangle(pass->rings->path,
                                   (wf_box){left + start, top + y, left + x, top + y + 1});
        }
    }
    free(mask.pixels);
    return runs <= MOST_RUNS ||
           FAIL(pass->problem, WF_ERROR_LIMIT, position_of(pass, shape),
                "this mask passes the limit of 2097152 runs; split it into several shapes");
}

static bool draw_from_two_points(const Pass *pass, const Json *shape, const char *type,
                                 const wf_point *p) {
    wf_path *path = pass->rings->path;
    if (is_word(type, "rectangle")) {
        wfio_add_rectangle(path, box_with(box_with(EMPTY_BOX, p[0]), p[1]));
        wfio_add_annotated_ring(pass, shape);
        return true;
    }
    if (is_word(type, "circle"))
        add_circle(path, p[0], magnitude(minus(p[1], p[0])));
    else if (!add_mask(pass, shape, p[0]))
        return false;
    wfio_add_solid(pass, NULL);
    return true;
}

bool wfio_labelme_draw(const Pass *pass, const Json *shape) {
    const char *type = json_string(shape, "shape_type");
    const Json *points = wfio_json_member(shape, "points");
    if (!json_is(points, JSON_ARRAY))
        return REJECT(pass, shape, "this shape needs an array \"points\"");
    const bool dots = is_word(type, "point") || is_word(type, "points"),
               line = is_word(type, "line") || is_word(type, "linestrip");
    wf_point first_two[2];
    size_t count = 0;
    FOR_EACH_ITEM (pair, points) {
        wf_point point;
        if (!wfio_read_pair(pass, pair, &point)) return false;
        if (count < 2) first_two[count] = point;
        count++;
        if (dots)
            add_circle(pass->rings->path, point, POINT_RADIUS);
        else
            wfio_rings_add_point(pass->rings, point);
    }
    wf_stroke stroke = wf_stroke_defaults();
    stroke.width = LINE_WIDTH;
    stroke.join = WF_JOIN_ROUND;
    if (dots || line) {
        wfio_add_solid(pass, line ? &stroke : NULL);
        return true;
    }
    if (!*type || is_word(type, "polygon") || is_word(type, "oriented_rectangle") ||
        is_word(type, "rotation") || (is_word(type, "rectangle") && count == 4)) {
        wfio_add_annotated_ring(pass, shape);
        return true;
    }
    wf_path_clear(pass->rings->path);
    pass->rings->in_ring = false;
    if (!is_word(type, "rectangle") && !is_word(type, "circle") && !is_word(type, "mask")) {
        wfio_warn(&pass->known->options, position_of(pass, shape),
                  "skipped a shape of the unknown shape_type \"%.40s\"", type);
        return true;
    }
    if (count != 2)
        return REJECT(pass, points, "a %s needs 2 points, and this has %zu", type, count);
    return draw_from_two_points(pass, shape, type, first_two);
}
