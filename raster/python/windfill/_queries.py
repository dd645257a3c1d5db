"""Point in polygon, exactly. A point on a shared border belongs to one neighbour: left and top edges are inside."""
from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import NO_RULE, Rule, about_shape, real_array, rule_number
from ._path import Path, path_of
from ._shapes import add_object, each_shape

# Signals are handled between batches.
_BATCH = 1 << 14


def _locate(index: "_native.PreparedScene", points: ArrayLike) -> NDArray[numpy.int64]:
    array = real_array(points, "points")
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.shape[-1:] != (2,):
        raise ValueError(f"points must have the shape (..., 2), not {array.shape}")
    rows = numpy.require(array.reshape(-1, 2), requirements=["C", "A"])
    if not numpy.isfinite(rows).all():
        raise ValueError(f"point {numpy.isfinite(rows).all(axis=1).argmin()} is not finite")
    objects = numpy.empty(len(rows), numpy.int64)
    for start in range(0, len(rows), _BATCH):
        _native.locate(index, rows[start:start + _BATCH], objects[start:start + _BATCH])
    return objects.reshape(array.shape[:-1])


def contains(shape: Any, points: ArrayLike, rule: Rule | None = None) -> NDArray[numpy.bool_]:
    """Whether each point of an array of shape (..., 2) is inside. The rule is as for `fill`."""
    scene = _native.new_scene()
    add_object(scene, shape, rule_number(rule, NO_RULE))
    return _locate(_native.new_index(scene), points) >= 0


class Index:
    """Shapes prepared for many queries. None stands for a missing shape. Threads may share an index, and it can be pickled."""

    def __init__(self, shapes: Any, rule: Rule | None = None) -> None:
        scene, named_rule = _native.new_scene(), rule_number(rule, NO_RULE)
        self._count = 0
        for shape in each_shape(shapes):
            try:
                add_object(scene, () if shape is None else shape, named_rule)
            except (TypeError, ValueError) as error:
                raise about_shape(self._count, error) from None
            self._count += 1
        self._shapes, self._index = path_of(scene), _native.new_index(scene)

    def __getstate__(self) -> tuple[Path, int]:
        return self._shapes, self._count

    def __setstate__(self, state: tuple[Path, int]) -> None:
        self._shapes, self._count = state
        self._index = _native.new_index(self._shapes._scene)

    def __len__(self) -> int:
        return self._count

    def locate(self, points: ArrayLike) -> NDArray[numpy.int64]:
        """For each point of an array of shape (..., 2), the index of the last shape that holds it, or -1."""
        return _locate(self._index, points)
