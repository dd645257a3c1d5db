/* The module itself, and the passage of failures and scenes between C and Python. */
#include "native.h"

static const char SCENE[] = "windfill.scene";

static PyObject *exception_for(wf_status status) {
    switch (status) {
    case WF_ERROR_MEMORY: return PyExc_MemoryError;
    case WF_ERROR_FILE: return PyExc_OSError;
    case WF_ERROR_UNAVAILABLE: return PyExc_RuntimeError;
    default: return PyExc_ValueError;
    }
}

bool is_ok(wf_status status) {
    /* A fill is stopped only by a signal handler's exception, which stands. */
    if (status && status != WF_STOPPED)
        PyErr_SetString(exception_for(status), wf_status_message(status));
    return !status;
}

PyObject *none_if_ok(wf_status status) {
    return is_ok(status) ? Py_NewRef(Py_None) : NULL;
}

PyObject *problem_text(const wf_problem *problem, const char *source) {
    if (!problem->line) return PyUnicode_FromFormat("%s: %s", source, problem->message);
    return PyUnicode_FromFormat("%s:%llu:%llu: %s", source, (unsigned long long)problem->line,
                                (unsigned long long)problem->column, problem->message);
}

PyObject *raise_problem(const wf_problem *problem, const char *source) {
    PyObject *text = problem_text(problem, source);
    if (text) PyErr_SetObject(exception_for(problem->status), text);
    Py_XDECREF(text);
    return NULL;
}

/* The capsule's context is the drawing that owns the scene, if one does. */
static void free_scene(PyObject *capsule) {
    wf_drawing *owner = PyCapsule_GetContext(capsule);
    if (owner)
        wf_drawing_free(owner);
    else
        wf_scene_free(PyCapsule_GetPointer(capsule, SCENE));
}

PyObject *wrap_scene(wf_scene *scene) {
    PyObject *capsule = scene ? PyCapsule_New(scene, SCENE, free_scene) : PyErr_NoMemory();
    if (!capsule) wf_scene_free(scene);
    return capsule;
}

PyObject *wrap_drawing(wf_drawing *drawing) {
    PyObject *capsule = PyCapsule_New(drawing->scene, SCENE, free_scene);
    if (capsule)
        PyCapsule_SetContext(capsule, drawing);
    else
        wf_drawing_free(drawing);
    return capsule;
}

int to_scene(PyObject *object, void *scene) {
    return (*(wf_scene **)scene = PyCapsule_GetPointer(object, SCENE)) != NULL;
}

int to_transform(PyObject *object, void *transform) {
    wf_transform *t = transform;
    return PyArg_ParseTuple(object, "dddddd", &t->a, &t->b, &t->c, &t->d, &t->e, &t->f);
}

wf_status give_path(wf_scene *scene, wf_path *path, wf_transform transform, int rule) {
    wf_shape_options options = wf_shape_defaults();
    options.transform = transform;
    options.has_rule = rule != NO_RULE;
    if (options.has_rule) options.rule = (wf_rule)rule;
    const wf_status status = wf_scene_add(scene, path, &options);
    wf_path_free(path);
    return status;
}

PyMODINIT_FUNC PyInit__native(void);  /* NOLINT: Python's name for it */
PyMODINIT_FUNC PyInit__native(void) { /* NOLINT */
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "windfill._native",
                                     .m_size = -1};
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, building_functions) ||
                   PyModule_AddFunctions(module, filling_functions) ||
                   PyModule_AddFunctions(module, querying_functions) ||
                   PyModule_AddFunctions(module, reading_functions) ||
                   PyModule_AddFunctions(module, pickling_functions) ||
                   PyModule_AddStringConstant(module, "VERSION", WF_VERSION)))
        Py_CLEAR(module);
    return module;
}
