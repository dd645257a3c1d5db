/* Fills, which run without the interpreter lock and look for signals now and then. */
#include "rings.h"

#include <stdatomic.h>
#include <time.h>

#define SECONDS_BETWEEN_LOOKS 0.05

/* Kept for the next small fill, and guarded by the interpreter lock. */
static wf_filler *spare_filler;

typedef struct UnlockedFill {
    wf_filler *filler;
    PyThreadState *state;
    unsigned long thread;
    double last_look;
    bool is_long;
    atomic_bool interrupted;
} UnlockedFill;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool keep_going(void *user) {
    UnlockedFill *fill = user;
    if (!fill->interrupted && PyThread_get_thread_ident() == fill->thread &&
        seconds_now() > fill->last_look + SECONDS_BETWEEN_LOOKS) {
        PyEval_RestoreThread(fill->state);
        fill->interrupted = PyErr_CheckSignals();
        fill->state = PyEval_SaveThread();
        fill->last_look = seconds_now();
        fill->is_long = true;
    }
    return !fill->interrupted;
}

static void unlock(UnlockedFill *fill, wf_fill_options *options) {
    *fill = (UnlockedFill){.filler = spare_filler ? spare_filler : wf_filler_new(),
                           .thread = PyThread_get_thread_ident(),
                           .last_look = seconds_now()};
    spare_filler = NULL;
    options->keep_going = keep_going;
    options->user = fill;
    fill->state = PyEval_SaveThread();
}

/* A long fill may have left much scratch memory, so its filler is not kept. */
static bool lock_again(UnlockedFill *fill, wf_status status) {
    PyEval_RestoreThread(fill->state);
    if (spare_filler || fill->is_long)
        wf_filler_free(fill->filler);
    else
        spare_filler = fill->filler;
    return is_ok(fill->interrupted ? WF_STOPPED : status);
}

/* From (rule, mode, transform, window's x, window's y, tolerance, threads, crossings). */
static int to_options(PyObject *object, void *result) {
    wf_fill_options *options = result;
    *options = wf_fill_defaults();
    int rule, mode;
    unsigned long long crossings;
    if (!PyArg_ParseTuple(object, "iiO&iidiK", &rule, &mode, to_transform, &options->transform,
                          &options->window_x, &options->window_y, &options->tolerance,
                          &options->threads, &crossings))
        return false;
    options->rule = (wf_rule)rule;
    options->mode = (wf_mode)mode;
    options->max_crossings = crossings;
    return true;
}

static bool borrow_grid(PyObject *array, int flags, Py_buffer *view) {
    if (PyObject_GetBuffer(array, view, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE | flags)) return false;
    if (view->ndim == 2 && view->len && view->shape[0] <= WF_MAX_SIDE &&
        view->shape[1] <= WF_MAX_SIDE)
        return true;
    PyBuffer_Release(view);
    return is_ok(WF_ERROR_SIZE);
}

/* Narrows a mask of zeros to what a shape can reach. Only binary windows equal the whole. */
static void narrow_to(wf_box reach, wf_fill_options *options, wf_mask *mask) {
    if (options->mode != WF_MODE_BINARY || !(reach.x0 <= reach.x1 && reach.y0 <= reach.y1)) return;
    const int32_t left = (int32_t)fmin(fmax(reach.x0 - 1, 0), mask->width - 1),
                  top = (int32_t)fmin(fmax(reach.y0 - 1, 0), mask->height - 1),
                  right = (int32_t)fmin(fmax(reach.x1 + 2, left + 1), mask->width),
                  bottom = (int32_t)fmin(fmax(reach.y1 + 2, top + 1), mask->height);
    options->window_x = left;
    options->window_y = top;
    *mask = (wf_mask){mask->pixels + top * mask->stride + left, right - left, bottom - top,
                      mask->stride};
}

static wf_status fill_windings(wf_filler *filler, const wf_scene *scene,
                               const wf_fill_options *options, const wf_winding_map *map) {
    const wf_transform *t = &options->transform;
    const double stretch = hypot(hypot(t->a, t->b), hypot(t->c, t->d));
    wf_path *outlines = wf_path_new();
    wf_path_append_scene(outlines, scene, options->tolerance / (stretch > 0 ? stretch : 1));
    const wf_status status = wf_fill_windings(filler, outlines, options, map);
    wf_path_free(outlines);
    return status;
}

static PyObject *fill(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    wf_fill_options options;
    PyObject *array;
    int is_zeroed;
    Py_buffer view;
    if (!PyArg_ParseTuple(arguments, "O&O&Op", to_scene, &scene, to_options, &options, &array,
                          &is_zeroed) ||
        !borrow_grid(array, PyBUF_FORMAT, &view))
        return NULL;
    const int32_t width = (int32_t)view.shape[1], height = (int32_t)view.shape[0];
    UnlockedFill work;
    unlock(&work, &options);
    wf_status status = WF_ERROR_ARGUMENT;
    if (view.itemsize == 1) {
        wf_mask mask = {view.buf, width, height, width};
        if (is_zeroed)
            narrow_to(wf_transform_box(options.transform, wf_scene_reach(scene)), &options, &mask);
        status = wf_fill_scene(work.filler, scene, &options, &mask);
    } else if (!strcmp(view.format, "f")) {
        status = wf_fill_scene_shares(work.filler, scene, &options,
                                      &(wf_share_map){view.buf, width, height, width});
    } else if (view.itemsize == sizeof(int32_t)) {
        status = fill_windings(work.filler, scene, &options,
                               &(wf_winding_map){view.buf, width, height, width});
    }
    const bool whole = lock_again(&work, status);
    PyBuffer_Release(&view);
    return whole ? Py_NewRef(Py_None) : NULL;
}

