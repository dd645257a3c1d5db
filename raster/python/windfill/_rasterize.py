"""Many shapes on a georeferenced grid, with the arguments of rasterio.features.

Here a transform leads from pixels to the map, as a raster's own does.
"""
import enum
from typing import Any

import numpy
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._arguments import (AREA, MAX_CROSSINGS, NO_RULE, NONZERO, TOLERANCE, Transform, check_output, choice, grid_size,
                         inverse, thread_count, transform_of)
from ._burning import Burner, Pieces, label_type, least_type, plain_number, take_apart, values_as
from ._path import Path
from ._shapes import add_each, each_shape


class MergeAlg(enum.Enum):
    """What a shape does to the value that is there. rasterio's own members, and these names as strings, work too."""

    replace = "REPLACE"
    add = "ADD"


def _to_pixels(transform: Any) -> Transform:
    to_map = transform_of(transform, six_are_rows=True)
    # GDAL's order puts the origin first and its two zeros third and fifth.
    if isinstance(transform, (tuple, list)) and len(transform) == 6 and transform[2] == 0 == transform[4] and transform[5] != 0:
        raise TypeError("the transform is in GDAL's order; pass Affine.from_gdal(*transform)")
    return inverse(to_map)


def burner_for(taken: Pieces, transform: Any, all_touched: bool, merge_alg: Any) -> Burner:
    name = getattr(merge_alg, "name", merge_alg)
    adds = choice("merge_alg", name.lower() if isinstance(name, str) else name, {"replace": 0, "add": 1}) == 1
    return Burner(_to_pixels(transform), bool(all_touched), adds, all_touched and any(isinstance(piece, Path) for piece in taken.pieces))


def typed_values(taken: Pieces, fill: float, dtype: DTypeLike) -> tuple[NDArray[Any], NDArray[Any]]:
    """The value of each piece, and the fill value, in the type of the result."""
    fill = plain_number(fill, "fill")
    kind = least_type([*taken.values, fill]) if dtype is None else label_type(dtype)
    return values_as(kind, taken.values, taken.indices), values_as(kind, [fill], None)


def rasterize(shapes: Any, out_shape: tuple[int, int] | None = None, fill: float = 0, out: NDArray[Any] | None = None,
              transform: Any = None, all_touched: bool = False, merge_alg: Any = MergeAlg.replace, default_value: float = 1,
              dtype: DTypeLike = None, *, skip_invalid: bool = True, masked: bool = False, nodata: float | None = None,
              threads: int = 1) -> NDArray[Any]:
    """Burns shapes, or (shape, value) pairs, into an array. Later shapes lie on top.

    out_shape     (height, width).
    fill          The value where there is no shape. `out` keeps what it has there.
    transform     From pixels to the shapes' coordinates, such as a raster's Affine.
    all_touched   Every pixel that a shape touches, and not only those whose centres are inside or that Bresenham's lines take.
    merge_alg     MergeAlg.replace or MergeAlg.add.
    dtype         By default the least type that holds the values.
    skip_invalid  Whether None and empty geometries get a warning, and not an error. Malformed ones always raise.
    masked        Whether to return a masked array, which masks `nodata`, or else `fill`.
    threads       0 takes all cores. The result is the same.
    """
    if out is not None:
        check_output(out)
    elif out_shape is None:
        raise ValueError("either out_shape or out must be given")
    size = grid_size(out_shape if out is None else out.shape)
    taken = take_apart(shapes, default_value, fill, skip_invalid)
    burner = burner_for(taken, transform, all_touched, merge_alg)
    values, background = typed_values(taken, fill if out is None else 0, dtype if out is None else out.dtype)
    if out is None:
        # Unlike numpy.zeros this takes large pages, whose faults cost far less than painting small ones.
        out = numpy.full(size, background[0])
    burner.burn(taken.pieces, taken.indices, values, out, threads=thread_count(threads))
    if not masked:
        return out
    missing = fill if nodata is None else nodata
    hidden = out.view(numpy.ma.MaskedArray)
    hidden.mask, hidden.fill_value = numpy.isnan(out) if missing != missing else out == missing, missing
    return hidden


def geometry_mask(geometries: Any, out_shape: tuple[int, int], transform: Any = None, all_touched: bool = False,
                  invert: bool = False) -> NDArray[numpy.bool_]:
    """A mask for numpy.ma: False where there is a shape, or with `invert` True there."""
    return rasterize(geometries, out_shape, not invert, None, transform, all_touched, default_value=bool(invert), dtype=bool)


def coverage(shapes: Any, out_shape: tuple[int, int], transform: Any = None, *, threads: int = 1) -> NDArray[numpy.float32]:
    """The fraction of each cell that the union of the shapes covers, within 1e-5. Neighbours leave no seam."""
    options = (NONZERO, AREA, _to_pixels(transform), 0, 0, TOLERANCE, thread_count(threads), MAX_CROSSINGS)
    fractions = numpy.empty(grid_size(out_shape), numpy.float32)
    scene = _native.new_scene()
    add_each(scene, each_shape(shapes), NO_RULE)
    _native.fill(scene, options, fractions, False)
    return fractions
