#include "rings.h"

static bool resize(Ring *ring, Py_ssize_t count) {
    if (count < 0) return false;
    ring->count = (size_t)count;
    if (ring->count <= ring->capacity) return true;
    PyMem_Free(ring->points);
    ring->points = PyMem_New(wf_point, ring->count);
    ring->capacity = ring->points ? ring->count : 0;
    if (!ring->points) PyErr_NoMemory();
    return ring->points;
}

static bool read_array(const Py_buffer *view, Ring *ring) {
    if (!resize(ring, view->shape[0])) return false;
    for (size_t i = 0; i < ring->count; i++) {
        const char *x = (const char *)view->buf + (Py_ssize_t)i * view->strides[0];
        memcpy(&ring->points[i].x, x, sizeof(double));
        memcpy(&ring->points[i].y, x + view->strides[1], sizeof(double));
    }
    return true;
}

/* A new reference, since reading a number can run code that changes the list. */
static inline PyObject *item_of(PyObject *sequence, Py_ssize_t index) {
    if (PyList_CheckExact(sequence)) return Py_XNewRef(PyList_GetItem(sequence, index));
    if (PyTuple_CheckExact(sequence)) return Py_XNewRef(PyTuple_GetItem(sequence, index));
    return PySequence_GetItem(sequence, index);
}

static bool read_number(PyObject *position, Py_ssize_t index, double *number) {
    PyObject *item = item_of(position, index);
    if (!item) return false;
    *number = PyFloat_AsDouble(item);
    Py_DECREF(item);
    return *number != -1 || !PyErr_Occurred();
}

/* A list or tuple of floats, as JSON gives them, is read without running any code. */
static bool read_plain_position(PyObject *position, wf_point *point) {
    PyObject *(*const item)(PyObject *, Py_ssize_t) = PyList_CheckExact(position) ? PyList_GetItem
                                                      : PyTuple_CheckExact(position)
                                                          ? PyTuple_GetItem
                                                          : NULL;
    if (!item || Py_SIZE(position) < 2) return false;
    PyObject *x = item(position, 0), *y = item(position, 1);
    if (!PyFloat_CheckExact(x) || !PyFloat_CheckExact(y)) return false;
    *point = (wf_point){PyFloat_AsDouble(x), PyFloat_AsDouble(y)};
    return true;
}

static bool read_position(PyObject *position, wf_point *point) {
    return read_plain_position(position, point) ||
           (read_number(position, 0, &point->x) && read_number(position, 1, &point->y));
}

static bool read_sequence(PyObject *source, Ring *ring) {
    if (!resize(ring, PySequence_Size(source))) return false;
    for (size_t i = 0; i < ring->count; i++) {
        PyObject *position = item_of(source, (Py_ssize_t)i);
        const bool whole = position && read_position(position, &ring->points[i]);
        Py_XDECREF(position);
        if (whole) continue;
        if (PyErr_ExceptionMatches(PyExc_Exception))
            PyErr_Format(PyExc_ValueError, "vertex %zu is not a pair of numbers", i);
        return false;
    }
    return true;
}

static bool holds_doubles(const Py_buffer *view) {
    return view->ndim == 2 && view->shape[1] >= 2 &&
           (!strcmp(view->format, "d") || !strcmp(view->format, "=d"));
}

bool read_ring(PyObject *source, Ring *ring) {
    Py_buffer view = {0};
    if (PyObject_CheckBuffer(source) && PyObject_GetBuffer(source, &view, PyBUF_RECORDS_RO))
        return false;
    const bool whole = holds_doubles(&view) ? read_array(&view, ring) : read_sequence(source, ring);
    PyBuffer_Release(&view);
    if (!whole) return false;
    for (size_t i = 0; i < ring->count; i++) {
        if (isfinite(ring->points[i].x) && isfinite(ring->points[i].y)) continue;
        PyErr_Format(PyExc_ValueError, "vertex %zu is not finite", i);
        return false;
    }
    return true;
}

bool for_each_ring(PyObject *rings, void (*take)(void *user, Ring *ring), void *user) {
    Ring ring = {0};
    const Py_ssize_t count = PySequence_Size(rings);
    bool whole = count >= 0;
    for (Py_ssize_t i = 0; i < count && whole; i++) {
        PyObject *source = item_of(rings, i);
        whole = source && read_ring(source, &ring);
        Py_XDECREF(source);
        if (whole && ring.count) take(user, &ring);
    }
    PyMem_Free(ring.points);
    return whole;
}