/* Narrows a mask to the rows that a shape can reach. Whole rows are filled fastest. */
static void clear_other_rows(wf_box reach, wf_fill_options *options, wf_mask *mask) {
    const wf_mask whole = *mask;
    narrow_to((wf_box){0, reach.y0, whole.width, reach.y1}, options, mask);
    uint8_t *after = mask->pixels + mask->height * mask->stride;
    memset(whole.pixels, 0, (size_t)(mask->pixels - whole.pixels));
    memset(after, 0, (size_t)(whole.pixels + whole.height * whole.stride - after));
}

/* The commonest call takes microseconds, so it goes without a scene and with few arguments. */
static PyObject *fill_contour(PyObject *Py_UNUSED(module), PyObject *const *arguments,
                              Py_ssize_t count) {
    Py_buffer view;
    if (!is_ok(count == 3 ? WF_OK : WF_ERROR_ARGUMENT)) return NULL;
    wf_fill_options options = wf_fill_defaults();
    options.mode = WF_MODE_BINARY;
    options.rule = (wf_rule)PyLong_AsLong(arguments[1]);
    if (PyErr_Occurred() || !borrow_grid(arguments[2], 0, &view)) return NULL;
    Ring ring = {0};
    bool whole = read_ring(arguments[0], &ring);
    if (whole) {
        wf_mask mask = {view.buf, (int32_t)view.shape[1], (int32_t)view.shape[0], view.shape[1]};
        wf_path *path = wf_path_new();
        wf_path_add_polygon(path, ring.points, ring.count);
        clear_other_rows(wf_path_bounds(path, options.transform), &options, &mask);
        UnlockedFill work;
        unlock(&work, &options);
        whole = lock_again(&work, wf_fill(work.filler, path, &options, &mask));
        wf_path_free(path);
    }
    PyMem_Free(ring.points);
    PyBuffer_Release(&view);
    return whole ? Py_NewRef(Py_None) : NULL;
}

static PyObject *fill_labels(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    wf_fill_options options;
    PyObject *array;
    const char *values;
    Py_ssize_t value_bytes;
    int merge;
    Py_buffer view;
    if (!PyArg_ParseTuple(arguments, "O&O&Oy#i", to_scene, &scene, to_options, &options, &array,
                          &values, &value_bytes, &merge) ||
        !borrow_grid(array, PyBUF_FORMAT, &view))
        return NULL;
    const wf_label_map map = {.labels = view.buf,
                              .width = (int32_t)view.shape[1],
                              .height = (int32_t)view.shape[0],
                              .stride = view.shape[1],
                              .label_size = (size_t)view.itemsize,
                              .values = values,
                              .merge = (wf_merge)merge};
    const bool has_values = (size_t)value_bytes == wf_scene_object_count(scene) * map.label_size;
    UnlockedFill work;
    unlock(&work, &options);
    const bool whole = lock_again(
        &work, has_values ? wf_fill_labels(work.filler, scene, &options, &map) : WF_ERROR_ARGUMENT);
    PyBuffer_Release(&view);
    return whole ? Py_NewRef(Py_None) : NULL;
}

static PyObject *draw_rules(PyObject *Py_UNUSED(module), PyObject *arguments) {
    wf_scene *scene;
    wf_fill_options options;
    wf_figure_options figure = {.kind = WF_FIGURE_RULES};
    int unnumbered;
    if (!PyArg_ParseTuple(arguments, "O&O&(ii)p", to_scene, &scene, to_options, &options,
                          &figure.height, &figure.width, &unnumbered))
        return NULL;
    figure.unnumbered = unnumbered;
    wf_picture picture = {0};
    UnlockedFill work;
    unlock(&work, &options);
    PyObject *result = NULL;
    if (lock_again(&work, wf_figure_draw(scene, &options, &figure, &picture)))
        result = Py_BuildValue("y#(ii)", picture.pixels,
                               picture.stride * picture.height * (Py_ssize_t)sizeof(wf_color),
                               picture.height, (int)picture.stride);
    free(picture.pixels);
    return result;
}

PyMethodDef filling_functions[] = {
    {"fill", fill, METH_VARARGS, NULL},
    {"fill_contour", (PyCFunction)(void (*)(void))fill_contour, METH_FASTCALL, NULL},
    {"fill_labels", fill_labels, METH_VARARGS, NULL},
    {"draw_rules", draw_rules, METH_VARARGS, NULL},
    {0}};
