/* A scene as a run of doubles. Pickles hold it, so it must stay readable. Each step starts with its
 * wf_step_kind:
 *
 *   begin  combine, opacity
 *   end
 *   shape  opacity, rule or -1, transform (6), then 0, or 1 and a stroke, then segments, then -1
 *
 *   stroke   width, cap, join, miter limit, dash offset, number of dashes, the dashes
 *   segment  verb, a conic's weight, the control points, the end unless it closes */
#include "native.h"

enum { NO_MORE_SEGMENTS = -1 };

static size_t controls_of(wf_verb verb) {
    return verb == WF_VERB_CUBIC ? 2 : verb == WF_VERB_QUAD || verb == WF_VERB_CONIC;
}

typedef struct Packer {
    char *bytes; /* NULL while it only counts */
    size_t count;
} Packer;

static void put_all(Packer *packer, const double *numbers, size_t count) {
    if (packer->bytes && count)
        memcpy(packer->bytes + packer->count * sizeof(double), numbers, count * sizeof(double));
    packer->count += count;
}
#define PUT(packer, ...)                                                                           \
    put_all(packer, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))

static void pack_shape(Packer *packer, const wf_path *path, const wf_shape_options *options) {
    const wf_transform t = options->transform;
    const wf_stroke *stroke = options->stroke;
    PUT(packer, options->opacity, options->has_rule ? (int)options->rule : NO_RULE, t.a, t.b, t.c,
        t.d, t.e, t.f, stroke != NULL);
    if (stroke) {
        PUT(packer, stroke->width, stroke->cap, stroke->join, stroke->miter_limit,
            stroke->dash_offset, (double)stroke->dash_count);
        put_all(packer, stroke->dashes, stroke->dash_count);
    }
    wf_path_cursor cursor = {{0}};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) {
        PUT(packer, s.verb);
        if (s.verb == WF_VERB_CONIC) PUT(packer, s.weight);
        for (size_t i = 0; i < controls_of(s.verb); i++)
            PUT(packer, s.controls[i].x, s.controls[i].y);
        if (s.verb != WF_VERB_CLOSE) PUT(packer, s.to.x, s.to.y);
    }
    PUT(packer, NO_MORE_SEGMENTS);
}

static void pack_scene(Packer *packer, const wf_scene *scene) {
    wf_scene_cursor cursor = {{0}};
    for (wf_scene_step step; wf_scene_next(scene, &cursor, &step);) {
        PUT(packer, step.kind);
        if (step.kind == WF_STEP_BEGIN) PUT(packer, step.combine, step.options.opacity);
        if (step.kind == WF_STEP_SHAPE) pack_shape(packer, step.path, &step.options);
    }
}

static PyObject *pack(PyObject *Py_UNUSED(module), PyObject *capsule) {
    wf_scene *scene;
    if (!to_scene(capsule, (void *)&scene)) return NULL;
    Packer counter = {0};
    pack_scene(&counter, scene);
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(counter.count * sizeof(double)));
    if (bytes) pack_scene(&(Packer){PyBytes_AsString(bytes), 0}, scene);
    return bytes;
}

typedef struct Unpacker {
    const double *next, *end;
    bool is_damaged;
} Unpacker;

static double take(Unpacker *unpacker) {
    unpacker->is_damaged |= unpacker->next == unpacker->end;
    return unpacker->is_damaged ? 0 : *unpacker->next++;
}

static int64_t take_whole(Unpacker *unpacker, int64_t least, int64_t most) {
    const double number = take(unpacker);
    unpacker->is_damaged |= !(number >= (double)least && number <= (double)most);
    return unpacker->is_damaged ? least : (int64_t)number;
}

static wf_point take_point(Unpacker *unpacker) {
    const double x = take(unpacker);
    return (wf_point){x, take(unpacker)};
}

static wf_stroke take_stroke(Unpacker *unpacker) {
    wf_stroke stroke = {.width = take(unpacker)};
    stroke.cap = (wf_cap)take_whole(unpacker, 0, WF_CAP_SQUARE);
    stroke.join = (wf_join)take_whole(unpacker, 0, WF_JOIN_BEVEL);
    stroke.miter_limit = take(unpacker);
    stroke.dash_offset = take(unpacker);
    stroke.dash_count = (size_t)take_whole(unpacker, 0, unpacker->end - unpacker->next - 1);
    stroke.dashes = unpacker->next;
    unpacker->next += stroke.dash_count;
    return stroke;
}

static wf_status unpack_shape(Unpacker *unpacker, wf_scene *scene, wf_path *path) {
    wf_shape_options options = {.opacity = take(unpacker)};
    const int64_t rule = take_whole(unpacker, NO_RULE, WF_RULE_NEGATIVE);
    options.has_rule = rule != NO_RULE;
    options.rule = options.has_rule ? (wf_rule)rule : WF_RULE_NONZERO;
    const wf_point x = take_point(unpacker), y = take_point(unpacker), shift = take_point(unpacker);
    options.transform = (wf_transform){x.x, x.y, y.x, y.y, shift.x, shift.y};
    wf_stroke stroke;
    if (take_whole(unpacker, 0, 1)) {
        stroke = take_stroke(unpacker);
        options.stroke = &stroke;
    }
    wf_path_clear(path);
    for (int64_t verb; (verb = take_whole(unpacker, NO_MORE_SEGMENTS, WF_VERB_CLOSE)) >= 0;) {
        wf_segment s = {.verb = (wf_verb)verb,
                        .weight = verb == WF_VERB_CONIC ? take(unpacker) : 1};
        for (size_t i = 0; i < controls_of(s.verb); i++) s.controls[i] = take_point(unpacker);
        if (s.verb != WF_VERB_CLOSE) s.to = take_point(unpacker);
        wf_path_add(path, &s);
    }
    return wf_scene_add(scene, path, &options);
}

static wf_status unpack_scene(Unpacker *unpacker, wf_scene *scene) {
    wf_path *path = wf_path_new();
    wf_status status = WF_OK;
    int64_t open_groups = 0;
    while (!status && !unpacker->is_damaged && unpacker->next != unpacker->end) {
        wf_scene_step step = {.kind = (wf_step_kind)take_whole(unpacker, 0, WF_STEP_END)};
        if (step.kind == WF_STEP_BEGIN) {
            step.combine = (wf_combine)take_whole(unpacker, 0, WF_COMBINE_LAYERS);
            step.options.opacity = take(unpacker);
        }
        open_groups += (step.kind == WF_STEP_BEGIN) - (step.kind == WF_STEP_END);
        status = step.kind == WF_STEP_SHAPE ? unpack_shape(unpacker, scene, path)
                                            : wf_scene_take_step(scene, &step);
    }
    wf_path_free(path);
    return status != WF_ERROR_MEMORY && (status || unpacker->is_damaged || open_groups)
               ? WF_ERROR_INPUT
               : status;
}

static PyObject *unpack(PyObject *Py_UNUSED(module), PyObject *arguments) {
    Py_buffer view;
    if (!PyArg_ParseTuple(arguments, "y*", &view)) return NULL;
    const double *numbers = view.buf;
    wf_scene *scene = wf_scene_new();
    const wf_status status = unpack_scene(
        &(Unpacker){numbers, numbers + (size_t)view.len / sizeof(double), false}, scene);
    PyBuffer_Release(&view);
    if (is_ok(status)) return wrap_scene(scene);
    wf_scene_free(scene);
    return NULL;
}

PyMethodDef pickling_functions[] = {
    {"pack", pack, METH_O, NULL}, {"unpack", unpack, METH_VARARGS, NULL}, {0}};
