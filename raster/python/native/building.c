/* Building scenes. */
#include "native.h"
#include "pixel_runs.h"
#include "rings.h"

static PyObject *new_scene(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
    return wrap_scene(wf_scene_new());
}

static PyObject *begin(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    int combine;
    if (!PyArg_ParseTuple(arguments, "O&i", to_scene, &scene, &combine)) return NULL;
    return none_if_ok(combine == WF_COMBINE_UNION ? wf_scene_begin_object(scene)
                                                  : wf_scene_begin(scene, (wf_combine)combine, 1));
}

static PyObject *end(PyObject *Py_UNUSED(module), PyObject *capsule) {
    wf_scene *scene;
    return to_scene(capsule, (void *)&scene) ? none_if_ok(wf_scene_end(scene)) : NULL;
}

typedef enum RingKind { RINGS_AS_GIVEN, RINGS_SHELL_AND_HOLES, RINGS_OPEN } RingKind;

typedef struct Outline {
    wf_path *path;
    RingKind kind;
    size_t rings;
    bool shell_is_positive;
} Outline;

static bool winds_positively(const Ring *ring) {
    const wf_point *p = ring->points;
    double area = 0;
    for (size_t i = 2; i < ring->count; i++)
        area +=
            (p[i - 1].x - p[0].x) * (p[i].y - p[0].y) - (p[i].x - p[0].x) * (p[i - 1].y - p[0].y);
    return area > 0;
}

static void reverse(Ring *ring) {
    for (wf_point *a = ring->points, *b = a + ring->count - 1; a < b; a++, b--) {
        const wf_point first = *a;
        *a = *b;
        *b = first;
    }
}

static void add_ring(void *user, Ring *ring) {
    Outline *outline = user;
    if (outline->kind == RINGS_SHELL_AND_HOLES) {
        const bool is_positive = winds_positively(ring);
        if (!outline->rings++)
            outline->shell_is_positive = is_positive;
        else if (is_positive == outline->shell_is_positive)
            reverse(ring);
    }
    if (outline->kind != RINGS_OPEN || ring->count == 1) {
        wf_path_add_polygon(outline->path, ring->points, ring->count);
        return;
    }
    for (size_t i = 0; i < ring->count; i++)
        (i ? wf_path_line_to : wf_path_move_to)(outline->path, ring->points[i].x,
                                                ring->points[i].y);
}

/* Gives the path to the scene if it is whole. Otherwise an exception stands. */
static PyObject *finish_path(wf_scene *scene, wf_path *path, bool whole, wf_transform transform,
                             int rule) {
    if (!whole) {
        wf_path_free(path);
        return NULL;
    }
    return none_if_ok(give_path(scene, path, transform, rule));
}

static PyObject *add_rings(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    PyObject *rings;
    int kind, rule;
    wf_transform transform = wf_transform_identity();
    if (!PyArg_ParseTuple(arguments, "O&Oii|O&", to_scene, &scene, &rings, &kind, &rule,
                          to_transform, &transform))
        return NULL;
    Outline outline = {.path = wf_path_new(), .kind = (RingKind)kind};
    return finish_path(scene, outline.path, for_each_ring(rings, add_ring, &outline), transform,
                       rule);
}

typedef struct Burning {
    PixelRuns runs;
    Burn burn;
    wf_transform to_pixels;
    bool too_far;
} Burning;

static void burn_ring(void *user, Ring *ring) {
    Burning *burning = user;
    for (size_t i = 0; i < ring->count; i++) {
        const wf_point p = ring->points[i] =
            wf_transform_point(burning->to_pixels, ring->points[i]);
        burning->too_far |= !(fabs(p.x) <= WF_MAX_COORDINATE && fabs(p.y) <= WF_MAX_COORDINATE);
    }
    if (!burning->too_far) burn_pixels(&burning->runs, burning->burn, ring->points, ring->count);
}

