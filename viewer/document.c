#include "document.h"

#include <math.h>
#include <stdlib.h>

static bool is_same_placing(wf_transform a, wf_transform b) {
    return a.a == b.a && a.b == b.b && a.c == b.c && a.d == b.d && a.e == b.e && a.f == b.f;
}

/* Returns how many there are. `elements` may be NULL. */
static size_t list_elements(const wf_scene *scene, Element *elements) {
    size_t count = 0, index = 0;
    Element last = {.path = NULL};
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step); index++) {
        if (step.kind != WF_STEP_SHAPE || step.clips) continue;
        const bool is_other_half = last.path == step.path && last.first_step + 1 == index &&
                                   !last.stroke != !step.options.stroke &&
                                   is_same_placing(last.options.transform, step.options.transform);
        if (!is_other_half)
            last = (Element){.first_step = index, .path = step.path, .options = step.options};
        if (step.options.stroke)
            last.stroke = step.options.stroke;
        else
            last.options = step.options;
        last.end_step = index + 1;
        count += !is_other_half;
        if (elements) elements[count - 1] = last;
    }
    return count;
}

Document *document_new(wf_scene *scene, bool states_rules) {
    const size_t count = list_elements(scene, NULL);
    const bool is_whole = !wf_scene_begin(scene, WF_COMBINE_UNION, 1) && !wf_scene_end(scene);
    Document *document = is_whole ? calloc(1, sizeof *document + count * sizeof(Element)) : NULL;
    if (!document) {
        wf_scene_free(scene);
        return NULL;
    }
    *document = (Document){1, scene, states_rules, count};
    list_elements(scene, document->elements);
    return document;
}

Document *document_share(Document *document) {
    if (document) document->users++;
    return document;
}

void document_release(Document *document) {
    if (!document || --document->users) return;
    wf_scene_free(document->scene);
    free(document);
}

wf_scene *scene_with(const wf_scene *scene, const Element *element, const wf_path *outline) {
    wf_scene *copy = wf_scene_new();
    wf_path *own = wf_path_new();
    if (element) wf_path_append(own, outline, wf_transform_inverse(element->options.transform));
    size_t index = 0;
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step); index++) {
        if (element && index >= element->first_step && index < element->end_step) step.path = own;
        wf_scene_take_step(copy, &step);
    }
    wf_path_free(own);
    return copy;
}

static bool winds_around(const wf_path *path, wf_point point, double tolerance) {
    wf_answer answer;
    return !wf_query(path, point, tolerance, &answer) && answer.winding;
}

static bool is_hit(const Element *element, wf_point point, double reach, wf_path *scratch) {
    const wf_transform back = wf_transform_inverse(element->options.transform);
    point = wf_transform_point(back, point);
    reach *= hypot(back.a, back.b);
    if (!element->options.stroke && winds_around(element->path, point, reach / 16)) return true;
    wf_stroke band = wf_stroke_defaults();
    band.width = fmax(element->stroke ? element->stroke->width : 0, reach / 2);
    const wf_box box = wf_path_bounds(element->path, wf_transform_identity());
    if (!element->stroke || point.x < box.x0 - band.width || point.x > box.x1 + band.width ||
        point.y < box.y0 - band.width || point.y > box.y1 + band.width)
        return false;
    wf_path_clear(scratch);
    wf_path_append_stroke(scratch, element->path, &band, reach / 16);
    return winds_around(scratch, point, reach / 16);
}

size_t element_at(const Document *document, wf_point point, double reach) {
    wf_path *scratch = wf_path_new();
    size_t end = document->count;
    while (end && !is_hit(&document->elements[end - 1], point, reach, scratch)) end--;
    wf_path_free(scratch);
    return end ? end - 1 : NO_ELEMENT;
}

size_t largest_element(const Document *document) {
    size_t largest = NO_ELEMENT;
    double most = -1;
    for (size_t i = 0; i < document->count; i++) {
        const wf_box box =
            wf_path_bounds(document->elements[i].path, document->elements[i].options.transform);
        const double area = box.x0 <= box.x1 ? (box.x1 - box.x0) * (box.y1 - box.y0) : 0;
        if (area > most) largest = i;
        most = fmax(most, area);
    }
    return largest;
}
