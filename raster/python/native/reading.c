/* Drawings and text. Warnings are gathered in a list, for Python to issue. */
#include "native.h"

typedef struct Warnings {
    PyObject *list;
    const char *source;
} Warnings;

/* It is called with or without the interpreter lock. */
static void keep_warning(void *user, const wf_problem *warning) {
    const Warnings *warnings = user;
    const PyGILState_STATE state = PyGILState_Ensure();
    PyObject *text = problem_text(warning, warnings->source);
    if (!text || PyList_Append(warnings->list, text)) PyErr_WriteUnraisable(NULL);
    Py_XDECREF(text);
    PyGILState_Release(state);
}

static wf_read_options options_with(Warnings *warnings) {
    wf_read_options options = wf_read_defaults();
    options.warn = keep_warning;
    options.user = warnings;
    return options;
}

static PyObject *read_drawing(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *bytes;
    Py_ssize_t size;
    Warnings warnings;
    wf_read_options options = options_with(&warnings);
    int override_rules, ink;
    if (!PyArg_ParseTuple(arguments, "y#szppO!", &bytes, &size, &warnings.source, &options.id, &ink,
                          &override_rules, &PyList_Type, &warnings.list))
        return NULL;
    options.ink = ink;
    options.override_rules = override_rules;
    wf_drawing *drawing;
    wf_problem problem;
    PyThreadState *state = PyEval_SaveThread();
    const wf_status status = wf_drawing_read(bytes, (size_t)size, &options, &drawing, &problem);
    PyEval_RestoreThread(state);
    if (status) return raise_problem(&problem, warnings.source);
    const wf_drawing facts = *drawing;
    return Py_BuildValue("N(dddd)(dd)O", wrap_drawing(drawing), facts.frame.x0, facts.frame.y0,
                         facts.frame.x1, facts.frame.y1, facts.height, facts.width,
                         facts.y_up ? Py_True : Py_False);
}

/* False with an exception, or else with the problem. */
static bool set_axes(wf_font *font, PyObject *axes, wf_problem *problem) {
    for (Py_ssize_t i = 0; i < PyTuple_Size(axes); i++) {
        const char *tag;
        double value;
        if (!PyArg_Parse(PyTuple_GetItem(axes, i), "(sd)", &tag, &value) ||
            wf_font_set_axis(font, tag, value, problem))
            return false;
    }
    return true;
}

static PyObject *set_text(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *text, *name;
    Py_ssize_t name_length;
    unsigned face;
    double em;
    wf_point origin;
    PyObject *axes;
    Warnings warnings;
    if (!PyArg_ParseTuple(arguments, "sz#Id(dd)O!O!", &text, &name, &name_length, &face, &em,
                          &origin.x, &origin.y, &PyTuple_Type, &axes, &PyList_Type, &warnings.list))
        return NULL;
    warnings.source = name ? name : "the default font";
    const wf_read_options options = options_with(&warnings);
    wf_font *font = NULL;
    wf_path *path = wf_path_new();
    wf_problem problem = {0};
    const bool whole = !wf_font_choose(name, face, &options, &font, &problem) &&
                       set_axes(font, axes, &problem) &&
                       !wf_path_append_text(path, font, text, em, origin, &options, &problem);
    wf_font_free(font);
    if (!whole) {
        wf_path_free(path);
        return PyErr_Occurred() ? NULL : raise_problem(&problem, warnings.source);
    }
    wf_scene *scene = wf_scene_new();
    if (is_ok(give_path(scene, path, wf_transform_identity(), NO_RULE))) return wrap_scene(scene);
    wf_scene_free(scene);
    return NULL;
}

PyMethodDef reading_functions[] = {{"read_drawing", read_drawing, METH_VARARGS, NULL},
                                   {"set_text", set_text, METH_VARARGS, NULL},
                                   {0}};
