"""Geometries of GeoJSON and Shapely, taken apart into points, lines and polygons."""
import struct
from collections.abc import Mapping, Sequence
from typing import Any

import numpy

POINT, LINE, POLYGON = 1, 2, 3
# One of those kinds, and its rings. A point or a line has one. A polygon's first is its shell.
Part = tuple[int, Sequence[Any]]

_KINDS = {"Point": POINT, "LineString": LINE, "LinearRing": LINE, "Polygon": POLYGON,
          "MultiPoint": POINT, "MultiLineString": LINE, "MultiPolygon": POLYGON}
_MEMBERS = {"GeometryCollection": "geometries", "FeatureCollection": "features"}
_DEEPEST = 256
_DOUBLES = (numpy.dtype(">f8"), numpy.dtype("<f8"))
_WORDS = (struct.Struct(">I").unpack_from, struct.Struct("<I").unpack_from)
_HAS_Z, _HAS_M, _HAS_SRID = 1 << 31, 1 << 30, 1 << 29


def is_geometry(shape: object) -> bool:
    """It asks the class first, since asking an instance would compute the mapping."""
    return (type(shape) is dict or hasattr(type(shape), "__geo_interface__") or isinstance(shape, Mapping)
            or hasattr(shape, "__geo_interface__"))


def parts_of(geometry: Any) -> list[Part]:
    """Those that are not empty."""
    parts: list[Part] = []
    _read_geometry(geometry, parts, 0)
    return parts


def _read_geometry(geometry: Any, parts: list[Part], depth: int) -> None:
    if depth > _DEEPEST:
        raise ValueError(f"collections nest more than {_DEEPEST} deep")
    if type(geometry) is dict:
        _read_mapping(geometry, parts, depth)
    elif hasattr(type(geometry), "wkb") and hasattr(type(geometry), "is_empty"):
        if not geometry.is_empty:
            _read_wkb(geometry.wkb, 0, parts)
    elif geometry is not None:
        _read_mapping(getattr(geometry, "__geo_interface__", geometry), parts, depth)


def _member(mapping: Mapping[str, Any], key: str) -> Any:
    if key not in mapping:
        raise ValueError(f"a GeoJSON {mapping.get('type', 'object')} needs {key!r}")
    return mapping[key]


def _read_mapping(mapping: Any, parts: list[Part], depth: int) -> None:
    if type(mapping) is not dict and not isinstance(mapping, Mapping):
        raise TypeError(f"a geometry must be a GeoJSON mapping, not {type(mapping).__name__}")
    name = _member(mapping, "type")
    if name in _KINDS:
        kind, coordinates = _KINDS[name], _member(mapping, "coordinates")
        try:
            for one in coordinates if name.startswith("Multi") else [coordinates]:
                rings = one if kind == POLYGON else [one] if kind == LINE else [[one]]
                if len(one) and len(rings[0]):
                    parts.append((kind, rings))
        except (TypeError, LookupError):
            raise ValueError(f"the coordinates are not nested as those of a {name}") from None
    elif name in _MEMBERS or name == "Feature":
        for member in _member(mapping, _MEMBERS[name]) if name in _MEMBERS else [_member(mapping, "geometry")]:
            _read_geometry(member, parts, depth + 1)
    else:
        raise ValueError(f"{name!r} is not a GeoJSON type")


def _read_wkb(wkb: bytes, at: int, parts: list[Part]) -> int:
    """Returns where the geometry ends. Z and M may be marked in ISO's way or in PostGIS's."""
    word, double = _WORDS[wkb[at]], _DOUBLES[wkb[at]]
    (code,) = word(wkb, at + 1)
    at += 9 if code & _HAS_SRID else 5
    thousands, kind = divmod(code & 0xFFFF, 1000)
    columns = 2 + (thousands + 1) // 2 + bool(code & _HAS_Z) + bool(code & _HAS_M)
    if not POINT <= kind <= 7:
        raise ValueError(f"WKB type {kind} is not a point, line, polygon or collection")
    count = 1
    if kind >= POLYGON:
        (count,), at = word(wkb, at), at + 4
    if kind > POLYGON:
        for _ in range(count):
            at = _read_wkb(wkb, at, parts)
        return at
    rings: list[Any] = []
    for _ in range(count):
        rows = 1
        if kind != POINT:
            (rows,), at = word(wkb, at), at + 4
        rings.append(numpy.ndarray((rows, columns), double, wkb, at))
        at += 8 * rows * columns
    # An empty point is written as NaN.
    if rings and len(rings[0]) and not (kind == POINT and numpy.isnan(rings[0][0, :2]).all()):
        parts.append((kind, rings))
    return at