static PyObject *add_pixels(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    PyObject *rings;
    int burn;
    Burning burning = {0};
    wf_box *window = &burning.runs.window;
    if (!PyArg_ParseTuple(arguments, "O&OiO&(dddd)", to_scene, &scene, &rings, &burn, to_transform,
                          &burning.to_pixels, &window->x0, &window->y0, &window->x1, &window->y1))
        return NULL;
    burning.burn = (Burn)burn;
    burning.runs.path = wf_path_new();
    const bool whole = for_each_ring(rings, burn_ring, &burning) &&
                       is_ok(burning.too_far ? WF_ERROR_COORDINATE : WF_OK);
    return finish_path(scene, burning.runs.path, whole, wf_transform_identity(), WF_RULE_NONZERO);
}

static PyObject *add_path_data(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    const char *data;
    int rule;
    if (!PyArg_ParseTuple(arguments, "O&si", to_scene, &scene, &data, &rule)) return NULL;
    wf_path *path = wf_path_new();
    wf_problem problem;
    const bool whole = !wf_path_parse(path, data, &problem);
    if (!whole) raise_problem(&problem, "path data");
    return finish_path(scene, path, whole, wf_transform_identity(), rule);
}

enum { CODE_STOP, CODE_MOVE, CODE_LINE, CODE_QUAD, CODE_CUBIC, CODE_CLOSE = 79 };

/* Returns how many vertices it took, or 0 if they make no segment. */
static size_t add_coded_segment(wf_path *path, uint8_t code, const wf_point *p, size_t left) {
    const size_t count = code == CODE_CUBIC ? 3 : code == CODE_QUAD ? 2 : 1;
    if (count > left) return 0;
    switch (code) {
    case CODE_STOP: return left;
    case CODE_MOVE: return wf_path_move_to(path, p->x, p->y) ? 0 : count;
    case CODE_LINE: return wf_path_line_to(path, p->x, p->y) ? 0 : count;
    case CODE_QUAD: return wf_path_quad_to(path, p->x, p->y, p[1].x, p[1].y) ? 0 : count;
    case CODE_CUBIC:
        return wf_path_cubic_to(path, p->x, p->y, p[1].x, p[1].y, p[2].x, p[2].y) ? 0 : count;
    case CODE_CLOSE: return wf_path_close(path) ? 0 : count;
    default: return 0;
    }
}

static PyObject *add_coded(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    PyObject *vertices;
    const uint8_t *codes;
    Py_ssize_t count;
    int rule;
    if (!PyArg_ParseTuple(arguments, "O&Oy#i", to_scene, &scene, &vertices, &codes, &count, &rule))
        return NULL;
    Ring ring = {0};
    wf_path *path = wf_path_new();
    bool whole = read_ring(vertices, &ring);
    for (size_t i = 0, taken; whole && i < ring.count; i += taken) {
        taken = i < (size_t)count
                    ? add_coded_segment(path, codes[i], ring.points + i, ring.count - i)
                    : 0;
        whole = taken;
        if (!whole) PyErr_Format(PyExc_ValueError, "the code of vertex %zu starts no segment", i);
    }
    PyMem_Free(ring.points);
    return finish_path(scene, path, whole, wf_transform_identity(), rule);
}

/* Plain unions are not kept as objects, so that a long chain of them does not nest. */
static PyObject *add_scene(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene, *other;
    wf_transform transform;
    int rule;
    if (!PyArg_ParseTuple(arguments, "O&O&O&i", to_scene, &scene, to_scene, &other, to_transform,
                          &transform, &rule))
        return NULL;
    wf_status status =
        scene == other ? WF_ERROR_ARGUMENT : wf_scene_begin(scene, WF_COMBINE_UNION, 1);
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; !status && wf_scene_next(other, &cursor, &step);) {
        step.options.transform = wf_transform_then(step.options.transform, transform);
        if (!step.options.has_rule && rule != NO_RULE) {
            step.options.has_rule = true;
            step.options.rule = (wf_rule)rule;
        }
        status = step.kind == WF_STEP_BEGIN
                     ? wf_scene_begin(scene, step.combine, step.options.opacity)
                     : wf_scene_take_step(scene, &step);
    }
    return none_if_ok(status ? status : wf_scene_end(scene));
}

