/* Point in polygon. */
#include "native.h"

static const char INDEX[] = "windfill.index";

static void free_index(PyObject *capsule) {
    wf_index_free(PyCapsule_GetPointer(capsule, INDEX));
}

static PyObject *new_index(PyObject *Py_UNUSED(module), PyObject *capsule) {
    wf_scene *scene;
    if (!to_scene(capsule, (void *)&scene)) return NULL;
    /* Curves are flattened as in a mask, unless their units are clearly larger than pixels. */
    wf_index_options options = wf_index_defaults();
    for (size_t i = 0; i < wf_scene_object_count(scene); i++) {
        const double finer = longer_side(wf_scene_object_reach(scene, i)) / 1000;
        if (finer > 0) options.tolerance = fmin(options.tolerance, finer);
    }
    options.tolerance = fmax(options.tolerance, longer_side(wf_scene_reach(scene)) * 1e-9);
    wf_index *index;
    PyThreadState *state = PyEval_SaveThread();
    const wf_status status = wf_index_new_scene(scene, &options, &index);
    PyEval_RestoreThread(state);
    PyObject *result = is_ok(status) ? PyCapsule_New(index, INDEX, free_index) : NULL;
    if (!result) wf_index_free(index);
    return result;
}

static PyObject *locate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    Py_buffer points, objects;
    if (!PyArg_ParseTuple(arguments, "Oy*w*", &capsule, &points, &objects)) return NULL;
    const wf_index *index = PyCapsule_GetPointer(capsule, INDEX);
    const size_t count = (size_t)points.len / sizeof(wf_point);
    wf_status status = WF_ERROR_ARGUMENT;
    if (index && (size_t)objects.len == count * sizeof(int64_t)) {
        PyThreadState *state = PyEval_SaveThread();
        status = wf_index_locate(index, points.buf, count, objects.buf);
        PyEval_RestoreThread(state);
    }
    PyBuffer_Release(&points);
    PyBuffer_Release(&objects);
    return none_if_ok(status);
}

PyMethodDef querying_functions[] = {
    {"new_index", new_index, METH_O, NULL}, {"locate", locate, METH_VARARGS, NULL}, {0}};
