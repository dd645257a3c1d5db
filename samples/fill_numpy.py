#!/usr/bin/env python3
"""Fills a NumPy array through ctypes: fill_numpy.py [path/to/libwindfill.so]"""
import ctypes
import sys
from ctypes import POINTER, Structure, c_char_p, c_double, c_int, c_int32, c_ssize_t, c_uint64, c_void_p
from pathlib import Path

import numpy

RULES = ("evenodd", "nonzero", "positive", "negative")


class FillOptions(Structure):
    _fields_ = [("rule", c_int), ("mode", c_int), ("transform", c_double * 6), ("tolerance", c_double),
                ("window_x", c_int32), ("window_y", c_int32), ("threads", c_int32),
                ("max_crossings", c_uint64), ("reserved", c_uint64 * 8)]


class Mask(Structure):
    _fields_ = [("pixels", c_void_p), ("width", c_int32), ("height", c_int32), ("stride", c_ssize_t)]


def load(name):
    library = ctypes.CDLL(name)
    for function, result, parameters in [
        ("wf_path_new", c_void_p, []),
        ("wf_path_free", None, [c_void_p]),
        ("wf_path_move_to", c_int, [c_void_p, c_double, c_double]),
        ("wf_path_line_to", c_int, [c_void_p, c_double, c_double]),
        ("wf_filler_new", c_void_p, []),
        ("wf_filler_free", None, [c_void_p]),
        ("wf_fill_defaults", FillOptions, []),
        ("wf_fill", c_int, [c_void_p, c_void_p, POINTER(FillOptions), POINTER(Mask)]),
        ("wf_status_message", c_char_p, [c_int]),
    ]:
        getattr(library, function).restype = result
        getattr(library, function).argtypes = parameters
    return library


def fill(library, contours, shape, rule="nonzero"):
    """Returns the mask of some lists of (x, y), as an array of (rows, columns) bytes."""
    array = numpy.empty(shape, numpy.uint8)
    options = library.wf_fill_defaults()
    options.rule = RULES.index(rule)
    path, filler = library.wf_path_new(), library.wf_filler_new()
    try:
        for first, *rest in contours:
            library.wf_path_move_to(path, *first)
            for point in rest:
                library.wf_path_line_to(path, *point)
        status = library.wf_fill(filler, path, options, Mask(array.ctypes.data, shape[1], shape[0], array.strides[0]))
    finally:
        library.wf_filler_free(filler)
        library.wf_path_free(path)
    if status:
        raise ValueError(library.wf_status_message(status).decode())
    return array


if __name__ == "__main__":
    built = Path(__file__).resolve().parent.parent / "build/libwindfill.so"
    name = sys.argv[1] if len(sys.argv) > 1 else str(built) if built.exists() else "libwindfill.so.0"
    bow_tie = [(0, 0), (4, 4), (4, 0), (0, 4)]
    print(fill(load(name), [bow_tie], (4, 4), "positive"))
