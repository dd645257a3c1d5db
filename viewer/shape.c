#include "shape.h"

#include <stdlib.h>
#include <string.h>

bool shape_from_path(Shape *made, const wf_path *path, const char *name, bool y_up) {
    size_t count = 0;
    wf_segment segment;
    for (wf_path_cursor cursor = {{0}}; wf_path_next(path, &cursor, &segment);) count++;
    *made = (Shape){.segments = wf_path_status(path) ? NULL : calloc(count + 1, sizeof segment),
                    .element = NO_ELEMENT,
                    .y_up = y_up,
                    .origin = {.unit = "units", .frame = NO_BOX}};
    snprintf(made->origin.name, sizeof made->origin.name, "%s", name);
    size_t move = 0;
    for (wf_path_cursor cursor = {{0}}; made->segments && wf_path_next(path, &cursor, &segment);) {
        if (segment.verb == WF_VERB_MOVE) {
            move = made->count;
            segment.weight = OPEN_CONTOUR;
        }
        if (segment.verb == WF_VERB_CLOSE)
            made->segments[move].weight = 0;
        else
            made->segments[made->count++] = segment;
    }
    return made->segments;
}

bool shape_copy(Shape *copy, const Shape *original) {
    *copy = *original;
    copy->segments = calloc(original->count + 1, sizeof *copy->segments);
    if (!copy->segments) return false;
    memcpy(copy->segments, original->segments, original->count * sizeof *copy->segments);
    document_share(copy->document);
    return true;
}

void shape_release(Shape *shape) {
    free(shape->segments);
    document_release(shape->document);
}

static bool ends_contour(const Shape *shape, size_t i) {
    return i + 1 == shape->count || shape->segments[i + 1].verb == WF_VERB_MOVE;
}

static size_t first_of_contour(const Shape *shape, size_t i) {
    while (shape->segments[i].verb != WF_VERB_MOVE) i--;
    return i;
}

static size_t last_of_contour(const Shape *shape, size_t i) {
    while (!ends_contour(shape, i)) i++;
    return i;
}

wf_status shape_to_path(const Shape *shape, wf_path *path) {
    wf_path_clear(path);
    for (size_t i = 0; i < shape->count; i++) {
        wf_path_add(path, &shape->segments[i]);
        if (ends_contour(shape, i) &&
            shape->segments[first_of_contour(shape, i)].weight != OPEN_CONTOUR)
            wf_path_close(path);
    }
    return wf_path_status(path);
}

wf_point handle_point(const Shape *shape, Handle handle) {
    const wf_segment *segment = &shape->segments[handle.segment];
    return handle.control == ANCHOR ? segment->to : segment->controls[handle.control];
}

bool shape_find_handle(const Shape *shape, wf_point near, double reach, Handle *found) {
    bool any = false;
    for (size_t i = 0; i < shape->count; i++)
        for (Handle candidate = {i, ANCHOR};
             candidate.control < controls_of(shape->segments[i].verb); candidate.control++) {
            const double distance = distance_between(handle_point(shape, candidate), near);
            if (distance >= reach) continue;
            reach = distance;
            *found = candidate;
            any = true;
        }
    return any;
}

/* The edge that leaves the end of segment i: the next segment, or the line that closes the contour.
 */
static wf_segment edge_after(const Shape *shape, size_t i) {
    wf_segment edge = ends_contour(shape, i)
                          ? (wf_segment){.verb = WF_VERB_LINE,
                                         .to = shape->segments[first_of_contour(shape, i)].to}
                          : shape->segments[i + 1];
    edge.from = shape->segments[i].to;
    return edge;
}

/* De Casteljau's construction. A conic does it with weighted points. */
static void split(const wf_segment *edge, double t, wf_segment *first, wf_segment *second) {
    const wf_point *c = edge->controls;
    *first = *second = *edge;
    if (edge->verb == WF_VERB_LINE) {
        first->to = between(edge->from, edge->to, t);
    } else if (edge->verb == WF_VERB_CUBIC) {
        const wf_point inner = between(c[0], c[1], t);
        first->controls[0] = between(edge->from, c[0], t);
        first->controls[1] = between(first->controls[0], inner, t);
        second->controls[1] = between(c[1], edge->to, t);
        second->controls[0] = between(inner, second->controls[1], t);
        first->to = between(first->controls[1], second->controls[0], t);
    } else {
        const double w = edge->weight, early = 1 - t + w * t, late = w * (1 - t) + t,
                     middle = early * (1 - t) + late * t;
        first->controls[0] = between(edge->from, c[0], w * t / early);
        second->controls[0] = between(c[0], edge->to, t / late);
        first->to = between(first->controls[0], second->controls[0], late * t / middle);
        first->weight = fmin(early / sqrt(middle), 1);
        second->weight = fmin(late / sqrt(middle), 1);
    }
}

