"""Burning values into a window of a grid, as GDAL does. No pixel depends on the window."""
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._arguments import (BINARY, EVENODD, IDENTITY, MAX_COORDINATE, MAX_CROSSINGS, NO_RULE, NONZERO, TOLERANCE, TOUCHED, UNION, Box,
                         Transform, about_shape, box_under, packed, warn)
from ._geometry import LINE, POLYGON, Part, is_geometry, parts_of
from ._path import Path
from ._shapes import AS_GIVEN, each_shape

# What is burnt at one go: where two pieces of a shape overlap, "add" counts both.
Piece = Part | Path

_POINTS, _THIN_LINE, _TOUCHED_LINE, _TOUCHED_RING = range(4)
_REPLACE, _ADDITIONS = 0, {"u": 1, "i": 2, "f": 3}


@dataclass
class Pieces:
    """The pieces of all shapes in order, and for each the index and the value of its shape."""

    pieces: list[Piece]
    indices: list[int]
    values: list[Any]


def _is_value(second: Any) -> bool:
    """Whether the second of two items is a value, and not a contour or a vertex."""
    return not hasattr(second, "__len__") or isinstance(second, str) or getattr(second, "ndim", None) == 0


def _with_values(shapes: Any, default_value: Any, fill: Any) -> Iterator[tuple[Any, Any]]:
    for item in each_shape(shapes):
        if isinstance(item, (tuple, list)) and len(item) == 2 and _is_value(item[1]):
            yield item[0], fill if item[1] is None else item[1]
        else:
            yield item, default_value


def _pieces_of(shape: Any) -> Sequence[Piece]:
    if shape is None or is_geometry(shape):
        return parts_of(shape)
    return [shape if isinstance(shape, Path) else Path(shape)]


def take_apart(shapes: Any, default_value: Any, fill: Any, skip_invalid: bool) -> Pieces:
    taken = Pieces([], [], [])
    for index, (shape, value) in enumerate(_with_values(shapes, default_value, fill)):
        try:
            value = plain_number(value, "its value")
            pieces = _pieces_of(shape)
            if not pieces and not skip_invalid:
                raise ValueError("it is empty")
        except (TypeError, ValueError) as error:
            raise about_shape(index, error) from None
        if not pieces:
            warn(f"shape {index} is empty, and is left out")
        for piece in pieces:
            taken.pieces.append(piece)
            taken.indices.append(index)
            taken.values.append(value)
    return taken


def plain_number(value: Any, what: str) -> float:
    """An int or a float, which compare exactly."""
    if isinstance(value, (int, numpy.integer, numpy.bool_)):
        return int(value)
    if getattr(value, "ndim", None) == 0:
        value = value.item()
        if isinstance(value, int):
            return int(value)
    if not hasattr(value, "__float__"):
        raise TypeError(f"{what} must be a number, not {type(value).__name__}")
    return float(value)


def least_type(values: Sequence[Any]) -> "numpy.dtype[Any]":
    """The type that rasterio 1.3 chooses."""
    if float in map(type, values):
        sizes = numpy.abs(numpy.array(values, numpy.float64))
        return numpy.dtype("f8" if (sizes[numpy.isfinite(sizes)] > numpy.finfo("f4").max).any() else "f4")
    low, high = int(min(values)), int(max(values))
    for name in ("u1", "u2", "u4", "u8") if low >= 0 else ("i2", "i4"):
        if numpy.iinfo(name).min <= low and high <= numpy.iinfo(name).max:
            return numpy.dtype(name)
    return numpy.dtype("i8")


def label_type(dtype: DTypeLike) -> "numpy.dtype[Any]":
    kind = numpy.dtype(dtype)
    if kind.kind not in "biu" and kind.char not in "fd":
        raise ValueError(f"labels are integers, bool, float32 or float64, not {kind}")
    return kind.newbyteorder("=")


