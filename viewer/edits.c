#include "edits.h"

enum { EMPTY_CANVAS = 32 };

double reach_of_pointer(const State *state) {
    return 0.65 * state->layout.unit / to_panel(state).a;
}

wf_point snapped(const State *state, wf_point point) {
    const wf_point pixel = wf_transform_point(to_raster(state), point);
    return state->snaps ? wf_transform_point(wf_transform_inverse(to_raster(state)),
                                             (wf_point){round(pixel.x), round(pixel.y)})
                        : point;
}

Shape *begin_edit(State *state) {
    Shape copy;
    if (!has_selection(state)) {
        state_say(state, false, "Click an element first.");
    } else if (!shape_copy(&copy, present_shape(state))) {
        state_say_no_memory(state);
    } else {
        copy.is_edited = copy.is_unsaved = true;
        history_add(&state->history, copy);
        return &state->history.steps[state->history.present];
    }
    return NULL;
}

static Spot spot_at_pointer(const State *state) {
    return state->pointing
               ? shape_find_spot(present_shape(state), from_panel(state, state->pointer))
               : (Spot){0, 0, HUGE_VAL};
}

void reverse_contours(State *state, bool all) {
    const Spot nearest = all ? (Spot){0, 0, 0} : spot_at_pointer(state);
    if (isinf(nearest.distance)) state_say(state, false, "Point at the contour to reverse.");
    Shape *shape = isinf(nearest.distance) ? NULL : begin_edit(state);
    if (!shape) return;
    for (size_t next = nearest.segment; next < shape->count;)
        next = (all ? 0 : shape->count) + shape_reverse_contour(shape, next);
    state_refresh(state);
    state_say(state, false,
              all ? "Reversed: positive and negative swap." : "Reversed one contour.");
}

void add_vertex(State *state) {
    const Spot nearest = spot_at_pointer(state);
    if (isinf(nearest.distance))
        state_say(state, false, "Point at the edge that is to get a vertex.");
    Shape *shape = isinf(nearest.distance) ? NULL : begin_edit(state);
    if (!shape) return;
    shape_insert(shape, nearest);
    if (nearest.distance > reach_of_pointer(state))
        shape_move(shape, (Handle){nearest.segment + 1, ANCHOR},
                   snapped(state, from_panel(state, state->pointer)));
    state_refresh(state);
}

void delete_vertex(State *state) {
    if (!state->has_handle) state_say(state, false, "Point at the vertex to delete.");
    Shape *shape = state->has_handle ? begin_edit(state) : NULL;
    if (!shape) return;
    shape_delete(shape, state->handle);
    state->is_drawing = false;
    state_refresh(state);
}

void draw_vertex(State *state) {
    const Shape *before = present_shape(state);
    const wf_point at = from_panel(state, state->pointer);
    size_t start = before->count;
    while (start && before->segments[--start].verb != WF_VERB_MOVE) continue;
    state->is_drawing &= before->count > 0;
    if (state->is_drawing && before->count - start > 2 &&
        distance_between(before->segments[start].to, at) < reach_of_pointer(state)) {
        state->is_drawing = false;
        return;
    }
    Shape *shape = begin_edit(state);
    if (!shape) return;
    shape->segments[shape->count++] = (wf_segment){
        .verb = state->is_drawing ? WF_VERB_LINE : WF_VERB_MOVE, .to = snapped(state, at)};
    state->is_drawing = true;
    state_refresh(state);
}

void flip_y(State *state) {
    Shape copy;
    if (!shape_copy(&copy, present_shape(state))) {
        state_say_no_memory(state);
        return;
    }
    copy.y_up = !copy.y_up;
    state_adopt(state, copy, true);
}

void start_empty(State *state) {
    wf_path *nothing = wf_path_new();
    Shape shape;
    if (shape_from_path(&shape, nothing, "drawing", false)) {
        shape.origin.frame = (wf_box){0, 0, EMPTY_CANVAS, EMPTY_CANVAS};
        state_adopt(state, shape, true);
        state->tool = TOOL_PEN;
        state->shows_outline = true;
    } else {
        state_say_no_memory(state);
    }
    wf_path_free(nothing);
}

/* The document with the selected element's edits in it, or NULL without memory. */
static Document *settled_document(const State *state) {
    const Shape *shape = present_shape(state);
    if (!shape->is_edited) return document_share(shape->document);
    Document *settled =
        document_new(scene_with(present_scene(state), NULL, NULL), shape->document->states_rules);
    for (size_t i = 0; settled && i < settled->count; i++)
        settled->elements[i].is_edited =
            i == shape->element ||
            (i < shape->document->count && shape->document->elements[i].is_edited);
    return settled;
}

void select_element(State *state, size_t element) {
    const Shape *before = present_shape(state);
    if (!before->document || element == before->element) return;
    Document *document = settled_document(state);
    wf_path *path = wf_path_new();
    if (document && element >= document->count) element = NO_ELEMENT;
    if (document && element != NO_ELEMENT)
        wf_path_append(path, document->elements[element].path,
                       document->elements[element].options.transform);
    Shape shape;
    if (document && shape_from_path(&shape, path, "", before->y_up)) {
        shape.document = document;
        shape.element = element;
        shape.is_unsaved = before->is_unsaved;
        shape.origin = before->origin;
        history_replace(&state->history, shape);
        state->is_drawing = false;
        wf_scene_free(state->own_scene);
        state->own_scene = NULL;
        shape_to_path(&shape, state->path);
    } else {
        document_release(document);
        state_say_no_memory(state);
    }
    wf_path_free(path);
}

void select_some_element(State *state) {
    if (has_selection(state)) return;
    const Document *document = present_shape(state)->document;
    const size_t pointed = state->pointing ? element_at(document, from_panel(state, state->pointer),
                                                        reach_of_pointer(state))
                                           : NO_ELEMENT;
    select_element(state, pointed != NO_ELEMENT ? pointed : largest_element(document));
}
