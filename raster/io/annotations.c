/* Telling the JSON formats apart, and the ways into them: object by object, or as a drawing. */
#include "io/annotations.h"

#include "io/annotation/coco.h"
#include "io/annotation/labelme.h"
#include "io/geo/geojson.h"

static bool settle_format(const Pass *pass, const Json *value, wf_format format) {
    if (pass->set->format && pass->set->format != format)
        return REJECT(pass, value,
                      "this file mixes GeoJSON, COCO or LabelMe; give each a file of its own");
    pass->set->format = format;
    return true;
}

static bool skim(void *user, const char *list, const Json *value) {
    const Pass *pass = user;
    if (list && !strcmp(list, "features"))
        return settle_format(pass, value, WF_FORMAT_GEOJSON) &&
               wfio_geojson_skim_feature(pass, value);
    if (list)
        return settle_format(pass, value, WF_FORMAT_COCO) &&
               (strcmp(list, "images") ? wfio_coco_skim_annotation : wfio_coco_skim_image)(pass,
                                                                                           value);
    if (wfio_json_member(value, "shapes"))
        return settle_format(pass, value, WF_FORMAT_LABELME) && wfio_labelme_skim_root(pass, value);
    if (wfio_json_member(value, "images") || wfio_json_member(value, "annotations"))
        return settle_format(pass, value, WF_FORMAT_COCO) && wfio_coco_skim_root(pass, value);
    if (wfio_json_member(value, "type") || value->kind == JSON_ARRAY)
        return settle_format(pass, value, WF_FORMAT_GEOJSON) && wfio_geojson_skim_root(pass, value);
    return REJECT(
        pass, value,
        "this JSON is not GeoJSON (no \"type\"), COCO (no \"images\") or LabelMe (no \"shapes\")");
}

void wf_annotations_free(wf_annotations *set) {
    if (!set) return;
    free(set->text.bytes.items);
    free(set->text.marks.items);
    free(set->images.items);
    free(set->labels.items);
    free(set->objects.items);
    wfio_names_release(&set->strings);
    wfio_names_release(&set->label_keys);
    wfio_names_release(&set->image_ids);
    free(set);
}

/* LabelMe files end with a copy of the photograph, and a run may hold thousands of them. */
static void drop_unused_text(wf_annotations *set) {
    size_t end = 0;
    for (size_t i = 0; i < set->objects.count; i++)
        end = (size_t)max_int((int64_t)end, (int64_t)set->objects.items[i].geometry.end);
    char *shorter = realloc(set->text.bytes.items, end + 1);
    if (shorter) set->text.bytes = (CharArray){shorter, end, end + 1};
}

/* Python writes NaN and Infinity, which JSON lacks. They become empty strings of the same length,
 * so they do harm only where a number is needed. */
static void blank_out_non_numbers(char *text) {
    if (!strstr(text, "NaN") && !strstr(text, "Infinity")) return;
    for (bool quoted = false; *text; text++) {
        const size_t length = quoted                     ? 0
                              : !strncmp(text, "NaN", 3) ? 3
                              : !strncmp(text + (*text == '-'), "Infinity", 8)
                                  ? 8 + (size_t)(*text == '-')
                                  : 0;
        if (length) {
            memset(text, ' ', length);
            memset(text, '"', 2);
        }
        quoted ^= *text == '"';
        text += quoted && *text == '\\' && text[1];
    }
}

/* Takes over the source's text. */
static wf_annotations *skim_source(Source *source, const wf_read_options *options,
                                   wf_problem *problem) {
    wf_annotations *set = calloc(1, sizeof *set);
    if (!set) {
        out_of_memory(problem);
        return NULL;
    }
    set->options = options ? *options : wf_read_defaults();
    set->text.bytes = source->text;
    source->text = (CharArray){0};
    char *text = set->text.bytes.items;
    if (*skip_spaces(text) == RECORD_SEPARATOR)
        for (char *at = text; (at = strchr(at, RECORD_SEPARATOR));) *at = ' ';
    blank_out_non_numbers(text);
    Pass pass = {.set = set, .known = set, .problem = problem};
    if (!strchr("{[/", *skip_spaces(text)))
        wfio_report(problem, WF_ERROR_INPUT, NOWHERE,
                    "this is not JSON; expected COCO, LabelMe or GeoJSON");
    else if (!wfio_json_mark(&set->text))
        out_of_memory(problem);
    else if (wfio_json_parse(&set->text, (TextRange){0, set->text.bytes.count},
                             (JsonHandler){skim, &pass, true}, problem) &&
             set->format != WF_FORMAT_LABELME)
        (set->format == WF_FORMAT_COCO ? wfio_coco_finish : wfio_geojson_finish)(&pass);
    if (problem->status) {
        wf_annotations_free(set);
        return NULL;
    }
    drop_unused_text(set);
    return set;
}

