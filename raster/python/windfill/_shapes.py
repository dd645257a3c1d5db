"""From whatever counts as a shape to a scene."""
from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

import numpy
from numpy.typing import NDArray

from . import _native
from ._arguments import IDENTITY, NO_RULE, UNION, about_shape, real_array, warn
from ._geometry import POLYGON, is_geometry, parts_of

AS_GIVEN, SHELL_AND_HOLES, OPEN = range(3)
_DOUBLE = numpy.dtype(numpy.float64)


class Built:
    """A shape that has its scene already. The scene never changes, so threads may share it."""

    _scene: "_native.Scene"

    def _scene_under(self, rule: int) -> "_native.Scene":
        """The scene to use when the caller names this rule, or none."""
        return self._scene


def _is_matplotlib_path(shape: object) -> bool:
    return hasattr(shape, "vertices") and hasattr(shape, "codes")


def _is_one_shape(shape: object) -> bool:
    """Whether it is a shape, and no mere coordinates."""
    if isinstance(shape, (numpy.ndarray, list, tuple, int, float)):
        return False
    return isinstance(shape, (Built, str)) or is_geometry(shape) or _is_matplotlib_path(shape)


def each_shape(shapes: Any) -> Iterable[Any]:
    """The members of a collection of shapes. A lone shape is a collection of one."""
    if isinstance(shapes, Mapping) and shapes.get("type") == "FeatureCollection" and "features" in shapes:
        shapes = shapes["features"]
    elif hasattr(type(shapes), "geometry") and hasattr(type(shapes), "iloc"):
        shapes = shapes.geometry  # a GeoDataFrame or a GeoSeries
    elif _is_one_shape(shapes) or (isinstance(shapes, numpy.ndarray) and shapes.ndim == 2):
        shapes = [shapes]
    if not isinstance(shapes, Iterable):
        raise TypeError(f"shapes must be an iterable, not {type(shapes).__name__}")
    return shapes


def ring_of(vertices: Any) -> NDArray[numpy.float64]:
    array = vertices if type(vertices) is numpy.ndarray and vertices.dtype is _DOUBLE else real_array(vertices, "coordinates")
    if array.ndim == 2 and array.shape[1] == 2:
        return array
    if array.shape[1:] == (1, 2) or not array.size:
        return array.reshape(-1, 2)
    raise ValueError(f"a contour must have the shape (n, 2), not {array.shape}; for x, y, x, y, ... use numpy.reshape(..., (-1, 2))")


def _is_contour(members: Any) -> bool:
    """Whether the members are vertices, and not contours."""
    first = members[0]
    if not hasattr(first, "__len__") or (len(first) and isinstance(first[0], Number)):
        return True
    return all(numpy.shape(member) == (1, 2) for member in members)


def _add_contours(scene: "_native.Scene", contours: Any, kind: int, rule: int) -> None:
    rings = []
    for index, contour in enumerate(contours):
        try:
            rings.append(ring_of(contour))
            if not numpy.isfinite(rings[-1]).all():
                raise ValueError(f"vertex {numpy.isfinite(rings[-1]).all(axis=1).argmin()} is not finite")
        except (TypeError, ValueError) as error:
            raise type(error)(f"contour {index}: {error}") from None
    _native.add_rings(scene, rings, kind, rule)


def _add_matplotlib_path(scene: "_native.Scene", path: Any, rule: int) -> None:
    if path.codes is None:
        _native.add_rings(scene, [ring_of(path.vertices)], OPEN, rule)
        return
    codes = numpy.asarray(path.codes, numpy.uint8)
    # The vertices of STOP and CLOSEPOLY mean nothing, and may be NaN.
    vertices = numpy.where(numpy.isin(codes, (0, 79))[:, None], 0.0, ring_of(path.vertices))
    _native.add_coded(scene, vertices, codes.tobytes(), rule)


def _add_geometry(scene: "_native.Scene", geometry: Any, rule: int, keeps_lines: bool) -> None:
    parts = parts_of(geometry)
    for kind, rings in parts:
        if kind == POLYGON or keeps_lines:
            _native.add_rings(scene, rings, SHELL_AND_HOLES if kind == POLYGON else OPEN, rule)
    if parts and not keeps_lines and all(kind != POLYGON for kind, _ in parts):
        warn("points and lines have no area; use Path(geometry).stroke(width), or rasterize")


def add_shape(scene: "_native.Scene", shape: Any, rule: int, keeps_lines: bool = False, contours: int = AS_GIVEN) -> None:
    """Adds any number of members to the scene's open union."""
    if type(shape) is numpy.ndarray and shape.ndim == 2:
        _native.add_rings(scene, (ring_of(shape),), contours, rule)
    elif isinstance(shape, Built):
        _native.add_scene(scene, shape._scene_under(rule), IDENTITY, rule)
    elif isinstance(shape, str):
        _native.add_path_data(scene, shape, rule)
    elif is_geometry(shape):
        _add_geometry(scene, shape, rule, keeps_lines)
    elif _is_matplotlib_path(shape):
        _add_matplotlib_path(scene, shape, rule)
    else:
        _add_members(scene, shape, rule, keeps_lines, contours)


def add_each(scene: "_native.Scene", shapes: Iterable[Any], rule: int, keeps_lines: bool = False, contours: int = AS_GIVEN) -> None:
    """Passes over None, and names a bad shape by its index."""
    for index, shape in enumerate(shapes):
        try:
            if shape is not None:
                add_shape(scene, shape, rule, keeps_lines, contours)
        except (TypeError, ValueError) as error:
            raise about_shape(index, error) from None


def _add_members(scene: "_native.Scene", members: Any, rule: int, keeps_lines: bool, contours: int) -> None:
    if hasattr(members, "__array__"):
        members = numpy.atleast_1d(members)
    elif not isinstance(members, Iterable) or isinstance(members, (bytes, bytearray)):
        raise TypeError(f"a shape must be an (n, 2) array, a list of them, path data, a path or a geometry, not {type(members).__name__}")
    elif not isinstance(members, (list, tuple)):
        members = list(members)
    if not len(members):
        return
    if members[0] is None or _is_one_shape(members[0]):
        add_each(scene, members, rule, keeps_lines, contours)
    elif _is_contour(members):
        _native.add_rings(scene, (ring_of(members),), contours, rule)
    else:
        _add_contours(scene, members, contours, rule)


def add_object(scene: "_native.Scene", shape: Any, rule: int) -> None:
    """Adds exactly one member."""
    _native.begin(scene, UNION)
    add_shape(scene, shape, rule)
    _native.end(scene)


def scene_of(shape: Any, rule: int = NO_RULE) -> "_native.Scene":
    """A scene whose shapes take the rule of each fill, unless they have their own."""
    if isinstance(shape, Built):
        return shape._scene_under(rule)
    scene = _native.new_scene()
    add_shape(scene, shape, NO_RULE)
    return scene