def values_as(kind: "numpy.dtype[Any]", values: Sequence[Any], indices: Sequence[int] | None) -> NDArray[Any]:
    """Refuses a value that the type cannot hold. Without indices it is the fill value."""
    limits: Any = numpy.finfo(kind) if kind.kind == "f" else numpy.iinfo("u1" if kind.kind == "b" else kind)
    low, high = (float(limits.min), float(limits.max)) if kind.kind == "f" else (limits.min, 1 if kind.kind == "b" else limits.max)
    is_float = kind.kind == "f"
    for value in dict.fromkeys(values):
        fits = low <= value <= high
        if not ((fits or value != value or abs(value) == numpy.inf) if is_float else fits and value == int(value)):
            subject = "fill" if indices is None else f"shape {indices[values.index(value)]}: the value"
            raise ValueError(f"{subject} {value} cannot be cast to {kind}")
    return numpy.array(values, kind)


@dataclass(frozen=True)
class Burner:
    to_pixels: Transform
    all_touched: bool
    adds: bool
    # With all_touched, geometries burn their outlines' pixels. A path may be cut or curved, and needs its true area.
    by_area: bool

    def _add_piece(self, scene: "_native.Scene", piece: Piece, window: Box) -> None:
        if isinstance(piece, Path):
            _native.begin(scene, UNION)
            _native.add_scene(scene, piece._scene_under(NO_RULE), self.to_pixels, NONZERO)
            _native.end(scene)
            return
        kind, rings = piece
        if kind != POLYGON:
            burn = _POINTS if kind != LINE else _TOUCHED_LINE if self.all_touched else _THIN_LINE
            _native.add_pixels(scene, rings, burn, self.to_pixels, window)
        elif self.all_touched:
            _native.begin(scene, UNION)
            _native.add_rings(scene, rings, AS_GIVEN, EVENODD, self.to_pixels)
            _native.add_pixels(scene, rings, _TOUCHED_RING, self.to_pixels, window)
            _native.end(scene)
        else:
            _native.add_rings(scene, rings, AS_GIVEN, EVENODD, self.to_pixels)

    def reach(self, piece: Piece) -> Box | None:
        """A box around the piece, in pixels."""
        if isinstance(piece, Path):
            box = _native.reach(piece._scene)
        else:
            scene = _native.new_scene()
            # A lone point draws no segment, and so would have no box.
            _native.add_rings(scene, [[*ring, *ring] if len(ring) == 1 else ring for ring in piece[1]], AS_GIVEN, EVENODD)
            box = _native.reach(scene)
        box = box and box_under(self.to_pixels, box)
        if box and not all(abs(side) <= MAX_COORDINATE for side in box):
            raise ValueError(f"it lies more than {MAX_COORDINATE:g} pixels away")
        return box

    def burn(self, pieces: Sequence[Piece], indices: Sequence[int], values: NDArray[Any], out: NDArray[Any],
             corner: tuple[int, int] = (0, 0), threads: int = 1) -> None:
        """`corner` is the row and the column of the grid at which `out` starts."""
        top, left = corner
        window = (left, top, left + out.shape[1], top + out.shape[0])
        scene = _native.new_scene()
        for piece, index in zip(pieces, indices):
            try:
                self._add_piece(scene, piece, window)
            except (TypeError, ValueError) as error:
                raise about_shape(index, error) from None
        if not all(abs(side) <= MAX_COORDINATE for side in _native.reach(scene) or ()):
            self.reaches(pieces, indices)
        options = (NONZERO, TOUCHED if self.by_area else BINARY, IDENTITY, left, top, TOLERANCE, threads, MAX_CROSSINGS)
        if self.adds and values.dtype.kind == "b":
            raise ValueError("values cannot be added in bool")
        merge = _ADDITIONS[values.dtype.kind] if self.adds else _REPLACE
        with packed(out, values.dtype) as labels:
            _native.fill_labels(scene, options, labels, values.tobytes(), merge)

    def reaches(self, pieces: Sequence[Piece], indices: Sequence[int]) -> list[Box | None]:
        """Also names the first shape that is malformed or too far away."""
        boxes = []
        for piece, index in zip(pieces, indices):
            try:
                boxes.append(self.reach(piece))
            except (TypeError, ValueError) as error:
                raise about_shape(index, error) from None
        return boxes
