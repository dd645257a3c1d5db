"""Shapes that can be stroked, combined and kept."""
import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy

from . import _native
from ._arguments import DIFFERENCE, INTERSECTION, NO_RULE, Box, Rule, choice, real_array, rule_number, transform_of
from ._shapes import AS_GIVEN, OPEN, Built, add_object, add_shape

_CAPS = {"butt": 0, "round": 1, "square": 2}
_JOINS = {"miter": 0, "round": 1, "bevel": 2}
_PICKLE_VERSION = 1


class Path(Built):
    """An immutable shape, read once. `|`, `&` and `-` combine paths exactly, without seams.

    With a `rule` the shape keeps that rule for good; without, it takes the rule of each fill or query.
    With `closed=False` arrays are polylines, which matters to strokes alone.
    """

    def __init__(self, shape: Any, rule: Rule | None = None, *, closed: bool = True) -> None:
        self._scene = _native.new_scene()
        self._is_cut: bool = _is_cut(shape)
        add_shape(self._scene, shape, rule_number(rule, NO_RULE), True, AS_GIVEN if closed else OPEN)

    @property
    def bounds(self) -> Box | None:
        """(x0, y0, x1, y1) around the outlines, or None if there are none."""
        return _native.bounds(self._scene)

    def stroke(self, width: float = 1, *, cap: Literal["butt", "round", "square"] = "butt",
               join: Literal["miter", "round", "bevel"] = "miter", miter_limit: float = 4,
               dashes: Sequence[float] = (), dash_offset: float = 0) -> "Path":
        """The stroke of each contour, with SVG's meanings. Lengths are in the path's units."""
        lengths = real_array(dashes, "dashes").flatten()
        if not all(0 <= length < math.inf for length in (width, *lengths)):
            raise ValueError("a stroke's width and dashes must be finite and not negative")
        if not 1 <= miter_limit < math.inf or not math.isfinite(dash_offset):
            raise ValueError("a stroke's miter limit must be at least 1, and its dash offset finite")
        if self._is_cut:
            raise ValueError("an intersection or a difference has no contours of its own; stroke its members")
        scene = _native.new_scene()
        _native.add_stroke(scene, self._scene, width, choice("cap", cap, _CAPS), choice("join", join, _JOINS),
                           miter_limit, lengths, dash_offset)
        return path_of(scene)

    def transform(self, transform: Any) -> "Path":
        """The path under a transform, which is given as to `fill`. Winding numbers keep their signs."""
        scene = _native.new_scene()
        _native.add_scene(scene, self._scene, transform_of(transform), NO_RULE)
        return path_of(scene, self._is_cut)

    def union(self, *others: Any) -> "Path":
        """What is in any of the shapes."""
        scene = _native.new_scene()
        for shape in (self, *others):
            add_shape(scene, shape, NO_RULE)
        return path_of(scene, _is_cut((self, *others)))

    def intersection(self, *others: Any) -> "Path":
        """What is in all of the shapes."""
        return self._cut(INTERSECTION, others)

    def difference(self, *others: Any) -> "Path":
        """What is in this path and in none of the others."""
        return self._cut(DIFFERENCE, others)

    def _cut(self, combine: int, others: Sequence[Any]) -> "Path":
        scene = _native.new_scene()
        _native.begin(scene, combine)
        for shape in (self, *others):
            add_object(scene, shape, NO_RULE)
        _native.end(scene)
        return path_of(scene, True)

    __or__ = union
    __and__ = intersection
    __sub__ = difference

    def __repr__(self) -> str:
        return f"<windfill.{type(self).__name__} with bounds {self.bounds}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return _PICKLE_VERSION, numpy.frombuffer(_native.pack(self._scene)).astype("<f8").tobytes(), self._is_cut

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] != _PICKLE_VERSION:
            raise ValueError("this path was pickled by a later release of windfill")
        self._scene = _native.unpack(numpy.frombuffer(state[1], "<f8").astype(numpy.float64))
        self._is_cut = state[2]


def _is_cut(shape: Any) -> bool:
    members = shape if isinstance(shape, (list, tuple)) else [shape]
    return any(isinstance(member, Path) and member._is_cut for member in members)


def path_of(scene: "_native.Scene", is_cut: bool = False) -> Path:
    path = Path.__new__(Path)
    path._scene, path._is_cut = scene, is_cut
    return path
