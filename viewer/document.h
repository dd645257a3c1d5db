/* A scene and its elements. It never changes, so the steps of the history share it. */
#ifndef VIEWER_DOCUMENT_H
#define VIEWER_DOCUMENT_H

#include <windfill/io.h>

#define NO_ELEMENT SIZE_MAX

/* One outline, which may be both filled and stroked. */
typedef struct Element {
    size_t first_step, end_step;
    const wf_path *path;
    wf_shape_options options; /* of its fill, if it has one */
    const wf_stroke *stroke;
    bool is_edited;
} Element;

typedef struct Document {
    size_t users;
    wf_scene *scene;
    bool states_rules; /* its elements have a fill-rule */
    size_t count;
    Element elements[];
} Document;

/* Takes over the scene. NULL without memory. */
Document *document_new(wf_scene *scene, bool states_rules);
Document *document_share(Document *document);
void document_release(Document *document);
/* A copy of the scene in which an element, unless it is NULL, has another outline. That is in
 * the scene's units. The caller frees the copy; a failure sticks to it. */
wf_scene *scene_with(const wf_scene *scene, const Element *element, const wf_path *outline);
/* The topmost element that some rule fills at the point, or whose stroke comes within reach. */
size_t element_at(const Document *document, wf_point point, double reach);
size_t largest_element(const Document *document);

#endif
