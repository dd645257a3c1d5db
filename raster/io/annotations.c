/* Telling maps and annotations apart, and the ways into them: object by object, or as a drawing. */
#include "io/annotations.h"

#include "io/annotation/coco.h"
#include "io/annotation/labelme.h"
#include "io/geo/features.h"
#include "io/geo/geojson.h"
#include "io/geo/wkt.h"
#include "io/geo/wkt_table.h"
#include "io/text/foreign.h"

static bool is_map(const wf_annotations *set) {
    return set->format == WF_FORMAT_GEOJSON || set->format == WF_FORMAT_WKT;
}

static const char *foreign_json(const Json *value) {
    const Json *first = value->size > 1 ? value + 1 : NULL;
    const bool is_task =
        wfio_json_member(value, "data") &&
        (wfio_json_member(value, "annotations") || wfio_json_member(value, "completions") ||
         wfio_json_member(value, "predictions"));
    if (is_task || wfio_json_member(value, "annotation_id") || wfio_json_member(value, "result"))
        return "this is a Label Studio export; " EXPORT_AS_COCO;
    if (wfio_json_member(value, "_via_settings") || wfio_json_member(value, "_via_img_metadata") ||
        wfio_json_member(first, "regions") ||
        (wfio_json_member(value, "project") && wfio_json_member(value, "metadata")))
        return "this is a file of the VGG Image Annotator (VIA); " EXPORT_AS_COCO;
    return wfio_json_member(value, "geometryType") || wfio_json_member(value, "rings")
               ? "this is Esri JSON; " CONVERT_WITH_OGR
               : NULL;
}

static bool settle_format(const Pass *pass, const Json *value, wf_format format) {
    if (pass->set->format && pass->set->format != format)
        return REJECT(pass, value,
                      "this file mixes GeoJSON, COCO or LabelMe; give each a file of its own");
    pass->set->format = format;
    return true;
}

static bool skim_list_item(const Pass *pass, const char *list, const Json *value) {
    const bool is_result = pass->set->is_bare_list && wfio_json_member(value, "image_id") &&
                           !wfio_json_member(value, "type");
    if (!is_result && !strcmp(list, "features"))
        return settle_format(pass, value, WF_FORMAT_GEOJSON) &&
               wfio_geojson_skim_feature(pass, value);
    return settle_format(pass, value, WF_FORMAT_COCO) &&
           (strcmp(list, "images") ? wfio_coco_skim_annotation : wfio_coco_skim_image)(pass, value);
}

static bool skim(void *user, const char *list, const Json *value) {
    const Pass *pass = user;
    /* Whatever else a GeoJSON object holds is a foreign member, which means nothing. */
    const bool is_geojson = wfio_is_geojson_type(json_string(value, "type"));
    const bool is_ours = is_geojson || wfio_json_member(value, "shapes") ||
                         wfio_json_member(value, "images") || wfio_json_member(value, "image_id") ||
                         wfio_json_member(value, "file_name");
    const char *foreign = is_ours ? NULL : foreign_json(value);
    if (foreign) return REJECT(pass, value, "%s", foreign);
    if (list) return skim_list_item(pass, list, value);
    if (!is_geojson && wfio_json_member(value, "shapes"))
        return settle_format(pass, value, WF_FORMAT_LABELME) && wfio_labelme_skim_root(pass, value);
    if (value->kind == JSON_ARRAY ? pass->set->format == WF_FORMAT_COCO
                                  : !is_geojson && (wfio_json_member(value, "images") ||
                                                    wfio_json_member(value, "annotations")))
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
    wfio_names_release(&set->notes.keys);
    for (size_t i = 0; i < MOST_NOTED_TESTS; i++) wfio_names_release(&set->notes.values[i]);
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
    if (!shorter) return;
    shorter[end] = '\0';
    set->text.bytes = (CharArray){shorter, end, end + 1};
}

/* A capital is rare in JSON, so this is several times as fast as strstr. */
static bool holds_word(const char *text, const char *word) {
    while ((text = strchr(text, *word)) && strncmp(text, word, strlen(word)) != 0) text++;
    return text;
}

/* Python writes NaN and Infinity, which JSON lacks. They become empty strings of the same length,
 * so they do harm only where a number is needed. */