wf_status wf_annotations_read_file(const char *file, const wf_read_options *options,
                                   wf_annotations **annotations, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, annotations)) return problem->status;
    *annotations = NULL;
    Source source;
    if (wfio_source_open(&source, file, problem) && wfio_source_read_all(&source, problem))
        *annotations = skim_source(&source, options, problem);
    if (*annotations && source.longest_foreign_run >= 3)
        wfio_warn(options, NOWHERE,
                  "this file is not UTF-8; its names were read as Windows-1252, which they do not "
                  "look like");
    wfio_source_close(&source);
    return problem->status;
}

const wf_image *wf_annotations_image(const wf_annotations *set, size_t index) {
    return set && index < set->images.count ? &set->images.items[index] : NULL;
}

const wf_label *wf_annotations_label(const wf_annotations *set, size_t index) {
    return set && index < set->labels.count ? &set->labels.items[index] : NULL;
}

const wf_object *wf_annotations_object(const wf_annotations *set, size_t index) {
    return set && index < set->objects.count ? &set->objects.items[index].shown : NULL;
}

static bool draw(void *user, const char *list, const Json *value) {
    (void)list;
    const Pass *pass = user;
    const wf_format format = pass->known->format;
    return (format == WF_FORMAT_GEOJSON ? wfio_geojson_draw
            : format == WF_FORMAT_COCO  ? wfio_coco_draw
                                        : wfio_labelme_draw)(pass, value);
}

static bool draw_objects(wf_scene *scene, const wf_annotations *set, size_t first, size_t count,
                         wf_problem *problem) {
    RingBuilder rings = rings_into(scene, &set->options, set->format == WF_FORMAT_GEOJSON);
    for (size_t i = first; i < first + count && !problem->status; i++) {
        const Object *object = &set->objects.items[i];
        Pass pass = {.known = set,
                     .problem = problem,
                     .rings = &rings,
                     .image = &set->images.items[object->image]};
        wfio_json_parse(&set->text, object->geometry, (JsonHandler){draw, &pass, false}, problem);
    }
    return wfio_rings_finish(&rings, problem);
}

wf_status wf_scene_add_object(wf_scene *scene, const wf_annotations *set, size_t index,
                              wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (is_given(problem, wf_annotations_object(set, index)))
        draw_objects(scene, set, index, 1, problem);
    return problem->status;
}

static const wf_image *choose_image(const wf_annotations *set, wf_problem *problem) {
    const char *id = set->format == WF_FORMAT_COCO ? set->options.id : NULL;
    if (!id && set->images.count == 1) return set->images.items;
    for (size_t i = 0; id && i < set->images.count; i++)
        if (!strcmp(set->image_ids.strings.items[i], id) || !strcmp(set->images.items[i].name, id))
            return &set->images.items[i];
    if (id)
        wfio_report(problem, WF_ERROR_INPUT, NOWHERE, "no image has the id or file name \"%s\"",
                    id);
    else
        wfio_report(problem, WF_ERROR_INPUT, NOWHERE,
                    "this file has %zu images; pick one with --id, or do all with windfill label",
                    set->images.count);
    return NULL;
}

bool wfio_read_json(const Reading *reading) {
    wf_annotations *set = skim_source(reading->source, reading->options, reading->problem);
    const wf_image *image = set ? choose_image(set, reading->problem) : NULL;
    if (image) {
        wf_drawing *drawing = reading->drawing;
        drawing->format = set->format;
        drawing->y_up = set->format == WF_FORMAT_GEOJSON;
        drawing->width = image->width;
        drawing->height = image->height;
        if (image->width) drawing->frame = (wf_box){0, 0, image->width, image->height};
        draw_objects(drawing->scene, set, image->first_object, image->object_count,
                     reading->problem);
    }
    wf_annotations_free(set);
    return !reading->problem->status;
}