Spot shape_find_spot(const Shape *shape, wf_point near) {
    enum { CURVE_STEPS = 32 };
    Spot best = {0, 0, HUGE_VAL};
    for (size_t i = 0; i < shape->count; i++) {
        const wf_segment edge = edge_after(shape, i);
        const int32_t steps = edge.verb == WF_VERB_LINE ? 1 : CURVE_STEPS;
        wf_point a = edge.from;
        for (int32_t step = 0; step < steps; step++) {
            wf_segment head, rest;
            split(&edge, (step + 1.0) / steps, &head, &rest);
            const wf_point d = {head.to.x - a.x, head.to.y - a.y};
            const double along = ((near.x - a.x) * d.x + (near.y - a.y) * d.y) /
                                 (d.x * d.x + d.y * d.y),
                         t = fmin(fmax(along, 0), 1);
            const double distance = distance_between(between(a, head.to, t), near);
            if (distance < best.distance) best = (Spot){i, (step + t) / steps, distance};
            a = head.to;
        }
    }
    return best;
}

/* A contour that ends on its start has one vertex there, not two. */
static bool ends_on_start(const Shape *shape, size_t first, size_t last) {
    return first != last &&
           distance_between(shape->segments[first].to, shape->segments[last].to) == 0;
}

void shape_move(Shape *shape, Handle handle, wf_point to) {
    wf_segment *segments = shape->segments;
    const size_t first = first_of_contour(shape, handle.segment),
                 last = last_of_contour(shape, handle.segment);
    if (handle.control != ANCHOR)
        segments[handle.segment].controls[handle.control] = to;
    else if ((handle.segment == first || handle.segment == last) &&
             ends_on_start(shape, first, last))
        segments[first].to = segments[last].to = to;
    else
        segments[handle.segment].to = to;
}

void shape_insert(Shape *shape, Spot spot) {
    const wf_segment edge = edge_after(shape, spot.segment);
    const bool closing = ends_contour(shape, spot.segment);
    wf_segment *at = shape->segments + spot.segment + 1, second;
    memmove(at + 1, at, (shape->count++ - spot.segment - 1) * sizeof *at);
    split(&edge, spot.t, at, &second);
    if (!closing) at[1] = second;
}

void shape_bend(Shape *shape, Spot spot, wf_point to) {
    wf_segment edge = edge_after(shape, spot.segment), head, rest;
    if (edge.verb == WF_VERB_LINE)
        edge =
            (wf_segment){WF_VERB_QUAD, edge.from, edge.to, {between(edge.from, edge.to, 0.5)}, 1};
    split(&edge, spot.t, &head, &rest);
    /* The point follows the controls by their share in it. */
    const double t = spot.t, s = 1 - t, middle = 2 * edge.weight * s * t;
    const double share = edge.verb == WF_VERB_CUBIC ? 3 * s * t : middle / (s * s + middle + t * t);
    for (int32_t i = 0; i < controls_of(edge.verb); i++) {
        edge.controls[i].x += (to.x - head.to.x) / share;
        edge.controls[i].y += (to.y - head.to.y) / share;
    }
    wf_segment *at = shape->segments + spot.segment + 1;
    if (ends_contour(shape, spot.segment))
        memmove(at + 1, at, (shape->count++ - spot.segment - 1) * sizeof *at);
    *at = edge;
}

void shape_move_contour(Shape *shape, size_t segment, wf_point by) {
    const wf_transform move = {1, 0, 0, 1, by.x, by.y};
    for (size_t i = first_of_contour(shape, segment), last = last_of_contour(shape, segment);
         i <= last; i++) {
        wf_segment *each = &shape->segments[i];
        each->to = wf_transform_point(move, each->to);
        for (int32_t j = 0; j < controls_of(each->verb); j++)
            each->controls[j] = wf_transform_point(move, each->controls[j]);
    }
}

void shape_delete(Shape *shape, Handle handle) {
    wf_segment *segments = shape->segments;
    if (handle.control != ANCHOR) {
        segments[handle.segment].verb = WF_VERB_LINE;
        return;
    }
    const size_t first = first_of_contour(shape, handle.segment),
                 last = last_of_contour(shape, handle.segment);
    const bool looped = ends_on_start(shape, first, last);
    size_t from = looped && handle.segment == last ? first : handle.segment, count = 1;
    if (last - first - looped < 2) {
        from = first;
        count = last - first + 1;
    } else if (from == first) {
        segments[first + 1].verb = WF_VERB_MOVE;
        segments[first + 1].weight = segments[first].weight;
        if (looped) segments[last].to = segments[first + 1].to;
    }
    shape->count -= count;
    memmove(segments + from, segments + from + count, (shape->count - from) * sizeof *segments);
}

size_t shape_reverse_contour(Shape *shape, size_t segment) {
    wf_segment *segments = shape->segments;
    const size_t first = first_of_contour(shape, segment), last = last_of_contour(shape, segment);
    const wf_point end = segments[last].to;
    for (size_t i = last; i > first; i--) {
        const wf_segment old = segments[i];
        segments[i].to = segments[i - 1].to;
        for (int32_t j = 0; old.verb == WF_VERB_CUBIC && j < 2; j++)
            segments[i].controls[j] = old.controls[1 - j];
    }
    segments[first].to = end;
    for (size_t i = first + 1, j = last; i < j; i++, j--) {
        const wf_segment swapped = segments[i];
        segments[i] = segments[j];
        segments[j] = swapped;
    }
    return last + 1;
}