/* The outlines of a scene's shapes. Those of strokes stray by a millionth of its extent. */
static wf_path *new_outlines(const wf_scene *scene) {
    const double extent = longer_side(wf_scene_reach(scene));
    wf_path *path = wf_path_new();
    if (extent >= 0) wf_path_append_scene(path, scene, extent > 0 ? extent * 1e-6 : 1);
    return path;
}

static PyObject *add_stroke(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene, *other;
    wf_stroke stroke = wf_stroke_defaults();
    int cap, join;
    Py_buffer dashes;
    if (!PyArg_ParseTuple(arguments, "O&O&diidy*d", to_scene, &scene, to_scene, &other,
                          &stroke.width, &cap, &join, &stroke.miter_limit, &dashes,
                          &stroke.dash_offset))
        return NULL;
    stroke.cap = (wf_cap)cap;
    stroke.join = (wf_join)join;
    stroke.dashes = dashes.buf;
    stroke.dash_count = (size_t)dashes.len / sizeof(double);
    wf_shape_options options = wf_shape_defaults();
    options.stroke = &stroke;
    wf_path *outlines = new_outlines(other);
    const wf_status status = wf_scene_add(scene, outlines, &options);
    wf_path_free(outlines);
    PyBuffer_Release(&dashes);
    return none_if_ok(status);
}

static PyObject *box_or_none(wf_box box) {
    return box.x0 <= box.x1 && box.y0 <= box.y1
               ? Py_BuildValue("dddd", box.x0, box.y0, box.x1, box.y1)
               : Py_NewRef(Py_None);
}

static PyObject *bounds(PyObject *Py_UNUSED(module), PyObject *capsule) {
    wf_scene *scene;
    if (!to_scene(capsule, (void *)&scene)) return NULL;
    wf_path *outlines = new_outlines(scene);
    const wf_box a = wf_path_bounds(outlines, wf_transform_identity()), b = wf_scene_reach(scene);
    const wf_status status = wf_path_status(outlines);
    wf_path_free(outlines);
    if (!is_ok(status)) return NULL;
    return box_or_none(
        (wf_box){fmax(a.x0, b.x0), fmax(a.y0, b.y0), fmin(a.x1, b.x1), fmin(a.y1, b.y1)});
}

static PyObject *reach(PyObject *Py_UNUSED(module), PyObject *capsule) {
    wf_scene *scene;
    return to_scene(capsule, (void *)&scene) ? box_or_none(wf_scene_reach(scene)) : NULL;
}

static PyObject *fit(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_box box, canvas;
    int y_up;
    if (!PyArg_ParseTuple(arguments, "(dddd)(dddd)p", &box.x0, &box.y0, &box.x1, &box.y1,
                          &canvas.x0, &canvas.y0, &canvas.x1, &canvas.y1, &y_up))
        return NULL;
    const wf_transform t = wf_transform_fit(box, canvas, y_up);
    return Py_BuildValue("dddddd", t.a, t.b, t.c, t.d, t.e, t.f);
}

PyMethodDef building_functions[] = {{"new_scene", new_scene, METH_NOARGS, NULL},
                                    {"begin", begin, METH_VARARGS, NULL},
                                    {"end", end, METH_O, NULL},
                                    {"add_rings", add_rings, METH_VARARGS, NULL},
                                    {"add_pixels", add_pixels, METH_VARARGS, NULL},
                                    {"add_path_data", add_path_data, METH_VARARGS, NULL},
                                    {"add_coded", add_coded, METH_VARARGS, NULL},
                                    {"add_scene", add_scene, METH_VARARGS, NULL},
                                    {"add_stroke", add_stroke, METH_VARARGS, NULL},
                                    {"bounds", bounds, METH_O, NULL},
                                    {"reach", reach, METH_O, NULL},
                                    {"fit", fit, METH_VARARGS, NULL},
                                    {0}};
