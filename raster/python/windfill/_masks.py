"""Masks and winding numbers of one shape."""
import math
from typing import Any

import numpy
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._arguments import (AREA, BINARY, IDENTITY, MAX_CROSSINGS, MODES, NO_RULE, NONZERO, TOLERANCE, Mode, Rule, Transform, box_under,
                         check_output, choice, grid_size, inverse, is_affine, rule_number, thread_count, transform_of, warn)
from ._files import Drawing
from ._shapes import ring_of, scene_of

_BYTE = numpy.dtype(numpy.uint8)
# A larger mask comes from the system already clear, and costs only the pages that are written.
_MOST_CLEARED_PIXELS = 1 << 23
# For each type of mask, the one in which C fills it.
_FILLED_AS = {"B": numpy.uint8, "?": numpy.uint8, "f": numpy.float32, "d": numpy.float32}


def fit(shape: Any, size: tuple[int, int], *, margin: float = 0, y_up: bool | None = None) -> Transform:
    """The transform that centres a shape, or a drawing's frame, on a canvas and keeps its aspect ratio.

    y points up by default only for a map that `read` gave.
    """
    height, width = grid_size(size)
    if not 0 <= 2 * margin < min(height, width):
        raise ValueError(f"a margin of {margin} leaves no room")
    frame, is_map = (shape.frame, shape.y_up) if isinstance(shape, Drawing) else (None, False)
    box = frame or _native.bounds(scene_of(shape))
    return _native.fit(box, (margin, margin, width - margin, height - margin), is_map if y_up is None else y_up) if box else IDENTITY


def _warn_if_inverted(scene: "_native.Scene", transform: Transform, size: tuple[int, int]) -> None:
    """rasterio's transforms lead from pixels to the map, and ours the other way."""
    box = _native.reach(scene)
    if box and transform[0] * transform[3] != transform[1] * transform[2]:
        given, inverted = (x0 < size[1] and x1 > 0 and y0 < size[0] and y1 > 0
                           for x0, y0, x1, y1 in (box_under(transform, box), box_under(inverse(transform), box)))
        if inverted and not given:
            warn("the shape misses the canvas: this transform must lead from the shape to pixels, so pass rasterio's as ~transform")


def _placement(shape: Any, scene: "_native.Scene", size: tuple[int, int], transform: Any) -> Transform:
    if transform is not None:
        placement = transform_of(transform)
        if is_affine(transform):
            _warn_if_inverted(scene, placement, size)
        return placement
    if not isinstance(shape, Drawing):
        return IDENTITY
    if shape.frame is None:
        return fit(shape, size) if shape.y_up else IDENTITY
    x0, y0, x1, y1 = shape.frame
    across, down = size[1] / (x1 - x0), size[0] / (y1 - y0)
    return across, 0.0, 0.0, down, -x0 * across, -y0 * down


def _canvas_size(shape: Any, size: tuple[int, int] | None) -> tuple[int, int]:
    if size is None and isinstance(shape, Drawing):
        size = shape.size
    return grid_size(size)


def fill(shape: Any, size: tuple[int, int] | None = None, rule: Rule | None = None, mode: Mode = "area", transform: Any = None,
         dtype: DTypeLike = None, out: NDArray[Any] | None = None, *, tolerance: float = TOLERANCE, threads: int = 1,
         max_crossings: int = MAX_CROSSINGS) -> NDArray[Any]:
    """The mask of a shape, of `size` (height, width).

    rule       "nonzero" by default. Naming one also overrides the rules within a drawing.
    mode       "area" is anti-aliased coverage, "binary" tests pixel centres, and "touched" takes each pixel with any area inside.
    transform  From the shape to pixels: a 2x3 or 3x3 matrix, an Affine, a matplotlib transform, or SVG's (a, b, c, d, e, f).
               By default coordinates are pixels, a drawing's frame fills the canvas, and a map from `read` is fitted.
    dtype      uint8 (0 to 255, the default), float32 or float64 (0 to 1), or bool, for which "area" means "binary".
    out        An array to overwrite, which gives the size and the type.
    tolerance  The pixels by which a flattened curve may stray.
    threads    0 takes all cores. The result is the same.
    """
    if (mode == "binary" and type(shape) is numpy.ndarray and shape.ndim == 2 and transform is None and dtype is None and out is None
            and threads == 1):
        mask = numpy.empty(grid_size(size), _BYTE)
        if mask.size <= _MOST_CLEARED_PIXELS:
            _native.fill_contour(ring_of(shape), rule_number(rule), mask)
            return mask
    kind = numpy.dtype(_BYTE if dtype is None else dtype)
    if out is not None:
        check_output(out)
        if (size is not None and grid_size(size) != out.shape) or (dtype is not None and kind != out.dtype):
            raise ValueError(f"out is {out.dtype} of size {out.shape}, which is not what was asked for")
        size, kind = grid_size(out.shape), out.dtype
    size = _canvas_size(shape, size)
    if kind.char not in _FILLED_AS:
        raise TypeError(f"a mask is uint8, bool, float32 or float64, not {kind}; for labels use rasterize")
    if not 0 < tolerance < math.inf or not 0 <= max_crossings < 1 << 64:
        raise ValueError("tolerance must be finite and above 0, and max_crossings a count")
    named_rule, mode_number = rule_number(rule, NO_RULE), choice("mode", mode, MODES)
    scene = scene_of(shape, named_rule)
    options = (NONZERO if rule is None else named_rule, BINARY if kind.char == "?" and mode_number == AREA else mode_number,
               _placement(shape, scene, size, transform), 0, 0, tolerance, thread_count(threads), max_crossings)
    if out is not None and kind == _FILLED_AS[kind.char] and out.flags.carray:
        _native.fill(scene, options, out, False)
        return out
    mask = numpy.zeros(size, _FILLED_AS[kind.char]) if options[1] == BINARY else numpy.empty(size, _FILLED_AS[kind.char])
    _native.fill(scene, options, mask, options[1] == BINARY)
    if out is None:
        return mask.astype(kind, copy=False)
    out[...] = mask
    return out


def winding(shape: Any, size: tuple[int, int] | None = None, transform: Any = None, *, threads: int = 1) -> NDArray[numpy.int32]:
    """The winding number at each pixel's centre: +1 inside a contour that runs clockwise where y points down.

    The numbers add up over all contours but those of clips.
    """
    size = _canvas_size(shape, size)
    scene = scene_of(shape, NONZERO)
    numbers = numpy.empty(size, numpy.int32)
    options = (NONZERO, BINARY, _placement(shape, scene, size, transform), 0, 0, TOLERANCE, thread_count(threads), MAX_CROSSINGS)
    _native.fill(scene, options, numbers, False)
    return numbers