static void blank_out_non_numbers(char *text) {
    if (!holds_word(text, "NaN") && !holds_word(text, "Infinity")) return;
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

static bool skim_json(Pass *pass) {
    static const char *const any_lists[] = {"features", "annotations", "images", NULL},
                             *const map_lists[] = {"features", NULL};
    wf_annotations *set = pass->set;
    char *text = set->text.bytes.items;
    if (*skip_spaces(text) == RECORD_SEPARATOR)
        for (char *at = text; (at = strchr(at, RECORD_SEPARATOR));) *at = ' ';
    blank_out_non_numbers(text);
    set->is_bare_list = *skip_spaces(text) == '[';
    const JsonHandler handler = {
        skim, pass, wfio_is_geojson_type(wfio_json_root_type(text)) ? map_lists : any_lists, true};
    if (!wfio_json_parse(&set->text, (TextRange){0, set->text.bytes.count}, handler, pass->problem))
        return false;
    if (!set->format) return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE, "the input is empty");
    return (set->format == WF_FORMAT_LABELME ? wfio_pick_annotated
            : set->format == WF_FORMAT_COCO  ? wfio_coco_finish
                                             : wfio_finish_features)(pass);
}

static const char *foreign_xml(const char *text) {
    char root[32] = "";
    if (*skip_spaces(text) != '<') return NULL;
    while ((text = strchr(text, '<')) && !is_letter(*++text)) {
    }
    if (text) snprintf(root, sizeof root, "%.*s", (int)strcspn(text, " \t\n/>"), text);
    return wfio_foreign_xml(strchr(root, ':') ? strchr(root, ':') + 1 : root);
}

static bool skim_other_text(const Pass *pass) {
    wf_annotations *set = pass->set;
    const char *text = set->text.bytes.items;
    WktColumn table;
    if (!wfio_find_wkt_column(&set->text.bytes, &table, pass->problem)) return false;
    set->format = WF_FORMAT_WKT;
    if (table.delimiter) return wfio_wkt_table_skim(pass, table) && wfio_finish_features(pass);
    if (wfio_looks_like_wkt(text)) return wfio_wkt_skim(pass) && wfio_finish_features(pass);
    const char *foreign = foreign_xml(text) ? foreign_xml(text) : wfio_foreign_text(text);
    return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE, "%s",
                foreign ? foreign
                        : "this is not JSON or WKT; expected COCO, LabelMe, GeoJSON or a table "
                          "with a column of WKT");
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
    set->file = source->name;
    Pass pass = {.set = set, .known = set, .problem = problem};
    const char first = *skip_spaces(set->text.bytes.items);
    if (!wfio_json_mark(&set->text))
        out_of_memory(problem);
    else if (first == RECORD_SEPARATOR || strchr("{[/", first))
        skim_json(&pass);
    else
        skim_other_text(&pass);
    set->file = NULL;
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
    if (*annotations) wfio_warn_of_encoding(&source, options);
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
    RingBuilder rings = rings_into(scene, &set->options, is_map(set));
    const bool as_objects = !rings.one_path;
    for (size_t i = first; i < first + count && !problem->status; i++) {
        const Object *object = &set->objects.items[i];
        Pass pass = {.known = set,
                     .problem = problem,
                     .rings = &rings,
                     .image = &set->images.items[object->image]};
        if (as_objects) wf_scene_begin_object(scene);
        if (set->format == WF_FORMAT_WKT)
            wfio_wkt_draw(&pass, object->geometry);
        else
            wfio_json_parse(&set->text, object->geometry,
                            (JsonHandler){.take = draw, .user = &pass}, problem);
        if (as_objects) wf_scene_end(scene);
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

bool wfio_read_objects(const Reading *reading) {
    wf_annotations *set = skim_source(reading->source, reading->options, reading->problem);
    const wf_image *image = set ? choose_image(set, reading->problem) : NULL;
    if (image) {
        wf_drawing *drawing = reading->drawing;
        drawing->format = set->format;
        drawing->y_up = is_map(set);
        if (!wfio_keep_names(drawing, is_map(set) ? NULL : image->name, &set->notes.keys))
            out_of_memory(reading->problem);
        drawing->width = image->width;
        drawing->height = image->height;
        if (image->width) drawing->frame = (wf_box){0, 0, image->width, image->height};
        draw_objects(drawing->scene, set, image->first_object, image->object_count,
                     reading->problem);
    }
    wf_annotations_free(set);
    return !reading->problem->status;
}
