/* windfill._native: what its files share. windfill/_native.pyi describes its functions. A function
 * here that returns false or NULL has set a Python exception. */
#ifndef WF_PYTHON_NATIVE_H
#define WF_PYTHON_NATIVE_H

#define Py_LIMITED_API 0x030B0000 /* 3.11 is the first with buffers in it */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <windfill/io.h>

/* Stands for a wf_rule in a shape that takes the rule of each fill. */
enum { NO_RULE = -1 };

extern PyMethodDef building_functions[], filling_functions[], querying_functions[],
    reading_functions[], pickling_functions[];

bool is_ok(wf_status status);
/* None, or NULL for a failure. */
PyObject *none_if_ok(wf_status status);
/* Raises the problem, with the name of its source and its place. Returns NULL. */
PyObject *raise_problem(const wf_problem *problem, const char *source);
/* "source:line:column: message". */
PyObject *problem_text(const wf_problem *problem, const char *source);

/* Each takes over its argument, also when it fails. */
PyObject *wrap_scene(wf_scene *scene);
PyObject *wrap_drawing(wf_drawing *drawing);

/* Converters for "O&": to a wf_scene pointer, and from six numbers to a wf_transform. */
int to_scene(PyObject *object, void *scene);
int to_transform(PyObject *object, void *transform);

/* Adds the path to the scene, and frees it. */
wf_status give_path(wf_scene *scene, wf_path *path, wf_transform transform, int rule);

static inline double longer_side(wf_box box) {
    return fmax(box.x1 - box.x0, box.y1 - box.y0);
}

#endif
