/* Opening drawings, maps and annotations. */
#include "edits.h"
#include "files.h"

static void keep_warning(void *user, const wf_problem *warning) {
    Warnings *warnings = user;
    if (!warnings->count++) warnings->first = *warning;
}

wf_read_options options_with(Warnings *warnings) {
    wf_read_options options = wf_read_defaults();
    options.warn = warnings ? keep_warning : NULL;
    options.user = warnings;
    options.override_rules = true;
    return options;
}

void say_outcome(State *state, const char *name, const wf_problem *problem,
                 const Warnings *warnings) {
    if (!problem->status && !warnings->count) return;
    const char *ending = !problem->status && warnings->count > 1 ? " (and other warnings)" : "";
    if (!problem->status) problem = &warnings->first;
    char place[48] = "";
    if (problem->line)
        snprintf(place, sizeof place, ":%llu:%llu", (unsigned long long)problem->line,
                 (unsigned long long)problem->column);
    state_say(state, true, "%s%s: %s%s", name, place, problem->message, ending);
}

/* Takes over the drawing's scene. */
static wf_status show_drawing(State *state, const wf_drawing *drawing, const char *name,
                              uint32_t serial) {
    const wf_box reach = wf_scene_reach(drawing->scene);
    const bool is_too_far =
        reach.x0 <= reach.x1 &&
        !(fmax(fmax(-reach.x0, reach.x1), fmax(-reach.y0, reach.y1)) <= WF_MAX_COORDINATE);
    Document *document = document_new(drawing->scene, drawing->format == WF_FORMAT_SVG);
    wf_path *nothing = wf_path_new();
    Shape shape;
    const bool made =
        document && !is_too_far && shape_from_path(&shape, nothing, name, drawing->y_up);
    wf_path_free(nothing);
    if (!made) {
        document_release(document);
        return is_too_far ? WF_ERROR_COORDINATE : WF_ERROR_MEMORY;
    }
    const bool is_map = drawing->format == WF_FORMAT_GEOJSON || drawing->format == WF_FORMAT_WKT;
    shape.document = document->count ? document : NULL;
    shape.origin.serial = serial;
    shape.origin.unit = is_map ? "map units" : drawing->format >= WF_FORMAT_COCO ? "px" : "units";
    if (drawing->format >= WF_FORMAT_COCO) shape.origin.frame = drawing->frame;
    if (is_map)
        shape.origin.about = "Rings are shown as written; windfill query orients them by default.";
    if (!document->count) document_release(document);
    state_adopt(state, shape, true);
    if (shape.document && shape.document->count == 1) select_element(state, 0);
    return WF_OK;
}

static void fail_with(wf_problem *problem, wf_status status) {
    *problem = (wf_problem){.status = status};
    snprintf(problem->message, sizeof problem->message, "%s", wf_status_message(status));
}

static bool show_image(State *state, Album *album, wf_problem *problem) {
    const wf_image *image = wf_annotations_image(album->annotations, album->image);
    const wf_drawing drawing = {
        wf_scene_new(), WF_FORMAT_COCO, false, {0, 0, image->width, image->height}, 0, 0};
    problem->status = WF_OK;
    for (size_t i = 0; i < image->object_count && !problem->status; i++)
        wf_scene_add_object(drawing.scene, album->annotations, image->first_object + i, problem);
    char name[128];
    snprintf(name, sizeof name, "%zu of %zu: %.80s", album->image + 1, album->count,
             base_name(image->name));
    if (problem->status)
        wf_scene_free(drawing.scene);
    else
        fail_with(problem, show_drawing(state, &drawing, name, state->serials + 1));
    if (!problem->status) album->serial = ++state->serials;
    return !problem->status;
}

void step_image(State *state, int32_t step) {
    Album *album = &state->album;
    wf_problem problem;
    album->image = (album->image + (step > 0 ? 1 : album->count - 1)) % album->count;
    if (!show_image(state, album, &problem))
        say_outcome(state, "this image", &problem, &(Warnings){0});
}

/* False, with the problem as it was, if the file is no COCO file. `name` picks the first image. */
static bool open_album(State *state, const Opening *opening, const char *name,
                       wf_problem *problem) {
    wf_read_options options = options_with(NULL);
    options.where = opening->where;
    options.where_count = opening->where_count;
    Album album = {.annotations = NULL};
    if (!opening->file || !strcmp(opening->file, "-") ||
        wf_annotations_read_file(opening->file, &options, &album.annotations, NULL))
        return false;
    for (const wf_image *image; (image = wf_annotations_image(album.annotations, album.count)) &&
                                image->format == WF_FORMAT_COCO;
         album.count++)
        if (name && !strcmp(image->name, name)) album.image = album.count;
    const bool shown = album.count && show_image(state, &album, problem);
    wf_annotations_free(shown ? state->album.annotations : album.annotations);
    if (shown) state->album = album;
    return shown;
}

bool open_document(State *state, const Opening *opening, wf_problem *problem) {
    const char *name = opening->data ? "path data" : base_name(opening->file);
    Warnings warnings = {0};
    wf_read_options options = options_with(&warnings);
    options.id = opening->id;
    options.where = opening->where;
    options.where_count = opening->where_count;
    wf_drawing *drawing;
    if (opening->data)
        wf_drawing_read(opening->data, strlen(opening->data), &options, &drawing, problem);
    else
        wf_drawing_read_file(opening->file, &options, &drawing, problem);
    /* A COCO file of several images is no single drawing. */
    const bool may_be_album = drawing ? drawing->format == WF_FORMAT_COCO : !opening->id;
    if (!(may_be_album &&
          open_album(state, opening, drawing ? wf_drawing_image_name(drawing) : NULL, problem)) &&
        drawing) {
        wf_drawing copy = *drawing;
        copy.scene = scene_with(drawing->scene, NULL, NULL);
        copy.y_up |= opening->y_up;
        fail_with(problem, show_drawing(state, &copy, name, 0));
    }
    wf_drawing_free(drawing);
    say_outcome(state, name, problem, &warnings);
    return !problem->status;
}

void open_dropped(State *state, const char *file) {
    wf_font *font;
    const bool is_font = !wf_font_open(file, 0, &font, NULL);
    wf_font_free(font);
    wf_problem problem;
    if (is_font)
        open_font(state, file, NULL, &problem);
    else
        open_document(state, &(Opening){.file = file}, &problem);
}
